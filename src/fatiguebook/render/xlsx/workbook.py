"""The checker's workbook: a summary, then a sheet for each check, with its working as live formulas."""

from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.render.outline.cover import advisory_notice
from fatiguebook.render.outline.inline import plain_text, standing
from fatiguebook.render.xlsx import check_sheet
from fatiguebook.render.xlsx.formulas import TOLERANCE, UNBOUNDED, Term, choice, finite, number
from fatiguebook.render.xlsx.grid import Cell, Formula, Page, Range, call, quoted
from fatiguebook.render.xlsx.links import add_links
from fatiguebook.render.xlsx.sheet_values import SheetValue, is_same
from fatiguebook.render.xlsx.working import Working
from fatiguebook.render.xlsx.writing import as_workbook

_MOST_ARGUMENTS = 100


@dataclass(frozen=True)
class _Head:
    """The cells at the top of a check's sheet, which sum it up."""

    utilization: Cell
    difference: Cell
    broken: Cell
    state: Cell


def render_xlsx(result: PackageResult, advisories: Sequence[Advisory] = ()) -> bytes:
    with presenting(result):
        families: dict[str, list[Working]] = {}
        heads: dict[Working, _Head] = {}
        for check in result.checks:
            family = families.setdefault(check.part_of or check.id, [])
            working = Working(check, Page(check.id, check_sheet.WIDTHS), tuple(family))
            heads[working] = _add_head(working)
            check_sheet.add_working(working)
            family.append(working)
        sheets = {working.check.id: working for working in heads}
        for working in heads:
            add_links(working, sheets)
        for working in heads:
            _mark_unused(working)
            _sum_up(working, heads, families.get(working.check.id, [])[1:])
        return as_workbook([_summary(result, advisories, heads), *(working.page for working in heads)], result)


def _mark_unused(working: Working) -> None:
    for origin, note in working.typed:
        if not origin.is_used:
            origin.cell.style = "formula" if origin.cell.formula else "fixed"
            if note:
                note.value = f"{worded(say('No formula uses it'))} · {note.value}"
    for origin, derivation in working.derived:
        if not origin.is_used and origin.cell.formula:
            stated = origin.quantity.number
            moved = call("ABS", (origin.cell, "-", *number(stated).formula))
            unchanged = (*moved, f"<={TOLERANCE}*", *number(abs(stated) or 1).formula)
            why = say("No formula uses this input, so the working holds only while it has the package’s value.")
            check_sheet.add_condition(working, derivation.text, unchanged, why)


def _add_head(working: Working) -> _Head:
    check, page = working.check, working.page
    head = _Head(Cell("formula"), Cell("difference"), Cell("formula"), Cell("state"))
    page.add(Cell("title", f"{check.id} {check.title}"))
    page.add(Cell("note", f"{check.description} · {check.standard}"))
    concluded = f"{plain_text(standing(check))}. {as_text(check.conclusion)}"
    page.add(None, worded(say("In the package")), Cell("note", concluded))
    page.add(None, worded(say("In this workbook")), head.state)
    if check.summary.utilization:
        working.utilization = SheetValue("", check.summary.utilization, head.utilization)
        over = call("IF", (head.utilization, ">1+1E-12"), quoted(worded(say("Over the limit"))), quoted(""))
        page.add(None, worded(say("Utilization")), head.utilization, Cell("state", formula=over))
    page.add(None, worded(say("Greatest difference")), head.difference)
    page.add(None, worded(say("Conditions that no longer hold")), head.broken)
    page.add()
    return head


def _greatest(arguments: Sequence[Formula]) -> Formula:
    if len(arguments) > _MOST_ARGUMENTS:
        return call("MAX", *arguments[:_MOST_ARGUMENTS], _greatest(arguments[_MOST_ARGUMENTS:]))
    return call("MAX", *arguments) if arguments else ("0",)


