"""The arguments and options that commands in several modules share."""

from pathlib import Path
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.signoff import settings

JobFile = Annotated[Path, typer.Argument(metavar="JOB", help="The job file, YAML or JSON.")]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
NoPdf = Annotated[bool, typer.Option("--no-pdf", help="Write the HTML and JSON alone; needs no Pango.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]


def _anchors(text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="CERT.pem", help=text)
    return option


Trust = Annotated[list[Path] | None, _anchors(f"An issuer to trust; may be repeated. Or set {settings.TRUST}.")]
TrustSignoff = Annotated[list[Path] | None, _anchors("For the three sign-offs, trust this in place of --trust.")]
TrustSeal = Annotated[list[Path] | None, _anchors("For the seal, trust this in place of --trust.")]
TrustTimestamp = Annotated[list[Path] | None, _anchors("For timestamps, trust this in place of --trust.")]
Lists = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help=f"A revocation list; may be repeated. Or set {settings.CRL}.")
]


def by_purpose(*lists: list[Path] | None) -> fatiguebook.Trust:
    """From --trust and the three flags after it."""
    return fatiguebook.Trust(*(files or None for files in lists))
