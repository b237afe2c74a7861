r"""
What a search for a code starts from and ends with: verified codes, and the files of a folder.

For each request a folder has a file ``ESWC-n-d-q.orbits``, which is written whenever a code grows. Its lines are like
those of the stored codes, with the number of ``jobs`` done. The first is the largest code, and each later one is the
largest with at most half as many base words. ``ESWC-n-d-q.json`` has all words of the first, and is written at the end.

EXAMPLES::

    sage: import os
    sage: from sage_gbtp import find_eswc
    sage: folder = tmp_dir()
    sage: _ = find_eswc(12, 6, 2, into=folder, workers=1)
    sage: sorted(os.listdir(folder))
    ['ESWC-12-6-2.json', 'ESWC-12-6-2.orbits']
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from functools import partial
from math import isqrt
from pathlib import Path
from typing import Any

import numpy as np

from sage_gbtp.codes.block_code import EquitableSymbolWeightCode
from sage_gbtp.codes.catalogue import build_code, verdict
from sage_gbtp.constructions.codes.orbit_codes import orbit_code
from sage_gbtp.core.arguments import integer
from sage_gbtp.core.counts import row_counts
from sage_gbtp.core.disk import as_path, check_bytes, check_writable, write_atomically
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.phrases import counted
from sage_gbtp.core.table import Array, Table
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.loading import load_design
from sage_gbtp.planning.codes.bounds import upper_bound
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.code_steps import code, from_base_words, size_of
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.rules import default_planner
from sage_gbtp.search.codes.heavy_unions import Found, sized_group, without_symmetry
from sage_gbtp.search.codes.hunting import MOST_PAIRS
from sage_gbtp.starters.stored_codes import OrbitCode, orbit_codes


def code_of(shape: CodeShape, found: Found) -> EquitableSymbolWeightCode:
    r"""Return the verified code of some orbits."""
    (n, d, q), count = shape, len(found.words)
    step = f"{counted(count, 'orbit')} of a group of order {found.order}, found by a clique search"
    make = partial(orbit_code, found.generators, found.words, q)
    plan = Plan(code(found.size, n, d, q), step, make, structure=from_base_words(count))
    return build_code(plan, d, verdict=verdict(found.size, upper_bound(n, d, q)))


def _found(entry: OrbitCode) -> Found:
    r"""Return an entry as arrays, if it has permutations, a group within the limit, and words on its symbols."""
    n, _, q = shape = CodeShape(*entry.code)
    generators, words = entry.generators(), np.array(entry.base_words())
    if any(sorted(g[:n]) + sorted(g[n:]) != list(range(n + q)) for g in generators):
        raise ValueError("a generator does not permute the positions and the symbols")
    if words.shape[1:] != (n,) or words.min() < 0 or words.max() >= q:
        raise ValueError(f"the base words are not of length {n} on {q} symbols")
    rows, order = sized_group(shape, generators)
    return Found(integer("size", entry.size), order, rows, words.astype(np.uint8))


def read_orbits(path: Path) -> Iterator[tuple[OrbitCode, Found, int]]:
    r"""Yield each verified code in a file of orbits, as an entry and as arrays, with the number of jobs done."""
    check_bytes(path.stat().st_size, path)
    for number, line in enumerate(path.read_bytes().splitlines(), 1):
        if not line.strip():
            continue
        try:
            fields = json.loads(line)
            jobs = integer("jobs", fields.pop("jobs", 0), 0)
            found = _found(entry := OrbitCode(**fields))
            code_of(CodeShape(*entry.code), found)
        except (ValueError, TypeError, AttributeError, RecursionError) as error:
            raise UnreadableFileError(f"{path}: line {number} is no valid union of orbits: {error}") from None
        yield entry, found, jobs


def _worth_keeping(codes: Iterable[Found]) -> list[Found]:
    r"""Return the largest code, and then again and again the largest with at most half as many base words."""
    kept: list[Found] = []
    for found in sorted(codes, key=lambda found: (-found.size, len(found.words))):
        if found.size and (not kept or 2 * len(found.words) <= len(kept[-1].words)):
            kept.append(found)
    return kept


def _our_words(n: int, d: int, q: int, beat: int = 0) -> Iterator[Table]:
    r"""Yield our best code, if it has more than ``beat`` words and not too many for a search with no symmetry."""
    if d <= n and beat < size_of(plan := best_code(default_planner(), n, d, q)) <= isqrt(MOST_PAIRS):
        yield plan.build()


def catalogue_best(shape: CodeShape) -> Iterator[Found]:
    r"""Yield the stored code of a shape with its group, and our best code if that is larger."""
    if stored := orbit_codes().get(shape):
        yield _found(stored)
    for table in _our_words(*shape, beat=stored.size if stored else 0):
        yield without_symmetry(shape, table.words)


def catalogue_shorter(shape: CodeShape) -> Iterator[Found]:
    r"""Yield our best code of one position fewer. Each word gets its first rarest symbol, so that others have room."""
    for table in _our_words(shape.n - 1, shape.d, shape.q):
        yield without_symmetry(shape, np.column_stack([table.words, row_counts(table).argmin(axis=1)]))


class Folder:
    r"""The files of one request in a folder; if ``into`` is ``None``, nothing is kept."""

    def __init__(self, into: Any, shape: CodeShape) -> None:
        r"""Read what an earlier search has left."""
        self.shape, self.jobs, self.codes = shape, 0, list[Found]()
        self.path = None if into is None else as_path(into) / "ESWC-{}-{}-{}.orbits".format(*shape)
        if self.path is None:
            return
        self.path.parent.mkdir(parents=True, exist_ok=True)
        check_writable(self.path)
        if self.path.exists():
            for entry, found, jobs in read_orbits(self.path):
                if tuple(entry.code) != shape:
                    raise ValueError(f"{self.path} is in the way: it holds a code with the parameters {entry.code}")
                self.codes, self.jobs = _worth_keeping([*self.codes, found]), jobs
        elif (listed := self.path.with_suffix(".json")).exists():
            self.codes = [without_symmetry(shape, self._words_in(listed))]

    def _words_in(self, path: Path) -> Array:
        r"""Return the words of a saved code of our shape."""
        (n, d, q), saved = self.shape, load_design(path).code()
        is_fit = (saved.length(), saved.alphabet_size()) == (n, q) and saved.minimum_distance() >= d
        if not (is_fit and isinstance(saved, EquitableSymbolWeightCode)):
            raise ValueError(f"{path} is in the way: it holds no ESWC{self.shape}")
        return saved.words()

    def _write(self) -> None:
        r"""Write the lines."""
        if self.path and self.codes:
            entries = (OrbitCode.of(self.shape, x.size, x.generators, x.words) for x in self.codes)
            write_atomically(self.path, "".join(entry.line(jobs=self.jobs) for entry in entries).encode())

    def note(self, codes: Iterable[Found]) -> None:
        r"""Count a job, and write those of its codes that are worth keeping."""
        self.jobs, before = self.jobs + 1, [found.size for found in self.codes]
        self.codes = _worth_keeping([*self.codes, *codes])
        if [found.size for found in self.codes] != before:
            self._write()

    def close(self, best: Found, verified: EquitableSymbolWeightCode | None) -> None:
        r"""Write the lines a last time, and the words of the ``verified`` code unless a larger one is kept."""
        self.codes = _worth_keeping([best, *self.codes])
        self._write()
        if self.path and verified is not None and self.codes[0] is best:
            verified.save(self.path.with_suffix(".json"))
