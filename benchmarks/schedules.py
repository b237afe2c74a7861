"""Organisers' requests, and a constraint solver beside them. The argument is a Python that has OR-Tools."""

import subprocess
import sys
from pathlib import Path

from sage_gbtp import schedule

from timing import compare, report, seconds

REQUESTS = [  # players, group size, rounds, venues
    *((players,) for players in (4, 7, 25, *range(6, 201, 2))),
    (10, 2, 9, 6), (8, 2, 4, 4), (12, 2, 6, 6), (20, 2, 10, 10), (14, 3, 7, 5), (20, 4, 19, 5), (28, 4, 9, 7),
    (15, 3, 7, 5), (12, 4, 11, 3), (20, 5, 4, 4),
]  # fmt: skip

if __name__ == "__main__":
    times = {request: seconds(lambda request=request: schedule(*request).report(), 1) for request in REQUESTS}
    slowest = max(times, key=times.get)
    report(
        f"slowest of {len(times)} requests",
        f"{times[slowest]:.2f} s, for {slowest}",
        "10 s",
        times[slowest] < 10,
    )
    large = seconds(lambda: schedule(2000).report())
    report("2,000 teams, with seats and report", f"{large:.2f} s", "2 s", large < 2)
    if len(sys.argv) > 1:
        solver = [sys.argv[1], Path(__file__).with_name("cp_sat.py"), "16"]
        taken, status = subprocess.run(solver, capture_output=True, text=True, check=True).stdout.split()
        compare(f"16 teams; CP-SAT ({status.lower()})", seconds(lambda: schedule(16).report()), float(taken), 1000)
