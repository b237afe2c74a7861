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
    "formats.files": ["UnreadableFileError"],
    "codes.block_code": ["BlockCode", "EquitableSymbolWeightCode"],
    "codes.catalogue": ["optimal_eswc", "best_eswc", "eswc_bounds", "plotkin_bound"],
    "codes.channel": ["PowerLineChannel"],
    "codes.choosing": ["choose_codes"],
    "codes.simulation": ["simulate"],
    "designs.block_array": ["BlockArray"],
    "designs.classes": ["GBTP", "GBTD", "IGBTP", "FrGBTD", "DRTD"],
    "designs.catalogue": ["gbtd", "gbtp", "igbtp", "frgbtd", "drtd", "paper_design"],
    "designs.loading": ["load_design"],
    "designs.recursive": [
        "tripling",
        "fill_hole",
        "fill_frame",
        "inflate",
        "fundamental_construction",
        "pbd_closure",
        "truncated_td_frame",
        "drtd_from_td",
    ],
    "designs.starters": ["GBTDStarter", "Z2Starter", "Z4Starter", "FrameStarter"],
    "search.problem": ["SearchTimeoutError"],
    "search.balancing": ["balance"],
    "search.finding": ["find_gbtd", "find_gbtp", "find_frgbtd", "find_starter"],
    "search.exhaustive": ["find_optimal_eswc"],
    "scheduling.schedule": ["schedule"],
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
