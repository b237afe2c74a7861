r"""A start is some rounds that a search can begin with, and how they were made."""

from __future__ import annotations

from typing import NamedTuple

from sage_gbtp.search.engine.tallies import Rounds


class Start(NamedTuple):
    r"""Some rounds, with their story."""

    rounds: Rounds
    how: str  # a step a line
    is_ordered: bool = False  # whether a proof says that the rounds are in their best order
    kept: int = 0  # the search leaves so many first rounds alone, if fewer have been played

    def then(self, rounds: Rounds, step: str) -> Start:
        r"""Return other rounds, with the step that led to them; if they are the very same, there was none."""
        is_told = rounds is self.rounds or self.how.endswith(step)
        return self._replace(rounds=rounds, how=self.how if is_told else f"{self.how}\nthen {step}")
