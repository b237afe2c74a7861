"""The manual's power-line experiment: it prints the tables, and plots into the folder that is its argument."""

import sys
from pathlib import Path

from sage_gbtp import BlockCode, optimal_eswc, simulate  # isort: skip (this starts Sage)

import numpy as np
from matplotlib.figure import Figure
from sage.coding.grs_code import ReedSolomonCode
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

LEVELS, WORDS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5], 200_000
SNRS = range(-4, 8)
LINES = {"background noise alone": 0, "with bursts at 20 dB, p = 0.05": 0.05}
RECEIVERS = {"hard": {"decisions": "hard"}, "soft": {}, "soft, clipped at 2": {"clip": 2}}


def twin(code, positions):
    """Return the code with the symbols permuted in each of so many positions: same distances, less equity."""
    random, words, q = np.random.RandomState(0), code.words().copy(), int(code.alphabet_size())
    for column in words.T[:positions]:
        column[:] = random.permutation(q)[column]
    return BlockCode(words, q)


def reed_solomon(size):
    """Return the words of the [7,3] code over GF(8) that repeat a symbol least, which favours it."""
    words = BlockCode(ReedSolomonCode(GF(8, "a"), Integer(7), Integer(3)), 8).words().tolist()
    return BlockCode(sorted(words, key=lambda word: (-len(set(word)), word))[:size], 8)


def decisions(folder, code):
    """Plot the word error rate of three receivers against the signal-to-noise ratio, on a quiet and a jammed line."""
    figure = Figure(figsize=(9, 4), layout="constrained")
    for axes, (title, p) in zip(figure.subplots(1, 2, sharey=True), LINES.items()):
        for (name, receiver), marker in zip(RECEIVERS.items(), "osD"):
            rates = [
                simulate(code, p, background=0, words=WORDS // 4, snr=snr, interference=20, **receiver)[0].word
                for snr in SNRS
            ]
            value, low, high = np.array([rate if rate.value else [np.nan] * 3 for rate in rates]).T
            axes.plot(SNRS, value, marker=marker, markersize=4, label=name)
            axes.fill_between(SNRS, low, high, alpha=0.2, linewidth=0)
            print(f"{title}, {name}:", *(f"{snr} dB {rate.value:.2g};" for snr, rate in zip(SNRS, rates)))
        axes.set(yscale="log", xlabel="signal-to-noise ratio of a tone, dB", title=title)
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("word error rate")
    figure.axes[0].legend()
    figure.savefig(folder / "soft_decisions.png")


if __name__ == "__main__":
    folder, long, short = Path(sys.argv[1]), optimal_eswc(25, 24, 17), optimal_eswc(7, 5, 8)
    codes = {
        "equitable (25,24)": long,
        "mild twin (25,24)": twin(long, 4),
        "twin (25,24)": twin(long, 25),
        "equitable (7,5)": short,
        "Reed-Solomon (7,5)": reed_solomon(336),
    }
    named = {f"{name}, c = {code.narrowband_capability()}": code for name, code in codes.items()}
    for detect in (False, True):
        rates = simulate(named, LEVELS, words=WORDS, detect_narrowband=detect)
        if not detect:
            rates.save(folder / "error_rates.png")
        print(f"detect_narrowband={detect}\n{rates}")
    decisions(folder, long)
