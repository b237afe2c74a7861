"""Store, for each binary LENGTH, the words with the commonest sum of labels, where they beat our best code.

The labels are the sets of Singer and of Bose and Chowla, and the columns of the check matrices of the stored linear
codes. Only a code that a build can list is stored.
"""

import sys
from math import comb, prod

import numpy as np
from sage.arith.misc import next_prime_power
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_gbtp import eswc_bounds
from sage_gbtp.constructions.codes.sum_codes import Labelling
from sage_gbtp.core.limits import DEFAULT_ENTRIES
from sage_gbtp.starters.stored_codes import linear_codes

from storing import extend

LARGEST_GROUP = 2**21
RICHEST = 4  # a labelling is tried if so many times its average would be a gain
MOST_SHORTENED = 3  # positions of a linear code


def logarithms(q, degree):
    """Return the logarithms of w + a, for a primitive w of GF(q^degree) and each a in GF(q)."""
    w = GF(q**degree, "w", modulus="conway").gen()
    units = (w ** ((q**degree - 1) // (q - 1))).powers(q - 1)
    return [int((w + a).log(w)) for a in (0, *units)]


def from_fields(n, t):
    """Yield names and labellings of at least n positions. A product of t of the w + a determines its factors."""
    if (q := int(next_prime_power(n - 1))) ** t <= LARGEST_GROUP:
        yield "a Bose-Chowla set", Labelling([q**t - 1], logarithms(q, t))
    if (q := int(next_prime_power(n - 2))) ** t <= LARGEST_GROUP:
        order = (q ** (t + 1) - 1) // (q - 1)
        yield "a Singer set", Labelling([order], [0, *(x % order for x in logarithms(q, t + 1))])


def from_linear_codes(n, t):
    """Yield names and labellings of at least n positions; a word's sum is its syndrome."""
    for stored in linear_codes():
        length, k, d = stored.code
        is_near = (stored.field, d) == (2, 2 * t + 2) and 0 <= length - n <= MOST_SHORTENED
        if is_near and 2 ** (length - k) <= LARGEST_GROUP:
            checks = np.vstack([np.eye(length - k, dtype=int), stored.systematic().A])
            columns = checks @ 2 ** np.arange(length - k)
            yield f"the checks of a [{length},{k},{d}] code", Labelling([2] * (length - k), columns.tolist())


def best_entry(n, t, beat):
    """Return the entry of the largest code of distance 2t + 2, if it has over so many words and may be listed."""
    entries = []
    for name, (moduli, labels) in (*from_fields(n, t), *from_linear_codes(n, t)):
        if RICHEST * comb(n, n // 2) >= beat * prod(moduli):
            counts = Labelling(moduli, labels[:n]).counts(n // 2)[-1]
            entries.append([int(counts.max()), name, moduli, labels[:n], int(counts.argmax())])
    return max((entry for entry in entries if beat < entry[0] <= DEFAULT_ENTRIES // n), default=None)


if __name__ == "__main__":
    for n in map(int, sys.argv[1:]):
        for t in range(2, n // 4):
            if entry := best_entry(n, t, lower := eswc_bounds(n, 2 * t + 2, 2).lower):
                print(f"({n},{2 * t + 2})_2: {entry[0]} words for {lower}")
                extend("sum_codes", {f"{n} {2 * t + 2} 2": entry})
