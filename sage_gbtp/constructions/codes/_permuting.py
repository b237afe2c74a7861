r"""
This is the inner loop that tries the lower coefficients of a polynomial, for those that make it a permutation.

``terms[i, a, x]`` is `ax^i`, and ``plus`` is the addition table of the field.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

Over `\GF{7}`, the polynomial `x^4 + bx^2 + ax` permutes just for `b = 0` and `a = \pm 3`::

    sage: from sage_gbtp.constructions.codes.permutation_polynomials import monic_permutations
    sage: len(monic_permutations(7, 4)) // 7
    2
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np


class Completions:
    r"""A walk through the coefficients, from the highest down. It lists in ``found`` the values that permute."""

    def __init__(self, terms: Any, plus: Any, pause: Callable[[], None]) -> None:
        r"""Make room. ``pause`` is a Python function, since Ctrl-C takes effect only in one."""
        self.terms, self.plus, self.pause, self.q = terms, plus, pause, len(plus)
        self.values = np.zeros((len(terms) + 1, self.q), dtype=np.uint8)  # [i] -> of the terms of degree i and more
        self.last_seen = np.zeros(self.q, dtype=np.longlong)  # [value] -> the last trial that took it
        self.trial = 0

    def _permutes(self, a: int) -> bool:
        r"""Return whether the linear term `ax` makes a permutation."""
        self.trial += 1
        for x in range(self.q):
            value = self.plus[self.values[2, x], self.terms[1, a, x]]
            if self.last_seen[value] == self.trial:
                return False
            self.last_seen[value] = self.trial
        return True

    def _choose(self, i: int) -> None:
        r"""Try each coefficient of `x^i`."""
        if i > 3:
            self.pause()
        for a in range(self.q):
            if i > 1 or self._permutes(a):
                for x in range(self.q):
                    self.values[i, x] = self.plus[self.values[i + 1, x], self.terms[i, a, x]]
                if i > 1:
                    self._choose(i - 1)
                else:
                    self.found.append(bytes(self.values[i]))

    def of(self, head: Any, free: int) -> Any:
        r"""Return the permutations that add terms of the degrees 1 to ``free`` to the values ``head``."""
        for x in range(self.q):
            self.values[free + 1, x] = head[x]
        self.found: list[bytes] = []
        self._choose(free)
        return np.frombuffer(b"".join(self.found), dtype=np.uint8).reshape(-1, self.q)
