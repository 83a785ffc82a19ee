"""The least of a job that one check needs, so that faults in the rest do not hide its preview."""

import re
from collections.abc import Iterator
from typing import Any

from fatiguebook.job.named_loadings import LOADING_KEYS
from fatiguebook.service.editing import job_text
from fatiguebook.standards.editions import EDITIONS

_HEADER: dict[str, Any] = {
    "format": "1",
    "project": {"name": "Preview", "number": "0"},
    "document": {"number": "0", "title": "Preview", "revision": "0", "date": "2000-01-01"},
}
#: The job's keys that can change what a check shows, beside those that editions add.
_SETTING = ("standard", "design_life", "units", "language", "confirmations")
_NOT_LINKS = ("id", "title", "notes", "source", "description")


def texts_in(node: Any) -> Iterator[str]:
    if isinstance(node, str):
        yield node.strip()
    elif isinstance(node, dict):
        yield from texts_in([value for key, value in node.items() if key not in _NOT_LINKS])
    elif isinstance(node, list):
        for item in node:
            yield from texts_in(item)


def _loadings_of(job: dict[str, Any], checks: list[Any]) -> dict[str, Any]:
    named = job["loadings"] if isinstance(job.get("loadings"), dict) else {}
    held = (check.get(key) for check in checks if isinstance(check, dict) for key in LOADING_KEYS)
    used = {str(loading.get("use") if isinstance(loading, dict) else loading).strip() for loading in held}
    return {name: loading for name, loading in named.items() if name in used}


def of_checks(job: dict[str, Any], checks: list[Any], *, schedules: bool = False) -> dict[str, Any]:
    own = (key for edition in EDITIONS.values() if edition.job_keys for key in edition.job_keys.model_fields)
    part = _HEADER | {key: job[key] for key in (*_SETTING, *own) if key in job}
    if schedules and job.get("schedules"):
        part |= {key: job[key] for key in ("schedules", "loadings") if key in job}
    elif loadings := _loadings_of(job, checks):
        part["loadings"] = loadings
    return part | {"checks": checks}


def for_check(job: dict[str, Any], index: int) -> dict[str, Any]:
    """The check comes first, and then those that it names, at any remove."""
    checks = job_text.checks_in(job)
    chosen = [checks[index]]
    waiting = [each for at, each in enumerate(checks) if at != index and isinstance(each, dict)]
    names = set[str]()
    for check in chosen:  # which grows
        texts = list(texts_in([check, _loadings_of(job, [check])]))
        linked = {name for text in texts for name in _names_in(text)}
        names |= linked
        named = [other for other in waiting if _is_named(str(other.get("id")).strip(), texts, linked)]
        waiting = [other for other in waiting if not any(other is each for each in named)]
        chosen += named
    ids = [str(check.get("id")).strip() for check in chosen]
    # Only a schedule can hold a check that the job does not list.
    return of_checks(job, chosen, schedules=any(not any(_is_named(own, [], {name}) for own in ids) for name in names))


def _names_in(text: str) -> list[str]:
    """The ids in what may be a formula."""
    found = re.findall(r"\[([^\]]{1,80})\]\.|\b([^\W\d]\w{0,60})\.(?=[^\W\d])", text[:2_000])
    is_file = not text.startswith("=") and re.fullmatch(r"[^=+*^]+\.(?:csv|tsv|txt|dat|xlsx?|ods|png|jpe?g)", text)
    return [] if is_file else [bracketed.strip() or plain for bracketed, plain in found]


def _is_named(check_id: str, texts: list[str], linked: set[str]) -> bool:
    return check_id in texts or any(name == check_id or name.startswith(f"{check_id}.") for name in linked)
