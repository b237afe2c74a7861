"""What the programs that make the stored tables share. Run them from a checkout that is installed as editable."""

import json
from pathlib import Path

import sage_gbtp
from sage_gbtp.core.disk import write_atomically

DATA = Path(sage_gbtp.__file__).parent / "data"


def _text(entry, depth):
    """Return JSON with a line for each key, down to this depth."""
    if not (depth and isinstance(entry, dict)):
        return json.dumps(entry, separators=(",", ":"))
    return "{" + ",\n".join(f'"{key}":{_text(value, depth - 1)}' for key, value in entry.items()) + "}"


def read(name):
    """Return a table as its file now has it, or an empty one."""
    path = DATA / f"{name}.json"
    return json.loads(path.read_text()) if path.exists() else {}


def write(name, table):
    """Replace a table, or a table of tables."""
    write_atomically(DATA / f"{name}.json", f"{_text(table, 2)}\n".encode())


def extend(name, entries):
    """Add entries to a table whose keys are numbers between spaces, and keep it in order."""
    write(name, dict(sorted((read(name) | entries).items(), key=lambda item: list(map(int, item[0].split())))))
