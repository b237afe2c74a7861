r"""
These are the constructions that a search starts from, each a function of the season and the league.

A design may be cut short or repeated. It may have too many points or groups, and need not suit the request in all else.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: print(schedule(11, 3, 4).explain())  # indirect doctest
    GBTP_1(12, 4 x 4): the first 4 columns
      DRTD(3,4): a TD(5,4) from finite fields (Proposition 4.10)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import comb, gcd

import numpy as np

from sage_gbtp.constructions.designs.round_robin import odd_round_robin
from sage_gbtp.constructions.operations import resize, shifted_copies
from sage_gbtp.core.counts import cell_sizes
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.planning.designs.golfer_rules import transversal_classes
from sage_gbtp.planning.designs.index_rules import resolvable_designs
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.rules import default_planner
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.casting import cast, on_venues
from sage_gbtp.scheduling.starts.in_turn import IN_TURN, games_in_turn
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.starts.stored_seasons import even_circle
from sage_gbtp.search.engine.tallies import Rounds

SMALL_CODES = 24  # players; up to here a stored code may be the schedule
SMALL_TABLE = 10**5  # entries; a larger code is not built on the chance that it suits
LARGE = 50  # groups; with more, a short season is not cut from a whole design
SURPLUS = 50  # a design is not built for a season that would use under one in this many of its columns
LONG = 100  # rounds; a longer season is made of repeats


def _cut(table: Table, rounds: int) -> Table:
    r"""Return so many columns of ``table``, repeated with shifted rows if it is too short."""
    if table.columns < rounds:
        table = shifted_copies(table, -(-rounds // table.columns))
    return Table(table.words[:, :rounds], table.rows)


def _plans(k: int, g: int, rounds: int) -> Iterator[Plan | None]:
    r"""Yield designs on ``g`` full groups: for just these rounds, for no pair twice, then for the least index."""
    planner, v = default_planner(), k * g
    if rounds * (k - 1) % (v - 1) == 0:
        yield planner.find(Parameters.gbtd(k, g, rounds * (k - 1) // (v - 1)))
    if k > 2 or rounds <= g:
        yield planner.find(Parameters.resolvable_packing(k, g, rounds))
    least = (k - 1) // gcd(k - 1, v - 1)
    yield planner.find(Parameters.gbtd(k, g, least)) or next(resolvable_designs(planner, k, g, least), None)
    if least < k - 1:
        yield planner.find(Parameters.gbtd(k, g, k - 1))


def has_no_pair_twice(season: Season) -> bool:
    r"""Return whether a construction has full groups of three or more play each round, and no pair meet twice."""
    players, k, rounds, venues = season
    return (
        k > 2
        and players == k * venues
        and bool(default_planner().find(Parameters.resolvable_packing(k, venues, rounds)))
    )


def _short_season(k: int, g: int, rounds: int) -> Table:
    r"""
    Return the table in which the point `(i, x)` of `[k] \times \ZZ_g` is in row `x + (i + 1) j` of column `j`.

    If `k(n - 1) < g`, the products `cj` for `j < n` differ modulo `g` whenever `0 < c \leq k`.
    So no point is twice in a row, and no two meet twice.
    """
    layer, x = np.divmod(np.arange(k * g), g)
    return Table((x[:, None] + (layer[:, None] + 1) * np.arange(rounds)) % g, g)


def _odd_season(m: int, rounds: int) -> Table:
    r"""
    Return so many rounds of the round robin of `2m + 1` players.

    From one round to the next, a player's row changes by at most 1. So in a short season,
    adding 2 each round makes it rise by 1 to 3, and nobody comes to a row twice.
    """
    table = _cut(odd_round_robin(m, rounds), rounds)
    if m <= max(LARGE, 3 * (rounds - 1)):
        return table
    return Table(np.where(table.words == ABSENT, ABSENT, (table.words + 2 * np.arange(rounds)) % m), m)


def _full_tables(k: int, g: int, rounds: int) -> Iterator[tuple[Table, str]]:
    r"""Yield tables of ``g`` full groups in each of these rounds, each with how it was made."""
    if g > max(LARGE, k * (rounds - 1)):
        yield _short_season(k, g, rounds), "layers of players that move at different speeds"
        return
    if k == 2 and (circle := even_circle(g)):  # its rounds allow the fewest breaks
        yield _cut(circle, rounds), "the circle method, on stored venues"
    for plan in dict.fromkeys(filter(None, _plans(k, g, rounds))):
        if plan.fits() and plan.parameters.columns <= SURPLUS * rounds:
            yield _cut(plan.build(), rounds), plan.explain()


def round_robin(season: Season, league: League) -> Iterator[Start]:
    r"""Yield the round robin, if some players of pairs sit out."""
    players, k, rounds, venues = season
    if k == 2 and venues < players // 2:
        yield Start(Rounds(games_in_turn(season)), IN_TURN, is_ordered=True)
    elif k == 2 and players % 2:
        yield Start(Rounds(_odd_season(players // 2, rounds)), "the cyclic round robin")


def transversal(season: Season, league: League) -> Iterator[Start]:
    r"""Yield a resolvable transversal design, whose groups can be the lists that a rule keeps apart."""
    players, k, rounds, _ = season
    g, left = divmod(players, k)
    if league.wishes and not left and g > 1 and (plan := transversal_classes(default_planner(), k, g, g)):
        yield Start(Rounds(_cut(plan.build(), rounds)), plan.explain())


def resolvable(season: Season, league: League) -> Iterator[Start]:
    r"""
    Yield the designs on full groups.

    In some, each point stands for several players, who stay together and so meet many others.
    """
    players, k, rounds, _ = season
    if season.playing == players or (k > 2 and players % k == 0):
        for t in (t for t in range(1, k if league.parties or "everyone" in league.prefer else 2) if k % t == 0):
            for table, how in _full_tables(k // t, season.full_groups, rounds):
                blown_up = Table(table.words.repeat(t, axis=0), table.rows)
                yield Start(Rounds(blown_up), how + f"\nwith {t} players for each point" * (t > 1))


def from_codes(season: Season, league: League) -> Iterator[Start]:
    r"""Yield a code with a word for each player, or one that lacks a word, with the last player in the short groups."""
    players, rounds = season.players, season.rounds
    size, larger = divmod(season.playing, season.groups)
    sizes = league.asked.get("sizes") or (size + 1,) * larger + (size,) * (season.groups - larger)
    if sum(sizes) < players or len(sizes) < 2 or (players > SMALL_CODES and "sizes" not in league.asked):
        return
    index = -(-rounds * sum(comb(size, 2) for size in sizes) // comb(players, 2))
    wanted = [Parameters("GBTP", words, len(sizes), rounds, index) for words in (players, players - 1)]
    for p in [*wanted, Parameters.one_triple_packing(len(sizes))] if sizes[:2] == (3, 2) == (3, sizes[-1]) else wanted:
        if (plan := default_planner().find(p)) and plan.entries() <= SMALL_TABLE:
            table = _cut(plan.build(), rounds)
            spare_word = cell_sizes(table).argmin(axis=0)  # [round] -> its smallest group
            found = Rounds(Table(np.vstack([table.words, spare_word])[:players], table.rows))
            if np.ptp(found.sizes) == sizes[0] - sizes[-1]:
                yield Start(found, plan.explain() + "\none more player, in the short groups" * (p.points < players))


def rotation(season: Season, league: League) -> Iterator[Start]:
    r"""Yield groups that stay together and move on a venue each round, so that the venues are even."""
    players, _, rounds, venues = season
    if "venues" in league.prefer and season.playing == players:
        first = Table(np.arange(players)[:, None] % season.groups, venues)
        yield Start(Rounds(resize(first, players, venues, rounds)), "a rotation")


def repeated(season: Season, league: League) -> Iterator[Start]:
    r"""Yield a full season with each shift of the venues, again and again while that fits, and then a short season."""
    players, k, rounds, venues = season
    full = Season.of(players, k, None, venues)
    if k == 2 and venues < players // 2:
        games = comb(players, 2) * (1 + players % 2)  # after which their order comes round
        full = full._replace(rounds=games // gcd(games, venues))
    left = rounds % (full.rounds * venues)
    if left and rounds > max(left, LONG) and (whole := next(constructed(full, league), None)):
        cycles = Rounds(_cut(Table(whole.rounds.table.words, venues), rounds - left))
        same_order = Start(cycles.columns(slice(left)), f"{left} more")  # which spaces the repeats best
        for end in [same_order, *constructed(season._replace(rounds=left), league)]:
            how = f"{rounds - left} rounds of {whole.how}\nthen {end.how}"
            yield Start(cycles.followed_by(end.rounds), how, whole.is_ordered, rounds - left - full.rounds * venues)


CONSTRUCTIONS = (repeated, transversal, round_robin, resolvable, from_codes, rotation)


def suited(starts: Iterable[Start], season: Season, league: League, lists: Sequence[Array]) -> Iterator[Start]:
    r"""Yield some starts on just the players and venues of a season. Those of one of the ``lists`` seldom meet."""
    for start in starts:
        rounds = cast(start.rounds, season.players, league.parties, lists)
        yield start._replace(rounds=rounds).then(on_venues(rounds, season.venues), "groups cancelled")


def constructed(season: Season, league: League, lists: Sequence[Array] = ()) -> Iterator[Start]:
    r"""Yield what the constructions give, the most promising first."""
    return suited((start for make in CONSTRUCTIONS for start in make(season, league)), season, league, lists)
