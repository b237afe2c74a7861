"""Find four sequences of signs, of each length that is given, whose periodic autocorrelations add up to 0.

Each search lists candidates for the four, and matches the sums of two against those of the other two. It first tries
sequences that a multiplier fixes. For a length 3n - 1 it then tries sequences of Turyn's type: X, Y and Z of length n
and W of length n - 1, whose aperiodic autocorrelations add up to 0 if those of Z and W count twice.
"""

import sys
from itertools import product
from math import gcd

import numpy as np
from scipy.linalg import hadamard

from sage_gbtp.core.permutation_groups import orbit_numbers

from storing import extend

MOST_SIGNS = 16  # that are free in one sequence
SAMPLE = 2000  # of the candidates with one sum


def all_signs(count):
    """Return all sequences of so many signs that begin with 1."""
    return 1 - 2 * (np.arange(0, 2**count, 2)[:, None] >> np.arange(count) & 1)


def by_sum(sequences, weight, period, total, keys):
    """Sort sequences by their part of the total; return each with a number that is linear in its autocorrelation."""
    spectra = weight * np.abs(np.fft.rfft(sequences, period)) ** 2
    fits = spectra.max(axis=1) < total + 1e-6  # the four spectra add up to the total everywhere
    names = np.rint(np.fft.irfft(spectra[fits], period)[:, 1:]).astype(np.int64) @ keys
    names, first = np.unique(names, return_index=True)
    kept = sequences[fits][first]
    parts = weight * kept.sum(axis=1) ** 2
    return {part: (kept[parts == part][:SAMPLE], names[parts == part][:SAMPLE]) for part in set(parts.tolist())}


def four_that_cancel(candidates, weights, period):
    """Return one of each list of candidates, so that their weighted autocorrelations add up to 0, or None."""
    total = sum(weight * len(sequences[0]) for sequences, weight in zip(candidates, weights))
    keys = np.random.RandomState(0).randint(2**48, size=period - 1)
    sorts = [by_sum(sequences, weight, period, total, keys) for sequences, weight in zip(candidates, weights)]
    for parts in (parts for parts in product(*map(sorted, sorts)) if sum(parts) == total):
        lists, (a, b, c, d) = zip(*(sort[part] for sort, part in zip(sorts, parts)))
        left, right = a[:, None] + b, -c[:, None] - d
        for match in np.intersect1d(left, right)[:1]:
            chosen = [*np.argwhere(left == match)[0], *np.argwhere(right == match)[0]]
            return [sequences[i] for sequences, i in zip(lists, chosen)]
    return None


def with_a_multiplier(m):
    """Return four sequences that are constant on the orbits of a multiplier, or None."""
    units = (t for t in range(2, m) if gcd(t, m) == 1)
    for orbits in sorted({tuple(orbit_numbers(m, [np.arange(m) * t % m])) for t in units}, key=lambda x: (max(x), x)):
        if max(orbits) < MOST_SIGNS and (
            found := four_that_cancel([all_signs(max(orbits) + 1)[:, orbits]] * 4, [1] * 4, m)
        ):
            return np.array(found)
    return None


def of_turyns_type(m):
    """Return four sequences that are the signed sums of four with disjoint supports, or None."""
    n = (m + 1) // 3
    if m % 3 != 2 or not (found := four_that_cancel([all_signs(n)] * 3 + [all_signs(n - 1)], [1, 1, 2, 2], 2 * n)):
        return None
    (X, Y, Z, W), T = found, np.zeros((4, m), dtype=int)
    T[0, :n], T[1, n:-n], T[2, -n:], T[3, -n:] = Z, W, (X + Y) // 2, (X - Y) // 2
    return hadamard(4) @ T


def sequences_of(m):
    """Return four sequences as text, or None."""
    found = with_a_multiplier(m)
    found = of_turyns_type(m) if found is None and m <= 3 * (MOST_SIGNS + 4) else found
    return None if found is None else ["".join("+" if sign > 0 else "-" for sign in row) for row in found]


if __name__ == "__main__":
    for length in sys.argv[1:]:
        print(length, rows := sequences_of(int(length)) or "none found")
        if isinstance(rows, list):
            extend("sequences", {length: rows})
