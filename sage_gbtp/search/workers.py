r"""
A pool runs independent jobs in this process, on all cores, or on a Dask cluster.

The results come in the order of the jobs, so they do not depend on the number of workers.

EXAMPLES::

    sage: from sage_gbtp.search.workers import Deadline, open_pool
    sage: with open_pool(1) as pool:
    ....:     print(list(pool.map(abs, [-1, 2, -3], Deadline(60))))
    [1, 2, 3]
"""

from __future__ import annotations

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, wait
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from itertools import chain, islice
from multiprocessing import resource_tracker
from typing import Any, NamedTuple

from tqdm import tqdm

from sage_gbtp.core.arguments import flag, integer

CONNECT_SECONDS = 10  # to wait for a scheduler, and for a worker when it has none
HEAD_START = 0.5  # seconds for which jobs run in this process, since starting workers takes longer
MAX_WORKERS = 1024
INSTANT = 1e-3  # seconds; stands for no time at all where a time limit must be positive
BACKLOG = 4  # jobs handed out at a time, for each worker
POLL = 0.1  # seconds to wait for a result before the next look at the clock
SHORTEST_WAIT = 0.5  # seconds that a scheduler gets to answer, even when time is up

_abandoned: ContextVar[Callable[[], bool]] = ContextVar("abandoned", default=lambda: False)


class Deadline:
    r"""A moment in time; calling it says whether it has passed."""

    def __init__(self, seconds: float = math.inf) -> None:
        r"""Start the clock."""
        self._end = time.monotonic() + seconds

    def left(self) -> float:
        r"""Return the seconds that remain."""
        return self._end - time.monotonic()

    def __call__(self) -> bool:
        r"""Return whether time is up."""
        return self.left() <= 0


def abandoned() -> bool:
    r"""Return whether nobody waits any more for the job that asks; a long job should then stop."""
    return _abandoned.get()()


def _run(job: Callable[[Any], Any], item: Any, unwanted: Callable[[], bool]) -> Any:
    r"""Run a job, for which :func:`abandoned` is ``unwanted``."""
    token = _abandoned.set(unwanted)
    try:
        return job(item)
    finally:
        _abandoned.reset(token)


def _run_on_dask(job: Callable[[Any], Any], item: Any) -> Any:
    r"""Run a job on a Dask worker, which marks a cancelled task but cannot interrupt it."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return _run(job, item, lambda: task.state == "cancelled" or worker.status.name.startswith("clos"))


@contextmanager
def _interrupts_held() -> Iterator[None]:
    r"""Hold Ctrl-C back; a worker that starts meanwhile inherits that, and so leaves Ctrl-C to its parent."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Pool(NamedTuple):
    r"""An executor with its number of workers; without one, jobs run in this process."""

    executor: Executor | None = None
    workers: int = 1
    watch: Callable[[], None] | None = None  # for a cluster: raises if it is lost
    head_start: float = 0  # seconds for which jobs run in this process first

    def map(
        self, job: Callable[[Any], Any], items: Iterable[Any], stop: Callable[[], bool] = lambda: False
    ) -> Iterator[Any]:
        r"""
        Yield ``job(item)`` in the order of ``items``, which may be endless, until ``stop()``.

        Only a few jobs wait at a time, and closing the pool ends them. If a worker or
        the scheduler is lost for good, it raises ``ConnectionError``.
        """
        waiting, head_start = iter(items), Deadline(self.head_start if self.executor else math.inf)
        cut_short = False

        def hand_over() -> bool:
            r"""Tell a job here to stop once the head start is over; a worker then runs it again."""
            nonlocal cut_short
            cut_short = head_start()
            return cut_short

        for item in waiting:
            if stop():
                return
            result = None if hand_over() else _run(job, item, hand_over)
            if cut_short:
                waiting = chain([item], waiting)
                break
            yield result
        if self.executor:
            yield from self._on_workers(self.executor, partial(_run_on_dask, job) if self.watch else job, waiting, stop)

    def _on_workers(
        self, executor: Executor, job: Callable[[Any], Any], waiting: Iterator[Any], stop: Callable[[], bool]
    ) -> Iterator[Any]:
        r"""Keep the workers busy, and yield their results."""
        running: deque[Future[Any]] = deque()
        room = BACKLOG * self.workers
        try:
            while not stop():
                with _interrupts_held():
                    running.extend(executor.submit(job, item) for item in islice(waiting, room - len(running)))
                if not running:
                    return
                if wait([running[0]], timeout=POLL).done or running[0].cancelled():
                    yield running.popleft().result()
                elif self.watch:
                    self.watch()
        except Exception as error:
            if isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker":
                raise ConnectionError("a worker was killed, perhaps for want of memory") from None
            if self.watch and (isinstance(error, CancelledError) or type(error).__module__.startswith("distributed")):
                raise ConnectionError("the connection to the Dask scheduler was lost") from None
            raise


