r"""
Labels of points as JSON values, and back.

Numbers, text, ``True``, ``False`` and ``None`` stand for themselves, and a tuple is
a list. Other labels are objects with one key. Nothing in a file is evaluated.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable
from typing import Any

from sage_gbtp.core.bootstrap import load_sage
from sage_gbtp.formats.files import UnreadableFileError

MAX_DEPTH = 32
MAX_FIELD_BITS = 64  # Sage takes long to set up a larger field


def _sage_to_json(label: Any) -> Any:
    r"""Return the JSON value of a Sage element, or ``None`` if it has none."""
    load_sage()
    from sage.rings.finite_rings.finite_field_base import FiniteField
    from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
    from sage.rings.infinity import Infinity
    from sage.rings.rational import Rational

    if label is Infinity:
        return {"infinity": []}
    if isinstance(label, Rational):
        return {"rational": [int(label.numerator()), int(label.denominator())]}
    field = label.parent()
    if isinstance(field, FiniteField) and field.order() < 2**MAX_FIELD_BITS:
        digits = [list(map(int, f)) for f in (field.modulus(), label.polynomial())]
        return {"field": [int(field.characteristic()), field.variable_name(), *digits]}
    if isinstance(label, IntegerMod_abstract):
        return {"mod": [int(label), int(label.modulus())]}
    return None


def to_json(label: Any, depth: int = 0) -> Any:
    r"""
    Return the JSON value of a label.

    EXAMPLES::

        sage: from sage_gbtp.formats.labels import to_json
        sage: to_json((Zmod(6)(2), "a"))
        [{'mod': [2, 6]}, 'a']
    """
    if label is None or isinstance(label, (bool, str)) or (isinstance(label, float) and math.isfinite(label)):
        return label
    if isinstance(label, numbers.Integral):
        return int(label)
    if isinstance(label, (tuple, frozenset)) and depth < MAX_DEPTH // 4:
        items = [to_json(item, depth + 1) for item in label]
        return items if isinstance(label, tuple) else {"set": sorted(items, key=repr)}
    if callable(getattr(label, "parent", None)) and (value := _sage_to_json(label)):
        return value
    raise TypeError(
        f"the label {label!r:.60} of type {type(label).__name__} cannot be saved; "
        "save D.relabel(str, inplace=False) instead"
    )


def _sage_from_json(tag: str, parts: list[Any]) -> Hashable:
    r"""Return the Sage element of a tagged value."""
    load_sage()
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.finite_rings.integer_mod_ring import Zmod
    from sage.rings.infinity import Infinity
    from sage.rings.rational_field import QQ

    match tag, parts:
        case "infinity", []:
            return Infinity
        case "rational", [int(top), int(bottom)]:
            return QQ(top) / bottom
        case "mod", [int(x), int(n)] if n > 0:
            return Zmod(n)(x)
        case "field", [int(p), str(name), list(modulus), list(digits)] if (
            all(type(d) is int for d in modulus + digits)
            and 0 < (len(modulus) - 1) * (p.bit_length() - 1) < MAX_FIELD_BITS
        ):
            field = GF(p) if len(modulus) == 2 else GF(p ** (len(modulus) - 1), name, modulus=modulus)
            return sum((d * field.gen() ** i for i, d in enumerate(digits)), field.zero())
    raise ValueError


def from_json(value: Any, depth: int = 0) -> Hashable:
    r"""
    Return the label of a JSON value.

    EXAMPLES::

        sage: from sage_gbtp.formats.labels import from_json, to_json
        sage: label = (GF(9, "a").gen(), 1/2, frozenset([Infinity]))
        sage: from_json(to_json(label)) == label
        True
    """
    if depth > MAX_DEPTH:
        raise UnreadableFileError(f"a label is nested more than {MAX_DEPTH} deep")
    if isinstance(value, list):
        return tuple(from_json(item, depth + 1) for item in value)
    if not isinstance(value, dict):
        return value
    try:
        ((tag, parts),) = value.items()
        if tag == "set":
            return frozenset(from_json(item, depth + 1) for item in parts)
        return _sage_from_json(tag, parts)
    except (ValueError, TypeError, ArithmeticError):
        raise UnreadableFileError(f"{value!r:.60} is not a label") from None
