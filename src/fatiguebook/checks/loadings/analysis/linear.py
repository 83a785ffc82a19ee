"""A stress that is a weighted sum of a row's forces or components."""

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.taking import Facts


def envelopes(facts: Facts) -> list[int]:
    """The states that are an envelope's Max. Its Min is the next."""
    return [at for at, state in enumerate(facts.states) if state.role == "max"]


def at_their_worst(facts: Facts, values: Floats, weights: Floats) -> Floats:
    """An envelope's extremes do not act together. So each of its two states takes, of every component, the extreme
    that does most to raise the stress, or to lower it.
    """
    if envelopes(facts):
        values = values.copy()
    for at in envelopes(facts):
        most, least = values[at : at + 2].max(axis=0), values[at : at + 2].min(axis=0)
        values[at], values[at + 1] = np.where(weights >= 0, most, least), np.where(weights >= 0, least, most)
    return values


def summed(facts: Facts, values: Floats, ways: Floats) -> Floats:
    """By state and track, where each point has a track for each row of weights in `ways`."""
    each = [at_their_worst(facts, values, weights) @ weights for weights in ways]
    return np.stack(each, axis=-1).reshape(len(values), -1)
