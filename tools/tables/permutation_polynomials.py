"""Count, by degree, the monic permutation polynomials that take 0 to 0, as far as a build can list their code."""

from bisect import bisect
from itertools import accumulate, takewhile

from sage_gbtp.constructions.codes.permutation_polynomials import monic_permutations, trials
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.limits import DEFAULT_ENTRIES

from storing import extend

LARGEST_FIELD = 128  # a code that beats the projective group has over q^3 words, and could not be listed past this
MOST_TRIALS = 2**30


def listable(q, found):
    """Return the counts of the degrees whose code is within the default limits; a monic one stands for q(q-1) words."""
    return found[: bisect(list(accumulate(found)), DEFAULT_ENTRIES // (q * q * (q - 1)))]


def counts(q):
    """Return the counts for the degrees from 1 on that leave a distance of 4 or more."""
    degrees = takewhile(lambda e: sum(trials(q, lower) for lower in range(e + 1)) <= MOST_TRIALS, range(1, q - 3))
    return listable(q, [len(monic_permutations(q, e)) for e in degrees])


if __name__ == "__main__":
    for order in filter(is_field_order, range(7, LARGEST_FIELD + 1)):
        print(order, found := counts(order), flush=True)
        extend("permutation_polynomials", {str(order): found})
