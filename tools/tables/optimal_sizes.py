"""Prove the sizes of small optimal codes by exhaustive search, with so many seconds for each (default: 2).

For each length and alphabet it goes down the distances until a search is too long. A larger code is stored too.
"""

import sys
from contextlib import suppress

import numpy as np
from orbit_codes import store

from sage_gbtp import SearchTimeoutError, TooLargeError, eswc_bounds, find_optimal_eswc
from sage_gbtp.search.classification.exhaustive import MAX_CELLS
from sage_gbtp.starters.stored_codes import OrbitCode

from storing import extend

if __name__ == "__main__":
    codes = []
    shapes = [(n, q) for q in range(2, MAX_CELLS // 3 + 1) for n in range(MAX_CELLS // q, 2, -1)]
    for n, q in shapes:
        with suppress(SearchTimeoutError, TooLargeError):
            for d in range(n, 1, -1):
                lower, upper = eswc_bounds(n, d, q)
                if lower < upper:
                    words = find_optimal_eswc(n, d, q, time_limit=float([*sys.argv, 2][1]), workers=1).words()
                    print(f"({n},{d})_{q}: {len(words)}, between {lower} and {upper}", flush=True)
                    codes.append(OrbitCode.of((n, d, q), len(words), np.empty((0, n + q)), words))
                    extend("optimal_sizes", {f"{n} {d} {q}": len(words)} if len(words) < upper else {})
    store(codes)
