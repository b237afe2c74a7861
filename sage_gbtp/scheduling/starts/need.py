r"""This module counts what the pairs lack, in a season that lasts until all have met, or have met just so often."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from sage.categories.sets_cat import EmptySetError

from sage_gbtp.core.phrases import times
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.request import Request
from sage_gbtp.scheduling.rules.meetings import Meetings
from sage_gbtp.search.engine.tallies import Pairs, Rounds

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
