r"""
What designs, codes and schedules share as immutable views of a record.

Printing, plotting and saving to a file are the only calls from the mathematics to ``sage_gbtp.formats``,
and they load it when they are made.

EXAMPLES::

    sage: from sage_gbtp import gbtd
    sage: D = gbtd(2, 3)
    sage: loads(dumps(D)) == copy(D) == D
    True
    sage: print(D)
    GBTD_1(2,3) on 6 points, 3 x 5
    ...{0,5}...{3,4}...{1,3}...{2,4}...{1,2}
    ...{1,4}...{0,2}...{2,5}...{3,5}...{0,3}
    ...{2,3}...{1,5}...{0,4}...{0,1}...{4,5}
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

import numpy as np
from sage.structure.sage_object import SageObject

from sage_gbtp.core.disk import as_path, write_atomically
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array

if TYPE_CHECKING:
    from sage_gbtp.formats.writing.pictures import Picture

PRINTED_ENTRIES = 100_000


def restore(cls: Any, record: Record) -> Any:
    r"""Return the object of this class for a record, unchecked. Pickles call it, so it keeps its name."""
    return cls._of(record)


class Saved(SageObject):
    r"""
    Printing, saving, pickling and copying, for an object that is fixed by its record.

    On Sage 9.5 an incidence structure is no ``SageObject`` without this class,
    and ``TestSuite`` would skip its tests in silence.

    EXAMPLES::

        sage: from sage_gbtp import gbtd
        sage: from sage_gbtp.core.saved import Saved
        sage: isinstance(gbtd(2, 3), Saved), isinstance(gbtd(2, 3).code(), Saved)
        (True, True)
    """

    _record: Record

    @classmethod
    def _of(cls, record: Record) -> Self:
        r"""Return the view of a record that is known to be valid."""
        view = cls.__new__(cls)
        view._adopt(record)
        return view

    def _adopt(self, record: Record) -> None:
        r"""Become the view of ``record``."""
        self._record = record

    def _notes(self) -> list[str]:
        r"""Return the lines that the command prints after the table, and that JSON keeps."""
        return []

    def __reduce__(self) -> tuple[Any, ...]:
        r"""Pickle the record alone."""
        cls = next(c for c in type(self).__mro__ if not c.__name__.endswith("_with_category"))
        return restore, (cls, self._record)

    def __copy__(self) -> Self:
        r"""Return an equal object of the same class."""
        function, arguments = self.__reduce__()
        return function(*arguments)

    def __str__(self) -> str:
        r"""Return the summary, and the table if it is small enough to read."""
        if self._record.table.words.size > PRINTED_ENTRIES:
            return f"{self!r}\n(too large to print; use save)"
        from sage_gbtp.formats.writing.rendering import printed

        return f"{self._record.title or repr(self)}\n{printed(self._record)}"

    def _latex_(self) -> str:
        r"""Return the table for math mode."""
        from sage_gbtp.formats.writing.rendering import typeset

        return typeset(self._record)

    def words(self) -> Array:
        r"""
        Return the table: entry ``[x, j]`` is the row that holds point ``x`` in column ``j``.

        OUTPUT: a read-only NumPy array, with ``-1`` where a point is absent; its rows are the codewords

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(2, 3).words()[0].tolist()
            [0, 1, 2, 2, 1]
        """
        words = self._record.table.words
        return np.asarray(memoryview(words.data).toreadonly())  # unlike a view, this cannot be made writeable

    def explain(self) -> str:
        r"""
        Return how the object was built, as an indented tree.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: print(gbtd(3, 27).explain())
            special GBTD_1(3,27): tripling (Proposition 5.1)
              special GBTD_1(3,9): Figure 2 of Chee, Kiah, Ling and Wang
              DRTD(3,27): a TD(5,27) from finite fields (Proposition 4.10)
        """
        return self._record.explanation or "given by the user"

    def save(self, filename: Any, format: str | None = None, view: str | None = None, compress: bool = True) -> None:
        r"""
        Write a file, whole or not at all. JSON keeps everything; it, CSV, text and workbooks read back.

        INPUT:

        - ``filename`` -- path; its suffix chooses the format. As everywhere in Sage, ``.sobj``
          is a pickle for ``load``, and is added to a name with no suffix.
        - ``format`` -- (optional) ``'text'``, ``'csv'``, ``'xlsx'``, ``'json'``, ``'latex'``,
          ``'html'``, ``'svg'``, ``'png'`` or ``'pdf'``
        - ``view`` -- (optional) ``'grid'``, ``'games'``, ``'players'`` or ``'words'``
        - ``compress`` -- boolean (default: ``True``); for ``.sobj`` only

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: name = tmp_dir() + "design"
            sage: gbtd(2, 3).save(name)
            sage: load(name + ".sobj") == gbtd(2, 3)
            True
            sage: gbtd(2, 3).save(name + ".csv", view="words")
            sage: open(name + ".csv").read().splitlines()[1]
            '0,0,1,2,2,1'
        """
        path = as_path(filename)
        if format is None and path.suffix == "" and view is None and not path.is_dir():
            path = filename = path.with_name(f"{path.name}.sobj")
        if format is None and path.suffix == ".sobj":
            write_atomically(filename, SageObject.dumps(self, compress))
        else:
            from sage_gbtp.formats.writing.rendering import save

            save(self._record, filename, format, view, repr(self), self._notes())

    def plot(self, **options: Any) -> Picture:
        r"""
        Return a picture of the array, with its holes and colours, and of the point-by-row counts.

        INPUT:

        - ``title`` -- (default: the name of the object) the heading
        - ``figsize`` -- (optional) the width in inches, or the width and the height

        Sage's ``plot`` passes on options for curves as well; they are ignored.

        OUTPUT: a Matplotlib figure, which shows in a notebook and has ``show()`` and ``save(filename)``

        EXAMPLES::

            sage: from sage_gbtp import frgbtd
            sage: frgbtd(2, [2] * 4).plot(title="A frame").get_axes()[0].get_title()
            'A frame'
        """
        from sage_gbtp.formats.writing.pictures import draw

        picture = draw(self._record, str(options.get("title") or self._record.title or repr(self)))
        picture.resize(options.get("figsize"))
        return picture
