"""Each check in full, and the table of those whose working is not printed."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import groupby

from fatiguebook.record import blocks as record
from fatiguebook.record.citation import Citation
from fatiguebook.record.drawing import Drawing
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, PackageResult, presenting
from fatiguebook.record.table_roles import with_role
from fatiguebook.record.unit_names import unit_name
from fatiguebook.record.us_units import cell_in_us, in_us, us_unit
from fatiguebook.render.outline.inline import (
    MARK,
    Break,
    Equation,
    Held,
    Inline,
    Measure,
    Span,
    Symbol,
    Trace,
    Traced,
    beside,
    bold,
    change_marks,
    ids_or_all,
    joined,
    prose,
    proviso,
    quiet,
    shortened,
    standing,
    symbol_width,
    verdict_badge,
    when,
)
from fatiguebook.render.outline.nodes import (
    Block,
    CheckHead,
    Column,
    Figure,
    FirmSlot,
    Group,
    Heading,
    Notes,
    Paragraph,
    Part,
    PlannedCheck,
    Row,
    Table,
    VerdictBox,
    named_part,
    row,
    table,
)
from fatiguebook.render.outline.tracing import Places, Tracer, row_anchor

_MOST_INPUTS_BESIDE_A_SKETCH = 16
#: A source that is the same as the last is cut to one line.
_LONGEST_REPEAT = 48
_MOST_WIDENING = 10
_MOST_ITEMS_QUOTED = 6
_STEP_COLUMNS = (
    Column(width=3.6, role="no"),
    Column(width=17.4, role="what", names_row=True),
    Column(),
    Column(width=11, role="cite"),
)


def in_full(result: PackageResult) -> Iterator[PlannedCheck]:
    marks = change_marks(result)
    opening: Heading | None = Heading(2, worded(say("Calculations")), "5", "calculations")
    places, package = Places(result), _shared_identity(result)
    before = None
    for number, check in enumerate(result.checks, 1):
        if result.prints_in_full(check):
            anchor, runs_on, mark = f"check-{number}", _runs_on(before, check), marks.get(check.id)
            part = cache(partial(_part, result, check, places, anchor, opening, runs_on, mark))
            identity = cache(partial(_identity, check, places, f"{package} {mark} {bool(opening)}"))
            yield PlannedCheck(check, anchor, opening, runs_on, part, identity)
            opening, before = None, check


def _part(
    result: PackageResult,
    check: CheckResult,
    places: Places,
    anchor: str,
    opening: Heading | None,
    runs_on: bool,
    mark: str | None,
) -> Part:
    with presenting(result):
        tracer = Tracer(places, check)
        blocks = [_head(check, mark), *own_material(check), *_inputs(check, tracer), *_working(check, tracer)]
        blocks += [_verdict(check), *[FirmSlot("check-foot", check)] * _has_foot(result)]
    traits = (*[f"{check.kind}-part"] * (not check.inputs), *["revised"] * bool(mark))
    return Part("check", anchor, opening, tuple(blocks), check.id, check.title, traits, runs_on)


def _has_foot(result: PackageResult) -> bool:
    return bool(result.firm and "check-foot" in result.firm.templates)


def _shared_identity(result: PackageResult) -> str:
    """Stands for what every check reads of its package, and for what a firm's template at its foot is given."""
    read = {"language", "units", "software", *("firm", "project", "document") * _has_foot(result)}
    return hashlib.sha256(result.model_dump_json(include=read).encode()).hexdigest()


def _identity(check: CheckResult, places: Places, standing: str) -> str:
    """A hash of all that `_part` reads."""
    return hashlib.sha256(f"{standing} {places.drawn_on(check)}".encode()).hexdigest()


def _runs_on(before: CheckResult | None, check: CheckResult) -> bool:
    """The parts of one check do, but a fatigue detail has its sheets to itself."""
    if not (before and check.part_of):
        return False
    return check.part_of in (before.id, before.part_of) and "fatigue" not in (before.kind, check.kind)


def own_tables(check: CheckResult) -> Iterator[record.Table]:
    """Each with its role, whether or not the check is printed in full."""
    return (with_role(block) for block in check.blocks if isinstance(block, record.Table))