def _start_worker(parent: int) -> None:
    r"""End this worker when its parent ends."""

    def follow_parent() -> None:
        r"""Wait for the parent to end."""
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _processes(workers: int, head_start: float) -> Iterator[Pool]:
    r"""Yield a pool of processes, and end them without waiting for their jobs."""
    # Loky's workers are fresh interpreters that do not import __main__, so scripts need no guard.
    from loky import ProcessPoolExecutor

    # Starting this tracker lets Ctrl-C through again, so it must not start with the first worker.
    resource_tracker.ensure_running()
    executor = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(os.getpid(),))
    try:
        yield Pool(executor, workers, head_start=head_start)
    finally:
        executor.shutdown(kill_workers=True)


class _Watch:
    r"""Raises once a cluster has lost its scheduler, or has had no worker for a while."""

    def __init__(self, client: Any, address: str) -> None:
        r"""Start watching."""
        self.client, self.address = client, address
        self.next_look, self.patience = Deadline(1), Deadline(CONNECT_SECONDS)

    def __call__(self) -> None:
        r"""Ask the scheduler for its workers, once a second."""
        if not self.next_look():
            return
        self.next_look = Deadline(1)
        if self.client.status != "running":
            raise ConnectionError(f"the connection to the Dask scheduler at {self.address} was lost")
        with suppress(OSError):  # a scheduler that does not answer has no workers for us either
            if self.client.sync(self.client.scheduler.ncores, callback_timeout=SHORTEST_WAIT):
                self.patience = Deadline(CONNECT_SECONDS)
        if self.patience():
            raise ConnectionError(f"the Dask scheduler at {self.address} has had no worker for {CONNECT_SECONDS} s")


@contextmanager
def _cluster(scheduler: str, stop: Deadline) -> Iterator[Pool]:
    r"""Yield the workers of a Dask scheduler, which runs the job of a lost worker again."""
    try:
        from distributed import Client
    except ImportError:
        raise ImportError('a scheduler needs Dask: run pip install ".[cluster]" in the checkout') from None
    try:
        client = Client(scheduler, timeout=min(CONNECT_SECONDS, max(stop.left(), SHORTEST_WAIT)), set_as_default=False)
    except OSError:
        raise ConnectionError(f"no Dask scheduler answers at {scheduler}") from None
    try:
        try:
            client.wait_for_workers(1, timeout=min(CONNECT_SECONDS, max(stop.left(), SHORTEST_WAIT)))
        except TimeoutError:
            raise ConnectionError(f"the Dask scheduler at {scheduler} has no worker") from None
        yield Pool(client.get_executor(pure=False), sum(client.nthreads().values()), _Watch(client, scheduler))
    finally:
        with suppress(OSError):
            client.close(timeout=2)  # the scheduler then cancels our jobs


@contextmanager
def open_pool(
    workers: int | None = None, scheduler: str | None = None, stop: Deadline | None = None, apart: bool = False
) -> Iterator[Pool]:
    r"""
    Yield a pool of ``workers`` processes (default: one a core), or of a Dask ``scheduler`` reached by ``stop``.

    Jobs that may not look at the clock for a long time must run ``apart``, in processes that can be killed.
    In a process that may have no children, such as a worker of ``multiprocessing.Pool``, jobs run in that process.
    """
    if scheduler is not None and not isinstance(scheduler, str):
        raise TypeError(f"scheduler must be an address such as 'tcp://127.0.0.1:8786', not {scheduler!r}")
    if workers is None:
        workers = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = integer("workers", workers, 1, MAX_WORKERS)
    if scheduler is None and ((workers == 1 and not apart) or multiprocessing.current_process().daemon):
        yield Pool()
    elif scheduler is None:
        with _processes(workers, 0 if apart else HEAD_START) as pool:
            yield pool
    else:
        with _cluster(scheduler, stop or Deadline()) as pool:
            yield pool


def run_by(stop: Deadline, job: Callable[[Any], Any], item: Any, apart: bool) -> Any:
    r"""Return ``job(item)``, or ``None`` if it runs ``apart`` and time is up first."""
    with open_pool(1, apart=apart) as pool:
        return next(pool.map(job, [item], stop), None)


def progress_bar(shown: bool, description: str, unit: str, total: int | None = None) -> Any:
    r"""Return a progress bar on standard error, or a silent one."""
    hidden = not flag("progress", shown)
    return tqdm(desc=description, unit=unit, total=total, disable=hidden, leave=False, file=sys.stderr, delay=0.5)
