"""The commands that take a job to a package."""

import contextlib
import json
from pathlib import Path
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.cli.options import Copies, Folder, JobFile, NoPdf
from fatiguebook.cli.output import FAILED, complain, progress_bar, tell, write_json

commands = typer.Typer()


def _print_summary(result: "fatiguebook.PackageResult") -> None:
    from fatiguebook.cli.summary import print_summary

    print_summary(result)


def _exit_by_verdict(result: "fatiguebook.PackageResult") -> None:
    raise typer.Exit(FAILED if result.verdict == "fail" else 0)


@commands.command()
def init(
    path: Annotated[Path, typer.Argument(help="The file to write.")] = Path("job.yaml"),
    crane: Annotated[bool, typer.Option("--crane", help="Start a crane runway girder.")] = False,
) -> None:
    """Write a commented starter job, or a blank schedule if the file is .xlsx or .csv."""
    written = fatiguebook.init(path, crane=crane)
    if written.suffix.lower() in (".xlsx", ".csv"):
        tell(f"Wrote {written}. Fill it in, then add to the job: schedules: [{{file: {written.name}}}]")
        return
    tell(f"Wrote {written}. Edit it, then run: fatiguebook build {written} -o out")


@commands.command()
def check(
    job: JobFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result JSON alone.")] = False,
    export: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the summary and Miner tables, as .xlsx or .csv.")
    ] = None,
) -> None:
    """Run a job's checks and print the summary."""
    result = fatiguebook.check(job, export=export)
    if as_json:
        write_json(result.to_json())
    else:
        _print_summary(result)
    for warning in result.warnings:
        complain(f"Warning: {warning}")
    _exit_by_verdict(result)


@commands.command()
def build(
    job: JobFile,
    output: Folder = Path(),
    no_pdf: NoPdf = False,
    previous: Annotated[
        Path | None, typer.Option(metavar="OLD.pdf", help="The revision that this supersedes; adds a sheet of changes.")
    ] = None,
    watching: Annotated[
        bool, typer.Option("--watch", help="Build again whenever the job or a file of it is saved.")
    ] = False,
    copies: Copies = None,
) -> None:
    """Write a job's package: PDF, HTML and result JSON."""
    from fatiguebook.record.collector import collection_paused
    from fatiguebook.render.pdf.typesetting_pool import helpers_kept

    @collection_paused()
    def build_once(source: "fatiguebook.Job | Path") -> "fatiguebook.PackageResult":
        with progress_bar("Building") as progress:
            built = fatiguebook.build(
                source, output, pdf=not no_pdf, previous=previous, progress=progress, copies=copies or ()
            )
        _print_summary(built.result)
        for path in filter(None, (built.pdf, built.html, built.json, *built.copies)):
            tell(f"Wrote {path}")
        for warning in built.warnings:
            complain(f"Warning: {warning}")
        return built.result

    with helpers_kept(one_at_once=not no_pdf, for_several=watching):
        if watching:
            from fatiguebook.cli.watch import watch

            with contextlib.suppress(KeyboardInterrupt):
                watch(job, build_once)
        else:
            _exit_by_verdict(build_once(job))


@commands.command()
def schema() -> None:
    """Print the JSON Schema of a job file, for completion in editors."""
    write_json(json.dumps(fatiguebook.job_schema(), indent=1) + "\n")


@commands.command()
def doctor() -> None:
    """Find out whether this machine can build a package."""
    findings = fatiguebook.diagnose()
    for finding in findings:
        tell(f"{'ok' if finding.ok else 'FAILED':7}{finding.subject:10}{finding.detail}")
    raise typer.Exit(0 if all(finding.ok for finding in findings) else FAILED)
