r"""Seeded, time-limited searches: balancing, starters and exhaustive search."""
