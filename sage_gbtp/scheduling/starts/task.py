r"""A task is a request with all that its starts are made from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.casting import after_played
from sage_gbtp.scheduling.starts.doubles import with_sides
from sage_gbtp.scheduling.starts.fitting import dealt
from sage_gbtp.scheduling.starts.from_designs import constructed
from sage_gbtp.scheduling.starts.need import Need
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.problem import Stop
from sage_gbtp.search.engine.tallies import Rounds


@dataclass
class Task:
    r"""A request, with a seed and a clock."""

    request: Request
    seed: int
    stop: Stop

    def _sample(self, n: int) -> Rounds:
        r"""Return any ``n`` rounds with groups of the right sizes, which show what the rules decide."""
        if self.request.past and n <= self.request.league.since:
            return self.request.past
        return dealt(self.request, self.request.layout(n), self.seed).rounds

    @cached_property
    def sample(self) -> Rounds:
        r"""Return a sample of the whole season."""
        return self._sample(self.request.season.rounds)

    @cached_property
    def need(self) -> Need:
        r"""Return what the pairs lack."""
        return Need.of(self.request, self._sample(self.request.league.since + 1))

    @cached_property
    def games(self) -> int | None:
        r"""Return the number of games that are to come, if ``meetings`` and full groups decide it."""
        league = self.request.league
        return self.need.full_games(self.request.season.k) if league.meetings and "sizes" not in league.asked else None

    def designs(self, season: Season, games: int | None = None) -> Iterator[Start]:
        r"""Yield the constructions for a season, cast to suit the user's rules, less the rounds that are played."""
        league, past = self.request.league, self.request.past
        lists = league.parted(self.sample, league.side > 1) if league.wishes else ()
        starts = with_sides(season, league, lists, games) if league.side > 1 else constructed(season, league, lists)
        for start in starts:
            if not past:
                yield start
            elif season.rounds > league.since:
                yield from (Start(later, start.how) for later in after_played(start.rounds, past))
