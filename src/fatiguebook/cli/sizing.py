"""The command that lists the lightest shapes for a crane runway."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

import fatiguebook
from fatiguebook.cli.options import AsJson, JobFile
from fatiguebook.cli.output import FAILED, console, plain_table, tell, write_json
from fatiguebook.record.problems import printable

if TYPE_CHECKING:
    from fatiguebook.record.sizing import Sizing

commands = typer.Typer()


@commands.command()
def size(
    job: JobFile,
    count: Annotated[int, typer.Option(help="How many shapes to list.")] = 5,
    max_depth: Annotated[str | None, typer.Option(metavar="LENGTH", help="Overall, such as 700mm.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the lightest W shapes that pass every check of each crane runway."""
    sizings = fatiguebook.size(job, count=count, max_depth=max_depth)
    if as_json:
        write_json(json.dumps({"runways": [each.model_dump(mode="json") for each in sizings]}, indent=1) + "\n")
    else:
        for sizing in sizings:
            _print(sizing)
    raise typer.Exit(0 if all(sizing.shapes for sizing in sizings) else FAILED)


def _print(sizing: "Sizing") -> None:
    cap = f" with a {sizing.cap} cap" if sizing.cap else ""
    found = f"the lightest W shapes that pass{cap}" if sizing.shapes else f"no W shape passes{cap}"
    tell(printable(f"{sizing.check}: {found}."))
    if sizing.shapes:
        table = plain_table()
        for heading in ("Shape", "US name", "Mass", "Depth", "Utilization"):
            table.add_column(heading, justify="left" if heading in ("Shape", "US name") else "right", no_wrap=True)
        table.add_column("Governing check", overflow="fold")
        for shape in sizing.shapes:
            figures = map(str, (shape.mass, shape.depth, shape.utilization))
            table.add_row(shape.name, shape.us_name, *figures, printable(f"{shape.governing}: {shape.governing_title}"))
        console().print(table)
    for item in dict.fromkeys(item for shape in sizing.shapes for item in shape.open_items):
        names = [shape.name for shape in sizing.shapes if item in shape.open_items]
        which = "each" if len(names) == len(sizing.shapes) else ", ".join(names)
        tell(printable(f"{item} needs a confirmation with {which}."))
    if restated := dict.fromkeys(key for shape in sizing.shapes for key in shape.restated):
        keys = ", ".join(restated)
        tell(f"These keys describe the section, so each shape was judged with its own. Change them with it: {keys}.")
    if sizing.rejected:
        reasons = "; ".join(f"{reason} ({count})" for reason, count in sizing.rejected.items())
        tell(printable(f"Ruled out, by the first reason found: {reasons}."))
