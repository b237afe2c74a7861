r"""
The search for a large code among the unions of orbits of a group: one of the user's, or those of a hunt.

EXAMPLES:

The squares modulo 11 and their shifts are at distance 6::

    sage: from sage_gbtp import find_eswc
    sage: C = find_eswc(11, 6, 2, positions="(1,2,3,4,5,6,7,8,9,10,11)", size=11, workers=1); C
    (11,6)_2 equitable symbol weight code of 11 words
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain, cycle, repeat
from typing import Any

import numpy as np
from sage.categories.sets_cat import EmptySetError

from sage_gbtp.codes.block_code import EquitableSymbolWeightCode
from sage_gbtp.codes.catalogue import code_parameters
from sage_gbtp.constructions.codes.equitable_words import all_words, word_count
from sage_gbtp.core.arguments import flag, integer, seconds, seed_of
from sage_gbtp.core.limits import TooLargeError, max_entries
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.phrases import counted
from sage_gbtp.core.table import Array
from sage_gbtp.planning.codes.bounds import upper_bound
from sage_gbtp.search.codes._orbit_tests import Action
from sage_gbtp.search.codes._small_groups import closure
from sage_gbtp.search.codes.finds import Folder, catalogue_best, catalogue_shorter, code_of
from sage_gbtp.search.codes.heavy_unions import sized_group
from sage_gbtp.search.codes.hunting import ROUND, Hunt, Job, Seed, filled, finish, under_one_group
from sage_gbtp.search.codes.random_groups import pools_for
from sage_gbtp.search.engine.problem import SearchTimeoutError, Stop, timed_map
from sage_gbtp.search.generators import read_group
from sage_gbtp.search.workers import Deadline, Pool, open_pool, progress_bar
from sage_gbtp.starters.permutations import side_by_side

MOST_ITEMS = 200  # positions and symbols together
MOST_WORDS = 2**20  # a hunt stops here, unless it is asked for more
LISTED_WORDS, LISTED_IMAGES = 400_000, 2**27  # within both, we can prove that a group has no good orbit
FINISHING = 0.15  # the share of a hunt's time that goes to single words
QUEUE_SECONDS = 3  # but at least so long, up to half of the time, since those jobs wait behind others


def _symmetries(n: int, q: int, group: Any, positions: Any, symbols: Any, together: Any) -> tuple[tuple[int, ...], ...]:
    r"""Return the generators of a user's groups, each as the images of the positions and then of the symbols."""
    on_positions = [g.images["position"] for g in read_group("positions", positions, {"position": range(n)})]
    on_symbols = [g.images["symbol"] for g in read_group("symbols", symbols, {"symbol": range(q)})]
    pairs: list[Any] = [
        g.images.values() for g in read_group("group", group, {"position": range(n), "symbol": range(q)})
    ]
    if not flag("together", together):
        pairs += [*((g, q) for g in on_positions), *((n, g) for g in on_symbols)]
    elif len(on_positions) == len(on_symbols):
        pairs += zip(on_positions, on_symbols)
    else:
        raise ValueError(
            f"to act together, positions and symbols need equally many generators, "
            f"not {len(on_positions)} and {len(on_symbols)}"
        )
    return tuple(tuple(side_by_side(*pair).tolist()) for pair in pairs)


