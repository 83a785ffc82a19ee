"""A value that stands alone, far outside the signal: more often a mark for a missing sample than a reading."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid.cells import Row

#: With fewer samples, any peak stands alone.
_FEWEST_SAMPLES = 12
#: How far beyond the rest it lies, in ranges of the rest: for any value, and for one that loggers use as a mark.
_FAR, _FAR_FOR_A_MARK = 5, 0.5
_MARKS = {2**bits - less for bits in (11, 12, 15, 16, 23, 24, 31, 32) for less in (0, 1)} | {6999, 7999, 8888}


@dataclass
class _End:
    """The furthest value to one side, and the next that differs from it. Both are taken as the highest."""

    first: float = -np.inf
    second: float = -np.inf
    count: int = 0
    row: Row | None = None

    def add(self, values: Floats, sign: int, furthest: float, row_of: Callable[[int], Row]) -> None:
        if furthest <= self.second:
            return
        at_end = values == sign * furthest
        rest = values[~at_end]
        seen = {
            self.first,
            self.second,
            furthest,
            float(rest.max() if sign > 0 else -rest.min()) if len(rest) else -np.inf,
        }
        if furthest > self.first:
            self.count, self.row = 0, row_of(int(at_end.argmax()))
        self.second, self.first = sorted(seen)[-2:]
        self.count += int(at_end.sum()) * (furthest == self.first)


class Ends:
    def __init__(self) -> None:
        self._high, self._low = _End(), _End()

    def add(self, values: Floats, low: float, high: float, row_of: Callable[[int], Row]) -> None:
        self._high.add(values, 1, high, row_of)
        self._low.add(values, -1, -low, row_of)

    @property
    def furthest_row(self) -> Row | None:
        return max(self._high, self._low, key=lambda end: end.first).row

    def is_beyond(self, value: float) -> bool:
        """Whether `value` is clearly outside every sample."""
        slack = 0.02 * (self._high.first + self._low.first)
        return value > self._high.first + slack or value < -self._low.first - slack

    def lone(self, samples: int, bare_first_line: int | None) -> Iterator[tuple[float, Row]]:
        """`bare_first_line` is that of the first sample, if it has no heading: a 0 there may be one."""
        spread = self._high.second + self._low.second
        for end, sign in ((self._high, 1), (self._low, -1)) if samples >= _FEWEST_SAMPLES and spread > 0 else ():
            assert end.row
            size = abs(end.first)
            is_mark = size in _MARKS or (size >= 99 and set(f"{size:g}") <= {"9", "."})
            is_mark |= size == 0 and end.count == 1 and end.row.line == bare_first_line
            # A gauge at rest reads zero, however far off its next reading is.
            is_far = end.first - end.second > spread * (_FAR_FOR_A_MARK if is_mark else _FAR) and (size or is_mark)
            if is_far and end.count <= samples / 4:
                yield sign * end.first + 0.0, end.row
