"""A section is facts and formulas. A property goes on the sheet when it is first used, so none is printed idly."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols

GEOMETRY = Citation(document=say("Section geometry"))

#: Handbooks differ by up to this share, as they round to three figures.
ROUNDING = 0.02

#: A formula, or the symbol of another property that it equals.
Formula: TypeAlias = "Callable[[Properties], Expression] | Symbol"


class Fact(NamedTuple):
    value: Quantity
    source: str
    entered: Quantity | None = None


class Plate(NamedTuple):
    """A rectangle of the section. `centre` is its distance to the right of the web."""

    name: str
    width: float
    bottom: float
    top: float
    centre: float = 0.0


@dataclass(frozen=True, eq=False)
class Section:
    """A fact overrides a formula. A capped section has a `beam` and a `cap`. `symmetric` is about both axes.

    `typed` are the facts that the job states, each with the tabulated one that it displaces, if there is one.
    `fillet` is how far a rolled shape's fillets reach into its web, where that is known.
    """

    name: str
    facts: Mapping[Symbol, Fact]
    formulas: Mapping[Symbol, Formula] = field(default_factory=dict)
    symmetric: bool = True
    welded: bool = False
    references: tuple[Reference, ...] = ()
    beam: "Section | None" = None
    cap: "Section | None" = None
    typed: Mapping[Symbol, Fact | None] = field(default_factory=dict)
    fillet: Fact | None = None

    @property
    def has_cap_plate(self) -> bool:
        """Whether its cap is a plate, and not a channel."""
        return bool(self.cap and symbols.PLATE_WIDTH in self.cap.facts)

    def alone(self) -> "Properties":
        """For numbers that are not printed."""
        return Properties(self, Worksheet("", "", ""))


class Properties:
    """A section's values on one sheet. With `worked`, derived values are quoted from that other sheet."""

    def __init__(self, section: Section, sheet: Worksheet, worked: "Properties | None" = None, part: str = "") -> None:
        self.section, self.sheet, self._worked, self._part = section, sheet, worked, part
        self._known: dict[Symbol, Variable] = {}
        self._parts: dict[str, Properties] = {
            mark: Properties(inner, sheet, worked._parts[mark] if worked else None, mark)
            for mark, inner in (("W", section.beam), ("C", section.cap))
            if inner
        }

    @property
    def beam(self) -> "Properties":
        return self._parts["W"]

    @property
    def cap(self) -> "Properties":
        return self._parts["C"]

    def __getitem__(self, symbol: Symbol) -> Variable:
        if symbol not in self._known:
            self._known[symbol] = self._find(symbol)
        return self._known[symbol]

    def fillet(self) -> Variable | None:
        fact = (self.section.beam or self.section).fillet
        return self.sheet.given_once(symbols.FILLET, fact.value, fact.source) if fact else None

    def list_tabulated(self) -> None:
        """Put every given value on the sheet now, in order."""
        for symbol in self.section.facts:
            self[symbol]

    def falls_short(self, symbol: Symbol) -> bool:
        """Whether a typed property is below what it would otherwise be, by more than rounding."""
        if symbol not in self.section.typed:
            return False
        unprinted = self.section.alone()
        return unprinted[symbol].value < (1 - ROUNDING) * unprinted.untyped(symbol).value

    def untyped(self, symbol: Symbol) -> Variable:
        """What a typed property would otherwise be."""
        meaning = say("{what}, if it were not typed", what=say(symbol.meaning))
        other = Symbol(name=f"{symbol.name}{'' if '_' in symbol.name else '_'}0", meaning=meaning, unit=symbol.unit)
        if other not in self._known:
            fact, formula = self.section.typed[symbol], self.section.formulas.get(symbol)
            if fact:
                self._known[other] = self.sheet.given(self._marked(other), *fact)
            else:
                assert callable(formula)
                self._known[other] = self.sheet.step(self._marked(other), formula(self), GEOMETRY)
        return self._known[other]

    def share(self, symbol: Symbol) -> Variable:
        """A typed property over what it would otherwise be."""
        meaning = say("{what}, typed over untyped", what=say(symbol.meaning))
        ratio = Symbol(name=f"k_{symbol.name.replace('_', '')}", meaning=meaning)
        if ratio not in self._known:
            self._known[ratio] = self.sheet.step(self._marked(ratio), self[symbol] / self.untyped(symbol), GEOMETRY)
        return self._known[ratio]

    def reduced(self, value: Expression, *symbols: Symbol) -> Expression:
        """A value that is worked from dimensions, cut in proportion to each of `symbols` that falls short."""
        for symbol in filter(self.falls_short, symbols):
            value = self.share(symbol) * value
        return value

    def _find(self, symbol: Symbol) -> Variable:
        shown = self._marked(symbol)
        if fact := self.section.facts.get(symbol):
            return self.sheet.given(shown, *fact)
        formula = self.section.formulas.get(symbol)
        if formula is None:
            return self.beam[symbol]
        if isinstance(formula, Symbol):
            return self[formula]
        if self._worked:
            return self.sheet.given(shown, self._worked[symbol].quantity, say("From {id}", id=self._worked.sheet.id))
        expression = formula(self)
        # A variable is a value that the formula has put on the sheet itself.
        return expression if isinstance(expression, Variable) else self.sheet.step(shown, expression, GEOMETRY)

    def _marked(self, symbol: Symbol) -> Symbol:
        is_plate = symbols.PLATE_WIDTH in self.section.facts
        if not self._part or symbol in (
            _OF_THE_BEAM_ALONE if self._part == "W" else self.section.facts if is_plate else ()
        ):
            return symbol
        name = f"{symbol.name}{',' if '_' in symbol.name else '_'}{self._part}"
        whose = say("W shape" if self._part == "W" else "cap plate" if is_plate else "channel")
        return Symbol(
            name=name, meaning=say("{what}, {whose}", what=say(symbol.meaning), whose=whose), unit=symbol.unit
        )

    def plates(self) -> list[Plate]:
        """The section as rectangles from the bottom up, without fillets or the taper of a channel's flanges."""
        top, bottom = symbols.TOP, symbols.BOTTOM
        depth, lower, upper = (self[each].value for each in (symbols.DEPTH, bottom.thickness, top.thickness))
        plates = [
            Plate(say("Bottom flange"), self[bottom.width].value, 0, lower),
            Plate(say("Web"), self[symbols.WEB].value, lower, depth - upper),
            Plate(say("Top flange"), self[top.width].value, depth - upper, depth),
        ]
        if self.section.has_cap_plate:
            plates.append(
                Plate(say("Cap plate"), self.cap[symbols.DEPTH].value, depth, depth + self.cap[symbols.WEB].value)
            )
        elif self.section.cap:
            across, leg, thickness, web = (self.cap[each].value for each in symbols.DIMENSIONS.values())
            plates += [
                Plate(say("Channel flanges"), thickness, depth + web - leg, depth, side * (across - thickness) / 2)
                for side in (-1, 1)
            ]
            plates.append(Plate(say("Channel web"), across, depth, depth + web))
        return plates


_OF_THE_BEAM_ALONE = {
    *symbols.DIMENSIONS.values(),
    symbols.WEB_HEIGHT,
    symbols.FLANGE_DISTANCE,
    symbols.BOTTOM.area,
    symbols.BOTTOM.inertia_y,
    symbols.BOTTOM.modulus_y,
    symbols.BOTTOM.plastic_y,
}
