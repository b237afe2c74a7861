r"""Users' words, sent and received, as NumPy arrays."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.structure.element import Element, Vector

from sage_gbtp.core.arguments import integer, sequence
from sage_gbtp.core.check import first
from sage_gbtp.core.limits import check_size
from sage_gbtp.core.table import Array


def _symbol(name: str, value: Any, q: int) -> int:
    r"""Return the number of a symbol: an integer, a residue or an element of a finite field."""
    if isinstance(value, IntegerMod_abstract):
        value = int(value)
    elif isinstance(value, Element):  # the method was renamed after Sage 9.5
        method = getattr(value, "to_integer", None) or getattr(value, "integer_representation", None)
        value = method() if method else value
    number = integer(f"a symbol of {name}", value, None)
    if not 0 <= number < q:
        raise ValueError(f"{name} has the symbol {number}, which is outside the alphabet 0..{q - 1}")
    return number


def _slots(name: str, word: Any, n: int) -> list[Any]:
    r"""Return the entries of a word of length ``n``."""
    slots = sequence(name, word)
    if len(slots) != n:
        raise ValueError(f"{name} has length {len(slots)}, not {n}")
    return slots


def symbols(name: str, word: Any, n: int, q: int) -> Array:
    r"""
    Return a word of length ``n`` over ``q`` symbols.

    EXAMPLES::

        sage: from sage_gbtp.codes.symbols import symbols
        sage: symbols("word", [0, 3], 2, 3)
        Traceback (most recent call last):
        ...
        ValueError: word has the symbol 3, which is outside the alphabet 0..2
    """
    return np.array([_symbol(name, value, q) for value in _slots(name, word, n)], dtype=np.int16)


def symbol_matrix(name: str, words: Any, q: int, n: int | None = None) -> Array:
    r"""
    Return a copy of a list of words of one length.

    EXAMPLES::

        sage: from sage_gbtp.codes.symbols import symbol_matrix
        sage: symbol_matrix("words", [vector(GF(4, "a"), [1, GF(4, "a").gen()])], 4).tolist()
        [[1, 2]]
    """
    if isinstance(words, np.ndarray) and words.dtype.kind in "iu":
        if words.ndim != 2 or words.shape[1] != (n or words.shape[1]):
            raise ValueError(f"{name} must have the shape (count, {n or 'n'}), not {words.shape}")
        if (wrong := (words < 0) | (words >= q)).any():
            _symbol(f"word {first(wrong)[0]} of {name}", words[first(wrong)], q)
        return words.astype(np.int16)
    if hasattr(words, "cardinality") and hasattr(words, "length"):  # do not list a huge Sage code
        check_size(int(words.cardinality()), q, int(words.length()))
    rows = sequence(name, words)
    length = n or (len(sequence(f"word 0 of {name}", rows[0])) if rows else 0)
    matrix = [symbols(f"word {i} of {name}", word, length, q) for i, word in enumerate(rows)]
    return np.array(matrix, dtype=np.int16).reshape(len(rows), length)


def tones(word: Any, n: int, q: int) -> Array:
    r"""
    Return a received word as an ``n`` by ``q`` matrix of the tones that are on.

    EXAMPLES::

        sage: from sage_gbtp.codes.symbols import tones
        sage: tones([1, {0, 2}], 2, 3).astype(int).tolist()
        [[0, 1, 0], [1, 0, 1]]
    """
    if isinstance(word, np.ndarray) and word.ndim == 2:
        return tone_stack(word[None], n, q)[0]
    erased: Iterable[Any] = [False] * n
    if isinstance(word, tuple) and len(word) == 2 and all(isinstance(part, Vector) for part in word):
        word, erased = word  # from Sage's ErrorErasureChannel
    matrix = np.zeros((n, q), dtype=bool)
    for row, slot, lost in zip(matrix, _slots("the received word", word, n), erased):
        heard = slot if isinstance(slot, Iterable) and not isinstance(slot, (Element, str)) else [slot]
        row[[_symbol("the received word", value, q) for value in heard]] = not lost
    return matrix


def tone_stack(received: Any, n: int, q: int) -> Array:
    r"""
    Return ``received``, which must be a boolean array of the shape ``(count, n, q)``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.codes.symbols import tone_stack
        sage: tone_stack(numpy.zeros((5, 3, 2), bool), 2, 3)
        Traceback (most recent call last):
        ...
        ValueError: received must have the shape (count, 2, 3), not (5, 3, 2)
    """
    stack = np.asarray(received)
    if stack.shape[1:] != (n, q):
        raise ValueError(f"received must have the shape (count, {n}, {q}), not {stack.shape}")
    if stack.dtype != bool:
        raise TypeError(f"received must be an array of booleans, not of {stack.dtype}")
    return stack
