r"""
The forms of starter, by name, and those that are not in the paper.

Designs of index `k - 1` have as many columns as points, less one, which is what
lets one group act on both.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from math import gcd

import numpy as np

from sage_gbtp.constructions import paper_forms
from sage_gbtp.constructions.fields import Field, is_field_order
from sage_gbtp.constructions.paper_forms import last_hole, one_triple_with_hole, residue_groups
from sage_gbtp.constructions.symmetry import Cell, Form, Generator, grid, side_by_side, turn
from sage_gbtp.core.arguments import integer
from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import Array

MAX_PARAMETER = 4096


def _require(condition: bool, rule: str) -> None:
    r"""Refuse parameters that break a rule of their form."""
    if not condition:
        raise ValueError(f"this form needs {rule}")


def packing(v: int, m: int, n: int, lambd: int = 1, g: int = 1, joint: int = 0) -> Form:
    r"""
    Return the form of any packing with cells of even sizes, by default with no symmetry.

    The group `\ZZ_g` turns the points, the rows and all but `n \bmod g` columns.
    With ``joint=1`` a search chooses the blocks and their rows at once.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import packing
        sage: print(packing(25, 12, 21).parameters, packing(12, 4, 11, 2).parameters)
        GBTP_1(25, 12 x 21) GBTD_2(3,4)
    """
    exact = v % m == 0 and n * (v // m - 1) == lambd * (v - 1) and v > m
    _require(v % g == 0 == m % g, "g to divide v and m")
    shift = Generator(grid(v // g, turn(g)), grid(m // g, turn(g)), side_by_side(grid(n // g, turn(g)), n % g), g)
    return Form(Parameters("GBTD" if exact else "GBTP", v, m, n, lambd), [shift], joint=bool(joint))


def holed_packing(m: int, w: int, g: int = 1) -> Form:
    r"""
    Return the form of an IGBTP({2,3*}) with `2m` points outside a hole on `w`, over `\ZZ_g`.

    It reaches the even `m` that the paper's starters miss.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import holed_packing
        sage: print(holed_packing(20, 9, 5).parameters)
        IGBTP_1(49, 24 x 45; 9, 4 x 5)
    """
    _require(w % 2 == 1 and 5 <= w <= m and m % g == 0, "an odd w in 5..m, and g dividing m")
    parameters = one_triple_with_hole(m, w)
    moves = (
        side_by_side(grid((size - own) // g, turn(g)), own) for size, own in zip(parameters.shape, *parameters.holes)
    )
    return Form(parameters, [Generator(next(moves), next(moves), next(moves), g)], last_hole(parameters))


def _rotational(k: int, n: int, h: int, generators: list[Generator], given: list[Cell]) -> Form:
    r"""Return a form of index ``k - 1`` with ``n`` moving rows; a hole of one row is filled."""
    whole = Parameters.gbtd(k, n + h, k - 1, True)
    if h > 1:
        holed = Parameters("IGBTP", *whole.shape, k - 1, ((k * h, h, k * h - 1),))
        return Form(holed, generators, last_hole(holed), given)
    rigid = [Cell(n, k * n + j, tuple(range(k * n, k * n + k))) for j in range(k - 1)]
    return Form(whole, generators, given=given, rigid=rigid)


def cyclic(k: int, m: int, h: int = 1) -> Form:
    r"""
    Return the form of a GBTD of index `k - 1` over `\ZZ_{kn}`, `n = m - h`, with `kh` fixed points.

    One base column gives `kn` columns. The subgroup of order `k` is a block in
    `k - 1` more. If `h > 1` the fixed points are a hole, and `h - 1` blocks with
    all residues modulo `k` give its other columns.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import cyclic
        sage: print(cyclic(4, 21, 4).parameters)
        IGBTP_3(84, 21 x 83; 16, 4 x 15)
    """
    n = m - h
    _require(k >= 2 and n >= k * h and (h == 1 or gcd(k, n) == 1), "m >= (k + 1)h, and k prime to m - h if h > 1")
    shift = Generator(
        side_by_side(turn(k * n), k * h),
        side_by_side(turn(n), h),
        side_by_side(turn(k * n), k - 1, grid(h - 1, turn(k))),
        k * n,
    )
    short = [Cell(0, k * n + j, tuple(range(0, k * n, n)), floating=True) for j in range(k - 1)]
    return _rotational(k, n, h, [shift], short)


def cubic(q: int, f: int = 1, h: int = 1) -> Form:
    r"""
    Return :func:`cyclic` for `k = 4` over `\GF{q} \times \ZZ_f \times \GF{4}`, with a multiplier of order 3.

    It has `qf + h` rows. The multiplier fixes one infinite point and one row of
    the hole. In the base column, each row that it fixes holds a fixed point and
    an orbit of three; those cells are drawn at random.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import cubic
        sage: print(cubic(25).parameters)
        special GBTD_3(4,26)
    """
    n = q * f
    _require(is_field_order(q) and q % 6 == 1 and f % 2 == 1, "a prime power q = 1 mod 6 and an odd f")
    _require(h % 3 == 1 and 4 * h <= n and (f == 1 or h > 1), "h = 1 mod 3, 4h <= qf, and h > 1 if f > 1")
    field, four, thirds = Field(q), Field(4), h // 3

    def move(rows: Array, layers: Array, third: Array, order: int) -> Generator:
        r"""Return the generator that acts so on the moving rows, on GF(4) and on the triples of the hole."""
        return Generator(
            side_by_side(grid(rows, layers), 1, grid(4 * thirds + 1, third)),
            side_by_side(rows, 1, grid(thirds, third)),
            side_by_side(grid(rows, layers), third, grid(thirds, third, layers)),
            order,
        )

    cube_root = field.mul(field.elements, field.power((q - 1) // 3))
    multiplier = move(grid(cube_root, f), four.mul(four.elements, 2), turn(3), 3)
    generators = [multiplier, move(grid(q, turn(f)), np.arange(4), np.arange(3), f)]
    generators += [move(np.arange(n), shift, np.arange(3), 2) for shift in four.translations()]
    generators += [move(grid(shift, f), np.arange(4), np.arange(3), field.p) for shift in field.translations()]

    form = _rotational(4, n, h, generators, [Cell(0, 4 * n, (0, 1, 2, 3), floating=True)])
    return replace(form, draw=partial(_fixed_cells, multiplier.points.tolist(), f, n))


def _fixed_cells(image: list[int], f: int, n: int, random: np.random.RandomState) -> list[Cell]:
    r"""Draw the cells of :func:`cubic` that its multiplier, ``image``, fixes."""
    orbits = sorted({tuple(sorted((x, image[x], image[image[x]]))) for x in range(4 * f, 4 * n)})
    fixed = [4 * n, *(4 * int(z) for z in random.permutation(f))]
    chosen = random.permutation(len(orbits))
    return [Cell(row, 0, (x, *orbits[i])) for row, x, i in zip([*range(f), n], fixed, chosen)]


def _affine(q: int, e: int) -> tuple[list[Array], list[int]]:
    r"""Return generators of the maps `y \mapsto uy + z`, `u` an `e`-th power, and their orders."""
    _require(is_field_order(q) and (q - 1) % e == 0, "a prime power q, and e dividing q - 1")
    field = Field(q)
    maps = [field.mul(field.elements, field.power(e)), *field.translations()]
    return maps, [(q - 1) // e] + [field.p] * field.degree


def affine(k: int, q: int, e: int, twisted: int = 0, lambd: int = 0) -> Form:
    r"""
    Return the form of a GBTD on `\GF{q} \times [k]` with the `e`-th powers as multipliers.

    The index `\lambda` defaults to `k - 1`. The blocks `\{z\} \times [k]` stand
    `\lambda` times in row `z`, so they are all special. With ``twisted=1`` the
    multiplier also turns `k - 1` of the layers.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import affine
        sage: print(affine(5, 19, 3).parameters)
        special GBTD_4(5,19)
    """
    (multiplier, *shifts), (order, *orders) = _affine(q, e)
    lambd = lambd or k - 1
    _require(k >= 2 and lambd in (1, k - 1) and lambd * e % (k - 1) == 0, "index k - 1, or 1 with k - 1 dividing e")
    _require(not (twisted and order % (k - 1)), "k - 1 to divide (q - 1)/e if it is twisted")
    step, fixed = int(bool(twisted)), lambd * e // (k - 1)
    columns = side_by_side(grid(turn(lambd, step), multiplier), grid(fixed, turn(order)))
    generators = [Generator(grid(multiplier, side_by_side(turn(k - 1, step), 1)), multiplier, columns, order)]
    for y, p in zip(shifts, orders):
        generators.append(Generator(grid(y, k), y, side_by_side(grid(lambd, y), fixed * order), p))
    short = [Cell(0, c * q, tuple(range(k))) for c in range(1 if twisted else lambd)]
    return Form(Parameters.gbtd(k, q, lambd, True), generators, given=short, joint=True)


def _frame_columns(k: int, g: int, lambd: int) -> int:
    r"""Return the number of columns of a group with ``g`` rows."""
    _require(k >= 2 and (k - 1) % lambd == 0, "an index that divides k - 1")
    _require(lambd * g % (k - 1) == 0, "k - 1 to divide the index times g")
    return lambd * k * g // (k - 1)


def cyclic_frame(k: int, t: int, g: int = 1, lambd: int = 0) -> Form:
    r"""
    Return the form of a frame of type `(kg)^t` over `\ZZ_{kgt}`; the index defaults to `k - 1`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import cyclic_frame
        sage: print(cyclic_frame(3, 8, 2, 1).parameters)
        FrGBTD_1(3, 6^8)
    """
    lambd = lambd or k - 1
    _frame_columns(k, g, lambd)
    parameters = Parameters.frame(k, [k * g] * t, lambd)
    v, m, n = parameters.shape
    owners = [np.arange(size) % t for size in parameters.shape]
    return Form(parameters, [Generator(turn(v), turn(m), turn(n), v)], residue_groups(parameters, owners))


def affine_frame(k: int, q: int, e: int, g: int = 1, lambd: int = 0, turned: int = 1) -> Form:
    r"""
    Return the form of a frame of type `(kg)^q` on `\GF{q} \times \ZZ_{kg}`, with `e`-th powers as multipliers.

    The index defaults to `k - 1`. With ``turned=0`` the group leaves the second coordinate alone.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import affine_frame
        sage: print(affine_frame(4, 11, 2, 4).parameters)
        FrGBTD_3(4, 16^11)
    """
    lambd = lambd or k - 1
    own = (k * g, g, _frame_columns(k, g, lambd))
    parameters = Parameters.frame(k, [k * g] * q, lambd)
    generators = [Generator(grid(y, own[0]), grid(y, g), grid(y, own[2]), order) for y, order in zip(*_affine(q, e))]
    if turned:
        generators.append(Generator(grid(q, turn(own[0])), grid(q, turn(g)), grid(q, turn(own[2])), k * g))
    owners = [np.arange(q * size) // size for size in own]
    return Form(parameters, generators, residue_groups(parameters, owners), joint=g == 1 or lambd == 1)


def rotational_frame(k: int, t: int) -> Form:
    r"""
    Return the form of a frame of type `k^t` and index `k - 1` over `\ZZ_{t-1} \times \ZZ_k`, with a fixed group.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import rotational_frame
        sage: print(rotational_frame(3, 6).parameters)
        FrGBTD_2(3, 3^6)
    """
    _require(k >= 2 and t >= k + 2, "t >= k + 2")
    n, parameters = t - 1, Parameters.frame(k, [k] * t, k - 1)
    shift = side_by_side(grid(turn(n), k), k)
    generators = [
        Generator(shift, side_by_side(turn(n), 1), shift, n),
        Generator(side_by_side(grid(n, turn(k)), k), np.arange(t), grid(t, turn(k)), k),
    ]
    owners = [np.arange(k * t) // k, np.arange(t), np.arange(k * t) // k]
    return Form(parameters, generators, residue_groups(parameters, owners), joint=t < 9)


FORMS: dict[str, Callable[..., Form]] = {
    "gbtd-starter": paper_forms.gbtd_starter,
    "z2-starter": paper_forms.z2_starter,
    "z4-starter": paper_forms.z4_starter,
    "frame-starter": paper_forms.frame_starter,
    "packing": packing,
    "holed-packing": holed_packing,
    "cyclic": cyclic,
    "cubic": cubic,
    "affine": affine,
    "cyclic-frame": cyclic_frame,
    "affine-frame": affine_frame,
    "rotational-frame": rotational_frame,
}


def make_form(name: str, numbers: Sequence[int]) -> Form:
    r"""
    Return the form with this name and these parameters.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import make_form
        sage: make_form("cyclic", [4])
        Traceback (most recent call last):
        ...
        ValueError: the form 'cyclic' takes the parameters k m [h]
    """
    if name not in FORMS:
        raise ValueError(f"form must be one of {', '.join(FORMS)}, not {name!r}")
    slots = inspect.signature(FORMS[name]).parameters.values()
    if not sum(slot.default is slot.empty for slot in slots) <= len(numbers) <= len(slots):
        usage = " ".join(slot.name if slot.default is slot.empty else f"[{slot.name}]" for slot in slots)
        raise ValueError(f"the form {name!r} takes the parameters {usage}")
    optional_zero = ("turned", "twisted", "joint", "x", "y", "a", "b")
    values = [integer(slot.name, x, int(slot.name not in optional_zero)) for slot, x in zip(slots, numbers)]
    if max(values) > MAX_PARAMETER:
        raise TooLargeError(f"a parameter of a form is at most {MAX_PARAMETER}, not {max(values)}")
    return replace(FORMS[name](*values), recipe=(name, tuple(values)))
