r"""This module makes the record of a request: it chooses starts, searches, and then chooses the seats."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.league import FREE, League
from sage_gbtp.scheduling.order.round_order import round_order
from sage_gbtp.scheduling.order.seats import all_seats
from sage_gbtp.scheduling.played import extended
from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.rules.contradictions import check_rules
from sage_gbtp.scheduling.rules.meetings import Everyone
from sage_gbtp.scheduling.rules.priorities import in_order_of_priority
from sage_gbtp.scheduling.rules.rule import Rule
from sage_gbtp.scheduling.solve import BRIEF_WORK, Search
from sage_gbtp.scheduling.starts.choices import starts
from sage_gbtp.scheduling.starts.from_designs import has_no_pair_twice
from sage_gbtp.scheduling.starts.need import Need
from sage_gbtp.scheduling.starts.task import Task
from sage_gbtp.search.engine.annealing import Freedom
from sage_gbtp.search.engine.tallies import Rounds
from sage_gbtp.search.workers import Deadline

SEATING = 1e-6  # seconds that seats and the report take for each entry, which the search leaves for them


def freedom(league: League, venues: int, rounds: Rounds) -> Freedom:
    r"""Return what the pins leave free to move among the first so many venues."""
    pins, (_, m, n) = league.pins(rounds.table.columns), rounds.table.shape
    groups = np.repeat(np.arange(m)[:, None] < venues, n, axis=1)
    groups[pins[pins >= 0], np.nonzero(pins >= 0)[1]] = False
    return Freedom(league.since, pins == FREE, groups, league.party)


def order_of(league: League, kept: int, rounds: Rounds) -> Array:
    r"""Return the order of play. The first ``kept`` rounds stay where they are, and so does one with an absence."""
    n = rounds.table.columns
    present = league.present(n) & league.stays[:, None]
    return round_order(rounds.table, (np.arange(n) < kept) | ~present[league.stays].all(axis=0), present)


def _demands(league: League, need: Need) -> list[Rule]:
    r"""Return the rules that end an open-ended season."""
    if league.meetings:
        need.rule.times = league.meetings
        return [need.rule]
    everyone = Everyone(league)
    everyone.partners, everyone.opponents = need.rule.partners, need.rule.opponents
    return [everyone, Everyone(league)] if league.side > 1 else [everyone]


def _patience(request: Request) -> float:
    r"""Return the moves that are worth making unless the user sets a time: few for a small season, or for golfers."""
    if request.is_plain and request.sides == 1 and has_no_pair_twice(request.season):
        return BRIEF_WORK
    return max(BRIEF_WORK, (request.season.players * request.season.rounds) ** 4)


def _posed(task: Task) -> tuple[list[Rule], int]:
    r"""Return the rules, and how many of them are demands; or refuse. An open-ended season gets its least length."""
    request, league = task.request, task.request.league
    rules = in_order_of_priority(league)
    demands: list[Rule] = [*league.wishes]
    if request.is_open_ended:
        request.season = request.season._replace(rounds=task.need.fewest_rounds(request))
        if league.meetings and task.need.full_games(request.season.k) is None and not request.has_vacancies:
            raise task.need.refusal(request)
        demands += _demands(league, task.need)
    request.check_length(max(request.season.rounds, league.since))
    if league.wishes:
        check_rules(league, task.sample)
    return [*demands, *(rule for rule in rules if rule not in demands)], len(demands)


def make(request: Request, seed: int, stop: Deadline, is_timed: bool) -> tuple[Record, list[Rule]]:
    r"""Return the fairest schedule found, and the demands of the user's that it fails."""
    league, (rules, demands) = request.league, _posed(task := Task(request, seed, stop))
    stop = Deadline(stop.left() - SEATING * request.season.players * request.season.rounds)
    may_move, order = partial(freedom, league, request.season.venues), partial(order_of, league, league.since)
    search = Search(rules, demands, may_move, order, seed, stop)
    found = search.run(starts(task), inf if is_timed else _patience(request))
    repeats = bool(league.wishes) or found.measures[rules.index(league.on_pairs[0])].span[1] > 1
    record = Record(table := found.rounds.table, request.names, row_names=request.venue_names)
    record = replace(
        extended(request.history, request.season.players, table.columns) if request.history else record,
        table=table,
        seats=all_seats(found.rounds, league.side, league.played_seats, repeats),
        side=league.side,
        construction=found.start.how,
        rules=tuple((wish.name, wish.value) for wish in league.wishes),
    )
    return record, [rule for rule, measure in zip(rules[:demands], found.measures) if rule.is_judged and measure.cost]
