"""Where each number of a check comes from, as anchors and as words."""

import hashlib
import json
import re
from collections.abc import Callable, Iterator
from functools import partial

from fatiguebook.record import blocks as record
from fatiguebook.record.expression import Expression, Origin, Total, Variable, walk
from fatiguebook.record.origins import Lines
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.render.equations.layout import lay_out, one_line
from fatiguebook.render.outline.inline import Held, Inline, Trace, Traced, filled, joined, when

_ORIGIN = re.compile(r'"check":("(?:[^"\\]|\\.)+")')


def in_full(quantity: Quantity, unit: str = "") -> str:
    """To as many digits as are not noise."""
    return str(
        quantity if quantity.value is None else Quantity.exact(float(f"{quantity.value:.13g}"), quantity.unit or unit)
    )


def _written(formula: Expression) -> str:
    return one_line(lay_out(formula, substituted=False))


class Places:
    """The anchors of a package's checks, and the lines of those that other checks take values from."""

    def __init__(self, result: PackageResult) -> None:
        self._result = result
        self.checks = {check.id: (f"check-{number}", check) for number, check in enumerate(result.checks, 1)}
        self.parts: dict[str, list[CheckResult]] = {}
        for check in result.checks:
            self.parts.setdefault(check.part_of, []).append(check)
        self._lines: dict[str, Lines] = {}
        self._records: dict[str, tuple[str, set[str]]] = {}

    def quoted_by(self, check: CheckResult, item: record.Input) -> CheckResult | None:
        """The other part of the same entry that an input names as its source."""
        others = self.parts[check.part_of] if check.part_of else ()
        return next((other for other in others if other.id in item.source.split() and other is not check), None)

    def drawn_on(self, check: CheckResult) -> str:
        """Stands for the check, and for all of the other checks that its traces depend on."""
        quoted = {other.id for item in check.inputs if (other := self.quoted_by(check, item))}
        others = sorted((quoted | self._record(check)[1]) & self.checks.keys())
        placed = (self.checks[name] for name in (check.id, *others))
        in_full = self._result.prints_in_full
        records = [f"{anchor} {in_full(each)} {self._record(each)[0]}" for anchor, each in placed]
        return " ".join([*records, str(bool(others and self._result.tabulated))])

    def _record(self, check: CheckResult) -> tuple[str, set[str]]:
        """Its hash, and the ids that the origins in it name."""
        if check.id not in self._records:
            written = check.model_dump_json()
            named = set(map(json.loads, _ORIGIN.findall(written)))
            self._records[check.id] = hashlib.sha256(written.encode()).hexdigest(), named
        return self._records[check.id]

    def lines(self, check: CheckResult) -> Lines:
        if check.id not in self._lines:
            self._lines[check.id] = Lines(check, check.blocks)
        return self._lines[check.id]

    def anchor(self, origin: Origin, own: CheckResult) -> str:
        anchor, check = self.checks[origin.check or own.id]
        if origin.place == "stated" or not self._result.prints_in_full(check):
            return anchor if origin.check and (self._result.prints_in_full(check) or self._result.tabulated) else ""
        if origin.place == "table":
            return f"{anchor}-{row_anchor(origin.number, origin.row)}"
        return f"{anchor}-{origin.place}-{origin.number}"


def row_anchor(table_number: str, row: int | None) -> str:
    return f"table-{table_number.rpartition('-')[2]}-{row or 'total'}"


