r"""This module makes the record of a request: it chooses starts, searches, and then chooses the seats."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.league import FREE, League
from sage_gbtp.scheduling.order.home_away import unswapped
from sage_gbtp.scheduling.order.rhythm import runs
from sage_gbtp.scheduling.order.round_order import round_order
from sage_gbtp.scheduling.order.seats import choose_seats, choose_sides, in_pairs, reseat
from sage_gbtp.scheduling.played import extended
from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.rules.contradictions import check_rules
from sage_gbtp.scheduling.rules.meetings import Everyone
from sage_gbtp.scheduling.rules.priorities import in_order_of_priority
from sage_gbtp.scheduling.rules.rule import Rule
from sage_gbtp.scheduling.solve import BRIEF_WORK, Candidate, Search
from sage_gbtp.scheduling.starts.choices import starts
from sage_gbtp.scheduling.starts.every_pair import Need
from sage_gbtp.scheduling.starts.fitting import dealt
from sage_gbtp.scheduling.starts.from_designs import has_no_pair_twice
from sage_gbtp.search.engine.annealing import Freedom
from sage_gbtp.search.engine.problem import SEEDS
from sage_gbtp.search.engine.tallies import Rounds
from sage_gbtp.search.workers import Deadline

ATTEMPTS = 8
SEATING = 1e-6  # seconds that seats and the report take for each entry, which the search leaves for them


def freedom(league: League, venues: int, rounds: Rounds) -> Freedom:
    r"""Return what the pins leave free to move among the first so many venues."""
    pins, (_, m, n) = league.pins(rounds.table.columns), rounds.table.shape
    groups = np.repeat(np.arange(m)[:, None] < venues, n, axis=1)
    groups[pins[pins >= 0], np.nonzero(pins >= 0)[1]] = False
    return Freedom(players=pins == FREE, groups=groups, parties=league.party)


def order_of(league: League, kept: int, rounds: Rounds) -> Array:
    r"""Return the order of play. The first ``kept`` rounds stay where they are, and so does one with an absence."""
    n = rounds.table.columns
    present = league.present(n) & league.stays[:, None]
    return round_order(rounds.table, (np.arange(n) < kept) | ~present[league.stays].all(axis=0), present)


def _seats(league: League, rounds: Rounds, repeats: bool) -> Array:
    r"""Return the seats; those of the played rounds stay."""
    if league.side == 1 and not league.since:
        return choose_seats(rounds.table, repeats)
    seats = rounds.seats(league.side)
    if league.played_seats is not None:
        seats[:, : league.since] = league.played_seats
    fixed = np.broadcast_to(np.arange(rounds.table.columns) < league.since, seats.shape)
    if league.side > 1:
        return choose_sides(rounds.table, seats, league.side, fixed)
    return reseat(rounds.table, seats, fixed)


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


def _seat_faults(found: Candidate, seats: Array, since: int) -> tuple[int, int]:
    r"""Return by how much pairs that follow played rounds have too long a run, and their laps' unswapped games."""
    if not (since and in_pairs(table := found.rounds.table)):
        return 0, 0
    too_long = runs(seats).longest - max(2, runs(seats[:, :since]).longest)
    return max(too_long, 0), unswapped(table, seats) * found.start.is_ordered


def _posed(request: Request, seed: int) -> tuple[list[Rule], int, Need | None, Rounds | None]:
    r"""Return the rules, how many are demands, the need of an open-ended season, and a sample; or refuse."""
    league, sample, need = request.league, None, None
    rules, demands = in_order_of_priority(league), len(league.wishes)
    if request.is_open_ended:
        sample = dealt(request, request.layout(league.since + 1), seed).rounds
        need = Need.of(request, sample)
        request.season = request.season._replace(rounds=need.fewest_rounds(request))
        if league.meetings and need.full_games(request.season.k) is None and not request.has_vacancies:
            raise need.refusal(request)
        first = [*league.wishes, *_demands(league, need)]
        rules, demands = [*first, *(rule for rule in rules if rule not in first)], len(first)
    request.check_length(n := max(request.season.rounds, league.since))
    if league.wishes:
        sample = dealt(request, request.layout(n), seed).rounds if n > league.since else request.past
        assert sample is not None
        check_rules(league, sample)
    return rules, demands, need, sample


def make(request: Request, seed: int, stop: Deadline, is_timed: bool) -> tuple[Record, list[Rule]]:
    r"""Return the fairest schedule found, and the demands of the user's that it fails."""
    league, (rules, demands, need, sample) = request.league, _posed(request, seed)
    stop, outcomes = Deadline(stop.left() - SEATING * request.season.players * request.season.rounds), []
    may_move, order = partial(freedom, league, request.season.venues), partial(order_of, league, league.since)
    for attempt in range(ATTEMPTS):  # the seats come last, but the games decide whether a run can be ended
        search = Search(rules, demands, may_move, order, (seed + attempt) % SEEDS, stop)
        found = search.run(starts(request, need, sample, search.seed, stop), inf if is_timed else _patience(request))
        repeats = bool(league.wishes) or found.measures[rules.index(league.on_pairs[0])].span[1] > 1
        faults = _seat_faults(found, seats := _seats(league, found.rounds, repeats), league.since)
        outcomes.append((found.rank[: search.firm], faults, attempt, found, seats))
        if stop() or not any(faults):
            break
    *_, found, seats = min(outcomes)
    record = Record(table := found.rounds.table, request.names, row_names=request.venue_names)
    record = replace(
        extended(request.history, request.season.players, table.columns) if request.history else record,
        table=table,
        seats=seats,
        side=league.side,
        construction=found.start.how,
        rules=tuple((wish.name, wish.value) for wish in league.wishes),
    )
    return record, [rule for rule, measure in zip(rules[:demands], found.measures) if rule.is_judged and measure.cost]
