r"""
This is what the random walks share: their random numbers, and the count of work by which they are limited.

Cython compiles this file with the types in the ``.pxd`` file beside it. It draws the same numbers as plain Python.
"""

from __future__ import annotations

PRIME = 2**31 - 1


class Walk:
    r"""A search that goes on from where it stopped. Its moves depend on its seed alone."""

    def __init__(self, seed: int) -> None:
        r"""Start with no work done."""
        self.random = int(seed) % (PRIME - 1) + 1
        self.work = 0

    def _draw(self, bound: int) -> int:
        r"""Return a pseudo-random number below ``bound``, by Lehmer's generator modulo `2^{31} - 1`."""
        product = self.random * 48271
        self.random = (product & PRIME) + (product >> 31)  # since 2^31 is 1, and a remainder is slow
        if self.random >= PRIME:
            self.random -= PRIME
        wide = int(bound)  # an entry of an array would overflow in plain Python
        return (self.random * wide) >> 31

    def run(self, until: int) -> bool:
        r"""Go on until the work done reaches ``until``, or nothing better can be found; return whether it is that."""
        raise NotImplementedError
