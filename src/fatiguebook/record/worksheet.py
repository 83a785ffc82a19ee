"""The sheet that a check writes on. It collects inputs, steps and assumptions, then freezes them.

A title, a label or a meaning may be a bare literal, which is a message. A user's own must come through `plain`.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from fatiguebook.record import units, us_units
from fatiguebook.record.blocks import (
    Block,
    Cell,
    Column,
    Derivation,
    Figure,
    Finding,
    Input,
    Step,
    Symbol,
    Table,
    TableRole,
)
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.dimensions import DimensionError, worked_in
from fatiguebook.record.drawing import Drawing, Item
from fatiguebook.record.expression import Expression, Variable, walk, with_quantities
from fatiguebook.record.notation import Notation, renamed
from fatiguebook.record.numbers import Precision
from fatiguebook.record.own_units import in_system
from fatiguebook.record.plot import Axis, Plot, Series, Shape
from fatiguebook.record.prose import Prose, Words, composed, join, listed, named_unit, say
from fatiguebook.record.quantity import CYCLES, Quantity, Value, order, told_apart
from fatiguebook.record.result import CheckResult, OpenItem, Statement, Summary
from fatiguebook.record.sketch import Sketch, SketchId
from fatiguebook.record.us_units import Units
from fatiguebook.record.verdict import Verdict

UNITY = Quantity.exact("1.0")
NOTHING = Prose("")
_IN_WORDS = {"in": "inches", "ft": "feet"}

Part = TypeVar("Part")
Labelled = TypeVar("Labelled", Axis, Series)


def verdict_of(utilization: float) -> Verdict:
    return "fail" if order(utilization, 1.0) > 0 else "pass"


class Worksheet:
    def __init__(
        self, check_id: str, kind: str, standard: str, title: str = "", notes: str = "", system: Units = ""
    ) -> None:
        """The sheet is written in the units of `system`. What it hands back is in the units of each symbol."""
        self.system = system
        self.id, self.kind, self.standard, self.title, self.notes = check_id, kind, standard, title, notes
        self._inputs: list[Input] = []
        self._blocks: list[Block] = []
        self._figures: list[Figure] = []
        self._values: dict[str, Value] = {}
        self._assumptions: list[Statement] = []
        self._not_checked: list[Statement] = []
        self._qualifications: list[Prose] = []
        self._covers: list[str] = []
        self._conditions: list[Statement] = []
        self._data_files: list[DataFile] = []
        self._sketches: list[Sketch] = []
        self._part_title, self._part_prefix = NOTHING, ""
        self._open_items: list[OpenItem] = []
        self._notation: list[Symbol] = []
        self._references: list[Reference] = []
        #: The finished sheet is put into this.
        self.own_notation: Notation = {}

    def derived(self, symbol: Symbol, value: Quantity, source: str, derivation: Derivation) -> Variable:
        """Record an input that a formula gives."""
        variable = self.given(symbol, value, source)
        self._inputs[-1] = self._inputs[-1].model_copy(update={"derivation": derivation})
        return variable

    def given(self, symbol: Symbol, value: Quantity, source: str, entered: Quantity | None = None) -> Variable:
        """Record a numeric input."""
        self._inputs.append(
            Input(label=self._titled(symbol.meaning), symbol=symbol.name, value=value, entered=entered, source=source)
        )
        return self.variable(symbol, value)

    def given_once(self, symbol: Symbol, value: Quantity, source: str) -> Variable:
        """Record a constant that several steps use."""
        if any(entry.symbol == symbol.name and entry.value == value for entry in self._inputs):
            return self.variable(symbol, value)
        return self.given(symbol, value, source)

    def stated(self, label: str, value: str, source: str) -> None:
        """Record an input that is not a number."""
        self._inputs.append(Input(label=self._titled(label), value=value, source=source))

    def variable(self, symbol: Symbol, value: Quantity) -> Variable:
        """Name a value that is printed elsewhere, such as in a table."""
        self.define(symbol)
        return Variable(symbol=symbol.name, quantity=value)

    def define(self, *symbols: Symbol) -> None:
        self._notation.extend(symbols)

    @contextmanager
    def without_notation(self) -> Iterator[None]:
        """For steps whose symbols are instances of ones already defined, such as level 3 of level i."""
        defined = len(self._notation)
        yield
        del self._notation[defined:]

    @contextmanager
    def part(self, title: str, prefix: str) -> Iterator[None]:
        """One of several like calculations on a sheet. Its inputs and steps carry `title`, its values `prefix`."""
        outer = self._part_title, self._part_prefix
        self._part_title, self._part_prefix = (
            join([outer[0], say("{title}: ", title=say(title))], ""),
            f"{outer[1]}{prefix}_",
        )
        yield
        self._part_title, self._part_prefix = outer

    @contextmanager
    def in_notation(self, notation: Notation) -> Iterator[None]:
        """For a calculation whose symbols must differ from those of a like one on the sheet."""
        written: tuple[list[Any], ...] = (self._inputs, self._blocks, self._notation)
        starts = [len(each) for each in written]
        yield
        for each, start in zip(written, starts, strict=True):
            each[start:] = renamed(tuple(each[start:]), notation)

    @contextmanager
    def ahead_of_plot(self) -> Iterator[None]:
        """For steps that end a calculation which has already drawn its plot."""
        plot = [self._blocks.pop()] if self._blocks and isinstance(self._blocks[-1], Plot) else []
        yield
        self._blocks += plot

    def _titled(self, text: str) -> Prose:
        return join([self._part_title, say(text)], "") if self._part_title else say(text)

    def step(
        self,
        symbol: Symbol,
        expression: Expression,
        cite: Citation,
        *,
        title: str = "",
        precision: Precision = Precision.MEASURE,
        against: Iterable[Quantity] = (),
        why: Prose = NOTHING,
    ) -> Variable:
        """Work a formula, whose dimension must be its symbol's. Its values are converted where their units need it.

        The result gets the digits that set it on the right side of each limit in `against`.
        """
        unit = self._own_unit(symbol.unit)
        expression, worked_unit = self._prepared(expression, symbol, unit)
        result = Quantity.computed(expression.value / units.size_in(unit, worked_unit), unit, precision)
        for limit in against:
            result, _ = told_apart(result, self._in_own_units(limit))
        worked = units.converted(result, worked_unit)
        self._blocks.append(
            Step(
                number=self._next(Step, Finding),
                title=self._titled(title or symbol.meaning),
                symbol=symbol.name,
                expression=expression,
                result=result,
                worked=None if worked.unit == result.unit else worked,
                cite=cite,
                explanation=_with_fixed_units(why, expression),
            )
        )
        return self.variable(symbol, units.converted(result, symbol.unit))

    def _prepared(self, expression: Expression, symbol: Symbol, unit: str) -> tuple[Expression, str]:
        try:
            return worked_in(
                with_quantities(expression, self._in_own_units) if self.system else expression, unit, self.system
            )
        except DimensionError as error:
            raise DimensionError(f"{symbol.name}: {error}", error.within) from None

    def _in_own_units(self, quantity: Quantity) -> Quantity:
        return units.in_system(quantity, self.system)

    def finding(self, title: str, cite: Citation, *, values: Sequence[Variable] = (), why: Prose = NOTHING) -> None:
        number, title = self._next(Step, Finding), self._titled(title)
        self._blocks.append(Finding(number=number, title=title, values=tuple(values), cite=cite, explanation=why))

    def warn(self, title: str, cite: Citation, text: Prose) -> None:
        """A finding that the conclusion repeats."""
        warning = join([say("Warning:"), text])
        self.finding(title, cite, why=warning)
        self.qualify(warning)

    def explain(self, why: Prose) -> None:
        """Add to the explanation of the step just made, where the words depend on its result."""
        last = self._blocks[-1]
        assert isinstance(last, Step | Finding)
        self._blocks[-1] = last.model_copy(update={"explanation": join([last.explanation, why])})

    def table(
        self,
        caption: Prose,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Cell]],
        cite: Citation,
        *,
        total: Sequence[Cell] = (),
        note: Prose = NOTHING,
        role: TableRole = "",
    ) -> str:
        """Add a table and return its number."""
        table = Table(
            number=f"{self.id}-{self._next(Table)}",
            caption=self._titled(caption),
            columns=tuple(columns),
            rows=tuple(tuple(row) for row in rows),
            total=tuple(total),
            note=note,
            cite=cite,
            role=role,
            part=composed(lambda title: title.removesuffix(": ").rstrip(), self._part_title) if role else "",
        )
        self._blocks.append(table)
        return table.number

    def plot(self, caption: Prose, x: Axis, y: Axis, series: Iterable[Series], *, shape: Shape = "") -> None:
        plot = Plot(
            number=self.next_figure_number,
            caption=caption,
            x=_labelled(x),
            y=_labelled(y),
            series=tuple(map(_labelled, series)),
            shape=shape,
            units=us_units.current(),
        )
        self._blocks.append(plot)

    def drawing(self, caption: Prose, items: Iterable[Item]) -> None:
        self._blocks.append(Drawing(number=self.next_figure_number, caption=caption, items=tuple(items)))

    @property
    def next_figure_number(self) -> str:
        return f"{self.id}-{len(self._figures) + self._next(Plot, Drawing)}"

    def figure(self, figure: Figure) -> None:
        self._figures.append(figure)

    def report(self, name: str, value: Value | Variable) -> None:
        """Publish a value under its name in the result's `values`."""
        quantity = value.quantity if isinstance(value, Variable) else value
        self._values[self._part_prefix + name] = Value(value=quantity.value, unit=quantity.unit)

    def assume(self, text: Prose, cite: Citation | None = None) -> None:
        self._assumptions.append(Statement(text=text, cite=cite))

    def qualify(self, text: Prose) -> None:
        """Add a sentence to the end of the conclusion, which would mislead without it."""
        self._qualifications.append(text)

    def not_checked(self, text: Prose, cite: Citation | None = None, *, topic: str = "") -> None:
        if not topic or all(statement.topic != topic for statement in self._not_checked):
            self._not_checked.append(Statement(text=text, cite=cite, topic=topic))

    def covers(self, topic: str) -> None:
        """Say that this check deals with a topic that others list as not checked."""
        self._covers.append(topic)

    def condition(self, text: Prose, cite: Citation | None = None) -> None:
        """Record something that the result asks of the fabricator, for the drawings."""
        self._conditions.append(Statement(text=text, cite=cite))

    def data_file(self, file: DataFile) -> None:
        self._data_files.append(file)

    def sketch(self, sketch_id: SketchId, caption: str) -> None:
        self._sketches.append(Sketch(id=sketch_id, caption=say(caption)))

    def open_item(self, item_id: str, text: Prose, *, value: str = "") -> None:
        """A confirmation that names `value` lapses when it changes, so it must read the same in every language."""
        self._open_items.append(OpenItem(id=item_id, text=text, value=value))

    def refer_to(self, reference: Reference) -> None:
        self._references.append(reference)

    def finish(
        self, description: str, verdict: Verdict, summary: Summary, conclusion: Prose, remedies: Iterable[Prose] = ()
    ) -> CheckResult:
        description = say(description)
        result = CheckResult(
            id=self.id,
            kind=self.kind,
            title=self.title or description,
            description=description,
            standard=self.standard,
            verdict=verdict,
            utilization=summary.utilization.value if summary.utilization else None,
            values=self._values,
            summary=in_system(summary, self.system),
            conclusion=in_system(join([conclusion, *dict.fromkeys(self._qualifications)]), self.system),
            remedies=in_system(tuple(remedies), self.system),
            inputs=tuple(map(self._as_printed, self._inputs)),
            blocks=in_system(tuple(self._blocks), self.system),
            assumptions=in_system(_distinct(self._assumptions), self.system),
            not_checked=in_system(_distinct(self._not_checked), self.system),
            covers=_distinct(self._covers),
            data_files=_distinct(self._data_files),
            conditions=in_system(_distinct(self._conditions), self.system),
            sketches=_distinct(self._sketches),
            open_items=in_system(_distinct(self._open_items), self.system),
            notation=tuple(map(self._as_defined, _distinct(self._notation))),
            references=_distinct(self._references),
            notes=self.notes,
            figures=tuple(self._figures),
            units=us_units.current(),
        )
        return renamed(result, self.own_notation)

    def _as_printed(self, entry: Input) -> Input:
        if not (self.system and isinstance(entry.value, Quantity)):
            return entry
        value, typed = self._in_own_units(entry.value), entry.entered or entry.value
        return entry.model_copy(update={"value": value, "entered": typed if typed.unit != value.unit else None})

    def _as_defined(self, symbol: Symbol) -> Symbol:
        return Symbol(name=symbol.name, meaning=say(symbol.meaning), unit=self._own_unit(symbol.unit))

    def _own_unit(self, unit: str) -> str:
        return units.own_unit(unit, self.system)

    def _next(self, *kinds: type) -> int:
        return 1 + sum(isinstance(block, kinds) for block in self._blocks)


def _with_fixed_units(why: Prose, formula: Expression) -> Prose:
    fixed = {node.symbol: node.fixed for node in walk(formula) if isinstance(node, Variable) and node.fixed}
    each = [
        say("${symbol}$ in {unit}", symbol=name, unit=named_unit(_IN_WORDS.get(unit, unit)))
        for name, unit in fixed.items()
        if unit != CYCLES
    ]
    return join([why, say("The formula takes {each}.", each=listed(each))]) if each else why


def _labelled(item: Labelled) -> Labelled:
    return item.model_copy(update={"label": Words(say(item.label))})


def _distinct(parts: Iterable[Part]) -> tuple[Part, ...]:
    return tuple(dict.fromkeys(parts))
