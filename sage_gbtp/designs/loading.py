r"""Designs from files."""

from __future__ import annotations

import warnings
from typing import Any

from sage_gbtp.designs.block_array import BlockArray
from sage_gbtp.designs.classes import narrowest_design
from sage_gbtp.formats.draft import Options
from sage_gbtp.formats.reading import read_design


def load_design(
    filename: Any,
    *,
    layout: str | None = None,
    entry: str | None = None,
    delimiter: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> BlockArray:
    r"""
    Return the design in a file, checked, as the narrowest class that fits.

    It reads our JSON and CSV, grids, lists of games, nested lists and codewords.
    Whatever it has to assume is a warning. For a saved code, call ``code()`` on the result.

    INPUT:

    - ``filename`` -- path
    - ``layout`` -- (optional) ``'rounds-down'``, ``'rounds-across'``, ``'games'`` or ``'words'``
    - ``entry`` -- (optional) the key of one design in a file that has several
    - ``delimiter``, ``separator`` -- (optional) what stands between fields, and between names in a cell
    - ``encoding`` -- (optional) of the text

    EXAMPLES::

        sage: from sage_gbtp import frgbtd, load_design
        sage: name = tmp_filename(ext=".csv")
        sage: frgbtd(3, [6] * 5).save(name)
        sage: load_design(name)
        FrGBTD_1(3, 6^5) on 30 points, 10 x 15
    """
    remarks: list[str] = []
    record = read_design(filename, Options(layout, delimiter, separator, encoding), entry, remarks)
    for remark in remarks:
        warnings.warn(f"{filename}: {remark}", stacklevel=2)
    return narrowest_design(record)
