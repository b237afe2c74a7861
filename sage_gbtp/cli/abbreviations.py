r"""
A flag may be cut short. Where a newer flag begins with the same letters, the older one keeps them.

EXAMPLES::

    sage: from sage_gbtp.cli.abbreviations import spelt_out
    sage: spelt_out(["schedule", "8", "--s=1", "--si", "2"])
    ['schedule', '8', '--seed=1', '--sides', '2']
"""

from __future__ import annotations

from collections.abc import Sequence

OUTPUT, WORKERS, CLOCK = "format output", "workers scheduler quiet", "seed time-limit"
READING = "layout entry delimiter separator encoding"
MORE_READING = "columns bye holes"
BUILDING, SEARCHING = f"explain ingredient view {OUTPUT}", f"view {CLOCK} {WORKERS} {OUTPUT}"

#: For each subcommand, the flags that each release added, the oldest first. A release adds its own at the end.
RELEASED = {
    "design": [f"special lambd {BUILDING}", f"{READING} {MORE_READING}"],
    "packing": [f"lambd {BUILDING}", f"{READING} {MORE_READING}"],
    "code": [f"best {BUILDING}", f"{READING} {MORE_READING}"],
    "verify": [f"lambd json {READING}", f"other-entry group {MORE_READING}"],
    "table": [f"up-to n d q {OUTPUT}", "permutations step", "numbers"],
    "search design": [f"lambd special into {SEARCHING}"],
    "search packing": [f"lambd into {SEARCHING}"],
    "search frame": [f"lambd into {SEARCHING}"],
    "search form": [f"into {SEARCHING}"],
    "search code": [f"symbols positions together size {SEARCHING}", "group", "into improve"],
    "search classify": [f"lambd block-sizes count into time-limit view {WORKERS} {OUTPUT}"],
    "search stored": [WORKERS],
    "search bound": [f"time-limit view {WORKERS} {OUTPUT}"],
    "schedule": [
        f"group-size rounds venues prefer encoding explain view {CLOCK} {OUTPUT}",
        f"meetings played sides nearest {READING} {MORE_READING}",
    ],
    "balance": [f"view {READING} {CLOCK} {OUTPUT}", f"reorder sides nearest explain {MORE_READING}"],
    "simulate": [
        f"p background words burst detect seed {WORKERS} {OUTPUT}",
        f"{READING} {MORE_READING}",
        "lines snr interference decisions clip",
    ],
    "choose": [f"count {OUTPUT}", "impulse impulses fading"],
}


def _in_full(word: str, releases: Sequence[str]) -> str:
    r"""Return the flag that a word stood for in the first release that knew it, or else the word."""
    start, equals, value = word.partition("=")
    for flags in releases:
        if fitting := [flag for flag in ["help", *flags.split()] if f"--{flag}".startswith(start)]:
            return f"--{fitting[0]}{equals}{value}" if len(fitting) == 1 else word
    return word


def spelt_out(words: Sequence[str]) -> list[str]:
    r"""Return a command line with the released flags in full. Argparse deals with the others."""
    releases = RELEASED.get(" ".join(words[:2])) or RELEASED.get(" ".join(words[:1]), [])
    end = words.index("--") if "--" in words else len(words)
    return [*(_in_full(word, releases) for word in words[:end]), *words[end:]]
