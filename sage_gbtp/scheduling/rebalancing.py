r"""
This is balancing as users call it: it keeps who plays whom in each round, and evens out the rest.

EXAMPLES:

Five players, of whom one sits out each round::

    sage: from sage_gbtp import balance
    sage: rounds = [[(1, 4), (2, 3)], [(2, 0), (3, 4)], [(3, 1), (4, 0)], [(4, 2), (0, 1)], [(0, 3), (1, 2)]]
    sage: S = balance(rounds, as_schedule=True)
    sage: S.byes(), S.report().exact
    ([(0,), (1,), (2,), (3,), (4,)], True)
"""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

import numpy as np
from sage.combinat.designs.incidence_structures import IncidenceStructure

from sage_gbtp.core.arguments import flag, integer, seconds, seed_of
from sage_gbtp.core.counts import cell_sizes, unevenness
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.designs.classes import GBTP
from sage_gbtp.formats.loading import read_with_warnings
from sage_gbtp.formats.reading.draft import record_of
from sage_gbtp.formats.vocabulary import DATE, role_of
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.making import SEATING, freedom, order_of
from sage_gbtp.scheduling.order.home_away import is_good_double_season, unswapped
from sage_gbtp.scheduling.order.rhythm import largest_lead, runs
from sage_gbtp.scheduling.order.seats import choose_seats, choose_sides, in_pairs, reseat
from sage_gbtp.scheduling.played import seated_rounds
from sage_gbtp.scheduling.request import side_size
from sage_gbtp.scheduling.rules.priorities import check_nearest
from sage_gbtp.scheduling.rules.rule import Floor
from sage_gbtp.scheduling.rules.shares import Venues
from sage_gbtp.scheduling.rules.wishes import MAX_GROUP
from sage_gbtp.scheduling.schedule import Schedule, schedule_of, with_bound
from sage_gbtp.scheduling.solve import Search
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.balancing import balanced_design, fewest_uneven, read_rounds
from sage_gbtp.search.engine.rearranging import check_searchable
from sage_gbtp.search.engine.tallies import Rounds
from sage_gbtp.search.workers import INSTANT, Deadline, progress_bar

NO_SCHEDULE = "with a group the result is a design, so the options for schedules do not apply"
WORK = 5000  # moves for each pair of entries; a small schedule is then returned, even with time to spare


class _VenuesOfGroups(Venues):
    r"""The rule on venues, for groups that stay as they are."""

    bound = Floor()

    def floor(self, rounds: Rounds) -> Floor:
        r"""Return the bound for these groups."""
        return self.bound


def _whole_games(table: Table, marked: Array) -> Array:
    r"""Return the entries that share a cell with a marked one."""
    cells, columns = np.zeros((table.rows + 1, table.columns), dtype=bool), np.arange(table.columns)
    cells[table.words[marked], np.nonzero(marked)[1]] = True
    return cells[table.words, columns]


def _scored(record: Record, ratings: bool = True) -> Array:
    r"""Return the entries of the games that have a score, or with ``ratings`` any detail that depends on the seats."""
    marked = np.zeros(record.table.words.shape, dtype=bool)
    for detail in record.details:
        if detail.sided and (ratings or "skip" not in map(role_of, detail.heading.split())):
            marked |= detail.codes > 0
    return _whole_games(record.table, marked & (record.table.words != ABSENT))


def has_been_played(record: Record) -> Array:
    r"""Return the entries of the games that have a score."""
    return _scored(record, ratings=False)


def _reordered(record: Record) -> Record:
    r"""Return the record in a better order; rounds with scores stay, and dates stay with their places in the season."""
    table, plays = record.table, record.table.words != ABSENT
    if record.spans:
        raise ValueError("reorder cannot move the rounds of a season in which players have left or joined")
    scored = int(np.flatnonzero(_scored(record).any(axis=0)).max(initial=-1)) + 1
    order = order_of(League.of(record), max(scored, record.played), Rounds(table))
    details = []
    for detail in record.details:
        codes, of_round = detail.codes[:, order], detail.codes.max(axis=0)
        if any(DATE.fullmatch(detail.texts[code]) for code in np.unique(of_round)):
            if (detail.codes != of_round)[plays].any() and (order != np.arange(table.columns)).any():
                raise ValueError(
                    f"reorder cannot move rounds whose games have different dates under {detail.heading!r}"
                )
            codes = np.where(plays[:, order], of_round, 0)
        details.append(detail._replace(codes=codes))
    seats = None if record.seats is None else record.seats[:, order]
    return replace(record, table=Table(table.words[:, order], table.rows), seats=seats, details=tuple(details))


