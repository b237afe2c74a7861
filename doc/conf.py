"""Sphinx settings, and a directive that asks the command for a table."""

import contextlib
import csv
import io

from docutils import nodes
from docutils.parsers.rst import Directive

import sage_gbtp
from sage_gbtp.cli.main import main

project = "sage_gbtp"
author = "The sage_gbtp developers"
copyright = author
release = sage_gbtp.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"  # as in Sage's docstrings
highlight_language = "python"
html_theme = "furo"
html_title = f"sage_gbtp {release}"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
mathjax3_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}", "GF": [r"\mathbb{F}_{#1}", 1]}}}


class CommandTable(Directive):
    """The output of ``sage-gbtp ARGUMENTS --format csv``, as a table."""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        with contextlib.redirect_stdout(io.StringIO()) as output:
            if main([*self.arguments[0].split(), "--format", "csv"]):
                raise self.error("the command failed")
        header, *lines = csv.reader(io.StringIO(output.getvalue()))

        def row(fields):
            return nodes.row("", *(nodes.entry("", nodes.paragraph(text=field)) for field in fields))

        columns = [nodes.colspec(colwidth=1) for _ in header]
        parts = nodes.thead("", row(header)), nodes.tbody("", *map(row, lines))
        return [nodes.table("", nodes.tgroup("", *columns, *parts, cols=len(header)), classes=["colwidths-auto"])]


def setup(app):
    app.add_directive("command-table", CommandTable)
