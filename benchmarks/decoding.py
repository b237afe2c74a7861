"""Batch decoding beside one dense matrix product, and its memory."""

import resource
import tracemalloc

import numpy as np

from sage_gbtp import PowerLineChannel, best_eswc, gbtd, optimal_eswc, simulate

from timing import compare, finish, report, seconds

WORDS = 100_000
NOISE = dict.fromkeys(("p_fading", "p_impulse", "p_insertion", "p_deletion"), 0.05) | {"p_narrowband": 0.3}


def allocated(code, words):
    """Return the most megabytes that a simulation holds at once."""
    tracemalloc.start()
    simulate(code, 0.3, words=words, workers=1)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most / 1e6


def soft(code, count):
    """Time soft decisions beside one dense product of the same energies; equal speeds may differ by a tenth."""
    table, decoder, q = code.words(), code.decoder(), int(code.alphabet_size())
    energies = PowerLineChannel(code, **NOISE, snr=8, seed=0).transmit_batch(table[np.arange(count) % len(table)])
    dense = np.eye(q, dtype=np.float32)[table].reshape(len(table), -1).T

    def product():
        return (energies.reshape(count, -1) @ dense).argmax(axis=1)

    assert (product() == decoder.decode_batch(energies)).mean() > 0.999  # sums may round apart
    ours = seconds(lambda: decoder.decode_batch(energies), 9)
    compare(f"{count:,} soft decisions on {len(table)} words, q = {q}; a dense product", ours, seconds(product, 9), 0.9)


if __name__ == "__main__":
    large = gbtd(2, 1500).code()
    simulate(large, 0.3, words=128, workers=1)
    total = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    report("simulating a (2999,2998)_1500 code of 3000 words", f"{total:.0f} MB in all", "1000 MB", total < 1000)
    code = optimal_eswc(25, 24, 17)
    few, many = allocated(code, 10_000), allocated(code, 300_000)
    report("simulating 10,000 and 300,000 words", f"{few:.0f} MB, then {many:.0f} MB", "flat", many < 1.2 * few)

    table, decoder = code.words(), code.decoder()
    received = PowerLineChannel(code, **NOISE, seed=0).transmit_batch(table[np.arange(WORDS) % len(table)])
    dense = np.eye(17, dtype=np.float32)[table].reshape(len(table), -1).T

    def product():
        return (received.reshape(WORDS, -1).astype(np.float32) @ dense).argmax(axis=1)

    assert (product() == decoder.decode_batch(received)).all()
    ours = seconds(lambda: decoder.decode_batch(received), 7)
    compare(f"decoding {WORDS:,} words; a dense float32 product", ours, seconds(product, 7), 2)
    for request, count in ((25, 24, 17), WORDS), ((7, 5, 8), WORDS), ((24, 8, 2), 20_000), ((151, 150, 101), 3000):
        soft(best_eswc(*request), count)
    finish()
