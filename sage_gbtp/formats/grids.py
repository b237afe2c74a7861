r"""Read a grid: rounds down or across, with titles, headings, labels and a line of byes around it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence

from sage_gbtp.formats.cells import Syntax, bracketed, is_heading
from sage_gbtp.formats.draft import Draft, Options, orient
from sage_gbtp.formats.lines import Fields
from sage_gbtp.formats.vocabulary import BYE, EMPTY, QUOTED, VERSUS, axis_of, read_name


def find_games(fields: Fields, syntax: Syntax) -> list[list[bool]]:
    r"""
    Mark the fields that are surely games: in brackets, or several names that occur again.

    EXAMPLES::

        sage: from sage_gbtp.formats.grids import Syntax, find_games
        sage: find_games([["2025-26"], ["1-2"], ["2-3"]], Syntax(["1-2"], None))
        [[False], [True], [True]]
    """
    names = [[() if is_heading(text) else sum(syntax.read(text), ()) for text in row] for row in fields]
    names = [
        [() if any(axis_of(str(x), False) for x in cell) and '"' not in text else cell for text, cell in zip(*both)]
        for both in zip(fields, names)
    ]
    if syntax.numeric:
        names = [[cell if all(type(x) is int for x in cell) else () for cell in row] for row in names]
    seen = Counter(x for row in names for cell in row if len(cell) > 1 for x in set(cell))
    # One round alone is a design only if its cells are plainly cells, and not lines of prose.
    plain = syntax.numeric or syntax.separator is VERSUS or any(bracketed(text) for row in fields for text in row)
    again = min(2, max(seen.values(), default=0)) if plain else 2

    def is_game(text: str, cell: Sequence[Hashable], alone: bool) -> bool:
        r"""Judge one field; one that is ``alone`` in its line may be a title, so all its names must recur."""
        if len(cell) < 2:
            return bool(cell) and bracketed(text) and not alone
        return (all if alone and len(fields[0]) > 2 else any)(seen[x] >= again for x in cell)

    # A line that starts with a bare heading, such as "Week", is the header, even if lanes are named 1-2.
    names = [[()] * len(row) if axis_of(row[0], False) else cells for row, cells in zip(fields, names)]
    alone = [sum(map(bool, row)) == 1 < len(fields) for row in fields]
    return [[is_game(*field, lone) for field in zip(row, cells)] for row, cells, lone in zip(fields, names, alone)]


def _body(lines: Sequence[Sequence[str]], games: Sequence[Sequence[bool]], margin: int) -> tuple[list[int], list[int]]:
    r"""Return the lines of cells and the lines of byes; the first ``margin`` fields of a line are its labels."""
    body: list[int] = []
    byes = []
    for i, (line, marks) in enumerate(zip(lines, games)):
        labels, rest = line[:margin], [text for text in line[margin:] if text]
        numbered = any(axis_of(label, True) for label in labels) and not any(map(is_heading, rest))
        if any(map(BYE.fullmatch, labels)) and not any(map(is_heading, rest)):
            byes.append(i)
        elif any(marks) or (rest and all(map(EMPTY.fullmatch, rest))) or (numbered and (rest or body)):
            body.append(i)
    return body, byes


def _names(lines: Sequence[Sequence[str]], body: list[int], margin: int) -> tuple[str, ...] | None:
    r"""Return the labels of the lines of cells, if each has its own."""
    names = tuple(
        " ".join(str(read_name(text)) if QUOTED.fullmatch(text) else text for text in lines[i][:margin] if text)
        for i in body
    )
    return names if all(names) and len(set(names)) == len(names) else None


def _hint(fields: Fields, top: int, left: int) -> str | None:
    r"""Return the layout that the headings above and beside the cells suggest."""
    votes: Counter[str] = Counter()
    for i, row in enumerate(fields):
        for j, text in enumerate(row if i < top else row[:left]):
            corner = i < top and j < left
            if axis := axis_of(text, not corner):
                votes["rounds-down" if (axis == "round") == (j < left) else "rounds-across"] += 1
    return votes.most_common(1)[0][0] if votes else None


def read_grid(fields: Fields, options: Options) -> Draft | None:
    r"""
    Return the draft of a grid, or ``None`` if no field is a game.

    EXAMPLES::

        sage: from sage_gbtp.formats.grids import Options, read_grid
        sage: read_grid([["", "Court 1", "Bye"], ["1", "A v B", "C"], ["2", "A v C", "B"]], Options()).rounds
        [[('A', 'B')], [('A', 'C')]]
    """
    syntax = Syntax((text for row in fields for text in row), options.separator)
    games = find_games(fields, syntax)
    if not any(map(any, games)):
        return None
    syntax.insist()
    columns, games_by_column = list(zip(*fields)), list(zip(*games))
    top, left = (next(i for i, marks in enumerate(lines) if any(marks)) for lines in (games, games_by_column))
    rows, bye_rows = _body(fields, games, left)
    kept, bye_columns = _body([column[max(0, top - 1) :] for column in columns], games_by_column, min(top, 1))
    kept = [j for j in kept if j >= left or (top and is_heading(fields[top - 1][j])) or EMPTY.fullmatch(fields[top][j])]
    top, left = rows[0], kept[0]
    cells = [[syntax.read(fields[i][j]) for j in kept] for i in rows]
    byes = [fields[i][j] for i in bye_rows for j in kept] + [fields[i][j] for i in rows for j in bye_columns]
    draft = Draft(
        [[playing for playing, _ in row] for row in cells],
        [x for row in cells for _, idle in row for x in idle] + [x for text in byes for x in syntax.listed(text)],
        _names(fields, rows, left),
        _names([column[top - 1 : top] for column in columns], kept, 1) if top else None,
    )
    for name, lines, used, start in (
        ("line", fields, rows + bye_rows, top),
        ("column", columns, kept + bye_columns, left),
    ):
        skipped = [lines[i] for i in sorted(set(range(start, len(lines))) - set(used)) if any(lines[i])]
        if skipped:
            example = " ".join(filter(None, skipped[0]))
            draft = draft.noting(f"skipped {len(skipped)} {name}(s) without games, such as {example[:40]!r}")
    if syntax.doubles:
        draft = draft.noting("partners and their opponents were read as one group, so the sides are not kept")
    return orient(draft, options.layout, _hint(fields, top, left))
