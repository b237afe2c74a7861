r"""The arrays printed in [CKLW2013]_, with its own labels and colours, and its misprints repaired."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files

import numpy as np

from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Hole, Table, from_cells


@cache
def figures() -> dict[str, Record]:
    r"""
    Return the printed arrays by their places in the paper; ``construction`` is the source.

    EXAMPLES::

        sage: from sage_gbtp.database.figures import figures
        sage: figures()["Figure 2"].table.shape
        (27, 9, 13)
    """
    records = {}
    for name, entry in json.loads(files(__package__).joinpath("figures.json").read_text("utf-8")).items():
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
