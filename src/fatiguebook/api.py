"""Starting, reading, checking and sizing a job, as functions."""

import datetime
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fatiguebook import storage
from fatiguebook.job import blank_schedule, load, run, starter
from fatiguebook.job.load import Job
from fatiguebook.readers.files import MEGABYTE, JobFiles, read_input
from fatiguebook.record.inspection import Inspection
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.result import PackageResult
from fatiguebook.record.sizing import Sizing
from fatiguebook.record.stored import parse_result
from fatiguebook.storage import StrPath

MAX_RESULT_BYTES = 500 * MEGABYTE

_TABLE_SUFFIXES = (".xlsx", ".csv")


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
    job = load.as_job(job)
    result = run.run_job(job)
    if target:
        _export(result, target, job)
    return result


def _export(result: PackageResult, path: Path, job: Job) -> None:
    from fatiguebook.render.xlsx import result_tables, spreadsheets

    summary, miner = result_tables.result_sheets(result)
    screened = [result_tables.screening_sheet(result, rows)] if (rows := run.screened_rows(job)) else []
    if path.suffix.lower() == ".xlsx":
        files = {path: spreadsheets.as_xlsx([summary, miner, *screened])}
    else:
        files = {path: spreadsheets.as_csv(summary), path.with_stem(f"{path.stem}-miner"): spreadsheets.as_csv(miner)}
        files |= {path.with_stem(f"{path.stem}-screening"): spreadsheets.as_csv(each) for each in screened}
    for target in files:
        if load.is_read_by(job, result, target):
            raise FatiguebookError(f"The export would overwrite {target}, which the job reads. Name another file.")
    storage.write_files(files)


def size(job: Job | StrPath, *, count: int = 5, max_depth: str | None = None) -> tuple[Sizing, ...]:
    """The `count` lightest W shapes for each crane runway of a job. `max_depth` has its unit: "700 mm"."""
    from fatiguebook.job import sizing

    return sizing.size_job(load.as_job(job), count, max_depth)


def inspect(path: StrPath, *, sheet: str | None = None, column: str | None = None) -> tuple[Inspection, ...]:
    """How a data file would be read, with one answer for each sheet. `column` reads it as a record of that channel."""
    from fatiguebook.job.inspection import inspecting

    return inspecting.inspect_file(Path(path), sheet, column)


def load_result(path: StrPath) -> PackageResult:
    """Read the JSON that `build` wrote. A result that was edited since is refused."""
    return parse_result(read_input(Path(path), MAX_RESULT_BYTES), str(path))


def init(path: StrPath = "job.yaml", *, crane: bool = False) -> Path:
    """Write a commented starter job or, as .xlsx or .csv, a blank schedule. An existing file is never replaced."""
    target = Path(path) / "job.yaml" if Path(path).is_dir() else Path(path)
    if os.path.lexists(target):
        raise FatiguebookError(f"{target} already exists. Name another file.")
    if target.suffix.lower() == ".json" or (crane and target.suffix.lower() in _TABLE_SUFFIXES):
        raise FatiguebookError("The starter job is YAML, for its comments. Name a .yaml file.")
    if target.suffix.lower() in _TABLE_SUFFIXES:
        from fatiguebook.render.xlsx import spreadsheets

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
    from fatiguebook.job import schema

    return schema.job_schema()
