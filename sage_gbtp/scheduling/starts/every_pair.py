r"""
These are the starts of a season that lasts until all pairs have met, or until each has met a set number of times.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: schedule(7, 3, meetings=1, venues=1).report().meetings  # indirect doctest
    (1, 1)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from sage.categories.sets_cat import EmptySetError
from sage.combinat.designs.bibd import balanced_incomplete_block_design

from sage_gbtp.constructions.designs.fundamental import bibd_blocks
from sage_gbtp.core.counts import pair_counts
from sage_gbtp.core.phrases import times
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.seats import in_pairs
from sage_gbtp.scheduling.request import Request, Sizes
from sage_gbtp.scheduling.rules.meetings import Meetings
from sage_gbtp.scheduling.starts.in_turn import in_rounds
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.problem import Stop
from sage_gbtp.search.engine.tallies import Pairs, Rounds

SAGE_POINTS = 200  # past this, Sage may search before it says whether it has a design
OTHERWISE = "give rounds in place of meetings"


class Need(NamedTuple):
    r"""What the pairs still lack."""

    rule: Meetings  # the one that counts them
    meetings: Array  # [player] -> the meetings that they lack
    mates: Array  # [player] -> how many of those one game in a full group gives
    pairs: Array | None  # [x, y] -> the meetings that these lack; None if all pairs are alike

    @classmethod
    def of(cls, request: Request, sample: Rounds) -> Need:
        r"""Return the need, from the played rounds and a ``sample`` of later ones. Partners count, unless fixed."""
        league, (v, k, _, _) = request.league, request.season
        open_to = [(rule, rule.counted(sample)) for rule in league.on_pairs]
        rule, counted = next((entry for entry in open_to if entry[1] is None or entry[1].any()), open_to[0])
        party = league.party_size[:v]
        mates = ((k if rule.opponents else league.side) - (party if rule.partners else league.side + 0 * party)).clip(1)
        lambd = league.meetings or 1
        if request.is_plain:
            return cls(rule, np.full(v, lambd * (v - 1)), mates, None)
        met = Pairs(0, 0, rule.partners, rule.opponents).counts(request.past) if request.past else 0
        pairs = ((lambd - met) * (1 - np.tri(len(league.points), dtype=int) if counted is None else counted))[:v, :v]
        if league.meetings and pairs.min() < 0:
            pair = league.named(np.unravel_index(pairs.argmin(), pairs.shape))
            raise ValueError(f"meetings is {lambd}, but {pair} meet {lambd - pairs.min()} times in played")
        pairs = pairs.clip(0)
        return cls(rule, (pairs + pairs.T).sum(axis=1), mates, pairs)

    @property
    def games(self) -> Array:
        r"""Return the fewest games that each player needs."""
        return -(-self.meetings // self.mates)

    def full_games(self, k: int) -> int | None:
        r"""Return the number of games in full groups that give just these meetings, if there is such a number."""
        games, left = divmod(int(self.games.sum()), k)
        return None if left or (self.meetings % self.mates).any() else games

    def fewest_rounds(self, request: Request) -> int:
        r"""Return a bound on the length of the whole season."""
        league, sizes = request.league, request.sizes(request.league.stays)
        # A player in a short group gains so much less than in a full one.
        gain = sum(size * (size // request.sides - 1 if self.rule.partners else size) for size in sizes)
        full = sizes[0] // request.sides - 1 if self.rule.partners else sizes[0]
        rounds = int(np.ceil((self.meetings / self.mates).sum() * full / gain - 1e-9))
        n = league.since + max(rounds, int(self.games.max()))
        if request.is_plain:
            return n
        request.check_length(n)
        missed = (~league.present(n))[: len(self.games), league.since :].sum(axis=1)
        return max(n, league.since + int((self.games + missed).max()))

    def refusal(self, request: Request) -> Exception:
        r"""Return the error for a number of meetings that full groups cannot give."""
        (v, k, _, _), often = request.season, times(request.league.meetings or 1)
        wish = f"meet every other one {often} in groups of {k}" if self.rule.opponents else f"are all partners {often}"
        if any(len(hosts) > 1 for hosts in request.league.households):
            return NotImplementedError(f"we know no season in which {v} players {wish}; {OTHERWISE}")
        rules = "".join(f", with {name}" for name in request.league.asked)
        return EmptySetError(f"there is no whole number of games in which {v} players {wish}{rules}; {OTHERWISE}")


def thinned(layout: Sequence[Sizes], games: int) -> list[Sizes] | None:
    r"""Return a layout with just so many games, shared evenly by its rounds; or ``None`` if it has too few."""
    turns = sorted((i, j) for j, sizes in enumerate(layout) for i in range(len(sizes)))
    kept = np.bincount([j for _, j in turns[:games]], minlength=len(layout))
    return [sizes[:count] for sizes, count in zip(layout, kept)] if len(turns) >= games else None


def on_fewer_venues(start: Start, request: Request, seed: int, stop: Stop) -> Start:
    r"""Return the games of a start in as few rounds as we find, if it has more venues than the season."""
    rounds, (v, _, _, venues) = start.rounds, request.season
    if rounds.table.rows <= venues:
        return start
    request.check_length(-(-int(np.count_nonzero(rounds.sizes)) // venues))
    by_side = None if rounds.ends is None else rounds.seats(request.league.side)
    games = [game for games in zip(*rounds.table.cells(None, by_side)) for game in games if game]
    table, seats = in_rounds(games, v, venues, seed, stop)
    return start.then(Rounds.seated(table, seats, request.league.side), "dealt to fewer venues")


def from_sage(request: Request, seed: int, stop: Stop) -> Iterator[Start]:
    r"""Yield the blocks of a design of Sage's, or of copies of one, dealt to rounds."""
    (v, k, _, venues), lambd = request.season, request.league.meetings or 1
    for index in dict.fromkeys((lambd, 1)) if v <= SAGE_POINTS else ():
        if balanced_incomplete_block_design(v, k, index, existence=True) is True:
            table, _ = in_rounds(bibd_blocks(v, k, index) * (lambd // index), v, venues, seed, stop)
            yield Start(Rounds(table), f"the blocks of Sage's BIBD({v},{k},{index}), dealt to rounds")


def lacking_games(request: Request, pairs: Array, seed: int, stop: Stop) -> Start:
    r"""Return so many games for each two players, in as few rounds as we find."""
    games = [game for turn in range(pairs.max(), 0, -1) for game in np.argwhere(pairs >= turn).tolist()]
    return Start(
        Rounds(in_rounds(games, len(pairs), request.season.venues, seed, stop)[0]), "the games that are lacking"
    )


def in_laps(request: Request, seed: int, stop: Stop) -> Iterator[Start]:
    r"""
    Yield the rest of the first lap of a round robin, and then that lap again, if the request is for whole laps.

    With an even number of players each second lap starts a round further on, as in any round robin of ours.
    """
    (v, k, rounds, venues), past, league = request.season, request.past, request.league
    lap = v - 1 + v % 2
    laps, part = (league.meetings, 0) if league.meetings else divmod(rounds, lap)
    if past is None or k > 2 or part or league.wishes or past.table.shape[:2] != (v, venues) or venues < v // 2:
        return
    met = pair_counts(past.table).toarray()
    if not in_pairs(past.table) or met.max() > 1:
        return
    pairs = np.triu(met == 0, 1).astype(int)
    first = past.followed_by(lacking_games(request, pairs, seed, stop).rounds).table if pairs.any() else past.table
    if first.columns == lap:
        later = [np.roll(first.words, 0 if v % 2 else -((turn + 1) // 2), axis=1) for turn in range(laps)]
        shifted = [np.where(words == ABSENT, ABSENT, (words + turn) % venues) for turn, words in enumerate(later)]
        yield Start(Rounds(Table(np.hstack(shifted)[:, league.since :], venues)), "a round robin", is_ordered=laps > 1)
