r"""This module lists the starts for a request, the most promising first. Random groups come last."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from math import ceil, comb, gcd

import numpy as np

from sage_gbtp.constructions.operations import shifted_copies
from sage_gbtp.core.counts import unevenness
from sage_gbtp.core.table import Table
from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.rules.shares import Byes, Sizes, Venues
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.doubles import partners_first, whist_rounds
from sage_gbtp.scheduling.starts.every_pair import Need, from_sage, in_laps, lacking_games, on_fewer_venues, thinned
from sage_gbtp.scheduling.starts.fitting import after_played, dealt, fitted, relabelled
from sage_gbtp.scheduling.starts.from_designs import constructed
from sage_gbtp.scheduling.starts.in_turn import IN_TURN, games_in_turn
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.problem import Stop
from sage_gbtp.search.engine.rearranging import MAX_VALUES, rearrange
from sage_gbtp.search.engine.tallies import Rounds

ORDERLY_WORK = 2000  # trial moves for each entry, for the venues at the end of a long season
LONG = 100  # rounds; a longer season is made of repeats
STRETCHES = (1.1, 1.25, 1.5, 2)  # an open-ended season is also tried at so many times its least length


def _repeated(request: Request, seed: int, stop: Stop) -> Iterator[Start]:
    r"""Yield a long season: a full one for each shift of the venues, so that all counts are equal, again and again."""
    (players, k, rounds, venues), league = request.season, request.league
    full = Season.of(players, k, None, venues)
    if k == 2 and venues < players // 2:
        games = comb(players, 2) * (1 + players % 2)  # after which their order comes round
        full = full._replace(rounds=games // gcd(games, venues))
    repeats, left = divmod(rounds, cycle := full.rounds * venues)
    for whole in constructed(full, league) if rounds > LONG and repeats else ():
        if any(np.ptp(rule.measure(whole.rounds).span) for rule in (*league.on_pairs, Byes(league), Sizes(league))):
            continue
        words = shifted_copies(Table(whole.rounds.table.words, venues), venues * (repeats + 1)).words[:, :rounds]
        end = Table(words[:, -left - cycle :], venues)  # going on in the same order spaces the repeats best
        if left and players + venues <= MAX_VALUES:
            end = rearrange(end, seed, ORDERLY_WORK * end.words.size, stop)
        if unevenness(end).any():
            others = (
                Table(start.rounds.table.words, venues) for start in constructed(full._replace(rounds=left), league)
            )
            end = min([end, *others], key=lambda table: unevenness(table).sum())
        table = Table(np.hstack([words[:, : -end.columns], end.words]), venues)
        how = f"{repeats} times {cycle} rounds in which all counts are equal" + f"\nthen {left} more" * (left > 0)
        yield Start(Rounds(table), how, rounds - left if left else 0, whole.is_ordered)
        return


def _suited(request: Request, season: Season, sample: Rounds | None) -> Iterator[Start]:
    r"""Yield the constructions for a season, relabelled for the user's rules, less the rounds that are played."""
    league, courts = request.league, season.players // season.k
    starts = constructed(season, league)
    if league.side > 1:
        whist = whist_rounds(season, league.side) if season.venues >= courts else ()
        starts = chain(whist, partners_first(season, league, season.rounds * min(courts, season.venues)))
    for start in starts:
        if sample and league.wishes:
            lists = league.parted(sample, league.side > 1)
            start = start._replace(rounds=relabelled(start.rounds, lists, league.parties))
        if not request.past:
            yield start
        elif season.rounds > league.since:
            yield from (Start(later, start.how) for later in after_played(start.rounds, request.past))


def _with_meetings(request: Request, need: Need, sample: Rounds, seed: int, stop: Stop) -> Iterator[Start]:
    r"""Yield the constructions that may give each pair just its meetings."""
    (v, k, _, venues), league, games = request.season, request.league, need.full_games(request.season.k)
    at_once = Season.of(v, k, league.since + int(need.games.max()), None)
    rounds, left = divmod((league.meetings or 1) * (k * at_once.full_groups - 1), k - 1)  # with vacancies
    yield from in_laps(request, seed, stop)
    if request.is_plain and k == 2 and venues < v // 2:
        yield Start(Rounds(games_in_turn(request.season, games)), IN_TURN, is_ordered=True)
    if request.is_plain and league.side == 1:
        at_once = at_once._replace(rounds=0 if left else rounds)
    if league.side > 1:
        at_once = at_once._replace(rounds=league.since + -(-(games or 0) // (v // k)), venues=v // k)
    for start in _suited(request, at_once, sample) if at_once.rounds else ():
        if not (request.is_plain and any(rule.measure(start.rounds).cost for rule in league.on_pairs)):
            yield on_fewer_venues(start, request, seed, stop)
    if k == 2 and need.pairs is not None:
        yield lacking_games(request, need.pairs, seed, stop)
    if request.is_plain and games:
        yield from partners_first(request.season, league, games) if league.side > 1 else from_sage(request, seed, stop)


def starts(request: Request, need: Need | None, sample: Rounds | None, seed: int, stop: Stop) -> Iterator[Start]:
    r"""Yield the starts. A ``sample`` of rounds shows what the rules decide; an open-ended season has a ``need``."""
    league, (_, k, n, _) = request.league, request.season
    if request.past and n <= league.since:
        yield Start(request.past, "the played rounds", league.since)
        return
    if need and sample and league.meetings:
        is_met = False
        for start in _with_meetings(request, need, sample, seed, stop):
            yield (start := fitted(request, start, None, seed))
            is_met |= not any(rule.measure(start.rounds).cost for rule in (*league.wishes, need.rule))
        if is_met:
            return
    else:
        layout, judged = request.layout(n), (*league.on_pairs, Byes(league), Venues(league))
        repeated = _repeated(request, seed, stop) if request.is_plain and league.side == 1 else ()
        for start in chain(repeated, in_laps(request, seed, stop), _suited(request, request.season, sample)):
            yield (tidy := fitted(request, start, layout, seed))
            # Two vacancies may fall in one group if pairs and venues are then even, or for the sake of a full season.
            own = fitted(request, start, None, seed) if request.is_plain else tidy
            if not np.array_equal(own.rounds.sizes, tidy.rounds.sizes):
                if not (request.has_rounds and any(rule.measure(own.rounds).cost for rule in judged)):
                    yield own
    lengths = {n, n + 1, n + 2, *(ceil(n * stretch) for stretch in STRETCHES)} if need else {n}
    games = need.full_games(k) if need and league.meetings and "sizes" not in league.asked else None
    for length in sorted(lengths) if games or not league.meetings else [n]:
        if groups := thinned(request.layout(length), games) if games else request.layout(length):
            yield dealt(request, groups, seed)
