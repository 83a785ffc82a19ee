"""What the commands do, as functions. The rendering libraries load only when something is rendered."""

import datetime
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatiguebook import storage
from fatiguebook.job import blank_schedule, load, run, schema, sizing, starter
from fatiguebook.job.load import Job
from fatiguebook.readers.files import MEGABYTE, JobFiles, read_input
from fatiguebook.record.contents import Contents
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import PackageResult
from fatiguebook.record.sizing import Sizing
from fatiguebook.record.stored import parse_result
from fatiguebook.render import result_tables, spreadsheets
from fatiguebook.render.pdf import pango
from fatiguebook.storage import StrPath

Progress = Callable[[int, int], None]

MAX_RESULT_BYTES = 500 * MEGABYTE

_TABLE_SUFFIXES = (".xlsx", ".csv")


@dataclass(frozen=True)
class Build:
    """The files of a built package. `warnings` are things that the user should know, none of which changes a number."""

    result: PackageResult
    pdf: Path | None
    html: Path
    json: Path
    warnings: tuple[str, ...] = ()


def load_job(path: StrPath) -> Job:
    """Read a job file. Raises `InputError` with every problem in it."""
    return load.load_job(Path(path))


def parse_job(text: str | bytes, *, name: str = "job.yaml", files: Mapping[str, bytes] | None = None) -> Job:
    """Read a job held in memory. It can name only the `files` given here; nothing is read from disk."""
    data = text.encode(errors="backslashreplace") if isinstance(text, str) else text
    return load.parse_job(data, name, JobFiles(files or {}))


def check(job: Job | StrPath, *, export: StrPath | None = None) -> PackageResult:
    """Run every check of a job. `export` is an .xlsx or .csv file for the summary and the Miner tables."""
    target = None if export is None else Path(export)
    if target and target.suffix.lower() not in _TABLE_SUFFIXES:
        raise FatiguebookError(f"Cannot export to {target}. Name an .xlsx or .csv file.")
    job = _as_job(job)
    result = run.run_job(job)
    if target:
        _export(result, target, job)
    return result


def _export(result: PackageResult, path: Path, job: Job) -> None:
    summary, miner = result_tables.result_sheets(result)
    if path.suffix.lower() == ".xlsx":
        files = {path: spreadsheets.as_xlsx([summary, miner])}
    else:
        files = {path: spreadsheets.as_csv(summary), path.with_stem(f"{path.stem}-miner"): spreadsheets.as_csv(miner)}
    names = {job.name, *job.files, *(file.name for file in result.basis.data_files)}
    inputs = [job._path.parent / name for name in names] if job._path else []
    for target in files:
        if target.exists() and any(source.exists() and target.samefile(source) for source in inputs):
            raise FatiguebookError(f"The export would overwrite {target}, which the job reads. Name another file.")
    storage.write_files(files)


def size(job: Job | StrPath, *, count: int = 5, max_depth: str | None = None) -> tuple[Sizing, ...]:
    """The `count` lightest W shapes for each crane runway of a job. `max_depth` has its unit: "700 mm"."""
    return sizing.size_job(_as_job(job), count, max_depth)


def load_result(path: StrPath) -> PackageResult:
    """Read the JSON that `build` wrote. A result that was edited since is refused."""
    return parse_result(read_input(Path(path), MAX_RESULT_BYTES), str(path))


def render_html(result: PackageResult) -> str:
    """The package as one offline HTML file."""
    from fatiguebook.render import cache, html

    page = html.render_html(result)
    cache.trim()
    return page


def render_pdf(result: PackageResult) -> bytes:
    """The package as PDF/A-3b, from the result alone. It carries no job, so it cannot be signed."""
    return _pdf(result, Contents(result.to_json()), lambda: None)


