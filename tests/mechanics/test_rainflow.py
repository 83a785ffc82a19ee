from collections import Counter as Bag
from itertools import groupby

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from fatiguebook.mechanics import tally
from fatiguebook.mechanics.rainflow import Counter, count_cycles
from fatiguebook.mechanics.tally import Outline, Tally

with_ties = st.lists(st.integers(-4, 4), max_size=60)


def table(cycles):
    gathered = cycles.gathered()
    return dict(zip(gathered.ranges.tolist(), gathered.counts.tolist(), strict=True))


def by_library(history):
    points = [value for value, _ in groupby(history)]
    if len(points) < 3:  # the library sees no reversal in a single rise
        return {abs(points[1] - points[0]): 0.5} if len(points) == 2 else {}
    return dict(rainflow.count_cycles(points))


def in_pieces(history, size, residue):
    counter, totals = Counter(), Tally()
    for start in range(0, len(history), size):
        totals.add_whole(counter.feed(np.array(history[start : start + size], dtype=float)))
    return totals.total(counter.finish(residue))


def test_the_example_of_astm_e1049():
    history = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
    assert table(count_cycles(history, "half")) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert table(count_cycles(history, "repeat")) == {3: 1, 4: 1, 7: 1, 9: 1}


@given(with_ties)
def test_ties_and_plateaus_count_as_in_the_library(history):
    assert table(count_cycles(history, "half")) == by_library(history)


@given(with_ties)
def test_a_repeating_block_counts_what_one_more_block_adds(history):
    added = Bag(by_library(history * 3))
    added.subtract(by_library(history * 2))
    counted = table(count_cycles(history, "repeat"))
    assert counted == dict(+added)
    assert max(counted, default=0) == max(history, default=0) - min(history, default=0)


@given(with_ties, st.integers(1, 9), st.sampled_from(["half", "repeat"]))
def test_pieces_count_as_the_whole(history, size, residue):
    assert table(in_pieces(history, size, residue)) == table(count_cycles(history, residue))


@pytest.mark.parametrize("shape", ["noise", "coarse", "beats", "bow tie", "steady", "tiny"])
def test_long_histories_count_as_in_the_library(shape):
    steps = np.arange(280_000)
    noise, swing = np.random.default_rng(1).normal(size=len(steps)), (-1.0) ** steps
    history = {
        "noise": noise,
        "coarse": noise.round(),
        "beats": swing * (1.1 + np.sin(steps / 700)),
        "bow tie": swing * (1 + np.abs(steps - 150_000)),
        "steady": swing,
        "tiny": swing * (1.1 + np.sin(steps / 700)),
    }[shape]
    scale = 2.0**-600 if shape == "tiny" else 1
    counted = in_pieces(history * scale, 70_001, "half")
    expected = np.array(sorted(by_library(history.tolist()).items()))
    for power in (0, 1, 5):
        assert counted.counts @ (counted.ranges / scale) ** power == pytest.approx(
            expected[:, 1] @ expected[:, 0] ** power, rel=1e-12
        )


def test_merging_close_ranges_keeps_the_count_the_largest_and_the_damage(monkeypatch):
    monkeypatch.setattr(tally, "MAX_DISTINCT", 5_000)
    history = np.random.default_rng(2).normal(size=600_000)
    exact, merged, other = count_cycles(history, "half"), *(in_pieces(history, n, "half") for n in (9_000, 250_000))
    assert len(merged.ranges) < 0.8 * len(exact.ranges)
    assert (merged.counts.sum(), merged.ranges[-1]) == (exact.counts.sum(), np.ptp(history))
    assert merged.counts @ merged.ranges**5 == pytest.approx(exact.counts @ exact.ranges**5, rel=1e-9)
    np.testing.assert_allclose(merged.ranges, other.ranges, rtol=1e-14)


def test_the_outline_keeps_every_spike_whatever_the_pieces():
    history = np.random.default_rng(3).normal(size=50_000).round(1)
    spikes = {index: 50.0 * (-1) ** index for index in range(7, 50_000, 999)}
    history[list(spikes)] = list(spikes.values())
    whole, pieces = Outline(), Outline()
    whole.feed(history)
    for part in np.array_split(history, 37):
        pieces.feed(part)
    assert pieces.points == whole.points
    assert len(whole.points) <= 800
    assert set(spikes.items()) <= set(whole.points)
