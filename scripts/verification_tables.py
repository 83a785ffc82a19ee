"""Rewrites the clause coverage in docs/standards.md and the errata in docs/verification.md, from the manual's data.

Run it as `python -m scripts.verification_tables`.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from fatiguebook.validation import cases, coverage

DOCS = Path(__file__).resolve().parents[1] / "docs"
_GENERATED = re.compile(r"(<!-- scripts/verification_tables.py writes this table -->\n\n)(?:\|.*\n)*")


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The first column is left empty where it repeats."""
    lines, above = [f"| {' | '.join(headings)} |", "|---" * len(headings) + "|"], ""
    for first, *rest in rows:
        lines.append(f"| {' | '.join([first * (first != above), *rest])} |")
        above = first
    return "\n".join(lines) + "\n"


def pages() -> dict[Path, str]:
    clauses = (
        (each.standard, each.clause, each.subject, each.status, each.keys, each.evidence(numbered=False))
        for each in coverage.clauses(cases.chapters())
    )
    errata = ((source, *row) for source, rows in coverage.errata().items() for row in rows)
    tables = {
        DOCS / "standards.md": _table(("Standard", "Clause", "Subject", "Status", "In a job", "Verified by"), clauses),
        DOCS / "verification.md": _table(("Source", *coverage.ERRATA_HEADINGS), errata),
    }
    return {path: _filled(path.read_text("utf-8"), table) for path, table in tables.items()}


def _filled(page: str, table: str) -> str:
    filled, count = _GENERATED.subn(lambda found: found[1] + table, page)
    assert count == 1, "the page has lost its marker"
    return filled


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
