"""What a job says about the package as a whole, as the fields of a form, and back."""

from collections.abc import Mapping
from typing import Any

from fatiguebook.service.editing import job_text

#: The keys that the form shows, within each top-level key; none where that holds a single value.
_KEYS = {
    "firm": ("name",),
    "project": ("client", "location"),
    "document": ("title", "revision", "date", "purpose"),
    "standard": (),
    "design_life": (),
    "language": (),
    "units": (),
    "level_of_detail": (),
}
#: Lists of sentences, shown one to a line.
_LISTS = ("assumptions", "not_checked", "references")


def _text(value: Any) -> str:
    return " ".join(value.split()) if isinstance(value, str) else ""


def _lines(value: Any) -> list[str]:
    return [_text(item) for item in value] if isinstance(value, list) else []


def _section(job: Mapping[str, Any], key: str) -> dict[str, Any]:
    return dict(job[key]) if isinstance(job.get(key), dict) else {}


def to_fields(text: str) -> dict[str, str]:
    job = job_text.read(text)
    return {
        **{f"{top}.{key}": _text(_section(job, top).get(key)) for top, keys in _KEYS.items() for key in keys},
        **{top: _text(job.get(top)) for top, keys in _KEYS.items() if not keys},
        **{top: "\n".join(_lines(job.get(top))) for top in _LISTS},
    }


def firm_profile(text: str) -> str:
    return job_text.value_at(text, "firm", "file")


def with_fields(text: str, fields: Mapping[str, str]) -> str:
    """Only what was changed is rewritten."""
    before = to_fields(text)
    for name in before:
        typed = fields.get(name, before[name])
        lines = [_text(line) for line in typed.splitlines() if line.strip()]
        if ("\n" if name in _LISTS else " ").join(lines) == before[name]:
            continue
        top, _, key = name.partition(".")
        value: Any = lines if name in _LISTS else _text(typed)
        if key:
            value = {other: kept for other, kept in (_section(job_text.read(text), top) | {key: value}).items() if kept}
        text = job_text.with_key(text, top, value)
    return text


def with_confirmation(text: str, **confirmation: str) -> str:
    """It takes the place of one that has lapsed."""
    earlier = job_text.read(text).get("confirmations")
    kept = [
        entry
        for entry in (earlier if isinstance(earlier, list) else ())
        if not (isinstance(entry, dict) and str(entry.get("item")).split() == confirmation["item"].split())
    ]
    return job_text.with_key(text, "confirmations", [*kept, confirmation])
