r"""A table with all that is saved beside it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

from sage_gbtp.core.table import Array, Table


@dataclass(frozen=True, eq=False)
class Record:
    r"""
    What the Sage objects hand to the file formats and get back from them.

    ``kind`` and ``lambd`` are claims, which the reader of a record checks.

    EXAMPLES::

        sage: from sage_gbtp.core.record import Record, Table
        sage: Record(Table([[0], [0]], 1), ("a", "b"), "GBTD", 1).kind
        'GBTD'
    """

    table: Table
    labels: tuple[Hashable, ...] | None = None  # None: the points are 0..v-1
    kind: str | None = None  # one of kinds.KINDS, or the class name of a code; None: not stated
    lambd: int | None = None
    colours: Array | None = None  # [row, column] -> colour of that block, -1 if the cell is empty
    seats: Array | None = None  # [point, column] -> its place in its cell, -1 if absent
    construction: str | None = None  # how it was built, as an indented tree
