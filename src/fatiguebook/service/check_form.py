"""A fatigue check as the fields of a form, and back. A field is named by its key's path, such as loading.cycles.

Keys that the form does not show are kept as they are.
"""

import copy
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from fatiguebook import storage
from fatiguebook.service import job_text
from fatiguebook.standards.catalogue import geometry, search
from fatiguebook.standards.catalogue.types import TYPES

#: The ways to state a constant range, by their first key.
RANGE_KEYS = {
    "stress_range": ("stress_range",),
    "stress_max": ("stress_max", "stress_min"),
    "moment_range": ("moment_range", "section_modulus"),
    "force_range": ("force_range", "area"),
}
RATE_KEYS = ("per_day", "days_per_year", "years", "per_application")
PASTED_SUFFIX = "-pasted.tsv"
BLANK = {"kind": "fatigue", "detail": {"category": ""}, "loading": {"kind": "constant"}}

Fields = dict[str, str]

_CONSTANT_KEYS = (*(key for keys in RANGE_KEYS.values() for key in keys), "cycles")
_SPECTRUM_KEYS = ("levels", "file", "unit")
_LEVEL = re.compile(r"([\d.eE+-]+) *([A-Za-z]+)")


@dataclass(frozen=True)
class Entry:
    index: int
    id: str
    title: str
    has_form: bool


@dataclass(frozen=True)
class Filled:
    """A check, and the file that holds its pasted spectrum. `added_lines` is 1 if that was given a heading."""

    check: dict[str, Any]
    files: dict[str, bytes]
    added_lines: int = 0


def checks_in(text: str) -> list[Any]:
    checks = job_text.read(text).get("checks")
    return checks if isinstance(checks, list) else []


def entries(text: str) -> dict[str, Entry]:
    return {
        str(check.get("id")): Entry(index, str(check.get("id")), str(check.get("title") or ""), has_form(check))
        for index, check in enumerate(checks_in(text))
        if isinstance(check, dict)
    }


def has_form(check: Any) -> bool:
    if not isinstance(check, dict) or check.get("kind") != "fatigue":
        return False
    detail, loading = check.get("detail"), check.get("loading")
    if not isinstance(detail, dict) or not isinstance(loading, dict):
        return False
    if "category" not in detail and str(detail.get("type")) not in TYPES:
        return False
    if loading.get("kind") == "spectrum":
        return str(loading.get("file")).endswith(PASTED_SUFFIX) or _levels_as_table(loading.get("levels")) is not None
    return bool(loading.get("kind") == "constant")


def _levels_as_table(levels: Any) -> str | None:
    """Inline levels as a spreadsheet would paste them, if they are all plain and in one unit."""
    rows, units = [], set()
    for level in levels if isinstance(levels, list) else ():
        plain = (
            isinstance(level, dict) and level.keys() == {"stress_range", "cycles"} and isinstance(level["cycles"], str)
        )
        if not plain or not (stress := _LEVEL.fullmatch(str(level["stress_range"]))):
            return None
        rows.append(f"{stress[1]}\t{level['cycles']}")
        units.add(stress[2])
    return "\n".join([f"Stress range ({units.pop()})\tCycles", *rows]) if len(units) == 1 else None


def _flat(node: Mapping[str, Any], prefix: str = "") -> Fields:
    fields: Fields = {}
    for key, value in node.items():
        if isinstance(value, dict):
            fields |= _flat(value, f"{prefix}{key}.")
        elif isinstance(value, str):
            fields[prefix + key] = value
    return fields


def to_fields(check: dict[str, Any], read_file: Callable[[str], bytes]) -> Fields:
    fields, loading = _flat(check), check["loading"]
    for key in geometry.FLAGS:
        if typed := fields.get(f"detail.{key}", "").lower():
            fields[f"detail.{key}"] = {"yes": "true", "no": "false"}.get(typed, typed)
    pasted = (
        read_file(loading["file"]).decode(errors="replace")
        if "file" in loading
        else _levels_as_table(loading.get("levels"))
    )
    return fields | {
        "way": next((way for way in RANGE_KEYS if way in loading), "stress_range"),
        "count": "rate" if isinstance(loading.get("cycles"), dict) else "number",
        "pasted": pasted or "",
    }


def from_fields(fields: Mapping[str, str], original: dict[str, Any]) -> Filled:
    def put(target: dict[str, Any], prefix: str, shown: tuple[str, ...], hidden: tuple[str, ...] = ()) -> None:
        for key in dict.fromkeys((*shown, *hidden)):
            typed = fields.get(prefix + key, "").replace("\r\n", "\n").strip() if key in shown else ""
            if not typed:
                target.pop(key, None)
            elif typed != str(target.get(key, "")).strip():
                target[key] = typed

    check = copy.deepcopy(original)
    detail, loading = check["detail"], check["loading"]
    put(check, "", ("id", "title", "standard", "notes"))
    kind = fields.get("detail.type", "")
    described = ("type", *search.geometry_keys(kind)) if kind in TYPES else ("category",)
    put(detail, "detail.", (*described, "source"), ("type", "category", *geometry.KEYS))
    check = {key: check[key] for key in ("id", "kind", "title") if key in check} | check
    if fields.get("loading.kind") != "spectrum":
        put(
            loading,
            "loading.",
            ("kind", *RANGE_KEYS.get(fields.get("way", ""), ()), "cycles", "source"),
            _CONSTANT_KEYS + _SPECTRUM_KEYS,
        )
        if fields.get("count") == "rate":
            loading["cycles"] = {}
            put(loading["cycles"], "loading.cycles.", RATE_KEYS)
        return Filled(check, {})
    put(loading, "loading.", ("kind", "source"), _CONSTANT_KEYS)
    pasted = fields.get("pasted", "").replace("\r\n", "\n").strip("\n")
    if pasted == _levels_as_table(loading.get("levels")) and not fields.get("loading.unit"):
        return Filled(check, {})
    # Kept as it was pasted, and read by the same reader as any other table.
    headless = not re.search(r"[^\W\d_]{3}", re.sub("(?i)total|mpa|ksi|psi", "", pasted))
    put(loading, "loading.", ("unit",), ("levels",))
    loading["file"] = storage.safe_name(check.get("id", "")) + PASTED_SUFFIX
    table = "Stress range\tCycles\n" * headless + pasted + "\n"
    return Filled(check, {loading["file"]: table.encode(errors="replace")}, int(headless))