def _check_group(shape: CodeShape, generators: Any) -> Array:
    r"""Return the generators of a user's group, unless it is too large or can be shown to keep no code."""
    n, d, q = shape
    rows, order = sized_group(shape, generators)
    if word_count(n, q) <= min(LISTED_WORDS, LISTED_IMAGES // order):
        action, words = Action(closure(rows, order), n, n - d), (all_words(n, q).words + n).astype(np.uint8)
        if not any(action.measure(words, x) for x in range(len(words))):
            raise EmptySetError(f"no ESWC{shape} has this group: each orbit has two words that are too near")
    return rows


def _enough(shape: CodeShape, size: Any, ceiling: int) -> int:
    r"""Return the size at which a search stops; without a ``size`` it is the upper bound, or at most ``ceiling``."""
    upper = upper_bound(*shape)
    if size is not None and integer("size", size) > upper:
        raise EmptySetError(f"there is no ESWC{shape} of {size} words: at most {upper!r}, by {upper.reason}")
    return int(min(upper, ceiling if size is None else size, max(max_entries() // shape.n, 1)))


def _lengthen(hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Fill our best code of one position fewer; failing that, the best code so far."""
    return filled(hunt, next(catalogue_shorter(hunt.shape), hunt.best), seed, stop)


def _jobs_of_a_hunt(first: list[Job], stop: Deadline) -> Iterator[Job]:
    r"""Yield the ``first`` jobs, then the kinds of job in turn, and towards the end only the one without symmetry."""
    end = max(FINISHING * stop.left(), min(QUEUE_SECONDS, stop.left() / 2))
    return (finish if stop.left() < end else job for job in chain(first, cycle(ROUND)))


def _do(job: Job, hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Run a job."""
    return job(hunt, seed, stop)


def _work(hunt: Hunt, jobs: Iterator[Job], seed: int, folder: Folder, pool: Pool, stop: Deadline, shown: bool) -> None:
    r"""Hand out jobs, each with what is known by then, until the code is large enough or time is up."""
    tasks = ((job, hunt.snapshot(), (seed, i)) for i, job in enumerate(jobs, folder.jobs))
    with progress_bar(shown, str(hunt.shape), "job") as bar:
        reports = timed_map(pool, _do, tasks, stop)
        while hunt.best.size < hunt.enough and (report := next(reports, None)):
            hunt.learn(report)
            folder.note(chain(*report.kept.values()))
            bar.set_postfix_str(f"{hunt.best.size} words, group of order {hunt.best.order}", refresh=False)
            bar.update()


def find_eswc(
    n: int,
    d: int,
    q: int,
    *,
    group: Any = None,
    symbols: Any = None,
    positions: Any = None,
    together: bool = False,
    size: int | None = None,
    seed: int = 0,
    time_limit: float = 10,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    into: Any = None,
    improve: bool = False,
) -> EquitableSymbolWeightCode:
    r"""
    Search for a large equitable code that is a union of orbits of a group.

    Given no group, it tries random ones, and ends by adding and exchanging single words. For permutations and a
    group of yours on the symbols, the code is a union of cosets.

    INPUT:

    - ``n``, ``d``, ``q`` -- integers; the length, the distance and the size of the alphabet
    - ``group`` -- (optional) a group on the positions and then the symbols, given as :ref:`to any search <groups>`
    - ``symbols``, ``positions`` -- (optional) groups that permute only those, such as ``["(1,2,3)(4,5)"]``
    - ``together`` -- boolean (default: ``False``); whether generator `i` of the one acts together with generator
      `i` of the other. By default each acts alone.
    - ``size`` -- (optional) stop at so many words. By default the search takes all its time, unless it
      meets the upper bound.
    - ``time_limit`` -- seconds (default: 10)
    - ``seed``, ``workers``, ``scheduler``, ``progress`` -- as for :func:`find_gbtd`. With no group, later
      attempts build on earlier ones, so the result also depends on the number of workers.
    - ``into`` -- (optional) a folder that keeps the best code so far; a later call goes on from there
    - ``improve`` -- boolean (default: ``False``); start from :func:`best_eswc` of this length and of one less

    OUTPUT: the largest :class:`EquitableSymbolWeightCode` found. If it lacks ``size`` words, it is the
    ``nearest`` of a ``SearchTimeoutError``.

    EXAMPLES:

    Eleven cosets of AGL(1,8) give 616 words::

        sage: from sage_gbtp import find_eswc
        sage: AGL = ["(1,2)(3,4)(5,6)(7,8)", "(2,3,5,4,7,8,6)"]
        sage: C = find_eswc(8, 5, 8, symbols=AGL, size=616, time_limit=600, workers=1)
        sage: C.explain().splitlines()[0]
        'GBTP_3(616, 8 x 8): 11 orbits of a group of order 56, found by a clique search'

    Here the search chooses the group::

        sage: find_eswc(20, 8, 2, size=176, time_limit=600, workers=1)
        (20,8)_2 equitable symbol weight code of 176 words

    .. SEEALSO::

        :func:`best_eswc`, :func:`find_optimal_eswc`
    """
    stop, seed = Deadline(seconds("time_limit", time_limit)), seed_of(seed)
    n, _, q = shape = code_parameters(n, d, q)
    if n + q > MOST_ITEMS:
        raise TooLargeError(f"a search for a code takes n + q up to {MOST_ITEMS}, not {n + q}")
    generators = _symmetries(n, q, group, positions, symbols, together)
    is_hunt = group is None and positions is None and symbols is None
    if flag("improve", improve) and not is_hunt:
        raise ValueError("to improve our best code, the search must choose its own groups; give none")
    enough, folder = _enough(shape, size, MOST_WORDS if is_hunt else max_entries()), Folder(into, shape)
    if is_hunt:
        hunt, jobs = Hunt(shape, enough, pools_for(shape)), _jobs_of_a_hunt([_lengthen] if improve else [], stop)
        for start in chain(folder.codes, catalogue_best(shape) if improve else ()):
            hunt.keep(start, is_refined=False)
    else:
        hunt, jobs = Hunt(shape, enough, {}), repeat(partial(under_one_group, _check_group(shape, generators)))
    with open_pool(workers, scheduler, stop) as pool:
        _work(hunt, jobs, seed, folder, pool, stop, progress)
    best = code_of(shape, hunt.best) if hunt.best.size else None
    folder.close(hunt.best, best)
    if best is None or (size is not None and len(best) < size):
        under = "" if is_hunt else " with this group"
        message = f"the search for an ESWC{shape}{under} found {counted(hunt.best.size, 'word')} in time"
        raise SearchTimeoutError(f"{message}; that proves nothing", best)
    return best
