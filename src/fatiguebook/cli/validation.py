"""The command that runs the verification cases."""

from pathlib import Path
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.cli.options import NoPdf
from fatiguebook.cli.output import FAILED, console, plain_table, tell

commands = typer.Typer()


@commands.command()
def validate(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write the verification manual here.")
    ] = None,
    no_pdf: NoPdf = False,
) -> None:
    """Run published and closed-form examples on this installation."""
    from fatiguebook.validation.manual import conclusion

    validation = fatiguebook.validate(output, pdf=not no_pdf)
    table = plain_table()
    table.add_column("Case", no_wrap=True)
    table.add_column("Value", overflow="fold")
    for heading in ("Expected", "Computed", "Difference", "Tolerance", "Agrees"):
        table.add_column(heading, justify="right", no_wrap=True)
    for each in validation.comparisons:
        # With a manual to hold the table, only what is wrong is listed.
        if output is None or not each.agrees:
            name = f"{each.variant}: {each.name}".removeprefix(": ")
            table.add_row(each.case, name, *each.in_print(), style=None if each.agrees else "bold red")
    if table.rows:
        console().print(table)
    for case, error in dict.fromkeys((each.case, each.error) for each in validation.comparisons if each.error):
        tell(f"{case} could not be run: {error}")
    for path in validation.files:
        tell(f"Wrote {path}")
    tell(f"{'PASS' if validation.ok else 'FAIL'}. {conclusion(validation.comparisons)}")
    raise typer.Exit(0 if validation.ok else FAILED)
