r"""
These are the inner loops on groups that are small enough to list. A permutation is a row of bytes.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES::

    sage: import numpy
    sage: from sage_gbtp.search.codes._small_groups import closure
    sage: square = numpy.array([[1, 2, 3, 0], [0, 3, 2, 1]], numpy.uint8)
    sage: len(closure(square, 100)), closure(square, 7)
    (8, None)
"""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.search.codes._orbit_tests import KEYS, Names


def closure(generators: Any, most: int) -> Any:
    r"""Return the elements of a group, the identity first, or ``None`` if there are more than ``most``."""
    degree, keys, names = generators.shape[1], KEYS, Names(most + 1)
    elements, count, x, name = np.empty((most + 1, degree), dtype=np.uint8), 1, 0, 0
    for a in range(degree):
        elements[0, a] = a
        name += keys[a, a]
    names.is_new(name)
    while x < count:
        for g in range(generators.shape[0]):
            name = 0
            for a in range(degree):
                image = generators[g, elements[x, a]]
                elements[count, a] = image
                name += keys[a, image]
            count += names.is_new(name)
            if count > most:
                return None
        x += 1
    return np.array(elements[:count])


def cycle_types(elements: Any, n: int) -> Any:
    r"""Return for each permutation a number that names its cycle lengths, on the first ``n`` items and the rest."""
    types, keys = np.zeros(elements.shape[0], dtype=np.longlong), KEYS
    seen = np.full(elements.shape[1], -1, dtype=np.intc)
    for g in range(elements.shape[0]):
        for first in range(elements.shape[1]):
            a, length = first, 0
            while seen[a] != g:
                seen[a], a, length = g, elements[g, a], length + 1
            types[g] += keys[1 if first < n else 0, length] if length else 0
    return np.asarray(types)


def _matches(before: Any, after: Any, count: int, x: Any, is_used: Any, trail: Any, a: int, b: int) -> bool:
    r"""Let ``x`` take ``a`` to ``b``, and follow that through the orbit of ``a``; on a conflict, take it all back."""
    x[a], is_used[b], trail[0], length, done, fits = b, 1, a, 1, 0, True
    while fits and done < length:
        for g in range(count):
            point, image = before[g, trail[done]], after[g, x[trail[done]]]
            if x[point] < 0 and not is_used[image]:
                x[point], is_used[image], trail[length] = image, 1, point
                length += 1
            fits = fits and x[point] == image
        done += 1
    for done in range(0 if fits else length):
        is_used[x[trail[done]]], x[trail[done]] = 0, -1
    return fits


def conjugator(before: Any, after: Any, choices: Any, count: int, n: int, order: Any) -> Any:
    r"""
    Return a permutation `x` with `x g = g' x`, for the first ``count`` of ``before`` and ``after``, or ``None``.

    The last of those `g'` is set to the first of ``choices`` that allows one. The first ``n`` items stay apart
    from the rest, and each orbit goes to the first item in ``order`` that can take it.
    """
    degree = before.shape[1]
    x, is_used, trail = np.empty((3, degree), dtype=np.intc)
    for choice in range(choices.shape[0]):
        for a in range(degree):
            after[count - 1, a], x[a], is_used[a] = choices[choice, a], -1, 0
        for a in range(degree):
            for place in range(degree if x[a] < 0 else 0):
                b = order[place]
                if (a < n) == (b < n) and not is_used[b] and _matches(before, after, count, x, is_used, trail, a, b):
                    break
            if x[a] < 0:
                break
        else:
            return np.array(x, dtype=np.uint8)
    return None