def own_material(owner: PackageResult | CheckResult) -> Iterator[Block]:
    if owner.notes:
        yield Notes(owner.notes)
    yield from (_figure(figure, figure.caption) for figure in owner.figures)


def _head(check: CheckResult, mark: str | None) -> CheckHead:
    ratio = check.summary.utilization
    change = worded(say("New in this revision" if mark == "added" else "Revised in this revision"))
    described = when(check.title != check.description, check.description, " · ")
    return CheckHead(
        (
            when(ratio, quiet(worded(say("Utilization"))), " "),
            Held((when(ratio, bold(str(ratio)), " "), standing(check))),
        ),
        Held(check.id),
        Held(check.title, adjoins=True),
        (described, check.standard, when(mark, " · ", bold(MARK, " ", change))),
    )


def _value(item: record.Input) -> Inline:
    return bold(Measure(str(item.value)) if isinstance(item.value, Quantity) else item.value)


def _traced(item: record.Input, at: int, tracer: Tracer) -> Inline:
    return Traced(_value(item), tracer.own(f"input-{at + 1}")) if isinstance(item.value, Quantity) else _value(item)


def _value_in_us(item: record.Input, entered: Quantity | None = None) -> Inline:
    return beside(in_us(item.value, entered)) if isinstance(item.value, Quantity) else ()


def _inputs(check: CheckResult, tracer: Tracer) -> Iterator[Block]:
    if not check.inputs:
        return
    rows = [
        row(
            Held(item.label),
            Symbol(item.symbol),
            (
                when(item.entered, f"{item.entered} = "),
                Held((_traced(item, at, tracer), _value_in_us(item, item.entered))),
            ),
            tracer.source(
                item,
                shortened(item.source, _LONGEST_REPEAT)
                if at and check.inputs[at - 1].source == item.source
                else item.source,
            ),
            anchor=f"input-{at + 1}",
            source=item,
            about=partial(tracer.about_input, item),
        )
        for at, item in enumerate(check.inputs)
    ]
    sketches = tuple(
        Figure(each, f"{each.caption}. {worded(say('Arrows show the stress.'))}") for each in check.sketches
    )
    # A formula and its origins take about three lines of a narrow column.
    lines = len(rows) + 2 * sum(bool(item.derivation) for item in check.inputs)
    is_beside = len(sketches) == 1 and lines <= _MOST_INPUTS_BESIDE_A_SKETCH
    name, symbol, value, source = (38, 7, 28, 27) if is_beside else (35, 6, 25, 34)
    wider = min(max(0, *(symbol_width(item.symbol) - symbol for item in check.inputs)), _MOST_WIDENING)
    columns = [
        Column("", name - wider, names_row=True),
        Column("", symbol + wider),
        Column("", value),
        Column("", source, role="quiet"),
    ]
    inputs = table("inputs", columns, rows)
    yield Heading(3, worded(say("Inputs")))
    yield Group("beside", (inputs, *sketches)) if is_beside else inputs
    if sketches and not is_beside:
        yield Group("sketches", sketches)
    yield Heading(3, worded(say("Calculation")))


def _working(check: CheckResult, tracer: Tracer) -> Iterator[Block]:
    """Neighbouring steps share one table."""
    for _, run in groupby(check.blocks, lambda block: isinstance(block, record.Step | record.Finding)):
        steps = []
        for block in run:
            if isinstance(block, record.Step | record.Finding):
                steps.append(_step(block, tracer))
            elif isinstance(block, record.Table):
                yield _table(block, tracer)
            else:
                yield _figure(block, prose(block.caption))
        if steps:
            yield table("steps", _STEP_COLUMNS, steps)


def _cited(cite: Citation) -> Inline:
    return cite.document, when(cite.part, " ", bold(cite.part))


def _step(step: record.Step | record.Finding, tracer: Tracer) -> Row:
    line = when(isinstance(step, record.Step) or step.values, Equation(step, tracer.of_step(step)))
    return row(
        Held(str(step.number)),
        Held(step.title, adjoins=True),
        (line, when(step.explanation, Span("why", Held(prose(step.explanation))))),
        Held(_cited(step.cite)),
        anchor=f"step-{step.number}",
        source=step,
        about=partial(tracer.about_step, step),
    )