def build(
    job: Job | StrPath,
    folder: StrPath,
    *,
    pdf: bool = True,
    previous: StrPath | None = None,
    progress: Progress | None = None,
) -> Build:
    """Write a job's package into `folder`. A signed PDF there is never replaced.

    `previous` is the package that this one supersedes. `progress` is called with the steps done and the steps in all.
    """
    from fatiguebook.signoff import revisions

    job = _as_job(job)
    result = run.run_job(job)
    superseded = None
    if previous is not None:
        result, superseded = revisions.supersede(result, Path(previous))
    stem = storage.package_stem(result.document)
    pdf_path, html_path, json_path = (Path(folder) / f"{stem}.{suffix}" for suffix in ("pdf", "html", "json"))
    if json_path.resolve() == job._path:
        raise FatiguebookError(f"The result would overwrite the job file {json_path}. Build into another folder.")
    revisions.refuse_to_replace_signed(pdf_path)

    steps = (len(result.checks) + 1 if pdf else 0) + 1
    done = iter(range(steps + 1))

    def advance() -> None:
        if progress:
            progress(next(done), steps)

    advance()
    result_json = result.to_json()
    # The PDF goes first: it is the one that a viewer may hold open, and then the earlier set stays whole.
    files: dict[Path, bytes] = {}
    warnings = _missing_glyphs(result_json) if pdf else _stale(pdf_path)
    if pdf:
        contents = Contents(result_json, job.name, job.data, job.files, superseded, job._records.large_files())
        files[pdf_path] = _pdf(result, contents, advance)
        if result.appendices:
            files[pdf_path], lost_claim = _settle_claim(files[pdf_path])
            warnings += lost_claim
        advance()
    files[html_path] = render_html(result).encode()
    files[json_path] = result_json.encode()
    revisions.refuse_to_replace_signed(pdf_path)  # again: a long build leaves time for someone to sign
    storage.write_files(files)
    advance()
    if result.changes and result.changes.previous.number != result.document.number:
        warnings += (f"This package supersedes another document, {result.changes.previous.number}.",)
    return Build(result, pdf_path if pdf else None, html_path, json_path, warnings)


def init(path: StrPath = "job.yaml", *, crane: bool = False) -> Path:
    """Write a commented starter job or, as .xlsx or .csv, a blank schedule. An existing file is never replaced."""
    target = Path(path) / "job.yaml" if Path(path).is_dir() else Path(path)
    if os.path.lexists(target):
        raise FatiguebookError(f"{target} already exists. Name another file.")
    if target.suffix.lower() == ".json" or (crane and target.suffix.lower() in _TABLE_SUFFIXES):
        raise FatiguebookError("The starter job is YAML, for its comments. Name a .yaml file.")
    if target.suffix.lower() in _TABLE_SUFFIXES:
        blank = spreadsheets.Sheet("Schedule", [blank_schedule.HEADINGS], text_columns=[0])
        notes = spreadsheets.Sheet("Help", [[line] for line in blank_schedule.HELP])
        is_csv = target.suffix.lower() == ".csv"
        storage.write_files({target: spreadsheets.as_csv(blank) if is_csv else spreadsheets.as_xlsx([blank, notes])})
        return target
    today = datetime.datetime.now().astimezone().date()
    text = starter.starter_job(today, "crane-starter.yaml" if crane else "starter.yaml")
    storage.write_files({target: text.encode()})
    return target


def job_schema() -> dict[str, Any]:
    """The JSON Schema of a job file."""
    return schema.job_schema()


def _as_job(job: Job | StrPath) -> Job:
    return job if isinstance(job, Job) else load_job(job)


def _pdf(result: PackageResult, contents: Contents, on_check: Callable[[], None]) -> bytes:
    pango.require()
    from fatiguebook.render import cache
    from fatiguebook.render.pdf import document

    pdf = document.render_pdf(result, contents, on_check)
    cache.trim()
    return pdf


def _settle_claim(pdf: bytes) -> tuple[bytes, tuple[str, ...]]:
    from fatiguebook.render.pdf import appendices

    if not (fault := appendices.archival_fault(pdf)):
        return pdf, ()
    return appendices.without_claim(pdf), (
        f"With its appendices the PDF cannot be shown to be PDF/A-3b ({printable(fault)}), so it does not claim to be. "
        "To keep the claim, export each appendix as PDF/A.",
    )


def _missing_glyphs(text: str) -> tuple[str, ...]:
    from fatiguebook.render import fonts

    if not (missing := fonts.unprintable(text)):
        return ()
    codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:8]) + (" and more" * (len(missing) > 8))
    return (f"The package's fonts lack {codes}. The PDF prints each as its code; the HTML and JSON keep the text.",)


def _stale(pdf: Path) -> tuple[str, ...]:
    return (f"{pdf} is from an earlier build and was left as it is.",) if pdf.exists() else ()
