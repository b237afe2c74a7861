"""Store the constacyclic codes of one FIELD and LENGTH, perhaps extended, that beat the linear codes that we have.

It tries the divisors of x^n - a, for a = 1 and for a primitive a, as long as their distances are quick to find.
For each stored code of that field and length, it then stores a coset that beats our best code, if it finds one. Another
run may add one of a shortened code.
"""

import json
import sys
from itertools import combinations, islice
from math import prod

import numpy as np

from sage_gbtp import eswc_bounds
from sage_gbtp.constructions.codes.equitable_words import word_count
from sage_gbtp.constructions.codes.linear_codes import polynomial_code
from sage_gbtp.constructions.codes.sum_codes import Labelling
from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.disk import write_atomically
from sage_gbtp.planning.codes.coset_rules import best_coset
from sage_gbtp.starters.stored_codes import LinearCode, spelt

from storing import DATA

MOST_DIVISORS, MOST_MESSAGES = 2000, 2**32
MOST_COSETS = 2**21  # of a binary code, if they are all to be counted
MOST_TRIED, MOST_KEPT = 2**26, 2**21  # words of a coset; within these, it is listed in seconds, also with more columns
MOST_SHORTENED = 3  # positions


def generator_polynomials(f, n):
    """Yield the coefficients of proper divisors of x^n - a."""
    F = Field(f)
    x = F.sage["x"].gen()
    for a in {F.sage.one(), F.sage.multiplicative_generator()}:
        factors = [factor for factor, times in (x**n - a).factor() for _ in range(times)]
        choices = (chosen for count in range(1, len(factors)) for chosen in combinations(factors, count))
        for divisor in dict.fromkeys(map(prod, islice(choices, MOST_DIVISORS))):
            yield [F.number(coefficient) for coefficient in divisor]


def best_codes(f, n):
    """Return for each length and dimension the line of the code with the largest distance."""
    best = {}
    for polynomial in generator_polynomials(f, n):
        k = n + 1 - len(polynomial)
        for extended in (False, True) if min(f**k, f ** (2 * (n - k))) <= MOST_MESSAGES else ():
            code = [n + extended, k, polynomial_code(polynomial, k, f, extended).distance(n + 1)]
            F, total = Field(f), 0
            for coefficient in polynomial:
                total = F.add(total, coefficient)
            line = {"field": f, "code": code, "polynomial": polynomial, "extended": extended}
            line |= {"sums_to_zero": True} if extended or not total else {}
            if code > best.get((n + extended, k), {"code": []})["code"]:
                best[n + extended, k] = line
    return list(best.values())


def is_a_gain(line):
    """Return whether an average coset has more equitable words than our best one."""
    (n, k, d), f = line["code"], line["field"]
    ours = best_coset(n, d, f) if d > 2 else None
    return d > 2 and word_count(n, f) // f ** (n - k) > max(f, ours.parameters.points if ours else 0)


def commonest_syndrome(A):
    """Return the check bits that, after the message 0, give the coset with the most words of weight n // 2."""
    k, r = A.shape
    columns = np.vstack([A, np.eye(r, dtype=int)]) @ 2 ** np.arange(r)  # of the check matrix, as numbers
    counts = Labelling(2**r, columns).counts((k + r) // 2, minus=np.bitwise_xor)
    return counts[-1].argmax() >> np.arange(r) & 1


def richest_coset(stored, n):
    """Return the size and a word of a coset of the code shortened to length n: the richest, or else the code itself."""
    f, r = stored.field, stored.code[0] - stored.code[1]
    code, word = stored.systematic().cut(n - r, r), np.zeros(n, dtype=int)
    if f == 2 and 2**r <= MOST_COSETS:
        word[-r:] = commonest_syndrome(code.A)
    size = len(code.equitable_words(f, min(f ** (n - r), MOST_KEPT), word))
    return size, spelt(word.tolist())


def rich_coset(stored):
    """Return the longest coset, of the code or a shortened one, that has more equitable words than our best code."""
    (length, k, d), f = stored.code, stored.field
    lengths = [length - cut for cut in range(min(k, MOST_SHORTENED + 1)) if f ** (k - cut) <= MOST_TRIED]
    found = (richest_coset(stored, n) for n in lengths)
    return next(((size, word) for size, word in found if eswc_bounds(len(word), d, f).lower < size < MOST_KEPT), None)


if __name__ == "__main__":
    path, (f, n) = DATA / "linear_codes.jsonl", map(int, sys.argv[1:])
    found = list(filter(is_a_gain, best_codes(f, n)))
    print(*found or ["no new code"], sep="\n")
    lines = sorted([*map(json.loads, path.read_text().splitlines()), *found], key=lambda x: (x["field"], x["code"]))
    for line in lines:
        if (line["field"], line["code"][0] - line["extended"]) == (f, n) and (rich := rich_coset(LinearCode(**line))):
            print(f"a coset of {line['code']} has {rich[0]} words of length {len(rich[1])}")
            line.setdefault("rich", []).append(rich)
    write_atomically(path, "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines).encode())
