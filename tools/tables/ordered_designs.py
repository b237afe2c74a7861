"""Find and store an optimal (4,2)_q code under half of AGL(1,q), for an odd prime power Q, within ten minutes.

The search for codes gets that group on the symbols, and in turn each of a few groups on the positions.
"""

import sys
from contextlib import suppress
from itertools import product
from math import perm

from sage_gbtp import SearchTimeoutError, find_eswc  # isort: skip (this starts Sage)

from sage.categories.sets_cat import EmptySetError

from sage_gbtp.constructions.fields import Field

from storing import extend

ON_POSITIONS = [["(1,2)(3,4)", "(1,2,3)"], ["(1,2)(3,4)", "(1,3)(2,4)"], ["(1,2,3)"], ["(1,2)(3,4)"], []]


def last_symbols(q):
    """Return the last symbols of the words that begin with 0, and then 1 or the primitive element."""
    F = Field(q)
    symbols = [(g + 1).tolist() for g in (*F.translations(), F.mul(F.power(2), F.elements))]
    for seconds, positions in product((0.5, 10, 100), ON_POSITIONS):
        with suppress(SearchTimeoutError, EmptySetError):
            code = find_eswc(4, 2, q, symbols=symbols, positions=positions, size=perm(q, 3), time_limit=seconds)
            words = sorted(code.words().tolist())
            return [word[3] for second in F.exp[:2].tolist() for word in words if word[:2] == [0, second]]
    sys.exit("none found; that proves nothing")


if __name__ == "__main__":
    extend("ordered_designs", {sys.argv[1]: last_symbols(int(sys.argv[1]))})
