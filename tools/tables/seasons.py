"""Find and store a season: ``whist PLAYERS``, for 4k + 1 players, or ``circle PLAYERS``, for an even number."""

import random
import sys
from collections import Counter
from itertools import permutations, product

from sage_gbtp import BlockArray, balance
from sage_gbtp.constructions.designs.round_robin import circle_method

from storing import read, write

PATIENCE = 3000  # courts that are tried before a fresh start


def cyclic_whist(v):
    """Return a base round modulo v, in which each difference is that of partners once, and of opponents twice."""
    rng = random.Random(0)

    def differences(*pairs):
        return Counter(min((x - y) % v, (y - x) % v) for x, y in pairs)

    def completed(free, partnered, opposed, tries):
        """Return courts for the free players, the first of whom is on the first, or None."""
        if not free:
            return []
        a = free[0]
        for b, c, d in (others for others in permutations(free[1:], 3) if others[1] < others[2]):
            partners = partnered + differences((a, b), (c, d))
            opponents = opposed + differences(*product((a, b), (c, d)))
            if max(partners.values()) == 1 and max(opponents.values()) <= 2:
                if next(tries, None) is None:
                    return None
                rest = completed([x for x in free[1:] if x not in (b, c, d)], partners, opponents, tries)
                if rest is not None:
                    return [[a, b, c, d], *rest]
        return None

    while not (base := completed(rng.sample(range(1, v), v - 1), Counter(), Counter(), iter(range(PATIENCE)))):
        pass
    return {"turned_players": v, "turned_courts": 1, "base": base}


def circle_venues(v):
    """Return for each round the even venues of the games of the circle method."""
    circle = circle_method(v // 2)
    venues = balance(BlockArray(circle.cells()), time_limit=600).words()
    return [[int(new[list(old).index(row)]) for row in range(v // 2)] for old, new in zip(circle.words.T, venues.T)]


if __name__ == "__main__":
    kind, players = sys.argv[1], int(sys.argv[2])
    if (kind, players % 4) not in (("whist", 1), ("circle", 0), ("circle", 2)):
        sys.exit(__doc__)
    seasons = read("seasons")
    seasons[kind][str(players)] = {"whist": cyclic_whist, "circle": circle_venues}[kind](players)
    write("seasons", seasons)
