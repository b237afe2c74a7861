r"""This module refuses rules that contradict one another, or the sizes of the groups, before any search."""

from __future__ import annotations

import numpy as np

from sage_gbtp.scheduling.league import League
from sage_gbtp.search.engine.tallies import Rounds


def check_parties(league: League, largest: int) -> None:
    r"""Refuse a party that fits no side of a group of this size, and more hosts at a venue than it has seats."""
    room, place = (league.side, "side") if league.side > 1 else (largest, "group")
    for party in league.parties:
        if len(party) > room:
            raise ValueError(f"together joins {league.named(party)}, but a {place} has at most {room} players")
        if len(set(league.home[party])) > 1:
            raise ValueError(f"together joins {league.named(party)}, but hosts gives them different venues")
    for hosts in league.households:
        if len(hosts) > largest:
            raise ValueError(
                f"hosts puts {league.named(hosts)} at one venue, but a group has at most {largest} players"
            )


def check_rules(league: League, rounds: Rounds) -> None:
    r"""Refuse rules that cannot all hold in rounds with groups of these sizes."""
    later = slice(league.since, None)
    present, sizes = league.present(rounds.table.columns)[:, later], rounds.sizes[:, later]
    groups, byes = np.count_nonzero(sizes, axis=0), present.sum(axis=0) - sizes.sum(axis=0)
    for wish in league.wishes:
        wish.check(rounds)
        for players in wish.parted(rounds, False):
            for joiner, lists in (("together", league.parties), ("hosts", league.households)):
                for both in (np.intersect1d(players, joined) for joined in lists):
                    if len(both) > 1:
                        raise ValueError(f"{joiner} puts {league.named(both)} in one group, but {wish.name} parts them")
            if len(crowded := np.flatnonzero(present[players].sum(axis=0) > groups + byes)):
                raise ValueError(
                    f"{wish.name} parts {league.named(players)}, "
                    f"but round {league.since + crowded[0] + 1} has only {groups[crowded[0]]} groups"
                )
