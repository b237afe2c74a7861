"""Decoding from the energies of the tones, and the channel and the simulation that produce them."""

import pickle

import numpy as np
import pytest
from scipy.special import comb

from sage_gbtp import BlockCode, PowerLineChannel, best_eswc, optimal_eswc, simulate

CODE = optimal_eswc(10, 9, 7)
NOISE = {"p_narrowband": 0.2, "p_fading": 0.1, "p_impulse": 0.1, "p_insertion": 0.1, "p_deletion": 0.1, "seed": 3}


@pytest.mark.parametrize("request_", [(10, 9, 7), (12, 4, 2), (4, 3, 37)])
@pytest.mark.parametrize("dtype, clip", [(np.float64, None), (np.float32, 1.5), (np.float16, 2)])
def test_the_decoder_agrees_with_a_plain_sum(monkeypatch, request_, dtype, clip):
    monkeypatch.setattr("sage_gbtp.codes.energies.AT_ONCE", 1)
    (n, _, q), code = request_, best_eswc(*request_)
    energies = (np.random.default_rng(n).integers(12, size=(70, q, n)) / 4).astype(dtype).swapaxes(1, 2)
    decoder, words, given = code.decoder(clip=clip), code.words().tolist(), energies.copy()
    messages, ties = decoder.decode_batch(energies, ties=True)
    for i, heard in enumerate(energies.tolist()):
        sums = [sum(min(slot[s], clip or 99) for slot, s in zip(heard, word)) for word in words]
        best = [x for x, most in zip(range(len(sums)), [max(sums)] * len(sums)) if sums[x] == most]
        assert (messages[i], ties[i]) == (best[0], len(best))
        assert decoder.nearest_messages(energies[i]) == best and decoder.decode_to_message(energies[i]) == best[0]
    assert (energies == given).all() and decoder.decode_batch(energies[:0]).tolist() == []


def test_energies_of_0_and_1_decode_as_booleans_do():
    heard = PowerLineChannel(CODE, **NOISE).transmit_batch(CODE.words())
    hard = CODE.decoder().decode_batch(heard, ties=True)
    for other in CODE.decoder().decode_batch(heard * 1.0, ties=True), CODE.decoder(clip=0.5).decode_batch(heard, True):
        assert np.array_equal(hard, other) and [x.dtype for x in hard] == [x.dtype for x in other]


@pytest.mark.parametrize("request_", [(10, 9, 7), (12, 4, 2), (4, 3, 37), (38, 38, 37)])
def test_bad_energies_are_refused(request_):
    code, energies = best_eswc(*request_), np.ones((3, request_[0], request_[2]))
    for wrong, slots in (np.nan, 1), (np.inf, 1), (-np.inf, 1), (1e308, 2):
        energies[2, :slots, 1:] = wrong
        with pytest.raises(ValueError, match="received word 2 .* not finite"):
            code.decoder().decode_batch(energies)
    with pytest.raises(TypeError, match="use clip"):
        code.decoder(detect_narrowband=True).decode_batch(energies)
    for clip in 0, -1, float("nan"):
        with pytest.raises(ValueError, match="clip must be"):
            code.decoder(clip=clip)


def test_loud_energies_show_the_tones_of_the_boolean_channel():
    on = PowerLineChannel(CODE, **NOISE).transmit_batch(CODE.words())
    energies = PowerLineChannel(CODE, **NOISE, snr=80, interference=20).transmit_batch(CODE.words())
    assert np.array_equal(energies > 0.5, on)
    assert ((energies < 0.01) | (abs(energies - 1) < 0.01) | (abs(energies**0.5 - 10) < 1.01)).all()


def test_the_word_error_rate_is_that_of_noncoherent_frequency_keying():
    """One of q orthogonal tones is missed with a probability that has a closed form."""
    q, snr = 8, 7
    exact = sum(
        (-1) ** (k + 1) * comb(q - 1, k) / (k + 1) * np.exp(-k / (k + 1) * 10 ** (snr / 10)) for k in range(1, q)
    )
    (row,) = simulate(BlockCode([[s] for s in range(q)], q), 0, background=0, snr=snr, words=100_000, workers=1)
    assert row.word.value == pytest.approx(exact, rel=0.03)


def test_soft_decisions_gain_over_hard_ones_and_clipping_survives_an_interferer():
    def rate(p, **receiver):
        return simulate(CODE, p, background=0, snr=3, words=4000, workers=1, **receiver)[0].word

    assert rate(0).high < rate(0, decisions="hard").low
    assert rate(0.03, clip=2).high < min(rate(0.03).low, rate(0.03, decisions="hard").low)


def test_bytes_pickles_and_names():
    channel, decoder = PowerLineChannel(CODE, narrowband=1, snr=20, seed=1), CODE.decoder(clip=1)
    copy, stream = pickle.loads(pickle.dumps(channel)), CODE.encoder().encode_bytes(b"17 kWh")
    assert copy == channel != PowerLineChannel(CODE, narrowband=1, seed=1)
    assert np.array_equal(heard := channel.transmit_batch(stream), copy.transmit_batch(stream))
    assert decoder.decode_bytes(heard) == decoder.decode_bytes(list(heard)) == b"17 kWh"
    assert pickle.loads(pickle.dumps(decoder)) == decoder != CODE.decoder()
    assert repr(channel).endswith("narrowband=1, snr=20, interference=10") and "clips at 1" in repr(decoder)


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--clip 1", "give an snr"),
        ("--decisions soft", "give an snr"),
        ("--snr 5 --decisions hard --clip 1", "clip goes with soft"),
        ("--interference 3", "needs an snr"),
        ("--snr 5 --detect", "use clip"),
        ("--snr nan", "snr must be between"),
    ],
)
def test_the_command_refuses_what_does_not_go_together(cli, flags, cause):
    result = cli("simulate", "10,9,7", "--workers", 1, *flags.split())
    assert result.status == 2 and cause in result.err


def test_the_command_is_the_function(cli):
    result = cli("simulate", "10,9,7", "-p", 0.1, "--words", 300, "--snr", 6, "--clip", 2, "--workers", 1)
    assert result.out.rstrip() == repr(simulate({"(10,9)_7": CODE}, 0.1, words=300, snr=6, clip=2, workers=1))
