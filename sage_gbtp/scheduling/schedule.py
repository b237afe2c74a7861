r"""
This module makes a schedule from what an organiser knows: the players, the size of a group, the rounds and the venues.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: S = schedule(["Ann", "Bo", "Cy", "Di", "Ed"])
    sage: S.rounds()[0], S.byes()[0], S.report().exact
    ([('Bo', 'Ed'), ('Di', 'Cy')], ('Ann',), True)
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any

from sage_gbtp.core.arguments import seconds, seed_of
from sage_gbtp.core.phrases import counted, times
from sage_gbtp.core.record import SCHEDULE, Record
from sage_gbtp.core.saved import Saved
from sage_gbtp.core.table import ABSENT
from sage_gbtp.designs.block_array import BlockArray
from sage_gbtp.designs.classes import narrowest_design
from sage_gbtp.formats.writing.views import headings
from sage_gbtp.scheduling.making import make
from sage_gbtp.scheduling.report import Report, report
from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.starts.need import OTHERWISE
from sage_gbtp.scheduling.wording import players as named
from sage_gbtp.search.engine.problem import SearchTimeoutError
from sage_gbtp.search.workers import Deadline

TIME_LIMIT = 8  # seconds


class Schedule(Saved):
    r"""
    Who plays whom, where, and in which seat; :func:`schedule` makes one.

    It is no GBTP unless :meth:`design` says so. It has ``save``, ``plot`` and ``explain``, like a design.

    EXAMPLES::

        sage: from sage_gbtp import schedule
        sage: print(schedule(["Ann", "Bo", "Cy"]))
        Schedule of 3 players: 3 rounds, 1 venue
        Round  Venue 1   Bye
        1      Bo v Cy   Ann
        2      Cy v Ann  Bo
        3      Ann v Bo  Cy
    """

    _proofs: dict[str, str]

    def __reduce__(self) -> tuple[Any, ...]:
        r"""Pickle the record and the proofs."""
        return schedule_of, (self._record, self._proofs)

    def _repr_(self) -> str:
        r"""Return the size."""
        v, m, n = self._record.table.shape
        return f"Schedule of {v} players: {counted(n, 'round')}, {counted(m, 'venue')}"

    def __eq__(self, other: object) -> bool:
        r"""Compare the rounds, seats and sides included."""
        if not isinstance(other, Schedule):
            return False
        return (self.rounds(), self.seats(), self._record.side) == (other.rounds(), other.seats(), other._record.side)

    def __hash__(self) -> int:
        r"""Hash the players with their venues."""
        return self._record.digest

    def _notes(self) -> list[str]:
        r"""Return the report."""
        return self.report().lines()

    def rounds(self) -> list[list[tuple[Hashable, ...]]]:
        r"""
        Return for each round, for each venue, the players in seat order, home first; ``()`` if it is idle.

        With sides, a group lists one side and then the next. A short group may leave any seat empty;
        :meth:`seats` says which.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(6).rounds()[0]
            [(0, 5), (1, 4), (3, 2)]
        """
        return [list(games) for games in zip(*self._record.cells())]

    def seats(self) -> list[dict[Hashable, int]]:
        r"""
        Return for each round the seat of each player who plays, from 0; in pairs, 0 is home.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(3).seats()[0]
            {1: 0, 2: 1}
        """
        assert self._record.seats is not None
        columns = self._record.seats.T.tolist()
        return [{x: seat for x, seat in zip(self._record.points, column) if seat != ABSENT} for column in columns]

    def byes(self) -> list[tuple[Hashable, ...]]:
        r"""
        Return for each round the players who sit out; those who have left, or have yet to join, do not.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(3).byes()
            [(0,), (1,), (2,)]
        """
        return [tuple(self._record.points[x] for x in out) for out in self._record.byes()]

    def venues(self) -> list[str]:
        r"""
        Return the names of the venues, in the order that :meth:`rounds` has.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(6, venues=["North", "South"]).venues()
            ['North', 'South']
        """
        return headings(self._record)[0]

    @cached_property
    def _report(self) -> tuple[Report, str]:
        r"""Count once."""
        return report(self._record, self._proofs)

    def report(self) -> Report:
        r"""
        Return the meetings, visits, seats and byes, counted from the schedule itself, and who is off.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: report = schedule(4).report()
            sage: report.exact, report.status, report.meetings, report.off
            (False, 'impossible', (1, 1), {'venue_visits': [3]})
        """
        return self._report[0]

    def design(self) -> BlockArray:
        r"""
        Return the array, with venues as rows, as the narrowest class that fits.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(6).design(), schedule(4).design()
            (GBTD_1(2,3) on 6 points, 3 x 5, Block array on 4 points, 2 x 3)
        """
        return narrowest_design(self._record)


def schedule_of(record: Record, proofs: dict[str, str]) -> Schedule:
    r"""
    Return the schedule of a record, with the reasons why some counts cannot be even. Pickles call it.

    EXAMPLES::

        sage: from sage_gbtp import schedule
        sage: loads(dumps(schedule(4))).report().status  # indirect doctest
        'impossible'
    """
    result = Schedule._of(replace(record, kind=SCHEDULE, lambd=None, colours=None))
    result._proofs = proofs
    return result


def with_bound(result: Schedule, bound: str) -> Schedule:
    r"""Return a schedule whose ``explain()`` ends with the bound that keeps it from being exact, if one does."""
    if result.report().status == "impossible" and (bound := bound or result._report[1]):
        result._record = replace(result._record, verdict=f"No such schedule is exact, by {bound}.")
    return result


def schedule(
    players: Any,
    group_size: int = 2,
    rounds: int | None = None,
    venues: Any = None,
    *,
    sides: int | None = None,
    meetings: int | None = None,
    played: Any = None,
    apart: Any = None,
    together: Any = None,
    spread: Any = None,
    sizes: Any = None,
    hosts: Any = None,
    absent: Any = None,
    title: str | None = None,
    prefer: Any = "pairs",
    nearest: str = "mildest",
    seed: int = 0,
    time_limit: float | None = None,
    **other_rules: Any,
) -> Schedule:
    r"""
    Return a schedule that keeps your rules, with pairs, venues, seats and byes as even as we can make them.

    A seeded search starts from the nearest constructions. Read the schedule's ``report()``: it says whether it is
    exact, and if not, why and for whom. :doc:`/schedules` explains each argument.

    INPUT:

    - ``players`` -- a number, for players from 0 up; a range, such as ``'1..12'``; or a list of distinct names
    - ``group_size`` -- integer (default: 2); a vacancy is a bye in pairs, and a short group otherwise
    - ``rounds`` -- (default: the shortest season in which all pairs meet equally often, given a venue for each group;
      with a rule, the shortest that we find in which all pairs meet who may)
    - ``venues`` -- a number, or a list of names (default: one for each group); with fewer, players sit out in turn
    - ``sides`` -- (optional) the number of sides in a group, such as 2 for doubles; only full groups then play
    - ``meetings`` -- (optional) in place of ``rounds``: every pair meets just so often, or with ``sides`` are
      partners so often, in as few rounds as we find
    - ``played`` -- (optional) rounds that stay as they are and count towards ``rounds``: a list of rounds, each a
      list of groups; a schedule; or the path of a file. The players may have changed since.
    - ``apart`` -- (optional) lists of players; no two of one list share a group
    - ``together`` -- (optional) lists of players; those of a list are always in one group, and on one side
    - ``spread`` -- (optional) lists of players; each group, and each side, has its even share of each list
    - ``sizes`` -- (optional) the sizes of the groups of every round, in place of ``group_size``
    - ``hosts`` -- (optional) a dictionary of players, each with the venue at which they always play
    - ``absent`` -- (optional) a dictionary of players, each with the rounds that they miss, from 1
    - ``title`` -- (optional) the heading of the printed page
    - ``prefer`` -- what to put first, after your rules and the byes: ``'pairs'`` (default), ``'opponents'``,
      ``'venues'``, ``'sizes'``, ``'waits'``, or ``'everyone'`` so that few pairs never meet; or a list of these
    - ``nearest`` -- if a count cannot be even: ``'mildest'`` (default), so that nobody is far off, or
      ``'fewest'``, so that few are off
    - ``seed`` -- integer (default: 0); the result repeats unless the time limit ends the search
    - ``time_limit`` -- seconds for the whole call, which the search uses unless it meets its bounds. By default it
      has at most 8, and gives up sooner on a small season, or where a construction has no pair meet twice.
    - ``other_rules`` -- the arguments of :ref:`rules that you have added <own-rule>`

    OUTPUT:

    A :class:`~sage_gbtp.scheduling.schedule.Schedule`. Rules that contradict one another raise ``ValueError``. If the
    search cannot keep one, ``SearchTimeoutError`` names it, and carries the schedule that came ``nearest``.

    EXAMPLES::

        sage: from sage_gbtp import schedule
        sage: schedule(20, 4).report()
        Meetings per pair: 3.
        Visits to each venue: 3 to 4.
        Times in each seat: 4 to 5.
        Byes: 0.
        Soonest repeat: a pair meets again 1 round later, and a whole group 9 rounds later.
        Exact in meetings, venues and seats: each is even to within one.
        sage: schedule(8, 4, sides=2).report().partners
        (1, 1)
    """
    stop = Deadline(TIME_LIMIT if time_limit is None else seconds("time_limit", time_limit))
    if not isinstance(title, str | None):
        raise TypeError(f"title must be text, not {title!r:.60}")
    asked = {"apart": apart, "together": together, "spread": spread, "sizes": sizes, "hosts": hosts, "absent": absent}
    options = {"sides": sides, "meetings": meetings, "played": played, "prefer": prefer, "nearest": nearest}
    request = Request.of(players, group_size, rounds, venues, asked | other_rules, **options)
    record, failed = make(request, seed_of(seed), stop, is_timed=time_limit is not None)
    result = with_bound(schedule_of(replace(record, title=record.title if title is None else title), {}), "")
    if failed and failed[0] in request.league.wishes:
        who = named(result.report().off[failed[0].name])
        raise SearchTimeoutError(f"found no schedule that keeps the rule {failed[0].name}; it fails for {who}", result)
    if failed:
        often = times(request.league.meetings or 1)
        raise SearchTimeoutError(
            f"found no season in which every pair meets just {often}; {OTHERWISE}, for the nearest", result
        )
    return result
