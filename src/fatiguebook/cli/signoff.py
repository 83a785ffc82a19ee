"""The commands that take a package from draft to archive."""

import datetime
import json
from pathlib import Path
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.cli.changes import print_changes
from fatiguebook.cli.keys import passphrase
from fatiguebook.cli.options import AsJson, Folder
from fatiguebook.cli.output import FAILED, complain, tell, write_json
from fatiguebook.record.signature import Role
from fatiguebook.signoff import settings
from fatiguebook.signoff.report import Status

commands = typer.Typer()

Pdf = Annotated[Path, typer.Argument(metavar="PDF", help="The package.")]
Trust = Annotated[
    list[Path] | None,
    typer.Option(metavar="CERT.pem", help=f"An issuer to trust; may be repeated. Or set {settings.TRUST}."),
]
Require = Annotated[Status | None, typer.Option(help="The least status that will do.")]
ThreePeople = Annotated[bool, typer.Option("--three-people", help="The approver must be a third person.")]
Inputs = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The job's folder, for records too large for the PDF.")
]


@commands.command()
def sign(
    pdf: Pdf,
    role: Annotated[Role, typer.Option("--as", help="Your role. They sign in this order.")],
    key: Annotated[Path, typer.Option(metavar="FILE.p12", help="Your PKCS#12 key.")],
    trust: Trust = None,
    reason: Annotated[str, typer.Option(help="Recorded in the signature. Needed to approve failing checks.")] = "",
    licence: Annotated[
        str, typer.Option("--licence", "--license", help="Your licence number, if not in the key.")
    ] = "",
    timestamp_url: Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 timestamp server.")] = None,
    three_people: ThreePeople = False,
) -> None:
    """Verify a package and sign it in place."""
    report = fatiguebook.sign(
        pdf,
        role,
        key,
        passphrase(key, settings.PASSPHRASE),
        trust=trust or None,
        reason=reason,
        licence=licence,
        timestamp_url=timestamp_url,
        three_people=three_people or None,
    )
    tell(f"Signed as the {role}.\n{report}")


@commands.command()
def verify(
    path: Annotated[Path, typer.Argument(help="A PDF, a bag, or a folder of bags.")],
    trust: Trust = None,
    require: Require = None,
    deep: Annotated[bool, typer.Option("--deep", help="Also compare the printed sheets with the record.")] = False,
    three_people: ThreePeople = False,
    inputs: Inputs = None,
    as_json: AsJson = False,
) -> None:
    """Verify the signatures and recompute the numbers."""
    if path.is_dir():
        reports = fatiguebook.audit(
            path, trust=trust or None, require=require, deep=deep, three_people=three_people or None
        )
    else:
        reports = (
            fatiguebook.verify(
                path, trust=trust or None, require=require, deep=deep, three_people=three_people or None, inputs=inputs
            ),
        )
    good = sum(report.ok for report in reports)
    if reports[0].path == str(path):
        write_json(reports[0].to_json()) if as_json else tell(str(reports[0]))
    elif as_json:
        bags = [report.model_dump(mode="json") for report in reports]
        write_json(json.dumps({"ok": good == len(reports), "bags": bags}, indent=1) + "\n")
    else:
        tell("\n\n".join([*map(str, reports), f"{good} of {len(reports)} bags verified."]))
    raise typer.Exit(0 if good == len(reports) else FAILED)


@commands.command()
def export(pdf: Pdf, output: Folder, trust: Trust = None) -> None:
    """Write out a package's HTML, result and inputs."""
    exported = fatiguebook.export(pdf, output, trust=trust or None)
    for path in exported.files:
        tell(f"Wrote {path}")
    if False in (exported.report.intact.holds, exported.report.recomputed.holds):
        complain(f"Do not rely on these files.\n{exported.report}")
        raise typer.Exit(FAILED)


@commands.command()
def diff(
    old: Annotated[Path, typer.Argument(help="The earlier job, PDF or result JSON.")],
    new: Annotated[Path, typer.Argument(help="The later one.")],
    as_json: AsJson = False,
) -> None:
    """Compare two revisions by meaning."""
    changes = fatiguebook.diff(old, new)
    if as_json:
        write_json(changes.model_dump_json(indent=1) + "\n")
    else:
        print_changes(changes)


@commands.command()
def archive(
    pdf: Pdf,
    output: Folder,
    trust: Trust = None,
    require: Require = None,
    retain_until: Annotated[
        datetime.datetime | None, typer.Option(formats=["%Y-%m-%d"], help="Ten years from today if left out.")
    ] = None,
    three_people: ThreePeople = False,
    inputs: Inputs = None,
) -> None:
    """Verify a signed package and store it as a new BagIt bag."""
    try:
        bag = fatiguebook.archive(
            pdf,
            output,
            trust=trust or None,
            require=require,
            retain_until=retain_until.date() if retain_until else None,
            inputs=inputs,
            three_people=three_people or None,
        )
    except fatiguebook.VerificationError as error:
        complain(str(error))
        raise typer.Exit(FAILED) from None
    tell(f"Wrote {bag}")
