r"""Seeded, time-limited searches: balancing, starters and exhaustive search."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
