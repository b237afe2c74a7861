r"""Designs as Sage objects, the catalogue, and the constructions as users call them."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
