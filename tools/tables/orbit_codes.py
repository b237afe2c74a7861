"""Store the codes that ``sage-gbtp search code --into FOLDER`` has found, if they are larger than the catalogue's."""

import sys
from pathlib import Path

from sage_gbtp import eswc_bounds
from sage_gbtp.core.disk import write_atomically
from sage_gbtp.search.codes.finds import read_orbits
from sage_gbtp.starters.stored_codes import orbit_codes

from storing import DATA

MOST_BASE_WORDS = 6000  # a code with more would swell the file


def store(entries):
    """Write the file, with those of these entries that gain something."""
    stored = dict(orbit_codes())
    for entry in sorted(entries, key=lambda entry: entry.size):
        if entry.size > (lower := eswc_bounds(*entry.code).lower) and len(entry.words) <= MOST_BASE_WORDS:
            print(f"{entry.code}: {entry.size} words for {lower}")
            stored[tuple(entry.code)] = entry
    in_order = sorted(stored.values(), key=lambda entry: (entry.code[2], entry.code))
    write_atomically(DATA / "orbit_codes.jsonl", "".join(entry.line() for entry in in_order).encode())


if __name__ == "__main__":
    paths = (path for folder in sys.argv[1:] for path in Path(folder).glob("*.orbits"))
    store([entry for path in paths for entry, _, _ in read_orbits(path)])
