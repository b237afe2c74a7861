"""What the benchmarks share: timing, and one line for each result."""

import time


def seconds(work, repeats=3, clock=time.perf_counter):
    """Return the least time of several runs, which is the one that other load disturbed least."""
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def report(what, measured, target, met):
    """Print a result beside its target."""
    print(f"{what:<52} {measured:<50} target: {target:<16} {'ok' if met else 'MISSED'}", flush=True)


def compare(what, ours, theirs, factor):
    """Print two times and their ratio."""
    report(
        what,
        f"{ours:.3g} s against {theirs:.3g} s: {theirs / ours:,.1f} times",
        f"{factor:,} times",
        theirs >= factor * ours,
    )
