"""The usual constraint model of a round robin with fair courts; prints its time and status."""

import sys
import time
from itertools import combinations, product

from ortools.sat.python import cp_model

LIMIT = 120  # seconds


def solve(teams):
    pairs, weeks, courts = list(combinations(range(teams), 2)), range(teams - 1), range(teams // 2)
    model = cp_model.CpModel()
    plays = {game: model.NewBoolVar("") for game in product(pairs, weeks, courts)}
    for pair in pairs:
        model.AddExactlyOne(plays[pair, week, court] for week in weeks for court in courts)
    for week, court in product(weeks, courts):
        model.AddExactlyOne(plays[pair, week, court] for pair in pairs)
    for team in range(teams):
        own = [pair for pair in pairs if team in pair]
        for week in weeks:
            model.AddExactlyOne(plays[pair, week, court] for pair in own for court in courts)
        for court in courts:
            model.Add(sum(plays[pair, week, court] for pair in own for week in weeks) <= 2)
    for court in courts:  # the first week may be fixed
        model.Add(plays[(2 * court, 2 * court + 1), 0, court] == 1)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = LIMIT
    solver.parameters.num_workers = 8  # its full portfolio, even on fewer cores
    return solver.StatusName(solver.Solve(model))


if __name__ == "__main__":
    start = time.perf_counter()
    status = solve(int(sys.argv[1]))
    print(time.perf_counter() - start, status)