def _figure(source: record.Figure | Plot | Drawing, caption: Inline) -> Figure:
    return Figure(source, (bold(worded(say("Figure {number}", number=source.number)), "."), " ", caption))


def _table(original: record.Table, tracer: Tracer) -> Table:
    source = with_role(original)

    def column(at: int, given: record.Column) -> Column:
        unit = when(given.unit, " ", Span("unit", f"({unit_name(given.unit)})"))
        has_us = any(cell_in_us(cell, given.unit) for cells in source.rows for cell in cells[at : at + 1])
        heading = (prose(given.heading), unit, when(has_us, beside(unit_name(us_unit(given.unit)))))
        return Column(heading, align="left" if given.align == "left" else "", names_row=not at)

    def numbers(cells: Sequence[record.Cell], number: int | None) -> Iterable[Inline]:
        for at, (cell, given) in enumerate(zip(cells, source.columns, strict=False)):
            us = cell_in_us(cell, given.unit)
            if isinstance(cell, Quantity):
                trace = Trace(about=partial(tracer.about_cell, source, number, given, cell))
                text: Inline = (Traced(cell.digits, trace), beside(us and us.digits))
            else:
                text = prose(cell)
            yield Held(text, adjoins=bool(at))

    def line(cells: Sequence[record.Cell], number: int | None) -> Row:
        anchor, about = row_anchor(source.number, number), partial(tracer.about_row, source, number)
        return row(*numbers(cells, number), role="" if number else "total", anchor=anchor, about=about)

    rows = [line(cells, number) for number, cells in enumerate(source.rows, 1)]
    rows += [line(source.total, None)] if source.total else []
    return replace(
        table(source.role or "numbers", [column(*each) for each in enumerate(source.columns)], rows),
        cite=_cited(source.cite),
        caption=(bold(worded(say("Table {number}", number=source.number)), "."), " ", prose(source.caption)),
        note=prose(source.note),
        source=source,
        uses=tracer.uses(original),
    )


def _verdict(check: CheckResult) -> VerdictBox:
    paragraphs: list[Inline] = [Held(prose(check.conclusion), adjoins=True)]
    if check.remedies:
        remedies = joined((Held(prose(remedy)) for remedy in check.remedies), "; ")
        paragraphs.append(
            (bold(worded(say("What would pass,"))), " ", worded(say("each on its own:")), " ", remedies, ".")
        )
    quoted, others = check.unsettled[:_MOST_ITEMS_QUOTED], check.unsettled[_MOST_ITEMS_QUOTED:]
    paragraphs += [(bold(worded(say("Open item {id}.", id=item.id))), " ", prose(item.text)) for item in quoted]
    if ids := (*(item.id for item in others), *check.inherited_items):
        paragraphs.append((bold(worded(say("Open items in the summary:"))), " ", ids_or_all(ids), "."))
    badge = verdict_badge(check)
    return VerdictBox("verdict", badge, Held((badge.text, proviso(check))), tuple(paragraphs))


def tabulated(result: PackageResult) -> Part | None:
    """What went into each, and what came out."""
    if not result.tabulated:
        return None
    marks = change_marks(result)
    rows = (
        row(
            (
                Held((bold(check.id), " ", when(check.id in marks, MARK, " "), check.title)),
                Break(),
                quiet(check.standard),
            ),
            joined(((Held(item.label), " ", Held(_value(item)), _value_in_us(item)) for item in check.inputs), " · "),
            Held((standing(check), " ", prose(check.conclusion))),
            role="tabulated row",
            subject=check.id,
            anchor=f"check-{number}",
            source=check,
        )
        for number, check in enumerate(result.checks, 1)
        if not result.prints_in_full(check)
    )
    columns = [
        Column(worded(say("Check")), 22, names_row=True),
        Column(worded(say("Inputs")), 38, role="aside"),
        Column(worded(say("Conclusion"))),
    ]
    lead = worded(say("None of these fails or governs. Their steps, tables and plots are in the attached result."))
    heading = Heading(2, worded(say("Other checks")), "6")
    return named_part("tabulated", (heading, Paragraph(lead, "lead"), table("list", columns, rows)))
