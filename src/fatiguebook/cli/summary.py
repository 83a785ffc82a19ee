"""A result as a table in the terminal."""

from rich.text import Text

from fatiguebook.cli.output import console, plain_table, tell
from fatiguebook.record.expression import Variable
from fatiguebook.record.problems import printable
from fatiguebook.record.prose import as_text
from fatiguebook.record.result import PackageResult

_STYLES = {"pass": "green", "fail": "bold red", "exempt": "", "info": ""}


def _value(variable: Variable | None) -> str:
    return str(variable.quantity) if variable else "-"


def print_summary(result: PackageResult) -> None:
    document = result.document
    tell(printable(f"{document.number} rev. {document.revision}: {document.title}"))
    table = plain_table()
    for heading in ("Check", "Title", "Cat."):
        table.add_column(heading, overflow="fold")
    for heading in ("Demand", "Resistance", "Utilization", "Verdict"):
        table.add_column(heading, justify="right", no_wrap=True)
    for check in result.checks:
        summary = check.summary
        table.add_row(
            printable(check.id),
            printable(check.title),
            printable(summary.category),
            _value(summary.demand),
            _value(summary.resistance),
            str(summary.utilization or "-"),
            Text(check.verdict.upper(), _STYLES[check.verdict]),
        )
    console().print(table)
    for check in result.checks:
        if check.verdict == "info":
            tell(printable(f"{check.id}: {as_text(check.conclusion)}"))
        if check.remedies:
            tell(printable(f"{check.id} would pass with any one of: {'; '.join(map(as_text, check.remedies))}."))
    for item in result.open_items:
        tell(printable(f"Open item {item.id}: {as_text(item.text)}"))
    if result.open_items:
        tell("To clear an item, add to the job: confirmations: [{item: ID, by: WHO, against: DOCUMENT}]")
    governing = f" {result.governing} governs." if result.governing and len(result.checks) > 1 else ""
    tell(printable(f"{result.verdict.upper()}. {as_text(result.conclusion)}{governing}"))
