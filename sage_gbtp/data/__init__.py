r"""
The stored tables. Each is described by the module that reads it, and verified by the tests.

In a checkout, the command beside a file makes or extends it. ``NAME.py`` stands for ``python tools/tables/NAME.py``.

================================ ============================== ======================================================
File                             Read by                        Command
================================ ============================== ======================================================
``families.json``                ``planning.short_searches``    ``families.py``
``figures.json``                 ``constructions.designs``      none: these are the figures of [CKLW2013]_
``greedy.json``                  ``planning.short_searches``    ``greedy.py``
``linear_codes.jsonl``           ``starters.stored_codes``      ``linear_codes.py FIELD LENGTH``
``optimal_sizes.json``           ``planning.codes``             ``optimal_sizes.py SECONDS``
``orbit_codes.jsonl``            ``starters.stored_codes``      ``sage-gbtp search code N D Q --into FOLDER``, and then
                                                                ``orbit_codes.py FOLDER``
``ordered_designs.json``         ``constructions.codes``        ``ordered_designs.py Q``
``partitions.json``              ``constructions.codes``        ``partitions.py SECONDS LENGTH...``
``permutation_bounds.json``      ``planning.codes``             ``permutation_bounds.py LENGTH...``
``permutation_polynomials.json`` ``planning.codes``             ``permutation_polynomials.py``
``published.json``               ``formats.writing``            none: each entry names its source and date
``seasons.json``                 ``scheduling.starts``          ``seasons.py whist|circle PLAYERS``
``sequences.json``               ``constructions.codes``        ``sequences.py LENGTH...``
``starters.jsonl``               ``starters.stored``            ``sage-gbtp search ... --into``, or the source on a line
``sum_codes.json``               ``planning.codes``             ``sum_codes.py LENGTH...``
================================ ============================== ======================================================
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any


def data_text(name: str) -> str:
    r"""Return the text of a stored file."""
    return files(__package__).joinpath(name).read_text("utf-8")


@cache
def stored_table(name: str) -> Any:
    r"""Return the contents of a stored JSON file, which the caller must not change."""
    return json.loads(data_text(f"{name}.json"))
