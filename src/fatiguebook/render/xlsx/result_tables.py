"""A result's summary and Miner tables as spreadsheet rows. Numbers are not rounded."""

from collections.abc import Sequence

from fatiguebook.record.expression import Variable
from fatiguebook.record.language import separator, speaking
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.unit_names import unit_name
from fatiguebook.render.outline.checks import own_tables
from fatiguebook.render.xlsx.spreadsheets import Cell, Sheet

_SUMMARY = (
    *("Check", "Title", "Kind", "Standard", "Category", "Demand", "Resistance", "Unit", "Utilization", "Verdict"),
    *("Conclusion", "Open items", "Fingerprint"),
)
_PLACE = ("Check", "Table", "Row")


def result_sheets(result: PackageResult) -> tuple[Sheet, Sheet]:
    """The summary and the Miner tables, headed in the result's language. Kinds and verdicts stay as their codes."""
    with speaking(result.language):
        return _summary_sheet(result), _miner_sheet(result)


def screening_sheet(result: PackageResult, rows: Sequence[Sequence[Cell]]) -> Sheet:
    with speaking(result.language):
        headings = (say("Check"), say("Rank"), say("Name"), say("Group"), say("Category"), say("Stress range (MPa)"))
        headings_worded = [worded(each) for each in (*headings, say("Utilization"), say("Verdict"))]
        return Sheet(worded(say("Screening")), [headings_worded, *rows])


def _summary_sheet(result: PackageResult) -> Sheet:
    def number(variable: Variable | None) -> Cell:
        return _cell(variable.quantity) if variable else None

    rows: list[list[Cell]] = [
        [
            *(check.id, check.title, check.kind, check.standard, check.summary.category),
            *(number(check.summary.demand), number(check.summary.resistance)),
            unit_name(check.summary.demand.quantity.unit) if check.summary.demand else None,
            *(check.utilization, check.verdict, _cell(check.conclusion)),
            separator().join(item.id for item in result.open_items if _hangs_over(item, check)),
            result.short_fingerprint,
        ]
        for check in result.checks
    ]
    return Sheet(worded(say("Summary")), [[*(worded(say(name)) for name in _SUMMARY)], *rows])


def _hangs_over(item: OpenItem, check: CheckResult) -> bool:
    return not item.checks or check.id in item.checks or item.id in check.subject_to


def _miner_sheet(result: PackageResult) -> Sheet:
    """Every Miner table, one under another without its total, so that the rows can be filtered and summed."""
    rows: list[dict[str, Cell]] = []
    place = [*(worded(say(name)) for name in _PLACE)]
    for check in result.checks:
        for table in (table for table in own_tables(check) if table.role == "miner"):
            names = [as_text(c.heading) + f" ({unit_name(c.unit)})" * bool(c.unit) for c in table.columns[1:]]
            for number, row in enumerate(table.rows, 1):
                cells = dict(zip(names, map(_cell, row[1:]), strict=True))
                where = (check.id, f"{table.number} {table.part}".strip(), number)
                rows.append({**dict(zip(place, where, strict=True)), **cells})
    # The shortest row has the columns that all share; the others go after them.
    headings = list(dict.fromkeys(name for row in sorted(rows, key=len) for name in row)) or place
    return Sheet("Miner", [headings, *([row.get(name) for name in headings] for row in rows)])


def _cell(cell: Quantity | str) -> Cell:
    if isinstance(cell, Quantity):
        return cell.digits if cell.value is None else cell.value
    return as_text(cell).replace("\u00a0", " ")
