r"""
Generalized balanced tournament packings and equitable symbol weight codes.

The exports load on first use, so that the command starts without Sage.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_EXPORTS = {
    "core.table": ["InvalidDesignError"],
    "core.limits": ["TooLargeError"],
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    r"""Import the module that defines ``name``, and return it from there."""
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    r"""List the exports, for tab completion."""
    return [*__all__, "__version__"]
