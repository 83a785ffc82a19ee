"""Changing part of a job's text and leaving the rest, comments included, exactly as it was typed."""

import posixpath
import re
from typing import Any

import yaml

from fatiguebook.readers import structured
from fatiguebook.record.problems import InputError
from fatiguebook.service.editing.job_layout import Layout
from fatiguebook.service.editing.job_rewrite import rewritten
from fatiguebook.service.refusals import Refusal

_LONGEST_EDITABLE = 300_000


def read(text: str) -> dict[str, Any]:
    """The job's keys as text, or nothing where it cannot be parsed."""
    try:
        content = structured.parse(text, "job").root.plain()
    except InputError:
        return {}
    return content if isinstance(content, dict) else {}


def value_at(text: str, section: str, key: str) -> str:
    part = read(text).get(section)
    value = part.get(key) if isinstance(part, dict) else None
    return " ".join(value.split()) if isinstance(value, str) else ""


def paths_in(node: Any) -> set[str]:
    """Every value that could be a file's name, spelt as stored files are."""
    if isinstance(node, str):
        return {posixpath.normpath(node.strip().replace("\\", "/"))}
    inner = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return {path for value in inner for path in paths_in(value)}


def require_editable(text: str) -> None:
    if not isinstance(_editable(text).get("checks") or [], list):
        raise Refusal("The job has no list of checks with this one in it. Use the text editor.")


def is_too_long(text: str) -> bool:
    return len(text) > _LONGEST_EDITABLE


def _editable(text: str) -> dict[str, Any]:
    if is_too_long(text) or not (job := read(text)):
        raise Refusal("This job is too long for the forms, or cannot be parsed. Use the text editor.")
    return job


def _layout(text: str) -> Layout:
    try:
        return Layout(text)
    except yaml.YAMLError:
        raise Refusal("The forms cannot edit this job's layout. Use the text editor.") from None


def _reading_as(text: str, job: dict[str, Any]) -> str:
    if read(text) == job:
        return text
    layout = _layout(text)
    for quoted in (False, True):
        # An odd layout can make a local edit mean something else. Never store such a one.
        if read(edited := rewritten(layout, job, quoted=quoted)) == job:
            return edited
    raise Refusal("This part of the job has a layout that the forms cannot keep. Use the text editor.")


def shares_values(text: str, index: int) -> bool:
    """Whether the check at `index` holds an alias, or an anchor that one names."""
    if "*" not in text or "&" not in text or is_too_long(text):
        return False
    try:
        layout = Layout(text)
    except yaml.YAMLError:
        return False
    shared = [part for named in layout.anchored if named.aliases for part in (named, *named.aliases)]
    checks = [item.part for entry in layout.root.entries if entry.key == "checks" for item in entry.part.entries]
    return any(check.start <= part.start < check.end for check in checks[index : index + 1] for part in shared)


def with_values(text: str, values: dict[tuple[str, str], str]) -> str:
    """`text` with each (section, key) set, where the job has that key."""
    job = _editable(text)
    for (section, key), value in values.items():
        if isinstance(job.get(section), dict) and isinstance(job[section].get(key, {}), str | None):
            job[section][key] = value
    return _reading_as(text, job)


def with_key(text: str, key: str, value: Any) -> str:
    """`text` with a top-level key set to `value`, or removed where that is empty."""
    job = _editable(text)
    if job.get(key) == (value or None):
        return text
    if not value:
        del job[key]
    elif key in job:
        job[key] = value
    else:
        *others, last = job.items()  # which is usually the long list of checks
        job = dict([*others, (key, value), last])
    return _reading_as(text, job)


def with_job(text: str, job: dict[str, Any]) -> str:
    """`text`, changed as little as will make it read as `job`."""
    require_editable(text)
    return _reading_as(text, job)


def list_in(job: dict[str, Any], key: str) -> list[Any]:
    found = job.get(key)
    return found if isinstance(found, list) else []


def checks_in(job: dict[str, Any]) -> list[Any]:
    return list_in(job, "checks")


def with_checks(text: str, checks: list[Any]) -> str:
    require_editable(text)
    job = read(text)
    if not checks and not job.get("schedules"):  # a job of schedules alone needs no such key
        return _reading_as(text, job | {"checks": []})
    return with_key(text, "checks", checks)


def with_confirmation(text: str, **confirmation: str) -> str:
    """It takes the place of one that has lapsed."""
    kept = [
        entry
        for entry in list_in(read(text), "confirmations")
        if not (isinstance(entry, dict) and str(entry.get("item")).split() == confirmation["item"].split())
    ]
    return with_key(text, "confirmations", [*kept, confirmation])


def without_confirmations_of(text: str, check_id: str) -> str:
    """They would otherwise settle the items of a later check that took this id."""
    entries = read(text).get("confirmations")
    if not (check_id and isinstance(entries, list)):
        return text
    own = re.compile(rf"-{re.escape(check_id)}(\.|$)")
    kept = [entry for entry in entries if not (isinstance(entry, dict) and own.search(str(entry.get("item"))))]
    return text if kept == entries else with_key(text, "confirmations", kept)


def with_checks_swapped(text: str, index: int) -> str:
    """The check at `index` and the next change places. Each takes its own lines with it, comments and all."""
    job = _editable(text)
    checks, layout = checks_in(job), _layout(text)
    checks[index : index + 2] = checks[index + 1], checks[index]
    listed = layout.checks
    if listed and not listed.flow and len(listed.entries) == len(checks):
        (a, b), (c, d) = (layout.lines_of(entry) for entry in listed.entries[index : index + 2])
        if b <= c and read(swapped := text[:a] + text[c:d] + text[b:c] + text[a:b] + text[d:]) == job:
            return swapped
    return _reading_as(text, job)


def kind_of(check: dict[str, Any]) -> str:
    return str(check.get("kind")).strip().lower()
