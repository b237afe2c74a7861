"""
Random everyday requests, beside what version 0.2.0 gave for them. The counts share no code with the scheduler.

With ``--record``, and that version first on ``PYTHONPATH``, this writes ``everyday.json`` anew.
"""

import json
import random
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, groupby
from pathlib import Path

from sage_gbtp import schedule

from timing import finish, report, state

RECORDED = Path(__file__).with_suffix(".json")
REQUESTS = 300


def drawn(seed):
    """Return the arguments of a request; one in three has fewer venues than groups, so that players are spare."""
    draw = random.Random(seed)
    size = draw.randint(2, 6)
    players = draw.randint(max(6, size + 1), 40)
    request = {"players": players, "group_size": size, "rounds": draw.randint(3, 14)}
    if size in (4, 6) and draw.random() < 0.5:
        request["sides"] = 2
    if draw.random() < 1 / 3:
        request["venues"] = draw.randint(1, players // size)
    return request


def tally(players, pairs):
    """Return how many pairs occur never, once, twice and so on."""
    counts = Counter(map(frozenset, pairs))
    times = Counter(counts[frozenset(pair)] for pair in combinations(range(players), 2))
    return [times[count] for count in range(max(times) + 1)]


def measured(request):
    """Return the tallies of the pairs, the most by which one player's visits differ, and the longest wait."""
    start = time.monotonic()
    rounds = schedule(**request).rounds()
    seconds, players = time.monotonic() - start, request["players"]
    games = [game for games in rounds for game in games]
    if "sides" in request:
        sides = [(game[: len(game) // 2], game[len(game) // 2 :]) for game in games]
        partners = [pair for game in sides for side in game for pair in combinations(side, 2)]
        pairs = [tally(players, partners), tally(players, [(x, y) for one, other in sides for x in one for y in other])]
    else:
        pairs = [tally(players, [pair for game in games for pair in combinations(game, 2)])]
    visits = [[sum(x in game for game in venue) for venue in zip(*rounds)] for x in range(players)]
    plays = [[any(x in game for game in games) for games in rounds] for x in range(players)]
    waits = [len(list(run)) for line in plays for is_in, run in groupby(line) if not is_in]
    venues = max(max(line) - min(line) for line in visits)
    return {"pairs": pairs, "venues": venues, "wait": max(waits, default=0), "seconds": round(seconds, 1)}


def unevenness(pairs):
    """Return by how much the counts of a tally differ, and then their sum of squares beyond the least possible."""
    fewest = next(count for count, number in enumerate(pairs) if number)
    each, more = divmod(sum(count * number for count, number in enumerate(pairs)), sum(pairs))
    least = (sum(pairs) - more) * each**2 + more * (each + 1) ** 2
    return max(len(pairs) - 1 - fewest, 1), sum(count**2 * number for count, number in enumerate(pairs)) - least


def scores(result):
    """Return the three measures, in which less is better. Partners come before opponents, and one visit is even."""
    return [list(map(unevenness, result["pairs"])), max(result["venues"], 1), result["wait"]]


if __name__ == "__main__":
    requests = [drawn(seed) for seed in range(REQUESTS)]
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(measured, requests))
    if "--record" in sys.argv:
        lines = [json.dumps({"request": request, **result}) for request, result in zip(requests, results)]
        RECORDED.write_text("[\n" + ",\n".join(lines) + "\n]\n")
        sys.exit()
    recorded = json.loads(RECORDED.read_text())
    assert [entry["request"] for entry in recorded] == requests
    signs = [
        [(new > old) - (new < old) for new, old in zip(scores(result), scores(entry))]
        for result, entry in zip(results, recorded)
    ]
    for name, column in zip(("meetings", "the worst player's venues", "the longest wait"), zip(*signs)):
        state(name, f"{column.count(-1)} better, {column.count(0)} equal, {column.count(1)} worse")
    no_worse = [line for line in signs if 1 not in line]
    better = sum(-1 in line for line in no_worse)
    report("no worse in all three", f"{len(no_worse)} of {REQUESTS}", "95%", len(no_worse) >= 0.95 * REQUESTS)
    report("and better in one", f"{better} of {REQUESTS}", "20%", better >= REQUESTS / 5)
    slowest = max(result["seconds"] for result in results)
    report("the slowest", f"{slowest} s", "8.5 s", slowest <= 8.5)
    finish()
