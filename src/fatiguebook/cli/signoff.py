"""The commands that take a package from draft to archive."""

import datetime
import json
from pathlib import Path
from typing import Annotated, Any

import typer

import fatiguebook
from fatiguebook.cli.keys import passphrase
from fatiguebook.cli.options import AsJson, Copies, Folder, Trusting, with_trust_options
from fatiguebook.cli.output import FAILED, complain, progress_bar, tell, write_json
from fatiguebook.record.problems import printable
from fatiguebook.record.stages import Role, Status
from fatiguebook.signoff import settings

commands = typer.Typer()

Pdf = Annotated[Path, typer.Argument(metavar="PDF", help="The package.")]
TimestampUrl = Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 timestamp server.")]
Require = Annotated[Status | None, typer.Option(help="The least status that will do.")]
ThreePeople = Annotated[bool, typer.Option("--three-people", help="The approver must be a third person.")]
Inputs = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The job's folder, for records too large for the PDF.")
]


@commands.command()
@with_trust_options
def sign(
    pdf: Pdf,
    role: Annotated[Role, typer.Option("--as", help="Your role. They sign in this order.")],
    key: Annotated[Path, typer.Option(metavar="FILE.p12", help="Your PKCS#12 key.")],
    trusting: Trusting,
    reason: Annotated[str, typer.Option(help="Recorded in the signature. Needed to approve failing checks.")] = "",
    licence: Annotated[
        str, typer.Option("--licence", "--license", help="Your licence number, if not in the key.")
    ] = "",
    timestamp_url: TimestampUrl = None,
    three_people: ThreePeople = False,
) -> None:
    """Verify a package and sign it in place."""
    from fatiguebook.signoff.verify.pace import helper_for

    secret = passphrase(key, settings.PASSPHRASE)
    with helper_for(pdf), progress_bar("Signing") as progress:
        report = fatiguebook.sign(
            pdf,
            role,
            key,
            secret,
            **trusting,
            reason=reason,
            licence=licence,
            timestamp_url=timestamp_url,
            three_people=three_people or None,
            progress=progress,
        )
    tell(f"Signed as the {role}.\n{report}")


@commands.command()
@with_trust_options
def verify(
    path: Annotated[Path, typer.Argument(help="A PDF, a bag, a bag's ZIP, or a folder of bags.")],
    trusting: Trusting,
    require: Require = None,
    deep: Annotated[bool, typer.Option("--deep", help="Also compare the printed sheets with the record.")] = False,
    three_people: ThreePeople = False,
    inputs: Inputs = None,
    as_json: AsJson = False,
) -> None:
    """Verify the signatures and recompute the numbers."""
    from fatiguebook.signoff.verify.pace import helper_for

    asked: dict[str, Any] = {**trusting, "require": require, "deep": deep, "three_people": three_people or None}
    with helper_for(path), progress_bar("Verifying") as progress:
        asked["progress"] = progress
        reports = (
            fatiguebook.audit(path, **asked) if path.is_dir() else (fatiguebook.verify(path, inputs=inputs, **asked),)
        )
    due = sorted((report for report in reports if report.renewal_due), key=lambda report: str(report.proof_until))
    good = sum(report.ok for report in reports)
    if reports[0].path == str(path):
        write_json(reports[0].to_json()) if as_json else tell(str(reports[0]))
    elif as_json:
        bags = [report.model_dump(mode="json") for report in reports]
        summary = {"ok": good == len(reports), "bags": bags, "renewal_due": [report.path for report in due]}
        write_json(json.dumps(summary, indent=1) + "\n")
    else:
        listed = "".join(f"\n  {printable(report.path)}: {_proof(report)}" for report in due)
        renewing = [f"Due for `fatiguebook renew`, the most urgent first:{listed}"] if due else []
        touched = sum(bool(report.advisories) for report in reports)
        advised = f" With an advisory: {touched}; `fatiguebook recall` lists them." * bool(touched)
        tell("\n\n".join([*map(str, reports), *renewing, f"{good} of {len(reports)} bags verified.{advised}"]))
    raise typer.Exit(0 if good == len(reports) else FAILED)


