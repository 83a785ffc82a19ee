"""One check worked out on its own, while it is being typed."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass

import fatiguebook
from fatiguebook.record.result import CheckResult
from fatiguebook.service import check_form, job_text
from fatiguebook.service.check_form import Filled

MAX_PASTED_CHARACTERS = 200_000

# The job's keys that can change a check's numbers. The rest is replaced, so that its faults do not hide the preview.
_SETTING = ("standard", "design_life", "aluminium_constants")
_HEADER = {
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
    field: str
    message: str


@dataclass(frozen=True)
class Preview:
    check: CheckResult | None
    faults: list[Fault]


def named_files(text: str) -> list[str]:
    """The stored files that a preview of this job may need."""
    constants = job_text.read(text).get("aluminium_constants")
    name = constants.get("file") if isinstance(constants, dict) else constants
    return [name] if isinstance(name, str) else []


def preview(
    text: str, index: int | None, filled: Filled, fields: Mapping[str, str], files: Mapping[str, bytes]
) -> Preview:
    if len(fields.get("pasted", "")) > MAX_PASTED_CHARACTERS:
        return Preview(None, [Fault("pasted", "This is too long to paste. Upload it as a data file instead.")])
    taken = check_form.entries(text).get(filled.check.get("id", ""))
    faults = [Fault("id", "Another check has this id.")] if taken and taken.index != index else []
    job = job_text.read(text)
    check = {key: value for key, value in filled.check.items() if key != "figures"}
    alone = _HEADER | {key: job[key] for key in _SETTING if key in job} | {"checks": [check]}
    try:
        result = fatiguebook.check(fatiguebook.parse_job(json.dumps(alone), files={**files, **filled.files}))
    except fatiguebook.InputError as error:
        return Preview(None, faults + [_fault(problem, filled, fields) for problem in error.problems[:20]])
    return Preview(result.checks[0], faults)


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
    key = re.sub(r"^checks\[0\]\.?", "", problem.key)
    if key == "loading":
        return Fault(f"loading.{fields.get('way')}", "Give the range, with its unit.")
    key = _STAND_INS.get(key.partition("[")[0], key)
    return Fault(key, words) if key in fields else Fault("", f"{problem.key}: {words}")
