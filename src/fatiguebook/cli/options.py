"""The arguments and options that commands in several modules share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, TypedDict

import typer

import fatiguebook
from fatiguebook.signoff import settings

JobFile = Annotated[Path, typer.Argument(metavar="JOB", help="The job file, YAML or JSON.")]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
NoPdf = Annotated[bool, typer.Option("--no-pdf", help="Write the HTML and JSON alone; needs no Pango.")]
Copies = Annotated[
    list[str] | None,
    typer.Option("--with", metavar="FORMAT", help="Also write xlsx (the checker's workbook) or docx; may be repeated."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]


class Trusting(TypedDict):
    """The `trust` and `crl` arguments of the Python API."""

    trust: "fatiguebook.Trust"
    crl: list[Path] | None


_TRUST_OPTIONS = {
    "trust": ("CERT.pem", f"An issuer to trust; may be repeated. Or set {settings.TRUST}."),
    "trust_signoff": ("CERT.pem", "For the three sign-offs, trust this in place of --trust."),
    "trust_seal": ("CERT.pem", "For the seal, trust this in place of --trust."),
    "trust_timestamp": ("CERT.pem", "For timestamps, trust this in place of --trust."),
    "crl": ("FILE", f"A revocation list; may be repeated. Or set {settings.CRL}."),
}


def with_trust_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the trust options in place of its `trusting` parameter, through which it receives them."""

    @functools.wraps(command)
    def run(**options: Any) -> None:
        *anchors, lists = (options.pop(name) or None for name in _TRUST_OPTIONS)
        command(trusting=Trusting(trust=fatiguebook.Trust(*anchors), crl=lists), **options)

    parameters = []
    for parameter in inspect.signature(command).parameters.values():
        if parameter.name != "trusting":
            parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))
            continue
        for name, (metavar, text) in _TRUST_OPTIONS.items():
            option = Annotated[list[Path] | None, typer.Option(metavar=metavar, help=text)]
            parameters.append(inspect.Parameter(name, parameter.KEYWORD_ONLY, default=None, annotation=option))
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return run
