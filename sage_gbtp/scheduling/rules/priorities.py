r"""
This is the list of rules, in order of priority.

EXAMPLES::

    sage: from sage_gbtp.scheduling.league import League
    sage: from sage_gbtp.scheduling.rules.priorities import in_order_of_priority
    sage: league = League(range(8), "AB", side=2, asked={"apart": [[0, 1]]}, prefer=["venues"])
    sage: [type(rule).__name__ for rule in in_order_of_priority(league)]
    ['Apart', 'Byes', 'Venues', 'Partners', 'Opponents', 'Sizes', 'Alike', 'Runs', 'Waits', 'Rests', 'Everyone']
"""

from __future__ import annotations

from typing import Any

from sage_gbtp.core.arguments import sequence
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.rules.meetings import Everyone
from sage_gbtp.scheduling.rules.rule import Rule
from sage_gbtp.scheduling.rules.shares import Alike, Byes, Sizes, Venues
from sage_gbtp.scheduling.rules.timing import Rests, Runs, Waits
from sage_gbtp.scheduling.wording import listed

OPTIONS = ("byes", "pairs", "opponents", "venues", "sizes", "waits", "everyone")
NEAREST = ("mildest", "fewest")


def preferences(prefer: Any) -> tuple[str, ...]:
    r"""Return the words of ``prefer``, which is one of them, several between commas, or a list."""
    words = [word.strip() for word in prefer.split(",")] if isinstance(prefer, str) else sequence("prefer", prefer)
    if not all(word in OPTIONS for word in words):
        raise ValueError(
            f"prefer must be one or more of {listed([repr(word) for word in OPTIONS])}, not {prefer!r:.60}"
        )
    return tuple(words)


def check_nearest(nearest: Any) -> None:
    r"""Refuse a way to be near that we do not know."""
    if nearest not in NEAREST:
        raise ValueError(f"nearest must be 'fewest' or 'mildest', not {nearest!r:.60}")


def in_order_of_priority(league: League) -> list[Rule]:
    r"""Return the user's rules and then the others. Those that are preferred move up, to just below the byes."""
    rules = [Byes(league), *league.on_pairs, *(rule(league) for rule in (Venues, Sizes, Alike, Runs, Waits, Rests))]
    if league.side > 1 or Everyone.option in league.prefer:
        rules.append(Everyone(league))
    first = [*([] if Byes.option in league.prefer else [Byes.option]), *league.prefer]
    return [
        *league.wishes,
        *sorted(rules, key=lambda rule: first.index(rule.option) if rule.option in first else len(first)),
    ]