def _seats(record: Record) -> Array:
    r"""Return the seats that a record has if they are good, and else new ones for the games that have no score."""
    table, seats, scored = record.table, record.seats, _scored(record)
    if record.side > 1:
        assert seats is not None
        return choose_sides(table, seats, record.side, scored)
    if seats is None:
        return choose_seats(table)
    if scored.any():
        return reseat(table, seats, scored)
    if not in_pairs(table):
        return seats if largest_lead(seats) <= 1 else choose_seats(table)
    if is_good_double_season(table, seats):
        return seats
    choices = (seats, choose_seats(table)) if largest_lead(seats) <= 1 else (choose_seats(table),)
    return min(choices, key=lambda choice: (unswapped(table, choice), runs(choice).breaks))


def _even_venues(record: Record, nearest: str, floor: Floor, seed: int, stop: Deadline, bar: Any) -> Table:
    r"""Return the groups of a record on the most even venues found. A game with a score stays, and so does a host's."""
    league, rounds = League.of(record, nearest=nearest), Rounds.seated(record.table, record.seats, record.side)
    venues, free = _VenuesOfGroups(league), freedom(league, record.table.rows, rounds)
    venues.bound, (x, j) = floor, np.nonzero(has_been_played(record))
    free.groups[record.table.words[x, j], j] = False
    order = np.arange(record.table.columns)
    search = Search([*league.wishes, venues], len(league.wishes), lambda _: free, lambda _: order, seed, stop)
    search.begin([Start(rounds, "")])
    search.improve(WORK * record.table.words.size**2, True, bar)
    return search.best.rounds.table


def rebalance(
    record: Record,
    seed: int,
    time_limit: float,
    bar: Any = None,
    *,
    sides: Any = None,
    reorder: bool = False,
    nearest: str | None = None,
) -> Schedule:
    r"""
    Return a schedule with the groups and rounds of a record, and with even venues and seats.

    A game with a score keeps its venue and its seats, and one with a rating for each side keeps its seats.

    EXAMPLES::

        sage: from sage_gbtp.constructions.designs.round_robin import circle_method
        sage: from sage_gbtp.scheduling.rebalancing import Record, rebalance
        sage: rebalance(Record(circle_method(5)), 0, 60).report().exact
        True
    """
    table, seed = Table(record.table.words, record.table.rows), seed_of(seed)
    stop = Deadline(seconds("time_limit", time_limit) - SEATING * table.words.size)
    check_nearest(nearest := nearest or "mildest")
    if table.rows > table.points or unevenness(table).any():
        check_searchable(table)
    sizes = cell_sizes(table)
    k = integer("the size of a group", sizes.max(), 1, MAX_GROUP)
    if sides is not None:
        record = replace(record, side=side_size(k, sides, "the size of the groups"))
    if record.side > 1 and (record.seats is None or ((sizes % k).any() and not record.rules)):
        raise ValueError("sides needs groups of one size, each of which lists one side and then the next")
    record = replace(record, table=table, played=record.played if record.rules else 0)
    if reorder:
        record = _reordered(record)
    enough, bound = (0, "") if record.rules else fewest_uneven(table)
    record = replace(record, table=_even_venues(record, nearest, Floor(number=enough), seed, stop, bar))
    kept = ("meetings", "partners", "opponents", "byes", "vacancies")
    proofs = dict.fromkeys(kept, "the groups and rounds are kept as they were")
    if enough:
        proofs["venue_visits"] = f"at most {table.points - enough} of the {table.points} players can have even venues"
    if (has_been_played(record) == (record.table.words != ABSENT)).all():
        proofs["venue_visits"] = "a game with a score keeps its venue"
    if in_pairs(table) and _scored(record).any():  # in pairs, no path is left only if no seating is even
        proofs["seats"] = "a game keeps its home and away where a score or another column depends on them"
    record = replace(record, seats=_seats(record), construction="venues and seats evened out", verdict=None)
    return with_bound(schedule_of(record, proofs), bound if enough else "")


def _with_rows(record: Record, rows: Any) -> Record:
    r"""Return a record with so many rows, of which the new ones are empty."""
    table = record.table
    rows = table.rows if rows is None else integer("rows", rows, table.rows)
    if rows == table.rows:
        return record
    return replace(record, table=Table(table.words, rows, table.holes), colours=None, row_names=None)


