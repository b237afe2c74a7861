r"""From drafts to the fairest table: constructions first, then seeded search for as long as it may help."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_gbtp.core.table import Table
from sage_gbtp.planning.bounds import plotkin, upper_bound
from sage_gbtp.scheduling.drafts import Draft, dealt, drafts, rotation
from sage_gbtp.scheduling.fairness import Tally
from sage_gbtp.scheduling.season import Season
from sage_gbtp.search.problem import Stop
from sage_gbtp.search.rearranging import MAX_VALUES, Aims, rearrange

RUNS = 24  # a search that has not succeeded by then gives up, even with time to spare
TIDYING_RUNS = 3  # for even group sizes alone
TIDIED_UP_TO = 32  # players
SEARCHED = "\nthen local search"
FIRST, SECOND, THIRD = 10**6, 10**3, 1  # prices


class Limits:
    r"""
    What the bounds on codes prove about a season in which everyone plays each round.

    EXAMPLES::

        sage: from sage_gbtp.scheduling.solving import Limits, Season
        sage: Limits(Season(20, 5, 4, 4)).most_meetings, Limits(Season(15, 3, 7, 5)).uneven_players
        (2, 1)
    """

    def __init__(self, season: Season) -> None:
        r"""Find the fewest meetings that some pair must have, and the fewest players uneven over the venues."""
        v, _, n, m = season
        self.most_meetings, self.uneven_players = season.meetings[1], 0
        self.proofs: dict[str, str] = {}
        if season.playing < v or season.groups < 2:
            return
        while self.most_meetings < n and v > _capacity(n, self.most_meetings, season):
            self.most_meetings += 1
            self.proofs["meetings"] = f"with so few groups, some pair must meet {self.most_meetings} times"
        if self.most_meetings < n and v > (bound := upper_bound(n, n - self.most_meetings, m)):
            self.uneven_players = v - bound
            why = f"with even pairs, at most {bound!r} of the {v} players can have even venues, by {bound.reason}"
            self.proofs |= dict.fromkeys({"meetings", "venue_visits"} - self.proofs.keys(), why)


def _capacity(n: int, index: int, season: Season) -> int:
    r"""Return a bound on the players of whom no two meet more than ``index`` times, whatever the venues."""
    g = season.groups
    singleton = g ** min(index + 1, 64) if n > index else season.players
    return min(singleton, plotkin(n, n - index, g) or singleton)


class _Search:
    r"""The best table so far, and the ways to improve on it."""

    def __init__(self, season: Season, pairs_first: bool) -> None:
        r"""Start with nothing."""
        self.season, self.pairs_first, self.limits = season, pairs_first, Limits(season)
        self.found: list[tuple[tuple[int, ...], Table, str]] = []

    def score(self, table: Table) -> tuple[int, ...]:
        r"""Rank a table: shares of byes, then pairs and venues as preferred, then group sizes; less is better."""
        tally = Tally(table)
        pairs = (tally.pairs_off(self.limits.most_meetings), tally.pairs_off())
        venues = (int(np.count_nonzero(tally.venues)), int(tally.venues.sum()))
        main = (pairs[0], *venues) if self.pairs_first else (*venues, pairs[0])
        shares = [max(0, int(np.ptp(counts)) - 1) for counts in (tally.byes, tally.vacancies)]
        untidy = (
            tally.byes.sum() != table.columns * (table.points - self.season.playing)
            or np.ptp(tally.sizes[tally.sizes > 0]) > 1
        )
        return shares[0], *main, shares[1], int(untidy), pairs[1]

    def offer(self, table: Table, how: str) -> tuple[int, ...]:
        r"""Keep a table, and return its score."""
        self.found.append((score := self.score(table), table, how))
        self.found.sort(key=lambda item: item[0])
        return score

    def done(self, run: int) -> bool:
        r"""Return whether the best table is as good as is possible, or as is worth the search."""
        byes, first, second, third, vacancies, untidy, _ = self.found[0][0]
        if untidy and run < TIDYING_RUNS and self.season.players <= TIDIED_UP_TO:
            return False
        missed = first or second > self.limits.uneven_players if self.pairs_first else first or third
        return not (byes or vacancies or missed)

    def stages(self, table: Table, run: int) -> Iterator[Aims]:
        r"""Yield what to aim at, in turn: the groups, then their venues, then both at once."""
        tally = Tally(table)
        low, high = tally.even_meetings[0], max(tally.even_meetings[1], self.limits.most_meetings)
        allowed = (low * (low < high), high)
        if tally.pairs_off(high) or max(np.ptp(tally.byes), np.ptp(tally.vacancies)) > 1:
            yield Aims(0, SECOND, FIRST, allowed)
        yield Aims(rows=1)
        if run or not self.pairs_first:
            yield Aims(*((THIRD, SECOND) if self.pairs_first else (SECOND, THIRD)), FIRST, allowed)
        if not self.pairs_first:
            yield Aims(SECOND, 0, FIRST)


def solve(season: Season, pairs_first: bool, seed: int, stop: Stop) -> tuple[Table, str, dict[str, str]]:
    r"""
    Return the fairest table found, how it was made, and the proofs that some counts cannot be even.

    EXAMPLES::

        sage: from sage_gbtp.scheduling.solving import Season, solve
        sage: solve(Season(10, 2, 9, 6), True, 0, lambda: False)[0].shape
        (10, 6, 9)
    """
    search = _Search(season, pairs_first)
    for draft in drafts(season):
        search.offer(*draft)
        if search.done(0):
            break
    else:
        starts: list[Draft] = [(table, how) for _, table, how in search.found]
        if not pairs_first and season.playing == season.players:
            starts.append((rotation(season), "a rotation"))
        for table, how in [*starts[len(search.found) :], (dealt(season, seed), "random groups")]:
            search.offer(table, how)
        size = season.players * season.rounds
        for run in range(RUNS if season.players + season.venues <= MAX_VALUES else 0):
            if stop() or search.done(run):
                break
            turn = (seed + run) % 2**32
            _, table, how = search.found[0]
            if run % 3 == 2 or (not any(search.found[0][0][:5]) and run < TIDYING_RUNS):
                table, how = dealt(season, turn), "random groups"
            elif run % 3 == 1 and starts:
                table, how = starts[run // 3 % len(starts)]
            how = how.removesuffix(SEARCHED) + SEARCHED
            for aims in search.stages(table, run):
                table = rearrange(table, aims, turn, min(100 * size**2, 1000 * size * 2**run, 10**8), stop)
                search.offer(table, how)
                if stop() or search.done(run):
                    break
            del search.found[1:]
    return search.found[0][1], search.found[0][2], search.limits.proofs
