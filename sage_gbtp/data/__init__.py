r"""
The stored tables. Each is described by the module that reads it, and verified by the tests.

======================== ================================ ========================================================
File                     Read by                          Comes from
======================== ================================ ========================================================
``figures.json``         ``constructions.designs``        the figures of [CKLW2013]_
``starters.jsonl``       ``starters.stored``              ``sage-gbtp search ... --into``, or the source on a line
``orbit_codes.jsonl``    ``starters.stored_codes``        computer search; ``sage-gbtp search code`` finds such codes
``linear_codes.jsonl``   ``starters.stored_codes``        computer search
``ordered_designs.json`` ``constructions.codes``          computer search
``families.json``        ``planning.short_searches``      ``python -m sage_gbtp.planning.short_searches``
``greedy.json``          ``planning.short_searches``      the same
``seasons.json``         ``scheduling.starts``            computer search
======================== ================================ ========================================================
"""

from importlib.resources import files


def data_text(name: str) -> str:
    r"""Return the text of a stored file."""
    return files(__package__).joinpath(name).read_text("utf-8")
