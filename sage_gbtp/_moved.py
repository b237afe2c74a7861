r"""
The former paths of modules, which old pickles and old manuals name.

A module that has only gone down into a subfolder is found by its name. The others are listed here.

EXAMPLES::

    sage: from sage_gbtp.planning.finder import Planner
    sage: Planner.__module__
    'sage_gbtp.planning.planner'
"""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any

#: a former module -> the modules that now have its names; some of the former ones still exist, with fewer names
MOVED = {
    "codes.channel": ["powerline.channel"],
    "codes.choosing": ["powerline.choosing"],
    "codes.noise": ["powerline.noise"],
    "codes.rates": ["powerline.rates"],
    "codes.requests": ["planning.requests"],
    "codes.saved": ["core.saved"],
    "core.equivalence": ["core.equivalence.labelled"],
    "designs.starters": [f"starters.kinds.{kind}_starter" for kind in ("gbtd", "z2", "z4", "frame")],
    "planning.bounds": ["planning.codes.bounds", "codes.catalogue"],
    "planning.finder": ["planning.planner"],
    "planning.planner": ["planning.rules"],
    "scheduling.fairness": ["scheduling.report"],
    "scheduling.schedule": ["scheduling.schedule"],  # for a name in RENAMED
}
RENAMED = {"_schedule": "schedule_of"}
OLD_PICKLE_CALLS = ("restore", "_schedule")  # under their former paths, these come before the first array


def _admit_numpy_2_pickles() -> None:
    r"""Let NumPy 1 find the two modules that the arrays in an old pickle name, if NumPy 2 wrote it."""
    if import_module("numpy").__version__.startswith("1."):
        for name in ("multiarray", "numeric"):
            sys.modules.setdefault(f"numpy._core.{name}", import_module(f"numpy.core.{name}"))
        sys.modules.setdefault("numpy._core", import_module("numpy.core"))


class _Forwarding(Loader):
    r"""Loads a former module, if it still exists, and looks for the names that it lacks in their new homes."""

    def __init__(self, loader: Any, homes: list[str]) -> None:
        r"""Keep the module's own loader, or ``None``."""
        self._loader, self._homes = loader, homes

    def exec_module(self, module: ModuleType) -> None:
        r"""Run the module, and give it a ``__getattr__``."""

        def find(name: str) -> Any:
            r"""Return a name from its new home."""
            if name in OLD_PICKLE_CALLS:
                _admit_numpy_2_pickles()
            if not name.startswith("__"):
                for home in self._homes:
                    names = vars(import_module(f"sage_gbtp.{home}"))
                    if RENAMED.get(name, name) in names:
                        return names[RENAMED.get(name, name)]
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        if self._loader:
            module.__loader__ = module.__spec__.loader = self._loader  # type: ignore[union-attr]
            self._loader.exec_module(module)
        module.__getattr__ = find  # type: ignore[method-assign]


class FormerPaths(MetaPathFinder):
    r"""Answers the imports of former modules."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        r"""Return how to load a former module, and ``None`` for any other."""
        package, _, rest = name.partition(".")
        if package != "sage_gbtp" or rest.count(".") != 1:
            return None
        spec = PathFinder.find_spec(name, path)
        folder, module = rest.split(".")
        below = [] if spec else (file for part in path for file in Path(part).glob(f"*/{module}.py"))
        if not (homes := MOVED.get(rest) or [f"{folder}.{file.parent.name}.{module}" for file in below]):
            return None
        spec = spec or ModuleSpec(name, None)
        spec.loader = _Forwarding(spec.loader, homes)
        return spec
