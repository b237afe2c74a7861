"""What an organiser would count in a list of rounds, written from the definitions; and a way to wait for it."""

from collections import Counter, defaultdict
from itertools import combinations, groupby, pairwise

from sage_gbtp import SearchTimeoutError, schedule


def eventually(is_good, *arguments, make=schedule, **options):
    """
    Return the first good schedule as the time limit doubles.

    A search that cannot meet its bounds uses all its time, so a generous limit would make a test slow, and a short one
    would make it depend on the machine.
    """
    for doublings in range(10):
        try:
            if is_good(result := make(*arguments, **options, time_limit=0.125 * 2**doublings)):
                return result
        except SearchTimeoutError as error:
            result = error.nearest
    raise AssertionError(f"this is the best that was found:\n{result}\n{result and result.report()}")


def is_exact(result):
    return result.report().exact


def longest_wait(rounds, players):
    lines = ([any(x in game for game in line) for line in rounds] for x in players)
    return max((len(list(run)) for line in lines for plays, run in groupby(line) if not plays), default=0)


def games(rounds):
    return [(j, tuple(game)) for j, line in enumerate(rounds) for game in line if game]


def patterns(result):
    """Return each player's seats, in order of play."""
    seats = defaultdict(list)
    for line in result.seats():
        for player, seat in line.items():
            seats[player].append(seat)
    return list(seats.values())


def longest_run(result):
    return max(len(list(run)) for pattern in patterns(result) for _, run in groupby(pattern))


def breaks(result):
    return sum(a == b for pattern in patterns(result) for a, b in pairwise(pattern))


def lead(result):
    """Return the most by which someone has had one seat more often than another, after any round."""
    k, worst = 1 + max(map(max, patterns(result))), 0
    for pattern in patterns(result):
        had = [0] * k
        for seat in pattern:
            had[seat] += 1
            worst = max(worst, max(had) - min(had))
    return worst


def soonest(rounds, size=None):
    """Return the least gap between two games of one player (size 1), one pair (2) or one whole group."""
    times = defaultdict(list)
    for j, game in games(rounds):
        for part in combinations(game, size or len(game)):
            times[frozenset(part)].append(j)
    return min((b - a for when in times.values() for a, b in pairwise(when)), default=None)


def met(rounds, players):
    counts = Counter(frozenset(pair) for _, game in games(rounds) for pair in combinations(game, 2))
    return [counts[frozenset(pair)] for pair in combinations(players, 2)]


def partners_and_opponents(rounds, players, side=2):
    sides = [[game[i : i + side] for game in line for i in range(0, len(game), side)] for line in rounds]
    partners = met(sides, players)
    return partners, [both - together for both, together in zip(met(rounds, players), partners)]


def off_venues(rounds, players):
    """Return for each player how far their visits to some venue are from the floor or the ceiling of the mean."""
    visits = Counter((x, r) for line in rounds for r, game in enumerate(line) for x in game)
    m, result = len(rounds[0]), []
    for x in players:
        counts = [visits[x, r] for r in range(m)]
        result.append(max(max(counts) - -(-sum(counts) // m), sum(counts) // m - min(counts)))
    return result


def unordered(rounds):
    return [{frozenset(game) for game in line if game} for line in rounds]
