r"""
Users' words, sent and received, as NumPy arrays.

A symbol is a number from 0 up. A word is sent as one tone in each slot, and a set of tones is heard in each.

EXAMPLES::

    sage: from sage_gbtp.codes.symbols import tones
    sage: tones([1, {0, 2}, set()], 3, 3).astype(int).tolist()
    [[0, 1, 0], [1, 0, 1], [0, 0, 0]]
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.structure.element import Element, Vector, parent
from sage.structure.sage_object import SageObject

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


def alphabet_of(words: Any) -> Any:
    r"""Return the finite ring that a Sage code, a matrix or a list of words is over, or ``None`` for plain numbers."""
    if hasattr(words, "base_ring"):
        ring = words.base_ring()
    elif isinstance(words, (list, tuple)) and words and isinstance(words[0], (list, tuple, Vector)) and len(words[0]):
        ring = parent(words[0][0])
    else:
        return None
    return ring if isinstance(ring, (FiniteField, IntegerModRing_generic)) else None


def _linear_words(code: AbstractLinearCodeNoMetric) -> Array:
    r"""
    Return the words of a linear code in Sage's order, but with no Sage vector for each.

    Over the prime field the code is spanned by the `\alpha^i g`, for the rows `g` of its generator matrix. Sage
    counts through their coefficients, the first fastest. Symbols add digit by digit in base `p`.
    """
    field, n = code.base_field(), int(code.length())
    p, q, degree = int(field.characteristic()), int(field.order()), int(field.degree())
    powers = [field.primitive_element() ** i for i in range(degree)]
    basis = [symbols("a generator", power * g, n, q) for g in code.generator_matrix() for power in powers]
    words = np.zeros((p ** len(basis), n), dtype=np.int16)
    for place in (p**i for i in range(degree)):
        digits = np.zeros(words.shape, dtype=np.uint16)
        for j, generator in enumerate(basis):
            span = p**j  # so many words are known, and each multiple of the generator gives as many more
            for c in range(1, p):
                multiple = (c * (generator // place).astype(np.intp) % p).astype(np.uint16)
                np.remainder(digits[:span] + multiple, p, out=digits[c * span : (c + 1) * span])
        words += digits.view(np.int16) * np.int16(place)
    return words


def _slots(name: str, word: Any, n: int) -> list[Any]:
    r"""Return the entries of a word of length ``n``."""
    slots = sequence(name, word)
    if len(slots) != n:
        raise ValueError(f"{name} has length {len(slots)}, not {n}")
    return slots


def symbols(name: str, word: Any, n: int, q: int) -> Array:
    r"""Return a word of length ``n`` over ``q`` symbols."""
    return np.array([_symbol(name, value, q) for value in _slots(name, word, n)], dtype=np.int16)


def symbol_matrix(name: str, words: Any, q: int, n: int | None = None) -> Array:
    r"""Return a copy of a list of words of one length."""
    if isinstance(words, np.ndarray) and words.dtype.kind in "iu":
        if words.ndim != 2 or words.shape[1] != (n or words.shape[1]):
            raise ValueError(f"{name} must have the shape (count, {n or 'n'}), not {words.shape}")
        if (wrong := (words < 0) | (words >= q)).any():
            _symbol(f"word {first(wrong)[0]} of {name}", words[first(wrong)], q)
        return words.astype(np.int16)
    if hasattr(words, "cardinality") and hasattr(words, "length"):  # do not list a huge Sage code
        check_size(int(words.cardinality()), q, int(words.length()))
    if (
        isinstance(words, AbstractLinearCodeNoMetric)
        and words.base_field().order() <= q
        and n in (None, words.length())
    ):
        return _linear_words(words)
    rows = sequence(name, words)
    length = n or (len(sequence(f"word 0 of {name}", rows[0])) if rows else 0)
    matrix = [symbols(f"word {i} of {name}", word, length, q) for i, word in enumerate(rows)]
    return np.array(matrix, dtype=np.int16).reshape(len(rows), length)


def tones(word: Any, n: int, q: int) -> Array:
    r"""Return a received word as an ``n`` by ``q`` matrix of the tones that are on, or of their energies."""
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
    r"""Return ``received``, which must be an array of booleans or of energies, of the shape ``(count, n, q)``."""
    stack = np.asarray(received)
    if stack.shape[1:] != (n, q):
        raise ValueError(f"received must have the shape (count, {n}, {q}), not {stack.shape}")
    if stack.dtype.kind not in "bf":
        raise TypeError(f"received must be an array of booleans, or of floats for energies, not of {stack.dtype}")
    return stack


def light(words: Array, q: int) -> Array:
    r"""Return the tones of words as they are sent, a boolean array ``(count, n, q)``."""
    sent = np.zeros((*words.shape, q), dtype=bool)
    np.put_along_axis(sent, words[:, :, None], True, axis=2)
    return sent


class ToneSets(SageObject):
    r"""What a receiver can hear: a set of tones in each of ``n`` slots."""

    def __init__(self, n: int, q: int) -> None:
        r"""Keep the shape."""
        self._shape = n, q

    def __contains__(self, word: Any) -> bool:
        r"""Return whether ``word`` is a received word."""
        try:
            tones(word, *self._shape)
        except (TypeError, ValueError):
            return False
        return True

    def __eq__(self, other: object) -> bool:
        r"""Compare the shapes."""
        return isinstance(other, ToneSets) and self._shape == other._shape

    def __hash__(self) -> int:
        r"""Hash the shape."""
        return hash(self._shape)

    def _repr_(self) -> str:
        r"""Name the shape."""
        return "Sequences of {} subsets of {} tones".format(*self._shape)
