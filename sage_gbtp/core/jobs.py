r"""Run independent jobs here, on all cores, or on a Dask cluster, with results in a fixed order."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from tqdm import tqdm

from sage_gbtp.core.arguments import flag, integer

CONNECT_SECONDS = 10
MAX_WORKERS = 1024


class Pool(NamedTuple):
    r"""An executor with its number of workers; without one, jobs run in this process."""

    executor: Executor | None = None
    workers: int = 1

    def map(
        self, job: Callable[[Any], Any], items: Iterable[Any], stop: Callable[[], bool] = lambda: False
    ) -> Iterator[Any]:
        r"""
        Yield ``job(item)`` in the order of ``items``, which may be endless, until ``stop()``.

        Only a few jobs wait at a time, and closing the pool ends them.

        EXAMPLES::

            sage: from sage_gbtp.core.jobs import open_pool
            sage: with open_pool(2) as pool:
            ....:     print(list(pool.map(abs, [-1, -2, 3])))
            [1, 2, 3]
        """
        waiting = iter(items)
        if self.executor is None:
            for item in waiting:
                if stop():
                    return
                yield job(item)
            return
        running: deque[Future[Any]] = deque()
        while not stop():
            room = 4 * self.workers - len(running)
            running.extend(self.executor.submit(job, item) for item in islice(waiting, room))
            if not running:
                return
            if wait([running[0]], timeout=0.1).done:
                yield running.popleft().result()


def _start_worker() -> None:
    r"""Leave Ctrl-C to the parent, and end when the parent does."""

    def follow_parent() -> None:
        r"""Wait for the parent to end."""
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _processes(workers: int) -> Iterator[Pool]:
    r"""Yield a pool of processes, and end them without waiting for their jobs."""
    # Forking spares each worker the import of Sage, and a script the guard on __main__.
    method = "fork" if "fork" in multiprocessing.get_all_start_methods() else None
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(workers, multiprocessing.get_context(method), _start_worker)
    try:
        yield Pool(executor, workers)
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        executor.shutdown()


@contextmanager
def _cluster(scheduler: str) -> Iterator[Pool]:
    r"""Yield the workers of a Dask scheduler, which runs the job of a lost worker again."""
    try:
        from distributed import Client
    except ImportError:
        raise ImportError('a scheduler needs Dask: run pip install ".[cluster]" in the checkout') from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise ConnectionError(f"no Dask scheduler answers at {scheduler}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise ConnectionError(f"the Dask scheduler at {scheduler} has no worker") from None
        yield Pool(client.get_executor(pure=False), sum(client.nthreads().values()))


@contextmanager
def open_pool(workers: int | None = None, scheduler: str | None = None) -> Iterator[Pool]:
    r"""
    Yield a pool of ``workers`` processes (default: one a core), or of a Dask ``scheduler``.

    EXAMPLES::

        sage: from sage_gbtp.core.jobs import open_pool
        sage: with open_pool(1) as pool:
        ....:     print(pool.executor)
        None
    """
    if scheduler is not None and not isinstance(scheduler, str):
        raise TypeError(f"scheduler must be an address such as 'tcp://127.0.0.1:8786', not {scheduler!r}")
    if workers is None:
        workers = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = integer("workers", workers, 1, MAX_WORKERS)
    if scheduler is None and workers == 1:
        yield Pool()
    else:
        with _processes(workers) if scheduler is None else _cluster(scheduler) as pool:
            yield pool


def progress_bar(shown: bool, description: str, unit: str, total: int | None = None) -> Any:
    r"""
    Return a progress bar on standard error, or a silent one.

    EXAMPLES::

        sage: from sage_gbtp.core.jobs import progress_bar
        sage: with progress_bar(False, "searching", "seed") as bar:
        ....:     _ = bar.update()
    """
    hidden = not flag("progress", shown)
    return tqdm(desc=description, unit=unit, total=total, disable=hidden, leave=False, file=sys.stderr, delay=0.5)
