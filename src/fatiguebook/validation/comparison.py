"""One expected value beside the computed one."""

from dataclasses import dataclass

from fatiguebook.record.quantity import Quantity, order

#: The tolerance of a closed form, as a share: far above float noise, and far below any slip.
EXACT = 1e-9

_FIGURES = 7
_LEAST_SHOWN = 1e-6


@dataclass(frozen=True)
class Comparison:
    """`tolerance` is a share of `expected` if `relative`. Words must be equal. `computed` is None after an `error`."""

    case: str
    variant: str
    name: str
    working: str
    expected: float | str
    computed: float | str | None
    unit: str = ""
    tolerance: float = EXACT
    relative: bool = True
    error: str = ""

    @property
    def difference(self) -> float | None:
        if isinstance(self.expected, str) or not isinstance(self.computed, float):
            return None
        return (self.computed - self.expected) / ((abs(self.expected) or 1) if self.relative else 1)

    @property
    def agrees(self) -> bool:
        if self.difference is None:
            return self.computed == self.expected
        return order(abs(self.difference), self.tolerance) <= 0

    def in_print(self) -> tuple[str, str, str, str, str]:
        """Expected, computed, difference, tolerance and finding."""
        tolerance = "–" if isinstance(self.expected, str) else self._size(self.tolerance)
        return shown(self.expected), shown(self.computed), self._gap(), tolerance, "yes" if self.agrees else "NO"

    def _gap(self) -> str:
        if (difference := self.difference) is None:
            return "–"
        if abs(difference) < EXACT / 10:
            return "0"
        if self.agrees and abs(difference) < _LEAST_SHOWN:
            return "<" + self._size(_LEAST_SHOWN)
        return "+" * (difference > 0) + self._size(difference)

    def _size(self, value: float) -> str:
        if self.relative and value == EXACT:
            return "exact"
        return shown(value * 100, 2) + "%" if self.relative else shown(value, 2)


def shown(value: float | str | None, figures: int = _FIGURES) -> str:
    if not isinstance(value, float):
        return value or "none"
    return Quantity.exact(float(f"{value:.{figures}g}")).digits if abs(value) < float("inf") else "unbounded"
