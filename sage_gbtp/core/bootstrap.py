r"""Start Sage in the way that the installed Sage needs."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec


def load_sage() -> None:
    r"""
    Make it safe to import single Sage modules.

    A monolithic Sage fails on circular imports unless ``sage.all`` comes
    first. passagemath does not, but its matrices over finite fields use a
    module that they forget to import.

    EXAMPLES::

        sage: from sage_gbtp.core.bootstrap import load_sage
        sage: load_sage()
    """
    if find_spec("sage") is None:
        raise ImportError(
            "sage_gbtp needs Sage: run it with 'sage -python', or install the package "
            "from source with pip, which brings passagemath"
        )
    modular = find_spec("sage.all__sagemath_graphs") is not None
    import_module("sage.rings.polynomial.laurent_polynomial_ring" if modular else "sage.all")
