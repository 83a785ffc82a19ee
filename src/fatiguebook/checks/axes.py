"""Axes for plots."""

from fatiguebook.record.plot import Axis


def linear_axis(label: str, least: float, greatest: float) -> Axis:
    """An axis with a margin beyond both values."""
    margin = max(0.1 * (greatest - least), 1e-6 * max(abs(least), abs(greatest))) or 1.0
    return Axis(label=label, scale="linear", low=least - margin, high=greatest + margin)
