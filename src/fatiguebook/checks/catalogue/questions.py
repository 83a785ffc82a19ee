"""The questions that a catalogue rule asks about a detail. Each answer is kept, as the reasoning to print.

A question about geometry that was not given takes the answer that a script names. Running a rule under every script
lists its rows, and finds all the keys that are missing at once.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from fatiguebook.checks.catalogue.vocabulary import Vocabulary
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, order, told_apart

Given: TypeAlias = Mapping[str, Quantity | bool | str]


class Geometry:
    """`listing` leaves open even whether there is a radius. `forks` holds (answer, answers) for each open question."""

    def __init__(self, words: Vocabulary, given: Given, script: Sequence[int] = (), *, listing: bool = False) -> None:
        self._words = words
        self._given, self._script, self._listing = given, script, listing
        self.reasons: list[Prose] = []
        self.asked: list[str] = []
        self.forks: list[tuple[int, int]] = []

    def flag(self, key: str) -> bool:
        _, yes, no = self._words.flags[key]
        return self._answer([key], [say(yes), say(no)], int(not self._given.get(key))) == 0

    def denies(self, key: str) -> bool:
        """Whether a flag is stated to be false. A rule that asks this makes the flag a condition of its row."""
        return (self._listing or key in self._given) and not self.flag(key)

    def affirms(self, key: str) -> bool:
        """Whether a flag is stated to be true. A rule that asks this makes its absence a condition of its row."""
        return (self._listing or key in self._given) and self.flag(key)

    def choice(self, key: str) -> str:
        _, phrases = self._words.choices[key]
        values = list(phrases)
        known = values.index(str(self._given.get(key, values[0])))
        return values[self._answer([key], [*map(say, phrases.values())], known)]

    def has_radius(self) -> bool:
        """A detail for which no radius is given, or a radius of zero, ends square."""
        if self._listing:
            self.asked.append("radius")
            rounded = bool(self._fork(2))
        else:
            rounded = "radius" in self._given and self._measure("radius").number > 0
            self.asked += ["radius"] * ("radius" in self._given)
        self.reasons += [] if rounded else [say("there is no transition radius")]
        return rounded

    def band(self, key: str, *limits: float) -> int:
        """How many of the ascending `limits` the measure reaches."""
        bounds = [Quantity.exact(limit, self._words.measures[key].unit) for limit in limits]
        subject = self._subject(key, *bounds)
        phrases = [
            say("{subject} < {high}", subject=subject, high=bounds[0]),
            *(say("{low} ≤ {subject} < {high}", low=low, subject=subject, high=high) for low, high in pairwise(bounds)),
            say("{subject} ≥ {low}", subject=subject, low=bounds[-1]),
        ]
        reached = sum(order(self._measure(key).number, limit) >= 0 for limit in limits) if key in self._given else 0
        return self._answer([key], phrases, reached)

    def band_up_to(self, key: str, *limits: float) -> int:
        """How many of the ascending `limits` the measure exceeds."""
        bounds = [Quantity.exact(limit, self._words.measures[key].unit) for limit in limits]
        subject = self._subject(key, *bounds)
        phrases = [
            join([subject, "≤", bounds[0]]),
            *(join([low, "<", subject, "≤", high]) for low, high in pairwise(bounds)),
            join([subject, ">", bounds[-1]]),
        ]
        passed = sum(order(self._measure(key).number, limit) > 0 for limit in limits) if key in self._given else 0
        return self._answer([key], phrases, passed)

    def exceeds(self, key: str, limit: float) -> bool:
        bound = Quantity.exact(limit, self._words.measures[key].unit)
        return self._exceeds([key], self._subject(key, bound), bound, bound)

    def exceeds_multiple(self, key: str, times: int, other: str) -> bool:
        name = (f"{times}$" if times != 1 else "$") + self._words.measures[other].name + "$"
        if key not in self._given or other not in self._given:
            return self._exceeds([key, other], self._subject(key), Prose(name), None)
        base = self._measure(other)
        bound = Quantity.computed(times * base.number, base.unit)
        if base.figures is None:
            bound = Quantity.exact(float(f"{bound.number:.14g}"), base.unit)
        _, bound = told_apart(self._measure(key), bound)
        shown = say("{name} = {bound}", name=Prose(name), bound=bound)
        return self._exceeds([key, other], self._subject(key, bound), shown, bound)

    def _exceeds(self, keys: list[str], subject: Prose, shown: Prose | Quantity, bound: Quantity | None) -> bool:
        phrases = [say("{subject} {sign} {limit}", subject=subject, sign=sign, limit=shown) for sign in "≤>"]
        above = bound is not None and keys[0] in self._given and order(self._measure(keys[0]).number, bound.number) > 0
        return bool(self._answer(keys, phrases, int(above)))

    def _measure(self, key: str) -> Quantity:
        measure = self._given[key]
        assert isinstance(measure, Quantity)
        return measure

    def _subject(self, key: str, *limits: Quantity) -> Prose:
        """The measure's symbol and, if it is given, its value in digits that set it apart from each limit."""
        symbol = self._words.measures[key].name
        if key not in self._given:
            return Prose(f"${symbol}$")
        measure = self._measure(key)
        for limit in limits:
            measure, _ = told_apart(measure, limit)
        return say("{value}", value=Variable(symbol=symbol, quantity=measure))

    def _answer(self, keys: list[str], phrases: Sequence[Prose], known: int) -> int:
        self.asked += keys
        answer = known if all(key in self._given for key in keys) else self._fork(len(phrases))
        self.reasons.append(phrases[answer])
        return answer

    def _fork(self, answers: int) -> int:
        answer = self._script[len(self.forks)] if len(self.forks) < len(self._script) else 0
        self.forks.append((answer, answers))
        return answer
