r"""
A plan is a tree of named steps. Asking whether, explaining how and building all read the same one.

EXAMPLES::

    sage: from sage_gbtp.core.parameters import Parameters
    sage: from sage_gbtp.planning.rules import default_planner
    sage: plan = default_planner().find(Parameters.gbtd(3, 27))
    sage: plan.step, [str(part.parameters) for part in plan.parts]
    ('tripling (Proposition 5.1)', ['special GBTD_1(3,9)', 'DRTD(3,27)'])
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from sage_gbtp.core.counts import comparison_steps
from sage_gbtp.core.limits import LIMIT_VARIABLE, TooLargeError, check_size, max_entries
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.phrases import figure
from sage_gbtp.core.table import Table

QUICK_COMPARISON = 2**28  # steps; a code that would take more is verified by its structure, if it has one
QUICK_WORK = 2**25  # entries; a plan within this is built in well under a minute
TRIALS_PER_ENTRY = 16  # a build may try so many words for each entry of the size limit


class Structure(NamedTuple):
    r"""
    Why a code has its distance, so that it can be verified without comparing all pairs of words.

    ``distance`` takes the table and those of the parts, and returns a distance that it has proved.
    Without it, the distance follows from those of the parts.

    EXAMPLES::

        sage: from sage_gbtp import best_eswc
        sage: best_eswc(12, 8, 12, explain_construction=True).lines[0]
        "GBTP_4(95040, 12 x 12): the Mathieu group M_12 [verified by structure: a group's distance
        is its least number of moved points]"
    """

    argument: str
    distance: Callable[..., int] | None = None


class Cost(NamedTuple):
    r"""The most entries of a table in a plan, and the most trials of a step."""

    entries: int
    trials: int


@dataclass(frozen=True, eq=False)
class Plan:
    r"""
    How to build one design: ``make`` takes the tables of ``parts``.

    ``step`` names the construction, and ``command`` is the search that finds a stored design again.

    EXAMPLES::

        sage: from sage_gbtp.constructions.designs.round_robin import balanced_tournament
        sage: from sage_gbtp.core.parameters import Parameters
        sage: from sage_gbtp.planning.plan import Plan
        sage: Plan(Parameters.gbtd(2, 3), "by hand", lambda: balanced_tournament(3)).explain()
        'GBTD_1(2,3): by hand'
    """

    parameters: Parameters
    step: str
    make: Callable[..., Table]
    parts: tuple[Plan, ...] = ()
    command: str | None = None
    #: says whether the design has special blocks, one in each row, that partition its points
    special_in_each_row: Callable[[], bool] | None = None
    structure: Structure | None = None
    trials: int = 0  # the words that ``make`` goes through, where these far outnumber those that it keeps
    letter: str = ""  # stands for the construction of a code in a table of bounds; a step on a code has none
    again: Callable[..., Plan] | None = None  # plans the same step on other parts, if it treats each word by itself

    @property
    def by_structure(self) -> bool:
        r"""Return whether this is a large code that is verified through its structure."""
        return self.structure is not None and comparison_steps(*self.parameters.shape) > QUICK_COMPARISON

    @cached_property
    def cost(self) -> Cost:
        r"""Return what the dearest steps take."""
        v, m, n = self.parameters.shape
        entries, trials = zip((max(v, m) * n, self.trials), *(part.cost for part in self.parts))
        return Cost(max(entries), max(trials))

    @property
    def work(self) -> int:
        r"""Return the cost as one number: the entries of a table, or those that take as long as the trials."""
        return max(self.cost.entries, -(-self.cost.trials // TRIALS_PER_ENTRY))

    @property
    def is_quick(self) -> bool:
        r"""Return whether the build takes well under a minute."""
        return self.work <= QUICK_WORK

    def lines(self, copies: int = 1) -> list[str]:
        r"""Return the lines of the tree, with equal parts merged."""
        head = f"{self.parameters}: {self.step}"
        if self.command:
            head += f" ({self.command})"
        if self.structure and self.by_structure:
            head += f" [verified by structure: {self.structure.argument}]"
        below = [f"  {line}" for part, count in Counter(self.parts).items() for line in part.lines(count)]
        return [head if copies == 1 else f"{copies} x {head}", *below]

    def explain(self) -> str:
        r"""Return the plan as an indented tree."""
        return "\n".join(self.lines())

    def entries(self) -> int:
        r"""Return the size of the largest table in the plan."""
        return self.cost.entries

    def fits(self) -> bool:
        r"""Return whether every table of the plan is within the size limit."""
        return self.entries() <= max_entries()

    def check_size(self) -> None:
        r"""Refuse the plan if any of its tables is past the limits."""
        check_size(*self.parameters.shape)
        if self.trials > TRIALS_PER_ENTRY * max_entries():
            raise TooLargeError(
                f"listing {figure(self.parameters.points)} words means trying {figure(self.trials)}; "
                f"the limit is {TRIALS_PER_ENTRY} times the environment variable {LIMIT_VARIABLE}"
            )
        for part in set(self.parts):
            try:
                part.check_size()
            except TooLargeError as error:
                raise TooLargeError(f"the {self.parameters} is made from the {part.parameters}: {error}") from None

    def build(self) -> Table:
        r"""Return the table, unchecked; a size past the limits is refused before any work."""
        self.check_size()
        return self._build({})

    def _build(self, built: dict[Plan, Table]) -> Table:
        r"""Return the table, unless it has been ``built`` for another branch of the tree."""
        if self not in built:
            built[self] = self.make(*(part._build(built) for part in self.parts))
        return built[self]
