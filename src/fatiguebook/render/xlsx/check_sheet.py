"""One check's sheet: its inputs, its steps and tables, and the conditions under which that working applies."""

import re
from decimal import Decimal

from fatiguebook.record.blocks import Finding, Input, Step, Table
from fatiguebook.record.expression import Operation, Variable
from fatiguebook.record.prose import Prose, as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.numerals import rounds_to
from fatiguebook.record.replay.working import comparisons
from fatiguebook.record.table_roles import with_role
from fatiguebook.record.units import size_in
from fatiguebook.render.equations.layout import lay_out, one_line
from fatiguebook.render.xlsx import formulas, sn_branches
from fatiguebook.render.xlsx.grid import Cell, Formula, call, quoted
from fatiguebook.render.xlsx.sheet_values import SheetValue, is_same
from fatiguebook.render.xlsx.table_cells import add_table
from fatiguebook.render.xlsx.working import Working

WIDTHS = (6, 42, 16, 16, 16)
BROKEN = say("No longer holds")
#: The symbols of a utilization and of a damage sum.
_RATIOS = ("U", "D")


def add_working(working: Working) -> None:
    check, page = working.check, working.page
    headings = (
        worded(say("No.")),
        worded(say("Description")),
        worded(say("Symbol")),
        worded(say("Value")),
        worded(say("Unit")),
    )
    page.add(*(Cell("heading", text) for text in (*headings, worded(say("Package")), worded(say("Difference")))))
    for number, item in enumerate(check.inputs, 1):
        _add_input(working, number, item)
    page.add()

    def lookup(symbol: str) -> Variable | None:
        found = working.values.latest(symbol) if working.is_ours else None
        return Variable(symbol=symbol, quantity=found.quantity) if found else None

    for block in check.blocks:
        if isinstance(block, Table):
            add_table(working, sn_branches.with_formulas(with_role(block), lookup))
        elif isinstance(block, Finding):
            _add_finding(working, block)
        elif isinstance(block, Step) and _add_step(working, block, lookup):
            continue
        if isinstance(block, Step | Finding):
            _add_conditions(working, block, lookup)
    if check.kind == "calculation" and check.summary.utilization:
        _add_signs(working)


def _add_input(working: Working, number: int, item: Input) -> None:
    if not isinstance(item.value, Quantity):
        note = Cell("note", f"{worded(say('Fixed value'))} · {item.source}")
        working.page.add(None, item.label, item.symbol, Cell("fixed", item.value), None, None, None, note)
        return
    origin = working.number(item.symbol, item.value, "input")
    source = item.source
    if item.derivation:
        working.derived.append((origin, item.derivation))
        working.unplaced |= {} if item.symbol else {origin: item.key}
        source = " · ".join(filter(None, (item.derivation.text, source)))
    elif shared := working.from_family(item.symbol, item.value):
        working.set_formula(origin, working.reference(shared, item.value))
    worked_by = [item.derivation.formula] if item.derivation else []
    working.add_line(None, item.label, working.values.add(origin), source, *worked_by)
    working.values.inputs.append(origin)
    working.values.by_place["input", str(number), None].append(origin)
    working.typed.append((origin, working.page.lines[-1][-1]))


def _add_finding(working: Working, finding: Finding) -> None:
    for value in finding.values:
        origin = working.values.add(working.number(value.symbol, value.quantity, "fixed"), is_worked=True)
        working.values.by_place["step", str(finding.number), None].append(origin)
        working.add_line(finding.number, finding.title, origin, f"{worded(say('Fixed value'))} · {finding.cite}")
    if not finding.values:
        said = worded(say("In the package: {text}", text=as_text(finding.explanation)))
        working.page.add(Cell("bold", finding.number), finding.title, Cell("note", f"{said} · {finding.cite}"))


def _add_step(working: Working, step: Step, lookup: sn_branches.Lookup) -> bool:
    """The answer is whether the step switches between the branches of an S-N curve."""
    origin = working.number(step.symbol, step.result, "formula")
    formula = one_line(lay_out(step.expression, substituted=False))
    if branches := sn_branches.both_branches(step, lookup):
        term = working.choice(branches[:1], branches[1])
        formula = worded(say("On the branch of the S-N curve that applies; in the package, {formula}", formula=formula))
    else:
        term = working.term(step.expression)
    factor = size_in(step.worked.unit, step.result.unit) if step.worked else 1
    working.set_formula(origin, formulas.scaled(term, factor))
    note = formula if origin.cell.formula else worded(say("Fixed value: the formula is too long for a spreadsheet"))
    working.values.add(origin, is_worked=True)
    working.values.by_place["step", str(step.number), None].append(origin)
    working.add_line(step.number, step.title, origin, f"{note} · {step.cite}", step.expression)
    return bool(branches)


def _add_conditions(working: Working, block: Step | Finding, lookup: sn_branches.Lookup) -> None:
    """A comparison under a step chose what follows it. The workbook has only that choice, so it says when it fails."""
    for name, digits, sign, other, limit in comparisons({"explanation": block.explanation}):
        if isinstance(block, Step) and sn_branches.is_trial(block, lookup):
            continue
        left, right = _shown(working, name, digits), _shown(working, other, limit) if other else None
        if name in _RATIOS and not other:
            working.ratios += [left] if left else []
            continue
        if not left or (other and not right):
            continue
        value = right.quantity.number if right else float(limit)
        terms = [working.reference(left, left.quantity)]
        terms.append(working.reference(right, right.quantity) if right else formulas.number(value))
        holds = formulas.comparison(terms[0], sign, terms[1], is_same(left.quantity.number, value))
        stated = f"{name} {sign} {other or Quantity.exact(value)}"
        add_condition(working, stated, holds, say("In the package: {text}", text=as_text(block.explanation)))


def add_condition(working: Working, stated: str, holds: Formula, why: Prose) -> None:
    state = Cell("state", formula=call("IF", holds, quoted(worded(say("Holds"))), quoted(worded(BROKEN))))
    working.conditions.append(state)
    note = Cell("note", worded(why))
    working.page.add(None, worded(say("Condition of this working")), stated, state, None, None, None, note)


def _add_signs(working: Working) -> None:
    """A job is refused where a limit has a negative side, which would pass whatever the other is."""
    for step in (block for block in working.check.blocks if isinstance(block, Step)):
        ratio = step.expression
        if re.fullmatch(r"U(_[0-9]+)?", step.symbol) and isinstance(ratio, Operation) and ratio.operator == "divide":
            sides = [working.term(side).formula for side in ratio.operands]
            why = say("A negative demand or resistance would pass any limit.")
            add_condition(working, f"{step.symbol} ≥ 0", (*call("MIN", *sides), ">=0"), why)


def _shown(working: Working, symbol: str, digits: Decimal) -> SheetValue | None:
    # The zeros that end a whole number may be rounding.
    shown = digits.normalize() if digits.as_tuple().exponent == 0 else digits
    named = reversed(working.values.by_symbol.get(symbol, ()))
    return next((origin for origin in named if rounds_to(origin.quantity.number, shown)), None)
