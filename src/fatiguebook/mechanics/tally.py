"""What is kept of a record of any length: its cycles by range, and its outline for a plot."""

import numpy as np

from fatiguebook.mechanics.rainflow import Cycles, Floats

#: Past this many different ranges, those that agree to one part in `MERGED_WITHIN` are held as their mean.
MAX_DISTINCT = 1_000_000
MERGED_WITHIN = 1 << 16

_DROPPED_BITS = 52 - 16
_OUTLINE_STRETCHES = 400


class Tally:
    """Cycles by range, in bounded memory. The outcome does not depend on the pieces in which they come."""

    def __init__(self) -> None:
        self.merged = False
        self._held = Cycles(np.empty(0), np.empty(0))
        self._waiting: list[Floats] = []
        self._largest = 0.0

    def add_whole(self, ranges: Floats) -> None:
        self._waiting.append(ranges)
        if sum(map(len, self._waiting)) > 2 * MAX_DISTINCT:
            self._settle()

    def total(self, last: Cycles) -> Cycles:
        """All that was added, and `last`: each range once, the smallest first."""
        self._settle()
        self._absorb(last.gathered())
        if self.merged:
            self._held.ranges[-1] = self._largest
        return self._held

    def _settle(self) -> None:
        ranges = np.concatenate([np.empty(0), *self._waiting])
        self._waiting = []
        ranges.sort()
        self._absorb(Cycles(ranges, np.ones(len(ranges))))

    def _absorb(self, rising: Cycles) -> None:
        if not len(rising.ranges):
            return
        self._largest = max(self._largest, float(rising.ranges[-1]))
        self.merged |= int(np.count_nonzero(rising.ranges[1:] != rising.ranges[:-1])) >= MAX_DISTINCT
        rising = self._combined(rising)
        ranges = np.concatenate([self._held.ranges, rising.ranges])
        order = ranges.argsort(kind="stable")
        self._held = self._combined(Cycles(ranges[order], np.concatenate([self._held.counts, rising.counts])[order]))
        if not self.merged and len(self._held.ranges) > MAX_DISTINCT:
            self.merged = True
            self._held = self._combined(self._held)

    def _combined(self, rising: Cycles) -> Cycles:
        # Positive floats are in the order of their bits, so dropping the last bits groups neighbours.
        keys = rising.ranges.view(np.int64) >> (_DROPPED_BITS if self.merged else 0)
        starts = np.flatnonzero(np.concatenate([[True], keys[1:] != keys[:-1]]))
        counts = np.add.reduceat(rising.counts, starts)
        if not self.merged:
            return Cycles(rising.ranges[starts], counts)
        first, last = rising.ranges[starts], rising.ranges[np.append(starts[1:], len(keys)) - 1]
        return Cycles((np.add.reduceat(rising.ranges * rising.counts, starts) / counts).clip(first, last), counts)


class Outline:
    """The highest and lowest sample of each of a few hundred equal stretches, so that no peak is lost."""

    def __init__(self) -> None:
        self.samples = 0
        self.points: list[tuple[int, float]] = []

    def feed(self, values: Floats) -> None:
        first, self.samples = self.samples, self.samples + len(values)
        width = 1 << ((self.samples - 1) // _OUTLINE_STRETCHES).bit_length()
        for edge in range(-(first % width), len(values), width):
            start = max(edge, 0)
            if len(stretch := values[start : edge + width]):
                found = sorted({int(stretch.argmin()), int(stretch.argmax())})
                self.points += [(first + start + index, float(stretch[index])) for index in found]
        stretches: dict[int, list[tuple[int, float]]] = {}
        for point in self.points:
            stretches.setdefault(point[0] // width, []).append(point)
        self.points = sorted(
            {pick(held, key=lambda point: point[1]) for held in stretches.values() for pick in (min, max)}
        )
