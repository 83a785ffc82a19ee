"""Where values, ticks and labels fall along an axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.record import numbers
from fatiguebook.record.plot import Axis
from fatiguebook.record.unit_names import unit_name
from fatiguebook.record.us_units import us_number, us_unit

_MOST_DECADE_LABELS = 12
_LINEAR_TICKS = 8
_US_FIGURES = 3


@dataclass(frozen=True)
class Scale:
    axis: Axis
    length: float

    def position(self, value: float) -> float:
        low, high = self.axis.low, self.axis.high
        if self.axis.scale == "log":
            return self.length * math.log(value / low) / math.log(high / low)
        return self.length * (value - low) / (high - low)

    def ticks(self) -> dict[float, str]:
        """Labels by position."""
        return {self.position(value): label for value, label in self._labels().items()}

    @property
    def title(self) -> str:
        return f"{self.axis.label} ({unit_name(unit)})" if (unit := us_unit(self._unit)) else self.axis.label

    def us_ticks(self) -> dict[float, str]:
        """What goes beside each label, by position, where US units are shown."""
        values = self._labels() if us_unit(self._unit) else ()
        return {self.position(at): f"({_label(us_number(at, self._unit), _US_FIGURES)})" for at in values}

    @property
    def _unit(self) -> str:
        """An axis's label ends with its unit, after a comma."""
        return self.axis.label.rpartition(", ")[2]

    def _labels(self) -> dict[float, str]:
        if self.axis.scale == "linear":
            return {value: _label(value) for value in self._round_values()}
        decades = math.log10(self.axis.high / self.axis.low)
        if decades < 4 and self.axis.high <= 1e4:
            return {value: _label(value) for value in self._log_values((1, 2, 5))}
        values = self._log_values((1,))[:: math.ceil(max(decades, 1) / _MOST_DECADE_LABELS)]
        return {value: "10" + numbers.superscript(round(math.log10(value))) for value in values}

    def minor(self) -> list[float]:
        return [self.position(value) for value in self._log_values(range(1, 10))] if self.axis.scale == "log" else []

    def _log_values(self, steps: Sequence[int]) -> list[float]:
        decades = range(math.floor(math.log10(self.axis.low)), math.ceil(math.log10(self.axis.high)) + 1)
        values = (float(f"{step}e{decade}") for decade in decades for step in steps)
        return [value for value in values if self.axis.low <= value <= self.axis.high]

    def _round_values(self) -> list[float]:
        step = numbers.round_step((self.axis.high - self.axis.low) / _LINEAR_TICKS)
        return [step * count for count in range(math.ceil(self.axis.low / step), math.floor(self.axis.high / step) + 1)]


def _label(value: float, figures: int = 10) -> str:
    return numbers.typeset(numbers.exact(float(f"{value:.{figures}g}")))


def spread(positions: Sequence[float], gap: float) -> list[float]:
    """`positions`, moved as little as will leave `gap` between neighbours."""
    order = sorted(range(len(positions)), key=lambda index: positions[index])
    clusters: list[list[int]] = []

    def start(cluster: list[int]) -> float:
        return sum(positions[index] for index in cluster) / len(cluster) - gap * (len(cluster) - 1) / 2

    for index in order:
        clusters.append([index])
        while len(clusters) > 1 and start(clusters[-2]) + gap * len(clusters[-2]) > start(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    moved = {index: start(cluster) + gap * rank for cluster in clusters for rank, index in enumerate(cluster)}
    return [moved[index] for index in range(len(positions))]
