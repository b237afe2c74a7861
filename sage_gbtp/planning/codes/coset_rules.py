r"""
Cosets of Reed--Solomon, BCH and stored linear codes, and binary words with one sum.

Some coset of a code over `\GF{f}` with `r` check symbols has at least one in `f^r` of the equitable words. If `q`
divides `n`, all those words have one sum. A check that the symbols add up to 0 then costs nothing.

An entry of ``sum_codes.json`` has the size of a binary code, where its labels come from, the arguments of their
:class:`~sage_gbtp.constructions.codes.sum_codes.Labelling`, and the sum of each word.

EXAMPLES::

    sage: from sage_gbtp.planning.codes.coset_rules import best_coset
    sage: best_coset(6, 3, 13).explain()
    'GBTP_3(7311, 13 x 6): a coset of a [6,4,3] Reed-Solomon code over GF(13)'
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from math import comb, perm
from typing import NamedTuple

from sage.arith.misc import next_prime_power

from sage_gbtp.constructions.codes.equitable_words import word_count
from sage_gbtp.constructions.codes.linear_codes import Systematic, bch_checks, bch_code, extension_degree
from sage_gbtp.constructions.codes.sum_codes import Labelling
from sage_gbtp.core.table import Array, Table
from sage_gbtp.data import stored_table
from sage_gbtp.planning.codes.code_steps import code
from sage_gbtp.planning.codes.stored_bounds import by_shape
from sage_gbtp.planning.plan import Plan, Structure
from sage_gbtp.starters.stored_codes import LinearCode, linear_codes

LONGEST_MESSAGE = 64  # symbols; no code with more is listed, so its trials are not counted with care


class _Source(NamedTuple):
    r"""A linear code that is long enough, with the number of check symbols that puncturing leaves it."""

    checks: int
    sums_to_zero: bool
    name: str
    make: Callable[[], Systematic]


@lru_cache(maxsize=1024)
def field_for(q: int) -> int:
    r"""Return the least prime power that is at least `q \geq 2`."""
    return int(next_prime_power(q - 1))


@cache
def _stored(f: int) -> list[LinearCode]:
    r"""Return the stored codes over a field."""
    return [stored for stored in linear_codes() if stored.field == f]


def _punctured(stored: LinearCode, times: int) -> _Source:
    r"""Return a stored code, punctured so many times."""
    length, k, _ = stored.code
    return _Source(length - k - times, stored.sums_to_zero and not times, stored.name or "linear", stored.systematic)


def _sources(n: int, d: int, f: int) -> Iterator[_Source]:
    r"""Yield linear codes that can be cut to length ``n`` and distance ``d``."""
    for punctured in (0, 1) if n > f else (0,):
        m = extension_degree(n + punctured, f)
        checks, make = bch_checks(m, d + punctured, f) - punctured, partial(bch_code, n + punctured, d + punctured, f)
        yield _Source(checks, not punctured, "Reed-Solomon" if m == 1 else "BCH", make)
    for stored in _stored(f):
        length, _, distance = stored.code
        if 0 <= distance - d <= length - n:
            yield _punctured(stored, distance - d)


@lru_cache(maxsize=4096)
def _trials(n: int, k: int, d: int, q: int, f: int) -> int:
    r"""Return how many messages are tried to list the equitable words, or else to find the distance."""
    if k > LONGEST_MESSAGE:
        return q**k
    light_messages = sum(comb(k, weight) * (f - 1) ** (weight - 1) for weight in range(1, min(k + 1, d)))
    return max(perm(q, k) if n <= q else q**k, light_messages)


@lru_cache(maxsize=1)  # verifying follows building
def _linear(source: _Source, k: int) -> Systematic:
    r"""Return the linear code, cut to ``k`` message symbols."""
    return source.make().cut(k, source.checks)


def _plan(size: int, n: int, d: int, q: int, source: _Source, through: Array | None = None) -> Plan:
    r"""Return the plan of so many words of a coset: the one ``through`` a word, or any that has them."""
    k, f = n - source.checks, field_for(q)
    return Plan(
        code(size, n, d, q),
        f"a coset of a [{n},{k},{d}] {source.name} code over GF({f})",
        lambda: _linear(source, k).coset(q, size, through),
        structure=Structure("a coset's distance is the linear code's", lambda _: _linear(source, k).distance(d)),
        trials=_trials(n, k, d, q, f),
        letter="L",
    )


def best_coset(n: int, d: int, q: int, beat: int = 0) -> Plan | None:
    r"""
    Return the plan of an average coset of our best linear code, for `d \geq 2`, if it has more than ``beat`` words.
    """

    def costly_checks(source: _Source) -> int:
        r"""Return the number of checks that tell equitable words apart."""
        return source.checks - (source.sums_to_zero and n % q == 0)

    f = field_for(q)
    source = min(_sources(n, d, f), key=costly_checks)
    size = -(-word_count(n, q) // f ** costly_checks(source))
    return _plan(size, n, d, q, source) if size > beat and source.checks < n else None


def rich_codes(q: int) -> Iterator[Plan]:
    r"""
    Yield the stored cosets that have more equitable words than the average.

    EXAMPLES:

    The dodecads of the Golay code::

        sage: from sage_gbtp.planning.codes.coset_rules import rich_codes
        sage: [plan.explain() for plan in rich_codes(2) if "Golay" in plan.step]
        ['GBTP_16(2576, 2 x 24): a coset of a [24,12,8] Golay code over GF(2)']
    """
    for stored in _stored(q):
        for size, word in stored.rich_cosets():
            yield _plan(size, len(word), stored.code[2], q, _punctured(stored, 0), word)


def sum_codes() -> Iterator[Plan]:
    r"""Yield the stored binary codes whose words have one sum of labels."""
    for (n, d, q), (size, name, modulus, labels, total) in by_shape(stored_table("sum_codes")).items():
        labelling, step = Labelling(modulus, labels), f"the words with one sum of labels, from {name}"
        distance = partial(_distance_by_labels, labelling, d)
        structure = Structure(f"no two sets of {d // 2 - 1} labels have one sum", distance)
        yield Plan(code(size, n, d, q), step, partial(labelling.code, total), structure=structure, letter="S")


def _distance_by_labels(labelling: Labelling, d: int, _: Table) -> int:
    r"""Return the even distance ``d`` if the labels prove it, and else 2."""
    return d if labelling.separates(d // 2 - 1) else 2
