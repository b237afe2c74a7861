r"""A start is some rounds that a search can begin with, and how they were made."""

from __future__ import annotations

from typing import NamedTuple

from sage_gbtp.search.engine.tallies import Rounds


class Start(NamedTuple):
    r"""Some rounds, with their story."""

    rounds: Rounds
    how: str  # a step a line
    kept: int = 0  # the search leaves the first so many rounds alone
    is_ordered: bool = False  # whether a proof says that the rounds are in their best order

    def then(self, rounds: Rounds, step: str) -> Start:
        r"""Return other rounds, with the step that led to them."""
        return self._replace(rounds=rounds, how=self.how if self.how.endswith(step) else f"{self.how}\nthen {step}")
