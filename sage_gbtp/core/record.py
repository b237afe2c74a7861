r"""
A table with all that is saved beside it.

EXAMPLES::

    sage: from sage_gbtp.constructions.designs.figures import figures
    sage: record = figures()["Figure 1"]
    sage: record.cells()[0][0], int(record.colours[0, 0]), record.construction
    (('0_0', '0_1', 'inf'), 0, 'Figure 1 of Chee, Kiah, Ling and Wang')
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np

from sage_gbtp.core.counts import cell_sizes
from sage_gbtp.core.portable import PortableArray
from sage_gbtp.core.table import ABSENT, Array, Labels, Table

EQUITABLE_CODE = "EquitableSymbolWeightCode"
CODES = ("BlockCode", EQUITABLE_CODE)
SCHEDULE = "Schedule"


class Detail(NamedTuple):
    r"""A column of a user's file that goes with the games, such as a date or a score."""

    heading: str
    texts: Sequence[str]  # the first is blank
    codes: Array  # [point, column] -> the position in texts of what goes with that player's game
    sided: bool = False  # whether it would be wrong if home and away changed places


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
    kind: str | None = None  # the name of the class that wrote it; None: not stated
    lambd: int | None = None
    colours: Array | None = None  # [row, column] -> colour of that block, -1 if the cell is empty
    seats: Array | None = None  # [point, column] -> its place in its cell, -1 if absent
    construction: str | None = None  # how it was built, as an indented tree
    row_names: tuple[str, ...] | None = None  # of the venues, where a file had them
    column_names: tuple[str, ...] | None = None  # of the rounds
    details: tuple[Detail, ...] = ()
    verdict: str | None = None  # of a code: whether it is optimal, and why
    field: Any = None  # of a code whose symbols are the elements of a finite field
    side: int = 1  # of a schedule: so many consecutive seats are partners
    spans: tuple[tuple[int, int], ...] | None = None  # [player] -> their first round, and the one after their last
    gone: tuple[int, ...] = ()  # the players who have left after the last round
    played: int = 0  # so many rounds had been played when the schedule was made, and its rules bind the others
    rules: tuple[tuple[str, Any], ...] = ()  # of a schedule: each rule of the user's by name, with what was asked
    title: str | None = None
    distance: int | None = None  # of a code: no two words are nearer, as a verification has shown
    best_size: int | None = None  # of a code that stands in for one too large to list: the words of that one

    def __getstate__(self) -> dict[str, Any]:
        r"""Pickle the arrays so that any NumPy can load them."""
        state = {key: PortableArray(x) if isinstance(x, np.ndarray) else x for key, x in vars(self).items()}
        details = (Detail(d.heading, list(d.texts), PortableArray(d.codes), d.sided) for d in self.details)  # type: ignore[arg-type]
        return state | {"details": tuple(details)}

    @property
    def explanation(self) -> str | None:
        r"""Return how the table was built, with the verdict below it."""
        return f"{self.construction}\n{self.verdict}" if self.verdict else self.construction

    @property
    def points(self) -> Labels:
        r"""Return the labels of the points."""
        return range(self.table.points) if self.labels is None else self.labels

    @property
    def digest(self) -> int:
        r"""Return a hash of the points that occur and of their words, whatever the order of the points."""
        words = zip(self.points, self.table.words)
        return hash(frozenset((label, crc32(word.data)) for label, word in words if word.max() != ABSENT))

    def enrolled(self) -> Any:
        r"""Return whether each player belongs to the league in each round, or just ``True`` if all always do."""
        if self.spans is None:
            return True
        spans, rounds = np.array(self.spans), np.arange(self.table.columns)
        return (spans[:, :1] <= rounds) & (rounds < spans[:, 1:])

    def byes(self) -> list[list[int]]:
        r"""Return for each column the points that are absent from it, though they are enrolled."""
        return [np.flatnonzero(column).tolist() for column in ((self.table.words == ABSENT) & self.enrolled()).T]

    def cells(self, labels: Labels | None = None) -> list[list[tuple[Any, ...]]]:
        r"""Return the array, each cell in seat order, with the record's labels or with others."""
        return self.table.cells(self.points if labels is None else labels, self.seats)

    def seated(self, labels: Labels, vacant: Any) -> list[list[tuple[Any, ...]]]:
        r"""Return the array with ``vacant`` in each empty seat that comes before a taken one."""
        array = self.cells(labels)
        if self.seats is not None:
            words = self.table.words
            late = (words >= 0) & (self.seats >= cell_sizes(self.table)[words, np.arange(self.table.columns)])
            for x, j in np.argwhere(late).tolist():
                sitting = {self.seats[y, j]: labels[y] for y in np.flatnonzero(words[:, j] == words[x, j]).tolist()}
                array[words[x, j]][j] = tuple(sitting.get(seat, vacant) for seat in range(max(sitting) + 1))
        return array
