r"""
A season states in numbers what is asked of a schedule.

EXAMPLES:

With three tables of four, 12 of 14 players play in a round::

    sage: from sage_gbtp.scheduling.season import Season
    sage: season = Season.of(14, 4, 6, 3)
    sage: season.groups, season.playing
    (3, 12)
"""

from __future__ import annotations

from math import gcd
from typing import NamedTuple


class Season(NamedTuple):
    r"""The numbers of players, of seats in a group, of rounds and of venues."""

    players: int
    k: int
    rounds: int
    venues: int

    @classmethod
    def of(cls, players: int, k: int, rounds: int | None, venues: int | None) -> Season:
        r"""Fill in the defaults: the shortest full season, and a venue for each group."""
        season = cls(players, k, 1, players)
        v = k * season.full_groups
        return cls(players, k, rounds or (v - 1) // gcd(v - 1, k - 1), venues or season.groups)

    @property
    def full_groups(self) -> int:
        r"""Return the number of groups once the players are rounded up with vacancies."""
        return -(-self.players // self.k)

    @property
    def groups(self) -> int:
        r"""Return the number of groups that play in a round; in pairs, a vacancy is a bye."""
        return min(self.venues, self.players // 2 if self.k == 2 else self.full_groups)

    @property
    def playing(self) -> int:
        r"""Return the number of players who play in a round."""
        return min(self.players, self.k * self.groups)
