"""A result as a table in the terminal."""

import json
import re

from rich.text import Text

from fatiguebook.cli.output import console, plain_table, tell
from fatiguebook.record.expression import Variable
from fatiguebook.record.problems import printable
from fatiguebook.record.prose import as_text
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult

_STYLES = {"pass": "green", "fail": "bold red", "exempt": "", "info": ""}


def _value(variable: Variable | None) -> str:
    return str(variable.quantity) if variable else "-"


def _verdict(result: PackageResult | CheckResult, before_items: str = " ") -> str:
    return result.verdict.upper() + f", subject to{before_items}open items" * result.is_provisional


def _confirmation(item: OpenItem) -> str:
    def scalar(text: str) -> str:
        return text if re.fullmatch(r"[^\W\d_][\w.-]*", text) else json.dumps(text, ensure_ascii=False)

    value = f", value: {json.dumps(item.value, ensure_ascii=False)}" if item.value else ""
    return f"{{item: {scalar(item.id)}{value}, by: WHO, against: DOCUMENT}}"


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
            Text(_verdict(check, "\n"), "yellow" if check.is_provisional else _STYLES[check.verdict]),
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
        tell("Correct the job or, to clear an item, add its line with your name and your source:\nconfirmations:")
        tell("\n".join(printable(f"  - {_confirmation(item)}") for item in result.open_items))
    governing = f" {result.governing} governs." if result.governing and len(result.checks) > 1 else ""
    tell(printable(f"{_verdict(result)}. {as_text(result.conclusion)}{governing}"))
