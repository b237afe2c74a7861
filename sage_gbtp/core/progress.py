r"""
A build that takes long says how far it is, on standard error unless the logger ``sage_gbtp`` is set otherwise.

EXAMPLES:

A quick one says nothing::

    sage: from sage_gbtp.core.progress import Progress
    sage: Progress("listing a coset", 1000)(10)
"""

from __future__ import annotations

import logging
import time

QUIET_SECONDS = 5  # before the first line, and between two


class Progress:
    r"""A function to call now and then, with the number of words so far if there is a ``total``."""

    def __init__(self, task: str, total: int | None = None) -> None:
        r"""Start the clock."""
        self.task, self.total = task, total
        self.start = self.last = time.monotonic()

    def __call__(self, done: int = 0) -> None:
        r"""Log a line, unless there has just been one."""
        if (now := time.monotonic()) - self.last >= QUIET_SECONDS:
            self.last, share = now, f"{done} of {self.total} words, " if self.total else ""
            logging.getLogger("sage_gbtp").warning("%s: %s%.0f s", self.task, share, now - self.start)
