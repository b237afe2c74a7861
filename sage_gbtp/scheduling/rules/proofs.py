r"""
These are the proofs that no schedule is exact.

If everyone plays in each round, the players are the words of a code, and those with even venues form an equitable
one. So the bounds on codes limit how seldom pairs can meet, and how many players can have even venues.
"""

from __future__ import annotations

from functools import lru_cache
from math import comb
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sage_gbtp.planning.codes.bounds import COUNTED_UP_TO, plotkin, upper_bound
from sage_gbtp.search.engine.tallies import Rounds

if TYPE_CHECKING:
    from sage_gbtp.scheduling.league import League

HIGHEST_POWER = 64  # of the number of groups, in a bound; this one already exceeds any number of players
Proof = tuple[str, str]  # the reason in words, and the name of the bound


class Limits(NamedTuple):
    r"""What the bounds on codes prove."""

    allowed: int = 0  # the most meetings of a pair in an exact schedule
    most_meetings: int = 0  # some pair meets at least so often
    uneven_players: int = 0  # if no pair meets more often than that, at least so many have uneven venues
    on_pairs: Proof = ("", "")
    on_venues: Proof = ("", "")


def _capacity(n: int, index: int, groups: int) -> int:
    r"""Return a bound on the players of whom no two meet more than ``index`` times in ``n`` rounds, at any venues."""
    singleton = groups ** min(index + 1, HIGHEST_POWER)
    return min(singleton, plotkin(n, n - index, groups) or singleton)


@lru_cache(maxsize=64)
def _limits(v: int, m: int, n: int, groups: int, allowed: int) -> Limits:
    r"""Return the limits for ``v`` players in ``n`` rounds of so many groups, on ``m`` venues."""
    index, on_pairs = allowed, ("", "")
    while index < n and v > _capacity(n, index, groups):
        index += 1
        on_pairs = f"with so few groups, some pair must meet {index} times", "the Plotkin and Singleton bounds"
    if not (index < n <= COUNTED_UP_TO and v > (bound := upper_bound(n, n - index, m))):
        return Limits(allowed, index, 0, on_pairs)
    why = f"if all pairs were even, at most {bound!r} of the {v} players could have even venues"
    return Limits(
        allowed, index, int(v - bound), on_pairs if index > allowed else (why, bound.reason), (why, bound.reason)
    )


def limits(league: League, rounds: Rounds) -> Limits:
    r"""Return the limits for rounds of this shape; there are none if someone sits out, or some pair does not count."""
    groups = int(np.count_nonzero(rounds.sizes, axis=0).max())
    if groups < 2 or not rounds.plays.all() or league.at_home.any():
        return Limits()
    if any(rule.counted(rounds) is not None for rule in league.on_pairs):
        return Limits()
    return _limits(*rounds.table.shape, groups, sum(rule.allowed(rounds)[1] for rule in league.on_pairs))


def least_in_common(rounds: Rounds) -> int:
    r"""
    Return a bound on the sum, over each two rounds, of the pairs that meet in both.

    With `g` groups a round, those who play in both fall into `g^2` classes, at best evenly.
    """
    v, _, n = rounds.table.shape
    classes = int(np.count_nonzero(rounds.sizes, axis=0).max()) ** 2
    size, larger = divmod(max(0, 2 * int(rounds.sizes.sum(axis=0).min()) - v), classes)
    return comb(n, 2) * (classes * comb(size, 2) + larger * size)
