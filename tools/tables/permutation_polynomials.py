"""Count, by degree, the monic permutation polynomials that take 0 to 0, as far as a build can find them again."""

from itertools import takewhile

from sage_gbtp.constructions.codes.permutation_polynomials import monic_permutations, trials
from sage_gbtp.constructions.fields import is_field_order

from storing import extend

LARGEST_FIELD = 128  # a code that beats the projective group has over q^3 words, and could not be listed past this
MOST_TRIALS = 2**30


def counts(q):
    """Return the counts for the degrees from 1 on that leave a distance of 4 or more."""
    degrees = takewhile(lambda e: sum(trials(q, lower) for lower in range(e + 1)) <= MOST_TRIALS, range(1, q - 3))
    return [len(monic_permutations(q, e)) for e in degrees]


if __name__ == "__main__":
    for order in filter(is_field_order, range(7, LARGEST_FIELD + 1)):
        print(order, found := counts(order), flush=True)
        extend("permutation_polynomials", {str(order): found})
