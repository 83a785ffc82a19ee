"""The arguments and options that commands in several modules share."""

from pathlib import Path
from typing import Annotated

import typer

JobFile = Annotated[Path, typer.Argument(metavar="JOB", help="The job file, YAML or JSON.")]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
NoPdf = Annotated[bool, typer.Option("--no-pdf", help="Write the HTML and JSON alone; needs no Pango.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