def balance(
    rounds: Any,
    rows: int | None = None,
    *,
    group: Any = None,
    as_schedule: bool = False,
    sides: int | None = None,
    reorder: bool = False,
    nearest: str | None = None,
    seed: int = 0,
    time_limit: float = 60,
    progress: bool = False,
    **reading: Any,
) -> GBTP | Any:
    r"""
    Keep the blocks of each round, and choose a row for each, so that the rows are even.

    Given a file or a schedule, or with ``as_schedule`` or an option for schedules, it does what the
    command ``sage-gbtp balance`` does. Players may then have byes, the seats are evened out too, and the
    dates, scores and other columns of a file stay with their games.

    INPUT:

    - ``rounds`` -- list of rounds, each a list of blocks that partition the points; a resolvable Sage
      design; a :class:`BlockArray`; a :class:`~sage_gbtp.scheduling.schedule.Schedule`; or the path of a file
    - ``rows`` -- (optional) the number of rows, to leave spare ones
    - ``group`` -- (optional) a group that permutes the columns, and is to act on the whole array: a Sage permutation
      group or a list of generators, :ref:`as for any search <groups>`. A generator may be the pair of the images of
      the points and of the rows. The result is then a design, whatever ``rounds`` is.
    - ``as_schedule`` -- boolean (default: ``False``); treat rounds or a design as a schedule
    - ``sides`` -- (optional) the number of sides in a group, which lists one side and then the next. Partners
      stay together. A schedule, or a file that shows its partners, needs none.
    - ``reorder`` -- boolean (default: ``False``); whether the rounds of a schedule may change places
    - ``nearest`` -- as for :func:`schedule`
    - ``seed`` -- integer (default: 0)
    - ``time_limit`` -- seconds for the whole call (default: 60), with the search for a resolution if one is needed
    - ``progress`` -- boolean (default: ``False``); show a bar on standard error
    - ``reading`` -- for a file, the options of :func:`load_design`

    OUTPUT:

    For a schedule, the nearest :class:`~sage_gbtp.scheduling.schedule.Schedule` found, whose ``report()`` says
    whether it is even. Otherwise the narrowest class that fits, with the holes of ``rounds``. Out of time, that raises
    ``SearchTimeoutError``, and where a bound forbids success ``EmptySetError``; both carry the nearest
    :class:`BlockArray` as ``nearest``.

    EXAMPLES::

        sage: from sage_gbtp import balance
        sage: balance(designs.kirkman_triple_system(33))
        GBTD_1(3,11) on 33 points, 11 x 16

    In this file Ann is always at home::

        sage: from pathlib import Path
        sage: path = Path(tmp_filename(ext=".csv"))
        sage: _ = path.write_text("Round,Court,Home,Away\n1,A,Ann,Bo\n2,A,Ann,Cy\n3,A,Bo,Cy\n")
        sage: sorted(home for [(home, away)] in balance(path).rounds())
        ['Ann', 'Bo', 'Cy']
    """
    seed, limit, shown = seed_of(seed), seconds("time_limit", time_limit), flag("progress", progress)
    stop, is_file = Deadline(limit), isinstance(rounds, (str, os.PathLike))
    check_nearest("mildest" if nearest is None else nearest)
    for_schedules = flag("reorder", reorder) or sides is not None or nearest == "mildest"
    as_schedule = flag("as_schedule", as_schedule) or for_schedules
    if as_schedule and group is not None:
        raise ValueError(NO_SCHEDULE)
    as_schedule = as_schedule or (group is None and (is_file or isinstance(rounds, Schedule)))
    if is_file:
        record = record_of(read_with_warnings(rounds, True, **reading), holes=False, details=True)
    elif reading:
        raise TypeError(f"{next(iter(reading))!r} is no option of balance, unless rounds is a file")
    elif isinstance(rounds, Schedule):
        record = rounds._record
    elif as_schedule and not isinstance(rounds, IncidenceStructure):
        record = seated_rounds("rounds", rounds)
    else:
        record = read_rounds(rounds, stop)
    record = _with_rows(record, rows)
    with progress_bar(shown, "balancing", "run") as bar:
        if as_schedule:
            return rebalance(
                record, seed, max(stop.left(), INSTANT), bar, sides=sides, reorder=reorder, nearest=nearest
            )
        return balanced_design(record, seed, stop, limit, bar, group)
