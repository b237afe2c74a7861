"""Store the constacyclic codes of one FIELD and LENGTH, perhaps extended, that beat the linear codes that we have.

It tries the divisors of x^n - a, for a = 1 and for a primitive a, as long as their distances are quick to find.
"""

import json
import sys
from itertools import combinations, islice
from math import prod

from sage_gbtp.constructions.codes.equitable_words import word_count
from sage_gbtp.constructions.codes.linear_codes import polynomial_code
from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.disk import write_atomically
from sage_gbtp.planning.codes.coset_rules import best_coset

from storing import DATA

MOST_DIVISORS, MOST_MESSAGES = 2000, 2**32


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


if __name__ == "__main__":
    path, found = DATA / "linear_codes.jsonl", list(filter(is_a_gain, best_codes(*map(int, sys.argv[1:]))))
    print(*found or ["no gain"], sep="\n")
    lines = sorted([*map(json.loads, path.read_text().splitlines()), *found], key=lambda x: (x["field"], x["code"]))
    write_atomically(path, "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines).encode())
