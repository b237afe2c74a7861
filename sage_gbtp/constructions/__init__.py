r"""Constructions, as pure functions from tables to tables."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
