r"""
This module lists the starts for a request, the most promising first. Random groups come last.

A season of a set length and one with a set number of meetings each have a list of sources. A source yields the rounds
that are still to be played, or nothing if it does not apply.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil

import numpy as np

from sage_gbtp.scheduling.rules.shares import Byes, Venues
from sage_gbtp.scheduling.starts.every_pair import FOR_MEETINGS, in_laps, thinned
from sage_gbtp.scheduling.starts.fitting import dealt, fitted
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.starts.task import Task

STRETCHES = (1.1, 1.25, 1.5, 2)  # an open-ended season is also tried at so many times its least length


def _of_set_length(task: Task) -> Iterator[Start]:
    r"""Yield the constructions, with groups of the sizes that the request lays out."""
    request, league = task.request, task.request.league
    layout, judged = request.layout(request.season.rounds), (*league.on_pairs, Byes(league), Venues(league))
    for source in (in_laps(task), task.designs(request.season)):
        for start in source:
            yield (tidy := fitted(request, start, layout, task.seed))
            # Two vacancies may fall in one group if pairs and venues are then even, or for the sake of a full season.
            own = fitted(request, start, None, task.seed) if request.is_plain else tidy
            if not np.array_equal(own.rounds.sizes, tidy.rounds.sizes):
                if not (request.has_rounds and any(rule.measure(own.rounds).cost for rule in judged)):
                    yield own


def _random(task: Task) -> Iterator[Start]:
    r"""Yield random groups; for an open-ended season, at several lengths."""
    request, n, games = task.request, task.request.season.rounds, task.games
    is_stretched = request.is_open_ended and (games or not request.league.meetings)
    for length in sorted({n, n + 1, n + 2, *(ceil(n * stretch) for stretch in STRETCHES)}) if is_stretched else [n]:
        if layout := thinned(request.layout(length), games) if games else request.layout(length):
            yield dealt(request, layout, task.seed)


def starts(task: Task) -> Iterator[Start]:
    r"""Yield the starts of a task."""
    request, league, is_met = task.request, task.request.league, False
    if request.past and request.season.rounds <= league.since:
        yield Start(request.past, "the played rounds")
        return
    if league.meetings:
        for start in (fitted(request, start, None, task.seed) for source in FOR_MEETINGS for start in source(task)):
            yield start
            is_met |= not any(rule.measure(start.rounds).cost for rule in (*league.wishes, task.need.rule))
    else:
        yield from _of_set_length(task)
    if not is_met:
        yield from _random(task)
