"""The command that shows how a data file would be read."""

import json
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import fatiguebook
from fatiguebook.cli.output import REFUSED, console, plain_table, tell, write_json
from fatiguebook.record.problems import printable

if TYPE_CHECKING:
    from fatiguebook.record.data_file import Excerpt
    from fatiguebook.record.inspection import Inspection

commands = typer.Typer()

_READ_AS = {
    "spectrum": "a spectrum",
    "tests": "test results",
    "schedule": "a schedule of checks",
    "record": "a record of stress or strain",
    "results": "the results of an analysis",
}


@commands.command()
def inspect(
    file: Annotated[Path, typer.Argument(help="A spectrum, a record, test results, a schedule or analysis results.")],
    sheet: Annotated[str | None, typer.Option(help="Only this sheet of a workbook.")] = None,
    column: Annotated[str | None, typer.Option(help="Read it as a record, from this channel.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the same as JSON.")] = False,
) -> None:
    """Show how a data file would be read, and suggest the job's lines for it."""
    found = fatiguebook.inspect(file, sheet=sheet, column=column)
    if as_json:
        write_json(json.dumps([each.model_dump(mode="json") for each in found], indent=2, ensure_ascii=False) + "\n")
    for at, each in enumerate(() if as_json else found):
        tell("\n" * bool(at) + _heading(each))
        _show(each)
    if not any(each.read_as for each in found):
        raise typer.Exit(REFUSED)


def _heading(found: "Inspection") -> str:
    name = printable(found.file + f', sheet "{found.sheet}"' * bool(found.sheet))
    what = f"It looks like {_READ_AS[found.read_as]}." if found.read_as else "It is nothing that a job could read."
    return f"{name}: {found.layout}. {what}"


def _show(found: "Inspection") -> None:
    more = [f"and {found.more_remarks:,} more"] * bool(found.more_remarks)
    _section("Titles and notes", [*(f"{each.where} ({each.role}): {each.text}" for each in found.remarks), *more])
    if found.excerpt:
        _rows(found.excerpt, has_roles=bool(found.rows_used))
    if found.rows_used:
        left_out = "; ".join(f"{rows.reason}, {rows.rows}" for rows in found.left_out)
        tell(f"Rows used: {found.rows_used:,}." + f" Left out: {left_out}." * bool(left_out))
    _section("Channels", [f"{each.letter}  {each.name}  [{each.unit or 'no unit'}]" for each in found.channels])
    _section("It holds", [f"{heading}: {listed}" for heading, listed in found.contents])
    _section("Doubted unless the job settles it", list(found.doubts))
    _section("Refused unless the job or the file settles it", list(found.problems))
    _section("For the job", [found.job_lines] * bool(found.job_lines))


def _section(title: str, entries: list[str]) -> None:
    if entries:
        tell(f"\n{title}:\n" + textwrap.indent("\n".join(entries), "  "))


def _rows(shown: "Excerpt", *, has_roles: bool) -> None:
    table = plain_table()
    table.add_column("Row", justify="right")
    for column in shown.columns:
        table.add_column(f"{column.letter}: {column.role}" if has_roles else column.letter, overflow="fold")
    for at, line in enumerate(shown.lines):
        table.add_row(str(line or ""), *(column.cells[at] for column in shown.columns))
    console().print(table)
    if shown.more_columns:
        tell(f"Columns not shown: {shown.more_columns:,}.")
