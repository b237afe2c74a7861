"""Organisers' requests, easy and hard: how long they take, and how they end."""

from collections import Counter

from sage_gbtp import schedule

from timing import finish, report, seconds, state

ROUND_ROBINS = [(players,) for players in range(4, 201)]
GROUPS = [(players, k) for k in (3, 4, 5) for players in range(2 * k, 41)]  # a full season of each
SHORT = [(players, k, players // k) for k in (2, 3, 4) for players in range(4 * k, 41, 3)]  # a round for each venue
FEW_VENUES = [(players, k, 12, players // k - 1) for k in (2, 4) for players in range(3 * k, 41, 4)]
LARGE = [(500, 6), (1000, 4, 40), (19999, 2, 2), (20000, 2, 1), (10, 2, 100_000), (12, 3, 50_000), (2000, 3, 100, 100)]
HUGE = [(4000, 2, 2500), (20000, 64, 10)]  # no time limit cuts short the building and seating of a first schedule
LEAGUES = {
    "20 teams, home and away": lambda: schedule(20, rounds=38),
    "20 golfers": lambda: schedule(20, 4),
    "15 teams on one court": lambda: schedule(15, venues=1, meetings=1),
    "6 teams on 2 courts, each game once": lambda: schedule(6, venues=2, meetings=1),
    "heats of 4 for 24 on 2 tracks": lambda: schedule(24, 4, 12, 2),
    "all whist tournaments from 8 to 41 players": lambda: [schedule(v, 4, sides=2) for v in range(8, 42) if v % 4 < 2][
        -1
    ],
    "doubles for 10 on 2 tables, 15 rounds": lambda: schedule(10, 4, 15, 2, sides=2),
    "doubles for 14, a full season": lambda: schedule(14, 4, sides=2),
    "everyone meets: 8 in fours, 4 rounds": lambda: schedule(8, 4, 4, prefer="everyone"),
    "everyone meets: 6 in threes, 4 rounds": lambda: schedule(6, 3, 4, prefer="everyone"),
    "22 in threes for 2 rounds, then 24 for 3": lambda: schedule(24, 3, 5, played=schedule(22, 3, 2)),
    "players 1..12 on named venues": lambda: schedule("1..12", venues=["North", "South"]),
    "two pools of 10": lambda: schedule(20, apart=[range(10), range(10, 20)]),
    "ten pairs and a triple, 19 rounds": lambda: schedule(23, rounds=19, sizes=[2] * 10 + [3]),
    "mixed doubles for 8 and 8": lambda: schedule(16, 4, 7, sides=2, spread=[range(8), range(8, 16)]),
    "12 couples apart": lambda: schedule(24, 4, 5, apart=[[x, x + 12] for x in range(12)]),
    "24 in fours, with six hosts": lambda: schedule(24, 4, 4, list("ABCDEF"), hosts=dict(enumerate("ABCDEF"))),
    "14 in fours, with three absences": lambda: schedule(14, 4, 6, 3, absent={0: [3, 4], 5: [3]}),
    "60 golfers, no pair twice in 19 rounds": lambda: schedule(60, 4, 19),
}


def run(requests, **options):
    """Return the seconds and the status of each request."""
    times, statuses = {}, Counter()
    for request in requests:
        times[request] = seconds(
            lambda asked=request: statuses.update([schedule(*asked, **options).report().status]), 1
        )
    return times, statuses


if __name__ == "__main__":
    schedule(9, 3)
    for name, request in LEAGUES.items():
        taken = seconds(lambda request=request: request().report(), 1)
        report(name, f"{taken:.2f} s", "10 s", taken < 10)
    large = seconds(lambda: schedule(2000).report())
    report("2,000 teams, ordered, with the report", f"{large:.2f} s", "3 s", large < 3)
    kinds = {"round robins": ROUND_ROBINS, "groups": GROUPS, "short seasons": SHORT, "few venues": FEW_VENUES}
    for name, requests, limit in [*((*kind, 8) for kind in kinds.items()), ("large", LARGE, 1)]:
        times, statuses = run(requests, time_limit=limit)
        worst = max(times, key=times.get)
        measured = f"{times[worst]:.2f} s, for {worst}"
        report(
            f"{name}, time_limit={limit}: slowest of {len(times)}", measured, f"{limit + 1} s", times[worst] < limit + 1
        )
        state(f"{name}: how they end", ", ".join(f"{count} {status}" for status, count in sorted(statuses.items())))
    for request, taken in run(HUGE, time_limit=1)[0].items():
        state(f"{request}, time_limit=1", f"{taken:.1f} s")
    finish()
