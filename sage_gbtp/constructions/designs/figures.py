r"""
The arrays printed in [CKLW2013]_, with its own labels and colours, and its misprints repaired.

Figure 3 has 27 cells moved. Figure 2 keeps its printed colours, with which no row has property `\Pi`.

They are kept in ``figures.json``, where a row of an array is one line, with bars between its cells.

EXAMPLES:

The first row of the frame of type `2^4` of Lemma 6.11::

    sage: from sage_gbtp.constructions.designs.figures import figures
    sage: figures()["Figure 10"].cells()[0]
    [(), (), (2, 7), (3, 6), (1, 7), (3, 5), (5, 6), (1, 2)]
"""

from __future__ import annotations

from functools import cache

import numpy as np

from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Hole, Table, from_cells
from sage_gbtp.data import stored_table


@cache
def figures() -> dict[str, Record]:
    r"""
    Return the printed arrays by their places in the paper; ``construction`` is the source.

    EXAMPLES::

        sage: from sage_gbtp.constructions.designs.figures import figures
        sage: sorted(figures())
        ['Example 3.1',
         'Figure 1',
         'Figure 10',
         'Figure 11',
         'Figure 2',
         'Figure 3',
         'Figure 4']
    """
    records = {}
    for name, entry in stored_table("figures").items():
        labels = tuple(entry["points"].split())
        table = from_cells([[cell.split() for cell in row.split("|")] for row in entry["array"]], labels)[0]
        holes = [Hole.of(map(labels.index, points.split()), *lines) for points, *lines in entry.get("holes", [])]
        colours = np.array([list(map(int, row)) for row in entry["colours"]]) if "colours" in entry else None
        records[name] = Record(
            Table(table.words, table.rows, tuple(holes)),
            tuple(map(int, labels)) if all(map(str.isdecimal, labels)) else labels,
            entry["kind"],
            1,
            colours,
            construction=entry["source"],
        )
    return records
