r"""
A draft is the schedule that a file was read as. Unlike a table, it may have a name twice in a round.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: draft = read_text("1-2;3-4\n1-3;2-4\n1-4;2-3", Options())[""]
    sage: draft.how, draft.record().cells()
    ('the rounds down', [[(1, 2), (1, 3), (1, 4)], [(3, 4), (2, 4), (2, 3)]])
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sage_gbtp.core.record import SCHEDULE, Detail, Record
from sage_gbtp.core.table import ABSENT, Array, InvalidDesignError, Table, blank


def repeats(*keys: Array) -> Array:
    r"""Return the positions at which the tuple of these numbers has occurred before."""
    if not len(keys[0]):
        return np.zeros(0, dtype=np.intp)
    joint = np.ravel_multi_index(keys, [int(key.max()) + 1 for key in keys])
    order = np.argsort(joint, kind="stable")
    joint = joint[order]
    return np.sort(order[1:][joint[1:] == joint[:-1]])


@dataclass(frozen=True, eq=False)
class Finished:
    r"""A code, or our own JSON: a record that needs no drafting."""

    record: Record
    remarks: tuple[str, ...] = ()
    obeyed: frozenset[str] = frozenset()  # the flags that bore on the reading
    how: str = "codewords"
    skipped: tuple[str, ...] = ()  # remarks on the rest of the file


@dataclass(frozen=True, eq=False)
class Draft:
    r"""Who plays when, where and in which seat."""

    labels: tuple[Hashable, ...]
    entries: Array  # the four rows hold the point, the round, the venue (ABSENT for a bye) and the seat
    venues: int
    rounds: int
    how: str  # the layout, in words
    span: tuple[int, int]  # the first and the last line of its table
    venue_names: tuple[str, ...] | None
    round_names: tuple[str, ...] | None
    side: int  # so many consecutive seats are partners
    details: tuple[Detail, ...]  # their codes go by entry
    detailed: str  # the columns that give the details, in words
    remarks: tuple[str, ...]
    obeyed: frozenset[str]  # the flags that bore on the reading
    listed: bool  # whether the file has one game a line
    lossy: bool  # whether something was set aside that the details do not keep
    holes: bool = False  # whether the file is of a kind that has holes
    skipped: tuple[str, ...] = ()  # remarks on the rest of the file

    @cached_property
    def playing(self) -> Array:
        r"""Return the entries that are no byes."""
        seated = self.entries[2] != ABSENT
        return self.entries if seated.all() else self.entries[:, seated]

    @cached_property
    def clashes(self) -> Array:
        r"""Return the positions in :attr:`playing` at which a name occurs again in its round."""
        return repeats(*self.playing[:2])

    def noting(self, remark: str) -> Draft:
        r"""Return the draft with one more remark."""
        return replace(self, remarks=(*self.remarks, remark))

    def same_as(self, other: object) -> bool:
        r"""Return whether two readings put the same names in the same cells."""
        if not isinstance(other, Draft) or (self.labels, self.playing.shape) != (other.labels, other.playing.shape):
            return False
        ours, theirs = self.playing[:3], other.playing[:3]
        return np.array_equal(ours[:, np.lexsort(ours)], theirs[:, np.lexsort(theirs)])

    def record(self, details: bool = False) -> Record:
        r"""Return the record, or raise if a round holds a name twice."""
        x, j, r, seat = self.playing
        if len(self.clashes):
            again = self.clashes[0]
            first = np.argmax((x == x[again]) & (j == j[again]))
            raise InvalidDesignError(
                f"point {self.labels[x[again]]!r} occurs twice in column {j[again]}, in rows "
                f"{r[first]} and {r[again]}; a column holds a point once"
            )
        words = blank(len(self.labels), self.venues, self.rounds)
        seats = words.astype(np.intc)
        words[x, j], seats[x, j] = r, seat
        kept = []
        for detail in self.details if details else ():
            codes = np.zeros(words.shape, dtype=np.intc)
            codes[self.entries[0], self.entries[1]] = detail.codes
            kept.append(detail._replace(codes=codes))
        return Record(
            Table(words, self.venues),
            self.labels,
            seats=seats,
            row_names=self.venue_names,
            column_names=self.round_names,
            details=tuple(kept),
            side=self.side,
        )


Design = Draft | Finished


def skipping(found: dict[str, Design], parts: Iterable[str]) -> dict[str, Design]:
    r"""Return the designs of a file, with a remark on each part of it that holds none."""
    remarks = tuple(f"skipped {part}, which holds no design" for part in parts)
    return {key: replace(design, skipped=remarks) for key, design in found.items()}


def record_of(design: Design, holes: bool, details: bool = False) -> Record:
    r"""Return the record of a design; its absent points may prove to be holes only if the file or the user says so."""
    record = design.record(details) if isinstance(design, Draft) else design.record
    if record.kind in (None, SCHEDULE, "BlockArray") and not record.table.holes and record.table.words.min() == ABSENT:
        return replace(record, kind=None if holes or (isinstance(design, Draft) and design.holes) else "BlockArray")
    return record
