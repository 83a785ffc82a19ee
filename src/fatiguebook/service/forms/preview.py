"""One check worked out on its own, while it is being typed."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import fatiguebook
from fatiguebook.readers.files import MEGABYTE
from fatiguebook.record.result import CheckResult
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import check_form
from fatiguebook.service.forms.check_form import Filled

MAX_PASTED_CHARACTERS = 200_000
#: A preview runs in the server itself at every pause in typing, so larger files are left to the build.
MAX_FILE_BYTES = MEGABYTE

# The job's keys that can change what a check shows. The rest is replaced, so that its faults do not hide the preview.
_SETTING = ("standard", "design_life", "aluminium_constants", "units")
_HEADER: dict[str, Any] = {
    "format": "1",
    "project": {"name": "Preview", "number": "0"},
    "document": {"number": "0", "title": "Preview", "revision": "0", "date": "2000-01-01"},
}
#: The field that shows a fault at a key which has none of its own.
_STAND_INS = {
    "detail": "detail.category",
    "loading.file": "pasted",
    "loading.levels": "pasted",
    "loading.columns": "pasted",
}


@dataclass(frozen=True)
class Fault:
    """One with no `field` cannot be mended in the form, so it does not stop a save."""

    field: str
    message: str


@dataclass(frozen=True)
class Preview:
    check: CheckResult | None
    faults: list[Fault]


def job_for(text: str, filled: Filled) -> dict[str, Any]:
    """The check as a job of its own, with the fit and the named loading that it uses."""
    job, named = job_text.read(text), check_form.named_loadings(text)
    alone = _HEADER | {key: job[key] for key in _SETTING if key in job}
    if (name := str(check_form.loading_of(filled.check).get("use")).strip()) in named:
        alone["loadings"] = {name: named[name]}
    fit = filled.check["detail"].get("fit")
    fits = [check for check in check_form.checks_in(text) if isinstance(check, dict) and fit and check.get("id") == fit]
    return alone | {"checks": [{key: each[key] for key in each if key != "figures"} for each in (filled.check, *fits)]}


def preview(
    text: str, index: int | None, filled: Filled, fields: Mapping[str, str], files: Mapping[str, bytes] | None
) -> Preview:
    """`files` is None where they are too large to read here."""
    if len(fields.get("pasted", "")) > MAX_PASTED_CHARACTERS:
        return Preview(None, [Fault("pasted", "This is too long to paste. Upload it as a data file instead.")])
    taken = check_form.entries(text).get(str(filled.check.get("id", "")))
    faults = [Fault("id", "Another check has this id.")] if taken and taken.index != index else []
    if files is None:
        return Preview(None, [*faults, Fault("", "Its data files are too large to preview. Save it to build it.")])
    try:
        job = fatiguebook.parse_job(json.dumps(job_for(text, filled)), files={**files, **filled.files})
        return Preview(fatiguebook.check(job).checks[0], faults)
    except fatiguebook.InputError as error:
        return Preview(None, faults + [_fault(problem, filled, fields) for problem in error.problems[:20]])


def header_faults(text: str, fields: Mapping[str, str]) -> list[Fault]:
    """The job's faults in these top-level `fields`. Its checks are left to its build."""
    header = {
        key: value for key, value in job_text.read(text).items() if key in {name.partition(".")[0] for name in fields}
    }
    try:
        fatiguebook.parse_job(json.dumps(header))
    except fatiguebook.InputError as error:
        found = ((problem.key.partition("[")[0], problem) for problem in error.problems)
        return [Fault(key, f"{problem.message} {problem.fix}") for key, problem in found if key in fields]
    return []


def _fault(problem: fatiguebook.Problem, filled: Filled, fields: Mapping[str, str]) -> Fault:
    words = f"{problem.message} {problem.fix}"
    if problem.file in filled.files:
        words = words.partition(" The file is named at")[0]
        line = max((problem.line or 0) - filled.added_lines, 0)
        where = (f"Line {line}" if line else "") + (f', "{problem.value}"' if line and problem.value else "")
        return Fault("pasted", f"{where}: {words}" if where else words)
    key, choice = re.sub(r"^checks\[0\]\.?", "", problem.key), fields.get("loading.kind")
    if problem.file != "job.yaml":
        return Fault("", f"{problem.file}: {words.partition(' The file is named at')[0]}")
    if key == "loading" and choice == "constant":
        return Fault(f"loading.{fields.get('way')}", "Give the range, with its unit.")
    field = _STAND_INS.get(key.partition("[")[0], key)
    has_field = field in fields and (field != "pasted" or choice == "spectrum")
    if choice in (check_form.KEPT, check_form.NAMED) and field.startswith("loading."):
        has_field = field in ("loading.use", "loading.scale", "loading.source")
    return Fault(field, words) if has_field else Fault("", f"{key.replace('checks[1]', 'the fit')}: {words}")
