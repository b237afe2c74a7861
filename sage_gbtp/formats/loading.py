r"""
This module loads the design in a file as a Sage object.

EXAMPLES::

    sage: from sage_gbtp import gbtd, load_design
    sage: name = tmp_filename(ext=".json")
    sage: gbtd(2, 3).save(name)
    sage: load_design(name)
    GBTD_1(2,3) on 6 points, 3 x 5
"""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any

from sage_gbtp.designs.block_array import BlockArray
from sage_gbtp.designs.classes import narrowest_design
from sage_gbtp.formats.reading.draft import Design, record_of
from sage_gbtp.formats.reading.flags import Options
from sage_gbtp.formats.reading.reader import read_design


def read_with_warnings(
    filename: Any, keeps_details: bool = False, /, *, entry: str | None = None, **options: Any
) -> Design:
    r"""
    Return the reading of a file under the options of :func:`load_design`, and warn of what it sets aside.

    EXAMPLES::

        sage: from sage_gbtp.formats.loading import read_with_warnings
        sage: read_with_warnings("league.csv", sheet=2)
        Traceback (most recent call last):
        ...
        TypeError: 'sheet' is no option for reading a file; they are entry, layout, ...
    """
    if unknown := options.keys() - set(Options._fields):
        raise TypeError(
            f"{unknown.pop()!r} is no option for reading a file; they are entry, {', '.join(Options._fields)}"
        )
    if isinstance(options.get("columns"), (list, tuple)):
        options["columns"] = ",".join(map(str, options["columns"]))
    remarks: list[str] = []
    design = read_design(filename, Options(**options), entry, remarks, keeps_details)
    for remark in remarks:
        warnings.warn(f"{filename}: {remark}", stacklevel=3)
    return design


def load_design(
    filename: Any,
    *,
    layout: str | None = None,
    entry: str | None = None,
    delimiter: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
    bye: str | None = None,
    lines: str | None = None,
    holes: bool = False,
) -> BlockArray:
    r"""
    Return the design in a file, checked, as the narrowest class that fits.

    It reads our JSON, and text or a workbook in the layouts of :doc:`reading`. If no
    layout fits, or several do, it raises ``UnreadableFileError``; what it sets aside
    is a warning. For a saved code, call ``code()`` on the result.

    INPUT:

    - ``filename`` -- path
    - ``layout`` -- (optional) ``'rounds-down'``, ``'rounds-across'``, ``'games'``, ``'opponents'`` or ``'words'``
    - ``entry`` -- (optional) the key, the sheet or the number of one design in a file that has several
    - ``delimiter``, ``separator`` -- (optional) what stands between fields, and between names in a cell
    - ``encoding`` -- (optional) of the text
    - ``columns`` -- (optional) the role of each column, as in ``'skip,round,home,away'``, or of
      some headings, as in ``'Ref=skip'``; the roles are ``round``, ``venue``, ``player``,
      ``home``, ``away``, ``game``, ``bye``, ``seat`` and ``skip``
    - ``bye`` -- (optional) the one word that marks a bye, or ``'-'`` if every word is a name
    - ``lines`` -- (optional) the first and the last line to read, as in ``'3..20'``; either may be left out
    - ``holes`` -- boolean (default: ``False``); whether missing games may be the holes of an IGBTP or a frame

    OUTPUT: a :class:`BlockArray`, or one of its subclasses

    EXAMPLES::

        sage: from sage_gbtp import frgbtd, load_design
        sage: name = tmp_filename(ext=".csv")
        sage: frgbtd(3, [6] * 5).save(name)
        sage: load_design(name)
        FrGBTD_1(3, 6^5) on 30 points, 10 x 15
    """
    design = read_with_warnings(
        filename,
        layout=layout,
        entry=entry,
        delimiter=delimiter,
        separator=separator,
        encoding=encoding,
        columns=columns,
        bye=bye,
        lines=lines,
        holes=holes,
    )
    return narrowest_design(record_of(design, holes))
