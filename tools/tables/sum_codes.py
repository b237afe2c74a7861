"""Store, for each binary LENGTH, the words with the commonest sum of labels, where they beat our best code.

The labels are the sets of Singer and of Bose and Chowla. Only a code that a build can list is stored.
"""

import sys
from math import comb

from sage.arith.misc import next_prime_power
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_gbtp import eswc_bounds
from sage_gbtp.constructions.codes.sum_codes import Labelling
from sage_gbtp.core.limits import DEFAULT_ENTRIES

from storing import extend

LARGEST_GROUP = 2**21
RICHEST = 4  # a labelling is tried if so many times its average would be a gain


def logarithms(q, degree):
    """Return the logarithms of w + a, for a primitive w of GF(q^degree) and each a in GF(q)."""
    w = GF(q**degree, "w", modulus="conway").gen()
    units = (w ** ((q**degree - 1) // (q - 1))).powers(q - 1)
    return [int((w + a).log(w)) for a in (0, *units)]


def from_fields(n, t):
    """Yield names and labellings of at least n positions. A product of t of the w + a determines its factors."""
    if (q := int(next_prime_power(n - 1))) ** t <= LARGEST_GROUP:
        yield "a Bose-Chowla set", Labelling(q**t - 1, logarithms(q, t))
    if (q := int(next_prime_power(n - 2))) ** t <= LARGEST_GROUP:
        order = (q ** (t + 1) - 1) // (q - 1)
        yield "a Singer set", Labelling(order, [0, *(x % order for x in logarithms(q, t + 1))])


def best_entry(n, t, beat):
    """Return the entry of the largest code of distance 2t + 2, if it has over so many words and may be listed."""
    entries = []
    for name, (modulus, labels) in from_fields(n, t):
        if RICHEST * comb(n, n // 2) >= beat * modulus:
            counts = Labelling(modulus, labels[:n]).counts(n // 2)[-1]
            entries.append([int(counts.max()), name, modulus, labels[:n], int(counts.argmax())])
    return max((entry for entry in entries if beat < entry[0] <= DEFAULT_ENTRIES // n), default=None)


if __name__ == "__main__":
    for n in map(int, sys.argv[1:]):
        for t in range(2, n // 4):
            if entry := best_entry(n, t, lower := eswc_bounds(n, 2 * t + 2, 2).lower):
                print(f"({n},{2 * t + 2})_2: {entry[0]} words for {lower}")
                extend("sum_codes", {f"{n} {2 * t + 2} 2": entry})
