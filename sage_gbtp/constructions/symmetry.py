r"""
Designs with a symmetry: base cells, and a group that develops them.

A :class:`Form` says which group acts on the points, rows and columns, and which
cells are fixed in advance. That is enough both to develop a starter and to
search for one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import Array, Hole, Table, blank

Recipe = tuple[str, tuple[int, ...]]


class Cell(NamedTuple):
    r"""A block with its place. A search may move a ``floating`` one along the orbit of its row."""

    row: int
    column: int
    points: tuple[int, ...]
    floating: bool = False


class Generator(NamedTuple):
    r"""
    Permutations of the points, rows and columns that act together.

    Each element of the group is, in one way only, a product that takes from
    each generator in turn a power below its ``order``.
    """

    points: Array
    rows: Array
    columns: Array
    order: int


def turn(size: int, step: int = 1) -> Array:
    r"""
    Return the permutation that adds ``step`` modulo ``size``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.symmetry import turn
        sage: turn(4).tolist()
        [1, 2, 3, 0]
    """
    return (np.arange(size) + step) % max(size, 1)


def _permutation(part: Any) -> Array:
    r"""Return ``part``, or the identity if it is a number of items."""
    return part if isinstance(part, np.ndarray) else np.arange(part)


def grid(*parts: Any) -> Array:
    r"""
    Return the permutation of a product, last factor fastest; a number is that many fixed items.

    EXAMPLES::

        sage: from sage_gbtp.constructions.symmetry import grid, turn
        sage: grid(turn(3), 2).tolist()
        [2, 3, 4, 5, 0, 1]
    """
    result = np.zeros(1, dtype=np.intp)
    for part in map(_permutation, parts):
        result = (result[:, None] * len(part) + part).ravel()
    return result


def side_by_side(*parts: Any) -> Array:
    r"""
    Return the permutation of a disjoint union; a number is that many fixed items.

    EXAMPLES::

        sage: from sage_gbtp.constructions.symmetry import side_by_side, turn
        sage: side_by_side(turn(2), 1, turn(2)).tolist()
        [1, 0, 2, 4, 3]
    """
    result = np.zeros(0, dtype=np.intp)
    for part in map(_permutation, parts):
        result = np.concatenate([result, len(result) + part])
    return result


def _flags(cells: Iterable[Cell]) -> Array:
    r"""Return the points, rows and columns of all incidences in ``cells``."""
    flags = [(x, cell.row, cell.column) for cell in cells for x in cell.points]
    return np.array(flags, dtype=np.intp).reshape(-1, 3).T


@dataclass(frozen=True)
class Form:
    r"""
    A kind of starter. It holds no Sage object, so it can be sent to any worker.

    EXAMPLES::

        sage: from sage_gbtp.constructions.forms import make_form
        sage: form = make_form("cyclic", [2, 5])
        sage: print(form.parameters, form.order)
        special GBTD_1(2,5) 8
    """

    parameters: Parameters
    generators: Sequence[Generator] = field(default=(), compare=False)
    holes: tuple[Hole, ...] = ()
    #: base cells that a search does not choose, such as those with a stabiliser
    given: Sequence[Cell] = field(default=(), compare=False)
    #: cells that are written as they are, without the group; in a special design the first of
    #: these, or else of the given cells, is the special one
    rigid: Sequence[Cell] = field(default=(), compare=False)
    #: whether a search should choose blocks and rows at once, where few block systems admit rows
    joint: bool = False
    #: draws more given cells at random, anew for each attempt
    draw: Callable[[np.random.RandomState], list[Cell]] | None = field(default=None, compare=False)
    #: the name and the parameters that ``make_form`` made it from
    recipe: Recipe = ("", ())

    @property
    def order(self) -> int:
        r"""Return the order of the group."""
        return prod(generator.order for generator in self.generators)

    def develop(self, cells: Iterable[Cell]) -> Table:
        r"""
        Return the table of all images of ``cells``; nothing is checked.

        EXAMPLES::

            sage: from sage_gbtp.constructions.forms import Cell, make_form
            sage: make_form("cyclic", [2, 3]).develop([Cell(0, 0, (0, 1))]).words[:2].tolist()
            [[0, -1, -1, 1, -1], [0, 1, -1, -1, -1]]
        """
        flags = _flags(cells)
        for generator in self.generators:
            images = [flags]
            for _ in range(generator.order - 1):
                images.append(np.array([move[items] for move, items in zip(generator[:3], images[-1])]))
            flags = np.hstack(images)
        words = blank(*self.parameters.shape)
        for points, rows, columns in (flags, _flags(self.rigid)):
            words[points, columns] = rows
        return Table(words, self.parameters.rows, self.holes)
