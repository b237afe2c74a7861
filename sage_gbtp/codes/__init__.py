r"""Codes as Sage objects, and their use on a power line."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
