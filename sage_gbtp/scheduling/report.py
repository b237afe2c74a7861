r"""
This module counts how fair a schedule is, and finds the players who are off.

EXAMPLES:

Four players cannot all share two venues evenly::

    sage: from sage_gbtp import schedule
    sage: report = schedule(["Ann", "Bo", "Cy", "Di"]).report()
    sage: report.lines()[1], report.off
    ('Visits to each venue: 0 to 3; uneven for Di.', {'venue_visits': ['Di']})
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.counts import places
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.order.home_away import unswapped
from sage_gbtp.scheduling.order.rhythm import groups_by_round, least_gap, runs, shortest_rest, soonest_repeat
from sage_gbtp.scheduling.order.seats import in_pairs, seat_counts
from sage_gbtp.scheduling.rules.meetings import Everyone, Meetings
from sage_gbtp.scheduling.rules.priorities import in_order_of_priority
from sage_gbtp.scheduling.rules.rule import Floor, Range
from sage_gbtp.scheduling.wording import report_lines
from sage_gbtp.search.engine.tallies import Rounds


class _Counts(NamedTuple):
    r"""The part of a report that unpacks as a tuple."""

    meetings: Range
    venue_visits: Range
    seats: Range
    byes: Range
    group_sizes: Range
    vacancies: Range
    status: str
    reason: str
    off: dict[str, list[Hashable]]


class Report(_Counts):
    r"""
    The least and the most of each count, who is off, and how the order of play turned out.

    A schedule is exact if all pairs meet equally often to within one, and so for each player's venues and
    seats, and for the players' byes and empty seats. With sides, partners and opponents count in place of
    meetings and seats. Exact says nothing of the order of play, or of whether every pair meets.

    - ``meetings``, ``venue_visits``, ``seats``, ``byes``, ``group_sizes``, ``vacancies`` -- the least and the most
    - ``status`` -- ``'exact'``; ``'impossible'``, with a ``reason``; or ``'not found'``
    - ``off`` -- for each count that is not even, the players concerned
    - ``never_meet`` -- the number of pairs who never meet, though the rules let them
    - ``longest_wait`` -- the most rounds running that anyone sits out, at the start and the end too
    - ``rules`` -- the names of your rules, which hold from the round ``rules_from``
    - ``left``, ``joined`` -- the players who did so during the season

    These are ``None`` where they do not apply:

    - ``partners``, ``opponents`` -- the least and the most times that a pair are so
    - ``longest_run`` -- the most games running that anyone has at home, or away
    - ``breaks`` -- how often anyone has two games running at home, or away
    - ``same_home`` -- the number of return games that do not swap home and away
    - ``shortest_rest`` -- the fewest rounds that anyone sits out between two games
    - ``soonest_repeat``, ``soonest_group_repeat`` -- after how few rounds a pair, or a whole group, meets again
    - ``rounds_for_all`` -- the rounds that a season of pairs needs for all to meet, at its present pace
    """

    never_meet: int = 0
    longest_wait: int = 0
    rules: Sequence[str] = ()
    rules_from: int = 1
    left: Sequence[Hashable] = ()
    joined: Sequence[Hashable] = ()
    partners: Range | None = None
    opponents: Range | None = None
    longest_run: int | None = None
    breaks: int | None = None
    same_home: int | None = None
    shortest_rest: int | None = None
    soonest_repeat: int | None = None
    soonest_group_repeat: int | None = None
    rounds_for_all: int | None = None

    @property
    def exact(self) -> bool:
        r"""Return whether nobody is off."""
        return not self.off

    def lines(self) -> list[str]:
        r"""
        Return the report in words.

        EXAMPLES::

            sage: from sage_gbtp import schedule
            sage: schedule(6).report().lines()[0]
            'Meetings per pair: 1.'
        """
        return report_lines(self)

    def _asdict(self) -> dict[str, Any]:
        r"""Return all fields, also those that are not part of the tuple."""
        return super()._asdict() | {name: getattr(self, name) for name in Report.__annotations__}

    def _replace(self, **changes: Any) -> Report:
        r"""Return a copy with some fields changed."""
        others = {name: changes.pop(name) for name in Report.__annotations__ if name in changes}
        result = super()._replace(**changes)
        vars(result).update(vars(self) | others)
        return result

    def __repr__(self) -> str:
        r"""Return the report in words."""
        return "\n".join(self.lines())


def _span(counts: Array) -> Range:
    r"""Return the least and the most."""
    return int(counts.min()), int(counts.max())


def _order_of_play(result: Report, record: Record, rounds: Rounds) -> None:
    r"""Add to a report what depends on the order of the rounds."""
    table, repeats = record.table, result.meetings[1] > 1 or bool(result.left or result.rules)
    if in_pairs(table) and record.seats is not None:
        result.longest_run, result.breaks = runs(record.seats)
        result.same_home = unswapped(table, record.seats) if repeats else None
    if (~rounds.plays & record.enrolled()).sum() >= result.group_sizes[
        1
    ] * table.columns:  # a whole group more could play
        result.shortest_rest = shortest_rest(table)
    if repeats:
        result.soonest_repeat = soonest_repeat(table)
        result.soonest_group_repeat = None if in_pairs(table) else least_gap(*groups_by_round(table))


def report(record: Record, proofs: Mapping[str, str]) -> tuple[Report, str]:
    r"""
    Return the report of a seated record, and the name of the bound that keeps it from being exact, if one does.

    ``proofs`` has, for some counts, a reason of its own why they cannot be even.
    """
    league, rounds = League.of(record), Rounds.seated(record.table, record.seats, record.side)
    rules = {rule.name: rule for rule in in_order_of_priority(league) if rule.name}
    spans, marks, floors = {}, {}, {}
    for name, rule in rules.items():
        measure = rule.measure(rounds)
        spans[name] = measure.span
        if rule.is_judged and measure.cost:
            marks[name] = rule.off(rounds)
            floors[name] = Floor(why=proofs[name]) if name in proofs else rule.floor(rounds)
    seats = seat_counts((places(record.table) if record.seats is None else record.seats)[league.stays] // record.side)
    if record.side == 1 and (uneven := np.ptp(seats, axis=1) > 1).any():
        marks["seats"], floors["seats"] = np.flatnonzero(league.stays)[uneven], Floor(why=proofs.get("seats", ""))

    def labels(chosen: Array) -> list[Hashable]:
        r"""Return the labels of some players."""
        return [record.points[x] for x in np.arange(len(league.stays))[chosen].tolist()]

    proof = next((floor for floor in floors.values() if floor.why), Floor())
    result = Report(
        meetings=spans.get("meetings") or Meetings(league).measure(rounds).span,
        venue_visits=spans["venue_visits"],
        seats=_span(seats),
        byes=spans["byes"],
        group_sizes=_span(rounds.sizes[rounds.sizes > 0]),
        vacancies=spans["vacancies"],
        status="exact" if not marks else "impossible" if proof.why else "not found",
        reason=proof.why,
        off={name: labels(marked) for name, marked in marks.items()},
    )
    result.never_meet = 0 if result.meetings[0] else Everyone(league).measure(rounds).number
    result.partners, result.opponents = spans.get("partners"), spans.get("opponents")
    result.longest_wait, result.left, result.joined = (
        spans["longest_wait"][1],
        labels(~league.stays),
        labels(league.first > 0),
    )
    result.rules, result.rules_from = (
        tuple(wish.name for wish in league.wishes if wish.name not in marks),
        league.since + 1,
    )
    if in_pairs(record.table) and result.meetings == (0, 1) and (games := np.count_nonzero(rounds.sizes[:, -1])):
        result.rounds_for_all = record.table.columns + int(-(-result.never_meet // games))
    _order_of_play(result, record, rounds)
    return result, proof.source