def _sum_up(working: Working, heads: dict[Working, _Head], parts: Sequence[Working]) -> None:
    head, conditions = heads[working], working.conditions
    runs: list[Formula] = [(Range(run[0], run[-1]),) for run in working.differences if run]
    head.difference.formula = _greatest([*runs, *((heads[part].difference,) for part in parts)])
    # A whole sums its parts up, so they cannot also look to it.
    others = [*parts, *(other for other in working.upstream if other.check.id != working.check.part_of)]
    broken: list[Formula] = [(heads[other].broken,) for other in others]
    if conditions:
        broken.append(call("COUNTIF", (Range(conditions[0], conditions[-1]),), quoted(worded(check_sheet.BROKEN))))
    head.broken.formula = _greatest(broken)
    changed = worded(
        say("Differs from the package. Fixed values and choices stay as they were, so build again to be sure.")
    )
    cases = [
        ((head.broken, ">0"), Term(quoted(worded(say("This working no longer applies. Build the job again."))))),
        ((head.difference, f">{TOLERANCE}"), Term(quoted(changed))),
    ]
    state = choice(cases, Term(quoted(worded(say("Agrees with the package.")))))
    head.state.formula = call(
        "IFERROR", state.formula, quoted(worded(say("A formula has no answer for these inputs.")))
    )
    if stated := working.check.summary.utilization:
        decided = [part for part in parts if part.check.summary.utilization and part.check.verdict in ("pass", "fail")]
        head.utilization.formula = (
            _greatest([(heads[part].utilization,) for part in decided]) if decided else _utilization(working, stated)
        )
        if not head.utilization.formula:
            head.utilization.style, head.utilization.value = "fixed", finite(stated.number)


def _utilization(working: Working, stated: Quantity) -> Formula:
    ratios = working.ratios[-1:] if working.check.kind == "edition-comparison" else working.ratios
    if ratios and is_same(max(ratio.quantity.number for ratio in ratios), stated.number):
        return _greatest([(ratio.cell,) for ratio in ratios])
    found = (each for each in reversed(working.values.worked) if each.cell.formula and each.factor(stated))
    return (ratio.cell,) if (ratio := next(found, None)) else ()


def _summary(result: PackageResult, advisories: Sequence[Advisory], heads: dict[Working, _Head]) -> Page:
    page, document = Page(worded(say("Summary")), (16, 42, 26, 13, 13, 28)), result.document
    page.add(Cell("title", worded(say("{number} rev. {revision}: {title}", **dict(document)))))
    notes = [
        f"{result.project.number} {result.project.name} · {result.software}",
        worded(say("This is an editable copy, for checking. It is not signed, and it gives no verdict of its own.")),
        worded(say("The record is the PDF with the fingerprint {fingerprint}.", fingerprint=result.fingerprint)),
        worded(say("If the formulas show no values, enable editing: this file holds no answers but the package’s.")),
    ]
    for note in notes:
        page.add(Cell("note", note))
    for paragraph in advisory_notice(advisories):
        page.add(Cell("state", plain_text(paragraph.text)))
    page.add()
    page.add(Cell("input", worded(say("Input"))), Cell("note", worded(say("Change it, and the formulas follow."))))
    fixed = worded(
        say("No formula gives it: a constant, a choice from a table, a count or a search. It follows nothing.")
    )
    page.add(Cell("fixed", worded(say("Fixed value"))), Cell("note", fixed))
    relative = worded(
        say("It is relative to the package’s value, and is marked where it is over one part in a billion.")
    )
    page.add(Cell("difference", worded(say("Difference"))), Cell("note", relative))
    page.add(Cell("package", UNBOUNDED), Cell("note", worded(say("This stands for a value without bound."))))
    page.add()
    page.add(Cell("state", f"{plain_text(standing(result))}. {as_text(result.conclusion)}"))
    page.add()
    headings = (
        worded(say("Check")),
        worded(say("Title")),
        worded(say("Verdict in the package")),
        worded(say("Utilization")),
    )
    page.add(*(Cell("heading", text) for text in (*headings, worded(say("Package")), worded(say("In this workbook")))))
    for working, head in heads.items():
        check, stated = working.check, working.check.summary.utilization
        page.add(
            Cell("link", check.id, target=working.page),
            check.title,
            plain_text(standing(check)),
            Cell("formula", formula=(head.utilization,)) if stated else None,
            Cell("package", finite(stated.number)) if stated else None,
            Cell("state", formula=(head.state,)),
        )
    if result.open_items:
        page.add()
        page.add(Cell("bold", worded(say("Open items"))))
        for item in result.open_items:
            page.add(item.id, Cell("note", as_text(item.text)))
    return page
