"""What would pass, found by working the whole check again, off the sheet, with one thing changed."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, ClassVar

from pydantic import BaseModel

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.likely import value_of
from fatiguebook.inputs.section import SectionInput
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import table
from fatiguebook.standards.s16_14.kinds.remedies import failing
from fatiguebook.standards.s16_14.kinds.static import SingleStaticCheck

#: A size is tried at up to this many times what it is.
MOST_GROWTH = 4


@dataclass(frozen=True)
class Compared:
    comparisons: list[Comparison]
    category: str = ""


class TriedCheck(SingleStaticCheck):
    """A static check that finds its remedies by trial. Each one that it offers has been seen to pass."""

    description: ClassVar[str]

    @abstractmethod
    def compare(self, sheet: Worksheet) -> Compared: ...

    @abstractmethod
    def remedies(self, trials: "Trials") -> Iterator[Prose]:
        """Other than smaller loads."""

    def assess(self, sheet: Worksheet) -> Outcome:
        compared = self.compare(sheet)
        outcome = decide(sheet, self.description, compared.comparisons, compared.category)
        if outcome.verdict == "pass":
            return outcome
        trials = Trials(self)
        return outcome.advising(*self.remedies(trials), *trials.smaller_loads())


def report_ratio(sheet: Worksheet, name: str, *comparisons: Comparison) -> None:
    sheet.report(name, Value(value=max(each.utilization for each in comparisons)))


@dataclass(frozen=True)
class Trials:
    """A key is named by its path, such as "plate.thickness". A `phrase` has `{value}` for what is found."""

    check: TriedCheck

    def passes(self, changes: Mapping[str, Any]) -> bool:
        changed = self.check
        for path, value in changes.items():
            changed = with_value(changed, path.split("."), value)
        return not any(changed.own_faults()) and not failing(changed.compare(Worksheet("", "", "")).comparisons)

    def larger(self, path: str, phrase: Prose, step: float = 1, most: float = math.inf) -> Iterator[Prose]:
        if now := self._value(path):
            steps = value_of(now) / step
            best = math.floor(min(MOST_GROWTH * steps, most / step))
            yield from self._nearest(path, phrase, step, math.floor(steps), best) if best > steps else ()

    def smaller(self, path: str, phrase: Prose, step: float, least: float) -> Iterator[Prose]:
        if (now := self._value(path)) and value_of(now) > least:
            yield from self._nearest(path, phrase, step, math.ceil(value_of(now) / step), math.ceil(least / step))

    def smaller_loads(self) -> Iterator[Prose]:
        loads: dict[str, Amount] = {
            key: load for key in self.check.demands if (load := self._value(key)) and load.value
        }
        if len(loads) == 1:
            ((key, load),) = loads.items()
            step = 10.0 ** (math.floor(math.log10(load.value)) - 2)
            yield from self.smaller(key, say("a load effect of at most {value}"), step, load.value / 20)
            return

        def scaled(percent: int) -> bool:
            return self.passes({key: _like(load, load.value * percent / 100) for key, load in loads.items()})

        if percent := last_passing(100, 5, scaled):
            yield say("load effects of at most {share} of those stated", share=Quantity.exact(percent, "%"))

    def heavier_shape(self) -> Iterator[Prose]:
        """Only in place of a plain W shape, and of its nominal depth."""
        section: SectionInput = self._value("section")
        if not section.shape or section.model_fields_set != {"shape"}:
            return
        series, mass = section.shape.name.split("x")[0], section.shape.number("mass")
        for shape in table.shapes("W"):
            is_heavier = shape.name.startswith(f"{series}x") and shape.number("mass") > mass
            if is_heavier and self.passes({"section.shape": shape}):
                yield say("a {shape}, the lightest of this nominal depth that passes", shape=shape.name)
                return

    def _value(self, path: str) -> Any:
        return reduce(lambda model, key: model and getattr(model, key), path.split("."), self.check)

    def _nearest(self, path: str, phrase: Prose, step: float, fails: int, best: int) -> Iterator[Prose]:
        now = self._value(path)
        if steps := last_passing(fails, best, lambda steps: self.passes({path: _like(now, steps * step)})):
            found = _like(now, steps * step)
            yield say(phrase, value=found.quantity if isinstance(found, Amount) else found)


def last_passing(fails: int, best: int, passes: Callable[[int], bool]) -> int | None:
    """The whole number nearest to `fails`, on the way to `best`, that is seen to pass."""
    # The far end may be refused, or fail in another way, so the search goes outward and then closes in.
    stride, toward = max(abs(best - fails) // 8, 1), 1 if best > fails else -1
    for trial in (*range(fails + toward * stride, best, toward * stride), best):
        if passes(trial):
            while abs(trial - fails) > 1:
                middle = (trial + fails) // 2
                fails, trial = (fails, middle) if passes(middle) else (middle, trial)
            return trial
        fails = trial
    return None


def _like(number: Amount | Quantity, value: float) -> Amount | Quantity:
    value = float(f"{value:.12g}")
    return Amount(Quantity.exact(value, number.quantity.unit)) if isinstance(number, Amount) else Quantity.exact(value)


def with_value(model: Any, keys: Sequence[str], value: Any) -> Any:
    """A copy with one key changed, which is not read again."""
    assert isinstance(model, BaseModel)
    first, *rest = keys
    return model.model_copy(update={first: with_value(getattr(model, first), rest, value) if rest else value})
