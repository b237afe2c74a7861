r"""
This module puts the report of a schedule in words, for an organiser.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: schedule(5).report()  # indirect doctest
    Meetings per pair: 1.
    Visits to each venue: 2.
    Times at home, and away: 2.
    Byes: 1.
    Longest run at home or away: 1 game.
    Breaks (two games running at home, or away): 0.
    Longest wait: 1 round.
    Exact in meetings, venues, home games and byes: each is even to within one.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

from sage_gbtp.core.phrases import counted
from sage_gbtp.formats.writing.markup import shown

if TYPE_CHECKING:
    from sage_gbtp.scheduling.report import Report

NAMED = 12  # players in a line


def listed(items: Sequence[str]) -> str:
    r"""Return items with commas, and "and" before the last; a long list is cut short."""
    items = [*items[:NAMED], f"{len(items) - NAMED} more"] if len(items) > NAMED else items
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else items[0]


def players(labels: Sequence[Hashable]) -> str:
    r"""Name some players; numbers are introduced, so that they are not read as counts."""
    names = [shown(label) for label in labels]
    title = "" if not names[0].isdecimal() else "players " if len(labels) > 1 else "player "
    return title + listed(names)


def _counts(report: Report) -> Iterator[tuple[str, str, str]]:
    r"""Yield each count that applies: its field, its title, and its name in the verdict if it is judged."""
    if report.partners:
        yield "partners", "Games as partners, per pair", "partners"
        yield "opponents", "Games as opponents, per pair", "opponents"
    else:
        yield "meetings", "Meetings per pair", "meetings"
    yield "venue_visits", "Visits to each venue", "venues"
    if report.partners:
        yield "seats", "Times on each side", ""
    elif report.group_sizes[1] > 2:
        yield "seats", "Times in each seat", "seats"
    else:
        yield "seats", "Times at home, and away", "home games"
    yield "byes", "Byes", "byes" if report.byes[1] else ""
    if report.vacancies[1]:
        yield "group_sizes", "Group sizes", ""
        yield "vacancies", "Empty seats faced", "short groups"


def _order_of_play(report: Report) -> Iterator[str]:
    r"""Yield the lines on runs, rests and repeats."""
    if report.longest_run is not None:
        yield f"Longest run at home or away: {counted(report.longest_run, 'game')}."
        yield f"Breaks (two games running at home, or away): {report.breaks}."
    if report.same_home:
        yield f"Return games that do not swap home and away: {report.same_home}."
    if report.longest_wait:
        yield f"Longest wait: {counted(report.longest_wait, 'round')}."
    if report.shortest_rest is not None:
        yield f"Shortest rest between games: {counted(report.shortest_rest, 'round')}."
    if report.soonest_repeat is not None:
        group = report.soonest_group_repeat
        of_group = f", and a whole group {counted(group, 'round')} later" if group else ""
        yield f"Soonest repeat: a pair meets again {counted(report.soonest_repeat, 'round')} later{of_group}."


def _verdict(report: Report, judged: Sequence[str]) -> str:
    r"""Say whether the schedule is exact, and in what."""
    if report.status == "exact":
        caveat = ", but not every pair meets" if report.never_meet else ""
        return f"Exact in {listed(judged)}: each is even to within one{caveat}."
    if report.status == "impossible":
        return f"Not exact, and exact is impossible: {report.reason}. This is the nearest found."
    return "Not exact: none was found, though one may exist. This is the nearest found."


def report_lines(report: Report) -> list[str]:
    r"""
    Return the lines of a report.

    EXAMPLES::

        sage: from sage_gbtp import schedule
        sage: from sage_gbtp.scheduling.wording import report_lines
        sage: report_lines(schedule(4).report())[1]
        'Visits to each venue: 0 to 3; uneven for player 3.'
    """
    lines = []
    for field, title, _ in _counts(report):
        (least, most), off = getattr(report, field), report.off.get(field)
        line = f"{title}: {least} to {most}" if least < most else f"{title}: {least}"
        lines.append(f"{line}; uneven for {players(off)}." if off else f"{line}.")
    if report.never_meet:
        needed = f"; all games would take {report.rounds_for_all} rounds" if report.rounds_for_all else ""
        lines.append(f"Pairs who never meet: {report.never_meet}{needed}.")
    lines += [f"{title}: {players(who)}." for title, who in (("Left", report.left), ("Joined", report.joined)) if who]
    if report.rules:
        since = f" from round {report.rules_from}" * (report.rules_from > 1)
        lines.append(f"Rules kept{since}: {listed(report.rules)}.")
    known = {field for field, _, _ in _counts(report)}
    lines += [f"The rule {name} is broken for {players(who)}." for name, who in report.off.items() if name not in known]
    judged = [name for _, _, name in _counts(report) if name]
    return [*lines, *_order_of_play(report), _verdict(report, judged)]
