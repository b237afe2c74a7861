"""Building and checking designs, beside Sage's own routines."""

from sage_gbtp import gbtd, gbtp  # isort: skip (this starts Sage)

from sage.combinat.designs.bibd import BalancedIncompleteBlockDesign
from sage.combinat.designs.resolvable_bibd import kirkman_triple_system

from sage_gbtp.core.parameters import Parameters, verify
from sage_gbtp.planning.planner import default_planner

from timing import compare, report, seconds


def slowest_existence():
    """Return the longest wait for an answer near a million rows, each from a planner that remembers nothing."""

    def ask(m):
        default_planner.cache_clear()
        assert gbtd(3, m | 1, existence=True) is gbtp(2 * m + 1, m, 2 * m - 3, existence=True) is True

    return max(seconds(lambda m=m: ask(m), 1) for m in range(10**6 - 50, 10**6))


if __name__ == "__main__":
    gbtd(3, 41), kirkman_triple_system(123)
    for m, factor in ((35, 1), (101, 1), (333, 1), (997, 50), (1001, 50)):
        ours, sages = (
            seconds(lambda m=m: gbtd(3, m)),
            seconds(lambda m=m: kirkman_triple_system(3 * m), 3 if m < 500 else 1),
        )
        compare(f"gbtd(3, {m}), verified; Sage's Kirkman system", ours, sages, factor)
    design = gbtd(3, 1001)
    blocks = design.blocks()
    ours = seconds(lambda: verify(design._table, Parameters.gbtd(3, 1001)))
    compare(
        "checking 3003 points; Sage's checked BIBD",
        ours,
        seconds(lambda: BalancedIncompleteBlockDesign(3003, blocks, 3)),
        30,
    )
    slowest = slowest_existence()
    report("existence=True near m = 10^6, slowest of 50", f"{slowest:.3f} s", "1 s", slowest < 1)