class Tracer:
    def __init__(self, places: Places, check: CheckResult) -> None:
        self._places, self._check = places, check
        self._meanings = {symbol.name: symbol.meaning for symbol in check.notation}

    def own(self, anchor: str) -> Trace:
        return Trace(f"{self._places.checks[self._check.id][0]}-{anchor}", is_own=True)

    def of_step(self, step: record.Step | record.Finding) -> Callable[[Variable | Total | None], Trace]:
        def trace_of(node: Variable | Total | None) -> Trace:
            if node is None:
                return self.own(f"step-{step.number}")
            if isinstance(node, Total):
                return Trace(self._table_before(step, node))
            origin = node.origin or self._places.lines(self._check).find(node.symbol, node.quantity, node.fixed)
            target = self._places.anchor(origin, self._check) if origin else ""
            return Trace(target) if target else Trace(about=partial(self._about_stated, node))

        return trace_of

    def _table_before(self, step: record.Step | record.Finding, total: Total) -> str:
        """The first row of the table whose column is summed."""
        earlier = self._check.blocks[: self._check.blocks.index(step)]
        tables = [block for block in earlier if isinstance(block, record.Table) and block.rows]
        named = [table for table in tables if any(column.symbol == total.symbol for column in table.columns)]
        return self.own(row_anchor((named or tables)[-1].number, 1)).target if tables else ""

    def _about_stated(self, variable: Variable) -> str:
        value = f"{variable.symbol} = {in_full(variable.quantity, variable.fixed)}"
        origin = worded(say("It is a constant, or comes from the analysis, and has no line of its own."))
        return f"{self._meanings.get(variable.symbol, '')}\n{value}\n{origin}".strip()

    def about_input(self, item: record.Input) -> str:
        value = in_full(item.value) if isinstance(item.value, Quantity) else item.value
        key = worded(say("From the job: “{key}”", key=item.key)) if item.key else ""
        origin = " · ".join(filter(None, (key, item.derivation.text if item.derivation else "", item.source)))
        return f"{item.label}\n{item.symbol}{' = ' * bool(item.symbol)}{value}\n{origin}"

    def about_step(self, step: record.Step | record.Finding) -> str:
        values = (
            step.values if isinstance(step, record.Finding) else [Variable(symbol=step.symbol, quantity=step.result)]
        )
        lines = [
            f"{self._meanings.get(each.symbol, step.title)}\n{each.symbol} = {in_full(each.quantity)}"
            for each in values
        ]
        return "\n".join(
            [*lines, f"{_named(Origin(place='step', number=str(step.number)), self._check.id)} · {step.cite}"]
        )

    def about_cell(self, table: record.Table, row: int | None, column: record.Column, cell: Quantity) -> str:
        formula = next((case.formula for case in column.cases if case.row == row and not case.below), None)
        formula = formula or (None if column.cases else column.formula)
        place = _named(Origin(place="table", number=table.number, row=row), self._check.id)
        origin = " · ".join(filter(None, (place, _written(formula) if formula and row else "", str(table.cite))))
        return f"{as_text(column.heading)}\n{in_full(cell, column.unit)}\n{origin}"

    def about_row(self, table: record.Table, row: int | None) -> str:
        cells = zip(table.columns, table.rows[row - 1] if row else table.total, strict=False)
        values = [
            f"{as_text(each.heading)} = {in_full(cell, each.unit)}"
            for each, cell in cells
            if isinstance(cell, Quantity)
        ]
        place = _named(Origin(place="table", number=table.number, row=row), self._check.id)
        return f"{as_text(table.caption)}\n{' · '.join(values)}\n{place}"

    def source(self, item: record.Input, stated: Inline) -> Inline:
        """An input's source, with the formula that gave it and a link to each value that it takes."""
        if not item.derivation:
            return Traced(stated, Trace(target)) if (target := self._quoted_from(item)) else stated
        origins = dict.fromkeys(
            node.origin for node in walk(item.derivation.formula) if isinstance(node, Variable) and node.origin
        )
        links = [
            Traced(_named(origin, origin.check), Trace(self._places.anchor(origin, self._check)))
            for origin in origins
            if origin.check
        ]
        taken = when(links, ", ", filled(worded(say("from {place}")), place=joined(links, "; ")))
        return Held(item.derivation.text), taken, when(item.source, " · ", item.source)

    def _quoted_from(self, item: record.Input) -> str:
        """A part quotes what an earlier part of its entry has worked out."""
        if item.key or not isinstance(item.value, Quantity) or not (other := self._places.quoted_by(self._check, item)):
            return ""
        lines = self._places.lines(other)
        origin = lines.find(item.symbol, item.value) or lines.find(lines.symbol_of(item.value) or "", item.value)
        return self._places.anchor((origin or Origin(place="stated")).model_copy(update={"check": other.id}), other)

    def uses(self, table: record.Table) -> tuple[str, ...]:
        origins = filter(None, self._origins(table))
        return tuple(dict.fromkeys(filter(None, (self._places.anchor(origin, self._check) for origin in origins))))

    def _origins(self, table: record.Table) -> Iterator[Origin | None]:
        """The values in its formulas, and the inputs and earlier cells that it repeats."""
        lines = self._places.lines(self._check)
        for column in table.columns:
            cases = (part for case in column.cases for part in (case.formula, *(case.below or ())))
            for node in (node for formula in (column.formula, *cases) if formula for node in walk(formula)):
                if isinstance(node, Variable) and node.quantity.printed:
                    yield lines.find(node.symbol, node.quantity, node.fixed)
        cells = {cell.value for row in table.rows for cell in row if isinstance(cell, Quantity)} - {0, 1, None}
        for number, item in enumerate(self._check.inputs, 1):
            if isinstance(item.value, Quantity) and item.value.value in cells:
                yield Origin(place="input", number=str(number))
        for earlier in self._check.blocks[: self._check.blocks.index(table)]:
            for row, others in enumerate(earlier.rows, 1) if isinstance(earlier, record.Table) else ():
                if any(isinstance(cell, Quantity) and cell.value in cells for cell in others):
                    yield Origin(place="table", number=earlier.number, row=row)


def _named(origin: Origin, check_id: str) -> str:
    texts = {
        "input": "{id}, inputs",
        "step": "{id}, step {number}",
        "table": "Table {number}, row {row}" if origin.row else "Table {number}",
        "stated": "{id}",
    }
    return worded(say(texts[origin.place], id=check_id, number=origin.number, row=origin.row or ""))
