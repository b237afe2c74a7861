r"""
These are the ways in which a turn of the search may anneal. No one way suits all requests, so they take turns.

A heat is on the scale on which a count that is one off costs 1 or 2. They were chosen on the everyday benchmark.
"""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from sage_gbtp.search.engine.annealing import Habits


class Style(NamedTuple):
    r"""One way to anneal for a rule."""

    hot: float
    cold: float
    above: float  # the weight of the rules above it
    habits: Habits = Habits()
    below: float = 0  # the weight of the next rule below it
    tighter: tuple[int, int] | None = None  # by how much its lowest and its highest count are to come nearer


STUBBORN = Habits(aimed=90, stubborn=5)
COLD = Style(0.2, 0.1, 2, STUBBORN)  # the best of them on most requests
STYLES = (
    COLD,
    Style(0.6, 0.25, 2),
    Style(0.2, 0.1, 4, STUBBORN, below=0.2, tighter=(0, 1)),
    Style(0.45, 0.2, 1.2, tighter=(0, 0)),
    Style(0.25, 0.15, 8, STUBBORN, tighter=(1, 0)),
    Style(0.2, 0.1, 4, Habits(aimed=100, stubborn=40)),
    Style(0.85, 0.4, 3, Habits(aimed=90)),
    Style(1, 0.6, 4, STUBBORN),
    COLD,
    COLD,
    COLD._replace(above=1.3),
)
LATER = COLD._replace(above=3)  # for the rules that follow in a turn
WALL = 2  # what a step past a wall costs the rule in focus


class Mode(Enum):
    r"""What a turn holds still, so that it has less to mend."""

    FREE = auto()
    TIMING = auto()  # the rules on timing pull their weight
    BYES = auto()  # if those are all kept, the byes stay
    VENUES = auto()  # nothing but venues may change


MODES = Mode.FREE, Mode.TIMING, Mode.BYES  # those in which players may change groups


class Effort(NamedTuple):
    r"""How a turn anneals."""

    style: Style
    mode: Mode
    work: int
