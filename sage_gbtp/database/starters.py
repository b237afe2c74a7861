r"""
The stored starters: one line of ``starters.jsonl`` each.

A line names the design, its form and its base cells, each ``[column, row, points...]``.
It has the seed with which ``sage-gbtp search stored`` finds it again, or a source.
"""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from sage_gbtp.constructions.forms import make_form
from sage_gbtp.constructions.symmetry import Cell
from sage_gbtp.core.table import Table


class Entry(NamedTuple):
    r"""
    A starter in one of the forms of :mod:`sage_gbtp.constructions.forms`.

    EXAMPLES::

        sage: from sage_gbtp.database.starters import stored
        sage: entry = stored()["special GBTD_1(3,11)"]
        sage: entry.form, entry.numbers
        ('gbtd-starter', (3, 11))
    """

    design: str
    form: str
    numbers: tuple[int, ...]
    cells: tuple[tuple[int, ...], ...]
    seed: int | None = None
    source: str | None = None

    @classmethod
    def parse(cls, line: str) -> Entry:
        r"""
        Return the entry of a line.

        EXAMPLES::

            sage: from sage_gbtp.database.starters import Entry, stored
            sage: entry = stored()["special GBTD_1(2,5)"]
            sage: Entry.parse(entry.line()) == entry
            True
        """
        entry = cls(**json.loads(line))
        return entry._replace(numbers=tuple(entry.numbers), cells=tuple(map(tuple, entry.cells)))

    def line(self) -> str:
        r"""
        Return the entry as one line of JSON.

        EXAMPLES::

            sage: from sage_gbtp.database.starters import stored
            sage: stored()["special GBTD_1(2,5)"].line()
            '{"design":"special GBTD_1(2,5)","form":"cyclic","numbers":[2,5],"seed":...}'
        """
        keys = ("design", "form", "numbers", "source" if self.seed is None else "seed", "cells")
        return json.dumps({key: getattr(self, key) for key in keys}, separators=(",", ":"))

    def origin(self) -> str:
        r"""
        Say where the entry comes from.

        EXAMPLES::

            sage: from sage_gbtp.database.starters import stored
            sage: stored()["special GBTD_1(3,11)"].origin()
            'sage-gbtp search form gbtd-starter 3 11 --seed ...'
        """
        numbers = " ".join(map(str, self.numbers))
        return self.source or f"sage-gbtp search form {self.form} {numbers} --seed {self.seed}"

    def table(self) -> Table:
        r"""
        Return the developed table, unchecked.

        EXAMPLES::

            sage: from sage_gbtp.database.starters import stored
            sage: stored()["special GBTD_1(3,11)"].table().shape
            (33, 11, 16)
        """
        cells = (Cell(row, column, tuple(points)) for column, row, *points in self.cells)
        return make_form(self.form, self.numbers).develop(cells)


@cache
def stored() -> dict[str, Entry]:
    r"""
    Return the stored starters by the names of their designs.

    EXAMPLES::

        sage: from sage_gbtp.database.starters import stored
        sage: "GBTP_1(25, 12 x 21)" in stored()
        True
    """
    lines = files(__package__).joinpath("starters.jsonl").read_text(encoding="utf-8").splitlines()
    return {entry.design: entry for entry in map(Entry.parse, lines)}