def _proof(report: "fatiguebook.Verification") -> str:
    until = report.proof_until or report.verified_at
    return f"the proof {'lapsed on' if until < report.verified_at else 'is good until'} {until:%Y-%m-%d}"


@commands.command()
@with_trust_options
def recall(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="A folder of bags, or one bag.")],
    trusting: Trusting,
    as_json: AsJson = False,
) -> None:
    """List the archived packages that today's version would judge differently, worst first."""
    with progress_bar("Verifying") as progress:
        found = fatiguebook.recall(folder, **trusting, progress=progress)
    write_json(found.to_json()) if as_json else tell(str(found))
    raise typer.Exit(0 if found.ok else FAILED)


def _advise(report: "fatiguebook.Verification") -> None:
    for advisory in report.advisories:
        complain(printable(f"ADVISORY ({advisory.kind}): {advisory.text}"))


@commands.command()
@with_trust_options
def renew(
    path: Annotated[Path, typer.Argument(help="A PDF, a bag, or a folder of bags.")],
    trusting: Trusting,
    timestamp_url: TimestampUrl = None,
    due: Annotated[bool, typer.Option("--due", help="Only the packages that need it.")] = False,
) -> None:
    """Add a fresh archive timestamp, which makes the proof last longer."""

    def show(renewal: fatiguebook.Renewal) -> None:
        report, name = renewal.report, printable(renewal.report.path)
        if renewal.outcome == "refused":
            complain(f"Cannot renew {name}: it does not verify as a signed package.\n{report}")
        elif renewal.outcome == "no gain":
            complain(f"Left {name}: {_proof(report)}, and this server's certificate lasts no longer. Use another.")
        else:
            tell(f"{'Renewed' if renewal.outcome == 'renewed' else 'Not due:'} {name}: {_proof(report)}.")
            if not report.ok:
                complain(f"Its signatures hold, but the package does not verify.\n{report}")
            else:
                _advise(report)

    done = fatiguebook.renew(path, timestamp_url=timestamp_url, **trusting, due=due, progress=show)
    raise typer.Exit(0 if all(item.report.ok and item.outcome in ("renewed", "not due") for item in done) else FAILED)


@commands.command()
@with_trust_options
def export(pdf: Pdf, output: Folder, trusting: Trusting, copies: Copies = None) -> None:
    """Write out a package's HTML, result and inputs."""
    exported = fatiguebook.export(pdf, output, copies=copies or (), **trusting)
    for path in exported.files:
        tell(f"Wrote {path}")
    if False in (exported.report.intact.holds, exported.report.recomputed.holds) and not exported.report.is_as_signed:
        complain(f"Do not rely on these files.\n{exported.report}")
        raise typer.Exit(FAILED)
    _advise(exported.report)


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
        from fatiguebook.cli.changes import print_changes

        print_changes(changes)


@commands.command()
@with_trust_options
def archive(
    pdf: Pdf,
    output: Folder,
    trusting: Trusting,
    require: Require = None,
    retain_until: Annotated[
        datetime.datetime | None, typer.Option(formats=["%Y-%m-%d"], help="Ten years from today if left out.")
    ] = None,
    three_people: ThreePeople = False,
    inputs: Inputs = None,
) -> None:
    """Verify a signed package and store it as a new BagIt bag."""
    from fatiguebook.signoff.archive.bagging import stored_report

    try:
        with progress_bar("Archiving") as progress:
            bag = fatiguebook.archive(
                pdf,
                output,
                **trusting,
                require=require,
                retain_until=retain_until.date() if retain_until else None,
                inputs=inputs,
                three_people=three_people or None,
                progress=progress,
            )
    except fatiguebook.VerificationError as error:
        complain(str(error))
        raise typer.Exit(FAILED) from None
    tell(f"Wrote {bag}")
    _advise(stored_report(bag))
