"""The encoder, the channel, the decoder and the simulation."""

import csv
import io
import pickle
from itertools import groupby

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.coding.channel import ErrorErasureChannel, QarySymmetricChannel, StaticErrorRateChannel
from sage.coding.decoder import DecodingError
from sage.coding.grs_code import ReedSolomonCode
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from sage_gbtp import BlockCode, PowerLineChannel, choose_codes, optimal_eswc, simulate
from sage_gbtp.codes.decoder import decode_at_random
from sage_gbtp.powerline.noise import Levels, Noise

import plain

CODE = optimal_eswc(25, 24, 17)
RANDOM = np.random.default_rng(0)
TWIN = BlockCode(np.column_stack([RANDOM.permutation(17)[column] for column in CODE.words().T]), 17)
CODES = [CODE, TWIN, optimal_eswc(9, 8, 6), optimal_eswc(7, 5, 8), optimal_eswc(11, 8, 3)]


def sent(code, messages):
    return code.words()[messages][..., None] == np.arange(code.alphabet_size())


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_sages_interface(code):
    set_random_seed(0)
    radius, space = code.decoder().decoding_radius(), code.ambient_space()
    for message in range(0, len(code), 5):
        word = code.encode(message)
        assert code(message) == code(list(word)) == word and code.unencode(word) == message
        for channel in (
            StaticErrorRateChannel(space, radius),
            ErrorErasureChannel(space, 1, code.minimum_distance() - 3),
            PowerLineChannel(code, narrowband=code.narrowband_capability() - 1),
        ):
            received = channel.transmit(word)
            assert received in channel.output_space()
            assert code.decode_to_message(received) == message and code.decode_to_code(received) == word
    assert code.decode_to_code(QarySymmetricChannel(space, 0.1).transmit(word)) in code


def test_a_sage_linear_code_is_a_block_code():
    linear = ReedSolomonCode(GF(8, "a"), Integer(7), Integer(2))
    code = BlockCode(linear, 8)
    assert (len(code), code.minimum_distance(), code.is_equitable()) == (64, 6, False)
    assert code.decode_to_message(list(linear)[9]) == 9


