"""Make the greedy choices from random words anew, and store the sizes that no rule reaches. It takes about an hour."""

from unittest.mock import patch

from sage_gbtp.constructions.codes.equitable_words import word_count
from sage_gbtp.constructions.codes.greedy_codes import SAMPLE, greedy_code, sampled_sizes
from sage_gbtp.planning.codes.code_rules import by_rule
from sage_gbtp.planning.codes.code_steps import size_of
from sage_gbtp.planning.codes.families import plain_codes
from sage_gbtp.planning.rules import planner_with

from storing import write

GREEDY_WORDS = 20_000  # the lexicographic code is made where there are no more equitable words than this
GREEDY_LENGTH = 16  # no longer words are so few
SAMPLED_CELLS = 2048  # the largest nq for which random words are tried
SAMPLED_SYMBOLS = 16  # with more symbols than this and than n, the groups give more words
SAFE = 8 * SAMPLE  # a rule that gives so many words is not overtaken at a smaller distance


def choices():
    """Yield the kind, the length, the number of symbols, and the sizes at the distances from 1 on."""
    for q in range(2, SAMPLED_CELLS // 2 + 1):
        for n in range(2, SAMPLED_CELLS // q + 1):
            if n <= GREEDY_LENGTH and (total := word_count(n, q)) <= GREEDY_WORDS:
                yield "lexicographic", n, q, [total, *(greedy_code(n, d, q).points for d in range(2, n + 1))]
            elif q <= max(n, SAMPLED_SYMBOLS):  # as far as the Plotkin bound allows any number of words
                yield "sampled", n, q, sampled_sizes(n, n * (q - 1) // q, q)


def gains(planner, n, q, sizes):
    """Return the first distance at which a size beats the rules, and the sizes from there to the last that does."""
    distances = []
    for d in range(len(sizes), 0, -1):
        plans = [*by_rule(planner, n, d, q), *plain_codes(planner, n, d, q)]  # as for part of a code
        if (most := max(map(size_of, plans))) >= SAFE:
            break
        distances += [d] if sizes[d - 1] > most else []
    return [distances[-1], *sizes[distances[-1] - 1 : distances[0]]] if distances else None


def pruned(lines):
    """Return the table of what gains something."""
    tables, planner = {"lexicographic": {}, "sampled": {}}, planner_with([])
    with patch("sage_gbtp.planning.codes.seed_rules.greedy_size", lambda *_: None):
        for kind, n, q, sizes in lines:
            if line := gains(planner, n, q, sizes):
                tables[kind][f"{n} {q}"] = line
    return tables


if __name__ == "__main__":
    write("greedy", pruned(choices()))
