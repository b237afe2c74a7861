r"""
The steps from one code to another, as plans: how many words each keeps, and at what distance.

A code of `M` words is planned as a GBTP on `M` points of index `n - d` (Theorem 3.3 of [CKLW2013]_).

EXAMPLES:

Shortening the Mathieu group `M_{12}` keeps one word in twelve::

    sage: from sage_gbtp.planning.codes.code_rules import best_code
    sage: from sage_gbtp.planning.codes.code_steps import shortened
    sage: from sage_gbtp.planning.rules import default_planner
    sage: print(shortened(best_code(default_planner(), 12, 8, 12), 1, 95040 // 12).parameters)
    GBTP_3(7920, 11 x 11)
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from sage_gbtp.constructions.codes.equitable_words import shifted_words
from sage_gbtp.constructions.codes.shortening import puncture, shorten
from sage_gbtp.constructions.operations import juxtapose, resize
from sage_gbtp.core.counts import distance_from
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.phrases import counted
from sage_gbtp.core.table import Table
from sage_gbtp.planning.designs.index_rules import copied
from sage_gbtp.planning.plan import Plan, Structure

MANY_WORDS = 2**18  # a code of no more words is offered only if it can be built quickly
GROUP = Structure("a group's distance is its least number of moved points", lambda code: distance_from(code.words, [0]))
FROM_PARTS = Structure("the distance follows from the step")
Again = Callable[..., Plan] | None


def from_base_words(count: int) -> Structure:
    r"""Return the structure of a union of orbits, whose first ``count`` words are one of each."""
    return Structure("each word is an image of a base word", lambda table: distance_from(table.words, range(count)))


def code(size: int, n: int, d: int, q: int) -> Parameters:
    r"""Return the parameters of a code."""
    return Parameters("GBTP", size, q, n, n - d)


def size_of(plan: Plan) -> int:
    r"""Return the number of words of a plan."""
    return plan.parameters.points


def distance_of(plan: Plan) -> int:
    r"""Return the distance that a plan promises."""
    return plan.parameters.columns - plan.parameters.lambd


def shifts(n: int, q: int) -> Plan:
    r"""Return the plan of the `q` shifts of one word, which differ everywhere."""
    return Plan(code(q, n, n, q), "shifts of one word", partial(shifted_words, q, n, q), letter="A")


def derived(p: Parameters, step: str, make: Callable[..., Table], *parts: Plan, again: Again = None) -> Plan:
    r"""Return the plan of a code whose distance follows from those of its parts."""
    return Plan(p, step, make, parts, structure=FROM_PARTS, again=again)


def is_offered(plan: Plan) -> bool:
    r"""
    Return whether a plan may be offered. Only a code of many words may be hard to list; its size is then still a bound.
    """
    return size_of(plan) > MANY_WORDS or plan.is_quick


def first_words(plan: Plan, size: int) -> Plan:
    r"""Return the plan of at most so many words of a code. They are taken before any steps that go word by word."""
    (total, q, n), d = plan.parameters.shape, distance_of(plan)
    if total <= size:
        return plan
    if plan.again:
        return plan.again(*(first_words(part, size) for part in plan.parts))
    return derived(code(size, n, d, q), "a subcode", partial(resize, points=size, rows=q, columns=n), plan)


def lightest(plans: Iterable[Plan], words: int) -> Plan:
    r"""Return the plan that lists so many words with the least work, or else the largest."""
    return max(plans, key=lambda plan: (min(size_of(plan), words), -first_words(plan, words).work))


def fitted(base: Plan, n: int, d: int, q: int) -> Plan | None:
    r"""Return ``base`` with columns added or deleted, if that gives an equitable code with these parameters."""
    p = base.parameters
    cut = p.columns - n
    # An equitable word can always be extended. It can be cut if it repeats no symbol, and it
    # can lose one position if it has all symbols equally often.
    stays_equitable = cut <= 0 or p.columns <= p.rows or (cut == 1 and p.columns % q == 0)
    return resized(base, n, q) if stays_equitable and distance_of(base) - max(cut, 0) >= d else None


def resized(base: Plan, n: int, q: int) -> Plan:
    r"""Return ``base`` at length ``n`` on ``q`` symbols, where the caller knows that it stays equitable."""
    p = base.parameters
    cut = p.columns - n
    if (cut, p.rows) == (0, q) and not p.holes:
        return base
    changes = []
    if cut:
        changes.append(f"{counted(abs(cut), 'column')} {'deleted' if cut > 0 else 'added'}")
    if p.rows < q:
        changes.append("more symbols")
    step, d = ", ".join(changes) or "without its groups", distance_of(base) - max(cut, 0)
    make = partial(resize, points=p.points, rows=q, columns=n)
    return derived(code(p.points, n, d, q), step, make, base, again=partial(resized, n=n, q=q))


def shortened(base: Plan, times: int, size: int) -> Plan:
    r"""Return the plan of ``size`` words of a code that is shortened so many times."""
    p = base.parameters
    q = p.rows - times if p.columns <= p.rows else p.rows
    whole = code(size, p.columns - times, distance_of(base), q)
    return derived(whole, f"shortened by {times}", partial(shorten, times=times, size=size), base)


def shorter_codes(base: Plan, is_wanted: Callable[[int, int, int], bool] = lambda *_: True) -> Iterator[Plan]:
    r"""
    Yield a code with `n > q` punctured, and shortened, where that size, length and distance is wanted.

    Say that `n = aq + h` with `0 < h \leq q`, so that a word has `h` heavy symbols, each `a + 1` times. Puncturing
    keeps the share `h(a + 1)/n` of the words, which have a heavy symbol in one position. Shortening keeps a `q`-th of
    those. If all words have the same heavy symbols, it keeps an `h`-th.
    """
    (size, q, n), d = base.parameters.shape, distance_of(base)
    often, heavy = -(-n // q), n % q or q  # so many symbols occur so often in a word
    if is_wanted(kept := -(-size * heavy * often // n), n - 1, d - 1):
        step, make = "the words with a heavy symbol in one position, punctured", partial(puncture, size=kept)
        yield resized(base, n - 1, q) if heavy == q else derived(code(kept, n - 1, d - 1, q), step, make, base)
    if heavy < q:
        if is_wanted(kept := -(-kept // q), n - 1, d):
            yield shortened(base, 1, kept)
        return
    for times in range(1, q + 1):  # all words keep the same heavy symbols
        size = -(-size * often // (n - times + 1))
        if is_wanted(size, n - times, d):
            yield shortened(base, times, size)


def repeated(base: Plan, copies: int) -> Plan:
    r"""Return the plan of shifted copies of a code."""
    p = base.parameters
    whole = code(p.points, copies * p.columns, copies * distance_of(base), p.rows)
    again = partial(repeated, copies=copies)
    return replace(copied(whole, base), structure=FROM_PARTS, again=again) if copies > 1 else base


def juxtaposed(left: Plan, right: Plan) -> Plan:
    r"""Return the plan of two codes side by side; the number of symbols must divide one length."""
    n, d = left.parameters.columns + right.parameters.columns, distance_of(left) + distance_of(right)
    whole = code(min(size_of(left), size_of(right)), n, d, left.parameters.rows)
    return derived(whole, "juxtaposition", juxtapose, left, right, again=juxtaposed)