@settings(max_examples=300)
@given(st.sampled_from(CODES), st.data())
def test_every_pattern_within_the_guarantee_is_corrected(code, data):
    n, q, E = int(code.length()), int(code.alphabet_size()), code.narrowband_profile
    message, left = data.draw(st.integers(0, len(code) - 1)), code.minimum_distance() - 1
    heard, rival = sent(code, message), code.words()[data.draw(st.integers(0, len(code) - 1))]
    for kind in data.draw(st.permutations(["narrowband", "fading", "impulse", "insertion", "deletion"])):
        cost = E if kind in ("narrowband", "fading") else int
        most = max(e for e in range((q if cost is E else n) + 1) if cost(e) <= left)
        amount = data.draw(st.sampled_from([most, most // 2, 0]))
        left -= cost(amount)
        where = data.draw(st.permutations(range(q if cost is E else n)))[:amount]
        if cost is E:
            heard[:, where] = kind == "narrowband"
        elif kind == "impulse":
            heard[where] = True
        else:  # each insertion helps one rival, and each deletion hits the word
            heard[where, (rival if kind == "insertion" else code.words()[message])[where]] = kind == "insertion"
    assert code.decoder().nearest_messages(heard) == [message] == [code.decode_to_message(heard)]


def test_c_narrowband_tones_can_defeat_the_code():
    words = CODE.words()
    for other in range(1, len(words)):
        tones = set(words[other][words[other] != words[0]].tolist())
        if len(tones) == CODE.narrowband_capability():
            break
    assert len(tones) == 16
    received = [tones | {symbol} for symbol in words[0].tolist()]
    assert {0, other} <= set(CODE.decoder().nearest_messages(received))


@pytest.mark.parametrize(
    "n, q, size, count", [(5, 3, 20, 200), (300, 2, 9, 70), (700, 4, 5, 3), (4, 40, 500, 65), (3, 2, 2, 0)]
)
@pytest.mark.parametrize("detect", [False, True])
def test_batch_decoding_is_nearest_word_decoding(n, q, size, count, detect):
    random = np.random.default_rng(n)
    words = np.unique(random.integers(q, size=(size, n)), axis=0)
    received = random.random((2 * count, n, q)) < random.random((2 * count, 1, q)) ** 0.2
    messages, ties = BlockCode(words, q).decoder(detect_narrowband=detect).decode_batch(received[::2], ties=True)
    most = (n + max(word.count(s) for word in words.tolist() for s in word)) // 2
    assert len(messages) == count
    for heard, message, tied in zip(received[::2], messages, ties):
        on = {(i, s) for i, s in np.argwhere(heard).tolist() if not detect or heard[:, s].sum() <= most}
        distances = [sum((i, s) not in on for i, s in enumerate(word)) for word in words.tolist()]
        assert (message, tied) == (distances.index(min(distances)), distances.count(min(distances)))


@given(st.sampled_from([*CODES, optimal_eswc(3, 2, 2)]), st.binary(max_size=200))
def test_bytes_come_back_exactly(code, data):
    stream = code.encoder().encode_bytes(data)
    noisy = PowerLineChannel(code, impulse=code.minimum_distance() - 1, seed=0).transmit_batch(stream)
    assert code.decoder().decode_bytes(noisy) == code.decoder().decode_bytes(stream) == data
    assert code.decoder().decode_bytes(stream.tolist()) == data
    with pytest.raises(DecodingError, match="checksum"):
        code.decoder().decode_bytes(stream[1:])


def test_exact_counts():
    clean = sent(CODE, np.arange(51))

    def heard(**errors):
        return PowerLineChannel(CODE, **errors, seed=1).transmit_batch(CODE.words())

    assert (heard() == clean).all()
    assert (heard(narrowband=4).all(axis=1).sum(axis=1) == 4).all()
    assert ((~heard(fading=3).any(axis=1)).sum(axis=1) == 3).all()
    assert (heard(impulse=5).all(axis=2).sum(axis=1) == 5).all()
    both = heard(insertion=7, deletion=2)
    assert ((both & ~clean).sum(axis=(1, 2)) == 7).all() and ((clean & ~both).sum(axis=(1, 2)) == 2).all()


def test_probabilities_and_seeds():
    messages = np.arange(4000) % 51
    clean = sent(CODE, messages)

    def heard(seed=1, **errors):
        return PowerLineChannel(CODE, **errors, seed=seed).transmit_batch(CODE.words()[messages])

    assert (~heard(p_fading=0.2).any(axis=1)).mean() == pytest.approx(0.2, rel=0.05)
    assert heard(p_impulse=0.2).all(axis=2).mean() == pytest.approx(0.2, rel=0.05)
    assert heard(p_insertion=0.2)[~clean].mean() == pytest.approx(0.2, rel=0.05)
    assert heard(p_deletion=0.2)[clean].mean() == pytest.approx(0.8, rel=0.05)
    assert (heard(p_narrowband=0.1) == heard(p_narrowband=0.1)).all()
    assert (heard(p_narrowband=0.1) != heard(2, p_narrowband=0.1)).any()


def test_bursts_last_across_words_and_calls():
    code = BlockCode([[0] * 6], 3)
    channel = PowerLineChannel(code, p_narrowband=0.2, burst=(3, 3), seed=5)
    line = [1 in slot for _ in range(400) for slot in channel.transmit(code[0])]
    runs = [len(list(run)) for on, run in groupby(line) if on][:-1]
    assert len(runs) > 20 and all(length % 18 == 0 for length in runs)


def test_bursts_match_a_plain_word_by_word_model():
    n, p, random, left, on = 10, 0.3, np.random.default_rng(0), 0, 0
    for _ in range(60_000):
        on += min(left, n)
        if left < n and random.random() < p:
            start = int(random.integers(left, n))
            on, left = on + n - start, start + n * int(random.integers(1, 11))
        left = max(0, left - n)
    channel = PowerLineChannel(BlockCode([[0] * n], 9), p_narrowband=p, seed=0)
    assert channel.transmit_batch(np.zeros((20_000, n), int))[:, :, 1:].mean() == pytest.approx(on / 600_000, rel=0.02)


def test_the_published_rate_and_the_gain_from_equity():
    ours, twin = simulate([CODE, TWIN], 0.3, words=20_000, workers=1)
    assert ours.symbol.value == pytest.approx(0.072, rel=0.25)
    assert ours.symbol.high < twin.symbol.low and ours.symbol.value <= ours.word.value


@pytest.mark.parametrize(
    "words, p, burst", [(250, 0.3, (1, 10)), (30, 0.3, (1, 10)), (250, 0.02, (1, 10)), (250, 0.001, (500, 900))]
)
def test_the_intervals_cover_the_rates_and_are_not_much_too_wide(words, p, burst):
    code = optimal_eswc(10, 9, 7)
    rows = [simulate(code, p, words=words, burst=burst, seed=seed, workers=1)[0] for seed in range(400)]
    for kind in ("symbol", "word", "bit"):
        value, low, high = np.array([getattr(row, kind) for row in rows]).T
        assert np.mean((low <= value.mean()) & (value.mean() <= high)) >= 0.935
        assert np.mean(high - low) < 1.5 * 2 * 1.96 * value.std() + 4 / words


@pytest.mark.parametrize("p, burst", [(0.3, (1, 10)), (0.9, (1, 1)), (1, (1, 2)), (0.05, (2, 4))])
def test_words_far_apart_meet_the_same_noise_as_words_in_a_row(p, burst):
    noise = Noise(4, 2, Levels(), Levels(narrowband=p), burst, [0])
    in_a_row = np.hstack([noise.bursts(500) for _ in range(100)]).reshape(-1, 4)
    far_apart = noise.snapshots(100_000)[:, :, 0]
    patterns = [np.bincount(words @ [1, 2, 4, 8], minlength=16) / 100_000 for words in (in_a_row, far_apart)]
    assert patterns[0] == pytest.approx(patterns[1], abs=0.012)


def test_the_rates_do_not_depend_on_the_order_of_the_words():
    words = BlockCode(ReedSolomonCode(GF(8, "a"), Integer(7), Integer(3))).words().tolist()
    orders = [BlockCode(sorted(words, key=lambda w: sign * len(set(w))), 8) for sign in (1, -1)]
    one, other = simulate(orders, 0.1, words=20_000, workers=1)
    assert one.symbol.value == pytest.approx(other.symbol.value, abs=0.02)


def test_each_of_the_nearest_words_is_equally_likely():
    heard = np.zeros((6000, 25, 17), dtype=bool)
    for message in (3, 20, 50):
        heard |= sent(CODE, [message])
    decoded = decode_at_random(CODE.words(), heard, None, np.random.default_rng(0))
    assert np.bincount(decoded)[[3, 20, 50]] == pytest.approx([2000] * 3, rel=0.07)


def test_a_line_that_carries_nothing_gets_half_of_the_bits_wrong():
    (row,) = rates = simulate(BlockCode(CODE.words()[:32], 17), 0, background=1, words=20_000, workers=1)
    name, p, words, symbol, word = row
    assert row.bit.low < 1 / 2 < row.bit.high and word.low < 31 / 32 < word.high
    assert pickle.loads(pickle.dumps(rates))[0].bit == row._replace(p=1).bit == row.bit
    assert next(csv.DictReader(io.StringIO(rates.render("csv").decode())))["ber"] == f"{row.bit.value:.4g}"


@pytest.mark.parametrize(
    "asked, length", [((8, 512, 4), 8), ((16, 256, 12), 15), ((16, 4096, 10), 15), ((12, 65536, 7), 12)]
)
def test_the_shortest_known_codes_are_chosen(asked, length):
    choice = choose_codes(*asked)[0]
    code = choice.code()
    assert choice.n == code.length() == length and len(code) >= asked[1] and code.narrowband_capability() > asked[2]


@pytest.mark.parametrize(
    "tones, messages, narrowband, impulse, fading", [(8, 50, 2, 3, 1), (5, 20, 1, 4, 2), (16, 200, 0, 9, 0)]
)
def test_a_chosen_code_survives_all_the_errors_together(cli, tones, messages, narrowband, impulse, fading):
    choices = choose_codes(tones, messages, narrowband, 3, impulse=impulse, fading=fading)
    for choice in choices:
        code = choice.code()
        harm = impulse + code.narrowband_profile(narrowband) + code.narrowband_profile(fading)
        heard = PowerLineChannel(code, narrowband, fading, impulse, seed=0).transmit_batch(code.words()[:messages])
        assert harm < code.minimum_distance() and code.decoder().decode_batch(heard).tolist() == list(range(messages))
    printed = cli("choose", tones, messages, narrowband, "--impulse", impulse, "--fading", fading, "--count", 3).out
    assert [int(line.split()[0]) for line in printed.splitlines()[1:]] == [c.n for c in choices] and len(choices) == 3


def test_a_seed_gives_one_result_for_any_number_of_workers():
    results = [simulate(CODES[2], [0.1, 0.3], words=12_000, seed=4, workers=workers) for workers in (1, 2, 3)]
    assert results[0] == results[1] == results[2] != simulate(CODES[2], [0.1, 0.3], words=12_000, seed=5, workers=1)


def test_names_stay_text_in_results():
    rates = simulate({"=1+1": CODES[2], "$x_$ <b>": CODES[4]}, [0, 0.2], background=0, words=100, workers=1)
    assert not any(line[0].startswith("=") for line in csv.reader(io.StringIO(rates.render("csv").decode())))
    assert b"$x_$ &lt;b&gt;" in rates.render("svg")


def test_chosen_codes_are_as_listed():
    choices = choose_codes(7, 20, 4, count=5)
    assert len(choices) == 5 and [c.d for c in choices] == sorted({c.d for c in choices})
    for choice in choices:
        words = choice.code().words()
        assert len(words) == choice.size >= 20 and choice.rate == pytest.approx(
            np.log(len(words)) / np.log(7) / choice.n
        )
        plain.assert_code(words[:300], choice.n, choice.d, 7)
        assert plain.capability(words, choice.d, 7) == choice.capability > 4


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: CODE.encode(51), ValueError, "message must be at most 50"),
        (lambda: CODE.encode("a"), TypeError, "message must be an integer"),
        (lambda: CODE.decode_to_message([0] * 24), ValueError, "length 24, not 25"),
        (lambda: CODE.decode_to_message([{17}] * 25), ValueError, "symbol 17"),
        (
            lambda: CODE.decoder().decode_batch(np.zeros((2, 17, 25), bool)),
            ValueError,
            r"shape \(count, 25, 17\)",
        ),
        (lambda: CODE.decoder().decode_batch(np.zeros((2, 25, 17), int)), TypeError, "booleans"),
        (lambda: PowerLineChannel(CODE).transmit([-1] * 25), ValueError, "symbol -1"),
        (lambda: PowerLineChannel(CODE, p_fading=1.5), ValueError, "p_fading must be a probability"),
        (lambda: PowerLineChannel(CODE, narrowband=18), ValueError, "narrowband must be at most 17"),
        (lambda: PowerLineChannel(CODE, burst=(3, 2)), ValueError, "longest burst"),
        (lambda: PowerLineChannel(7), TypeError, "code must"),
        (lambda: simulate(CODE, [float("nan")]), ValueError, "p must be a probability"),
        (lambda: simulate([], 0.1), ValueError, "codes must"),
        (lambda: CODE.encoder().encode_bytes("text"), TypeError, "data must be bytes"),
        (lambda: choose_codes(7, 20, 7), ValueError, "narrowband must be at most 6"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
