r"""
Checks on users' arguments, with errors that name the argument.

EXAMPLES::

    sage: from sage_gbtp import gbtd
    sage: gbtd(3, 7.5)
    Traceback (most recent call last):
    ...
    TypeError: m must be an integer, not 7.5...
"""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping
from typing import Any

import numpy as np

from sage_gbtp.core.limits import TooLargeError

LONGEST_LISTED = 10**7  # elements of a Sage set, which may be huge or infinite at no cost to the caller


def integer(name: str, value: Any, least: int | None = 1, most: int | None = None) -> int:
    r"""Return ``value``, a Python, NumPy or Sage integer in ``least..most``, as an ``int``."""
    try:
        if isinstance(value, (bool, np.bool_)):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r:.60}") from None
    if least is not None and number < least:
        raise ValueError(f"{name} must be at least {least}, not {number}")
    if most is not None and number > most:
        raise ValueError(f"{name} must be at most {most}, not {number}")
    return number


def flag(name: str, value: Any) -> bool:
    r"""Return ``value``, which must be ``True`` or ``False``."""
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)


def _real(name: str, value: Any) -> float:
    r"""Return a real number as a ``float``."""
    try:
        if isinstance(value, (bool, str, bytes)):
            raise TypeError
        return float(value)
    except TypeError:
        raise TypeError(f"{name} must be a number, not {value!r:.60}") from None


def real(name: str, value: Any, least: float, most: float) -> float:
    r"""Return a real number within a range."""
    if not least <= (number := _real(name, value)) <= most:
        raise ValueError(f"{name} must be between {least:g} and {most:g}, not {value!r:.60}")
    return number


def probability(name: str, value: Any) -> float:
    r"""Return ``value``, a number from 0 to 1, as a ``float``."""
    if not 0 <= (chance := _real(name, value)) <= 1:
        raise ValueError(f"{name} must be a probability in [0, 1], not {value}")
    return chance


def seed_of(value: Any) -> int:
    r"""Return a seed, which NumPy needs below `2^{32}`."""
    return integer("seed", value, 0, 2**32 - 1)


def seconds(name: str, value: Any) -> float:
    r"""Return ``value``, a positive and finite time, as a ``float``."""
    time = _real(name, value)
    if not 0 < time < math.inf:
        raise ValueError(f"{name} must be a positive number of seconds, not {value}")
    return time


def sequence(name: str, value: Any) -> list[Any]:
    r"""Return the items of ``value``, an iterable that is neither text nor a mapping."""
    if isinstance(value, (str, bytes, Mapping)) or not np.iterable(value):
        raise TypeError(f"{name} must be a list, not {value!r:.60}")
    if hasattr(value, "cardinality") and value.cardinality() > LONGEST_LISTED:
        raise TooLargeError(f"{name} must be a list, and {value!r:.60} has too many elements to be listed")
    return list(value)
