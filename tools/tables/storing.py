"""What the programs that make the stored tables share. Run them from a checkout that is installed as editable."""

import json
from pathlib import Path

import sage_gbtp
from sage_gbtp.core.disk import write_atomically

DATA = Path(sage_gbtp.__file__).parent / "data"


def extend(name, entries):
    """Add entries to a table whose keys are numbers between spaces; it has a line for each, in order."""
    path = DATA / f"{name}.json"
    table = (json.loads(path.read_text()) if path.exists() else {}) | entries
    keys = sorted(table, key=lambda key: list(map(int, key.split())))
    lines = (f'"{key}":{json.dumps(table[key], separators=(",", ":"))}' for key in keys)
    write_atomically(path, ("{" + ",\n".join(lines) + "}\n").encode())
