r"""What a reader makes of a file, before it is known to be a table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import NamedTuple

from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import from_cells, ordered, seats_of

LAYOUTS = ("rounds-down", "rounds-across", "games", "words")
Cell = tuple[Hashable, ...]


class Options(NamedTuple):
    r"""What a user may settle about a file; ``None`` leaves it to the reader."""

    layout: str | None = None  # one of LAYOUTS
    delimiter: str | None = None  # between the fields of a line
    separator: str | None = None  # between the names in a cell
    encoding: str | None = None


@dataclass(frozen=True)
class Draft:
    r"""
    Rounds of cells, in which a name may still occur twice.

    EXAMPLES::

        sage: from sage_gbtp.formats.draft import Draft
        sage: draft = Draft([[(1, 2), (3, 4)], [(1, 3), (2, 4)]])
        sage: draft.clashes(), draft.transposed().clashes(), draft.record().table.shape
        (0, 2, (4, 2, 2))
    """

    rounds: Sequence[Sequence[Cell]]
    idle: Sequence[Hashable] = ()  # names that are listed as sitting out
    round_names: tuple[str, ...] | None = None
    venue_names: tuple[str, ...] | None = None
    remarks: tuple[str, ...] = field(default=())

    def array(self) -> list[tuple[Cell, ...]]:
        r"""Return the rows, short rounds being filled with empty cells."""
        check_size(1, max(map(len, self.rounds), default=0), len(self.rounds))
        return list(zip_longest(*self.rounds, fillvalue=()))

    def transposed(self) -> Draft:
        r"""Return the draft with rounds and venues exchanged."""
        return replace(self, rounds=self.array(), round_names=self.venue_names, venue_names=self.round_names)

    def noting(self, remark: str) -> Draft:
        r"""Return the draft with one more remark."""
        return replace(self, remarks=(*self.remarks, remark))

    def visits(self) -> Counter[Hashable]:
        r"""Count the cells that hold each name."""
        return Counter(x for cells in self.rounds for cell in cells for x in cell)

    def clashes(self) -> int:
        r"""Count the times that a name repeats within a round."""
        return sum(sum(map(len, cells)) - len(set().union(*cells)) for cells in self.rounds)

    def fitness(self) -> tuple[float, int, int]:
        r"""Rank a reading: by the share of names that stand once in a round, by size, by even cells."""
        visits = self.visits()
        sizes = {len(cell) for cells in self.rounds for cell in cells if cell}
        share = (visits.total() - 3 * self.clashes()) / max(1, len(visits) * len(self.rounds))
        return share, visits.total(), -len(sizes)

    def record(self) -> Record:
        r"""Return the record, or raise if a round holds a name twice."""
        array, labels = self.array(), ordered([*self.visits(), *self.idle])
        table = from_cells(array, labels)[0]
        seats = seats_of(array, labels)
        return Record(table, labels, seats=seats, row_names=self.venue_names, column_names=self.round_names)


def orient(lines: Draft, layout: str | None, hint: str | None) -> Draft:
    r"""
    Decide whether the lines of a grid are its rounds or its venues.

    The user's ``layout`` counts first, then the ``hint`` of the headings, then the
    reading in which no round holds a name twice.

    EXAMPLES::

        sage: from sage_gbtp.formats.draft import Draft, orient
        sage: orient(Draft([[(1, 2), (1, 3)], [(3, 4), (2, 4)]]), None, None).rounds
        [((1, 2), (3, 4)), ((1, 3), (2, 4))]
    """
    readings = {"rounds-down": lines, "rounds-across": lines.transposed()}
    if layout in readings:
        return readings[layout]
    clashes = {name: draft.clashes() for name, draft in readings.items()}
    if hint and (clashes[hint] == 0 or min(clashes.values()) > 0):
        return readings[hint]
    best = max(reversed(readings), key=lambda name: (clashes[name] == 0, readings[name].fitness()[0]))
    if hint or max(clashes.values()) == 0 or clashes[best]:
        why = (
            "its headings do not fit its cells"
            if hint
            else f"it fits {'neither way' if clashes[best] else 'both ways'}"
        )
        return readings[best].noting(f"read as {best}, though {why}; --layout rounds-down or rounds-across settles it")
    return readings[best]
