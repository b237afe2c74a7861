r"""
Rules that fill holes and frames.

They serve every block size and index. A special GBTD counts as an IGBTP whose
hole is its special block.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from sage_gbtp.constructions.filling import empty_special_cell, fill_frame, fill_hole
from sage_gbtp.constructions.transversal import from_fields, has_transversal_design
from sage_gbtp.core.counts import even_range
from sage_gbtp.core.parameters import Parameters, Shape
from sage_gbtp.core.table import Table
from sage_gbtp.planning.finder import Planner
from sage_gbtp.planning.frame_rules import uniform_frames
from sage_gbtp.planning.plan import Plan

ORDERS_TRIED = 64  # of a truncated TD, from the largest down; this bounds the work on a size out of reach
MOST_SHORT_GROUPS = 4


def _hole_shapes(planner: Planner, p: Parameters) -> list[Shape]:
    r"""Return the holes through which a design may be built."""
    if p.kind == "IGBTP":
        return list(p.holes)
    if p.kind == "GBTD":
        return [(p.k, 1, p.lambd)]
    return sorted({other.holes[0] for other in planner.stocked("IGBTP", p.lambd) if other.k == p.k})


def _whole(p: Parameters, shape: Shape) -> Parameters:
    r"""Return the design without a hole, of this shape, in the family of ``p``."""
    return Parameters(p.kind, *shape, p.lambd, (), p.special)


def _fits(p: Parameters, shape: Shape) -> bool:
    r"""Return whether a subarray of this shape has row counts that are allowed in ``p``."""
    (low, high), (least, most) = even_range(p.columns, p.rows), even_range(shape[2], shape[1])
    return low <= least and most <= high


def filled_hole(planner: Planner, p: Parameters) -> Plan | None:
    r"""
    Fill the hole of an IGBTP that is at hand.

    EXAMPLES::

        sage: from sage_gbtp.planning.filling_rules import Parameters, filled_hole
        sage: from sage_gbtp.planning.planner import default_planner
        sage: filled_hole(default_planner(), Parameters("GBTP", 29, 14, 25)).step
        'filling the hole (Proposition 5.3)'
    """
    for holed in planner.stocked("IGBTP", p.lambd):
        hole = holed.holes[0]
        if holed.shape != p.shape or not hole[1] or not _fits(p, hole):
            continue
        exact = p.kind != "GBTD" or Parameters.gbtd(p.k, hole[1], p.lambd).shape == hole
        if exact and (parts := planner.find_all([holed, _whole(p, hole)])):
            return Plan(p, "filling the hole (Proposition 5.3)", fill_hole, parts)
    return None


def emptied_cell(planner: Planner, p: Parameters) -> Plan | None:
    r"""
    Take the special block out of a special GBTD.

    EXAMPLES::

        sage: from sage_gbtp.planning.filling_rules import Parameters, emptied_cell
        sage: from sage_gbtp.planning.planner import default_planner
        sage: emptied_cell(default_planner(), Parameters("IGBTP", 21, 7, 10, 1, ((3, 1, 1),))).step
        'emptying the special cell'
    """
    if p.k < 2 or p.holes != ((p.k, 1, p.lambd),):
        return None
    special = Parameters.gbtd(p.k, p.rows, p.lambd, True)
    if special.shape != p.shape or not (plan := planner.find(special)):
        return None
    return Plan(p, "emptying the special cell", partial(empty_special_cell, lambd=p.lambd), (plan,))


class _Filling(NamedTuple):
    r"""The fillers of a frame that is to become ``goal``; sizes are in rows."""

    planner: Planner
    goal: Parameters
    hole: Shape

    def filler(self, rows: int, whole: bool = False) -> Plan | None:
        r"""Return the plan of an IGBTP for a group, or of the one whole design that closes the hole."""
        p, (w, m, n) = self.goal, self.hole
        shape = (p.k * rows + w, rows + m, p.lambd * p.k * rows // (p.k - 1) + n)
        if p.lambd * rows * p.k % (p.k - 1) or not _fits(p, shape):
            return None
        if whole and p.kind != "IGBTP":
            return self.planner.find(_whole(p, shape))
        return self.planner.find(Parameters("IGBTP", *shape, p.lambd, (self.hole,)))

    def splits(self, total: int, slots: int, most: int, unit: int, whole: bool = True) -> Iterator[list[int]]:
        r"""Yield ``total`` as up to ``slots`` fillable sizes, multiples of ``unit``; the last may be whole."""
        if not total:
            yield []
            return
        for size in range(min(most, total), 0, -unit) if 0 < total <= slots * most else ():
            if self.filler(size, whole):
                rests = self.splits(total - size, slots - 1, most if whole else size, unit, False)
                yield from ([*rest, size] for rest in rests)

    def plan(self, sizes: Sequence[int]) -> Plan | None:
        r"""Return the plan that fills a frame of this type, with the whole design on the last group."""
        p, fillers = self.goal, []
        for i, size in reversed(list(enumerate(sizes))):
            if not (filler := self.filler(size, i == len(sizes) - 1)):
                return None
            fillers.append(filler)
        frame = self.planner.find(Parameters.frame(p.k, [p.k * size for size in sizes], p.lambd))
        step = "filling the frame (Proposition 5.4)"
        return frame and Plan(p, step, partial(_fill, sizes), (frame, *reversed(fillers)))


def _fill(sizes: Sequence[int], frame: Table, *fillers: Table) -> Table:
    r"""Hand each group of the frame a filler of its size."""
    left = list(zip(sizes, fillers))
    chosen = [left.pop([size for size, _ in left].index(len(group.rows)))[1] for group in frame.holes]
    return fill_frame(frame, chosen)


def _frame_types(filling: _Filling, has_td: Callable[[int, int], bool]) -> Iterator[list[int]]:
    r"""Yield the types, in rows, of frames that the frame rules give: inflated ones first, as they are fastest."""
    planner, p, hole = filling
    k, total = p.k, p.rows - hole[1]
    for frame in planner.stocked("FrGBTD", p.lambd):
        if frame.k == k and total % frame.rows == 0 and has_td(k + 2, total // frame.rows):
            yield [rows * total // frame.rows for _, rows, _ in frame.holes]
    for points, counts in uniform_frames(planner, k, p.lambd).items():
        g = points // k
        for u in counts if total % g == 0 else ():
            spare = next(s for s in range(MOST_SHORT_GROUPS + 1) if s == MOST_SHORT_GROUPS or u + s + 1 not in counts)
            largest = total // (g * u)
            smallest = max(2, largest - ORDERS_TRIED, -(-total // (g * (u + spare))))
            for n in range(largest, smallest - 1, -1):
                slots = max(s for s in range(spare + 1) if s == 0 or has_td(u + s, n))
                rest = next(filling.splits(total - g * u * n, slots, g * n, g), None)
                if rest:
                    yield [g * n] * u + rest
            n, left = divmod(total // g + u, u + 1)
            if spare and not left and n > 1 and has_td(u + 1, n):
                yield [g * (n - 1)] * u + [g * n]


def filled_frame(planner: Planner, p: Parameters) -> Plan | None:
    r"""
    Fill a frame; Sage's transversal designs are slow, so those from fields are tried first.

    EXAMPLES::

        sage: from sage_gbtp.planning.filling_rules import Parameters, filled_frame
        sage: from sage_gbtp.planning.planner import default_planner
        sage: filled_frame(default_planner(), Parameters.gbtd(3, 41)).step
        'filling the frame (Proposition 5.4)'
    """
    for hole in _hole_shapes(planner, p) if p.k > 1 else ():
        rows = p.rows - hole[1]
        if rows < 1 or (p.points - hole[0], (p.columns - hole[2]) * (p.k - 1)) != (
            p.k * rows,
            p.lambd * p.k * rows,
        ):
            continue
        if not _fits(p, (0, p.k - 1, p.lambd * p.k)):  # the frame's own row counts
            continue
        filling = _Filling(planner, p, hole)
        for has_td in (from_fields, has_transversal_design):
            if plan := next(filter(None, map(filling.plan, _frame_types(filling, has_td))), None):
                return plan
    return None
