"""A fatigue check as the fields of a form, and back. A field is named by its key's path, such as loading.cycles.

Keys that the form does not show are kept as they are. So is a whole detail or loading that it cannot show faithfully.
"""

import copy
import itertools
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from fatiguebook import storage
from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.types import TYPES
from fatiguebook.checks.catalogue.vocabulary import SHARED
from fatiguebook.service.editing import job_text
from fatiguebook.standards.editions import EDITIONS

#: The ways to state a constant range, by their first key.
RANGE_KEYS = {
    "stress_range": ("stress_range",),
    "stress_max": ("stress_max", "stress_min"),
    "moment_range": ("moment_range", "section_modulus"),
    "force_range": ("force_range", "area"),
}
RATE_KEYS = ("per_day", "days_per_year", "years", "per_application")
PASTED_SUFFIX = "-pasted.tsv"
BLANK = {"kind": "fatigue", "detail": {}, "loading": {"kind": "constant"}}
#: Beside the types of detail and the kinds of loading: as the job has it, a fitted curve, and a named loading.
KEPT, FITTED, NAMED = "kept", "fitted", "named"

Fields = dict[str, str]

_CONSTANT_KEYS = (*(key for keys in RANGE_KEYS.values() for key in keys), "cycles")
_SHOWN = {
    *("id", "kind", "title", "standard", "notes"),
    *(f"detail.{key}" for key in ("type", "category", "fit", "source", *SHARED.keys)),
    *(f"loading.{key}" for key in (*_CONSTANT_KEYS, "kind", "levels", "file", "unit", "use", "scale", "source")),
    *(f"loading.cycles.{key}" for key in RATE_KEYS),
}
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
    return isinstance(check.get("detail"), dict) and isinstance(check.get("loading"), dict | str)


def fit_ids(text: str) -> list[str]:
    return [str(item.get("id")) for item in checks_in(text) if isinstance(item, dict) and item.get("kind") == "sn-fit"]


def named_loadings(text: str) -> dict[str, Any]:
    named = job_text.read(text).get("loadings")
    return named if isinstance(named, dict) else {}


def loading_of(check: Mapping[str, Any]) -> dict[str, Any]:
    loading = check["loading"]
    return {"use": loading} if isinstance(loading, str) else copy.deepcopy(loading)


def pasted_file(check: Mapping[str, Any]) -> str:
    """The file that holds this check's pasted spectrum, if it has one."""
    name = loading_of(check).get("file")
    return name if isinstance(name, str) and name.endswith(PASTED_SUFFIX) else ""


def files_of_others(text: str, index: int | None) -> set[str]:
    """What could be a file's name in the job, outside the check at `index`."""
    others = [check for at, check in enumerate(checks_in(text)) if at != index]
    return job_text.paths_in(job_text.read(text) | {"checks": others})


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
            fields[prefix + key] = _in_field(key, value)
    return fields


def _lines(text: str) -> str:
    return re.sub("\r\n?", "\n", text)


def _in_field(key: str, value: str) -> str:
    if key in SHARED.flags:
        return {"yes": "true", "no": "false"}.get(value.strip().lower(), value.strip().lower())
    # A browser would drop the line breaks from a field of one line, and join the words.
    return _lines(value).strip() if key == "notes" else " ".join(value.split())


def _put(target: dict[str, Any], fields: Mapping[str, str], prefix: str, *keys: str) -> None:
    for key in keys:
        typed, held = _in_field(key, fields.get(prefix + key, "")), target.get(key)
        if typed == (_in_field(key, held) if isinstance(held, str) else ""):
            continue  # as it was shown, even if the key is empty or holds what no field can show
        if typed:
            target[key] = typed
        else:
            del target[key]


def _keep_only(target: dict[str, Any], shown: Collection[str], among: Collection[str]) -> None:
    for key in set(among) - set(shown):
        target.pop(key, None)


def _detail(fields: Mapping[str, str], original: dict[str, Any]) -> dict[str, Any]:
    detail, choice = copy.deepcopy(original), fields.get("detail.type", "")
    if choice != KEPT:
        by_type = ("type", *search.geometry_keys(choice, EDITIONS)) if choice in TYPES else ("category",)
        shown = ("fit",) if choice == FITTED else by_type
        _keep_only(detail, shown, among=("type", "category", "fit", "curve", *SHARED.keys))
        _put(detail, fields, "detail.", *shown)
    _put(detail, fields, "detail.", "source")
    return detail


def _constant(fields: Mapping[str, str], loading: dict[str, Any]) -> dict[str, Any]:
    shown = RANGE_KEYS.get(fields.get("way", ""), ())
    _keep_only(loading, (*shown, "cycles"), among=_CONSTANT_KEYS)
    _put(loading, fields, "loading.", "kind", *shown)
    if fields.get("count") == "rate":
        loading["cycles"] = dict(loading["cycles"]) if isinstance(loading.get("cycles"), dict) else {}
        _put(loading["cycles"], fields, "loading.cycles.", *RATE_KEYS)
    else:
        if isinstance(loading.get("cycles"), dict):
            del loading["cycles"]
        _put(loading, fields, "loading.", "cycles")
    return loading


def _as_typed(check: dict[str, Any]) -> Fields:
    loading = loading_of(check)
    return _flat(check | {"loading": loading}) | {
        "way": next((way for way in RANGE_KEYS if way in loading), "stress_range"),
        "count": "rate" if isinstance(loading.get("cycles"), dict) else "number",
    }


def _detail_choice(check: dict[str, Any]) -> str:
    fields = _as_typed(check)
    choice = FITTED if "fit" in check["detail"] else fields.get("detail.type", "")
    return choice if _detail(fields | {"detail.type": choice}, check["detail"]) == check["detail"] else KEPT


def _loading_choice(check: dict[str, Any]) -> str:
    loading = loading_of(check)
    if "use" in loading:
        return NAMED
    if loading.get("kind") == "constant" and _constant(_as_typed(check), loading_of(check)) == loading:
        return "constant"
    is_table = pasted_file(check) if "file" in loading else _levels_as_table(loading.get("levels"))
    return "spectrum" if loading.get("kind") == "spectrum" and is_table else KEPT


def _table(check: dict[str, Any], read_file: Callable[[str], bytes]) -> str:
    name = pasted_file(check)
    table = read_file(name).decode(errors="replace") if name else _levels_as_table(loading_of(check).get("levels"))
    return (table or "").replace("\0", "\ufffd")  # as a browser would


def to_fields(check: dict[str, Any], read_file: Callable[[str], bytes]) -> Fields:
    choices = {"detail.type": _detail_choice(check), "loading.kind": _loading_choice(check)}
    return _as_typed(check) | choices | {"pasted": _table(check, read_file)}


def _listed(items: list[Any]) -> str:
    return ", ".join(item if isinstance(item, str) else "{…}" for item in items)


def unshown(check: dict[str, Any], part: str) -> Fields:
    """What the detail or the loading holds that no field shows, so that nobody is misled by the fields alone."""
    choice = _detail_choice(check) if part == "detail" else _loading_choice(check)
    own = ("source", "scale", "use") if choice in (KEPT, NAMED) else ()
    shown = {f"{part}.{key}" for key in own} or _SHOWN
    node = check["detail"] if part == "detail" else loading_of(check)
    found = _flat(node, f"{part}.") | {
        f"{part}.{key}": _listed(value) for key, value in node.items() if isinstance(value, list)
    }
    return {name.partition(".")[2]: value for name, value in found.items() if name not in shown}


def from_fields(
    fields: Mapping[str, str],
    original: dict[str, Any],
    read_file: Callable[[str], bytes] = lambda _: b"",
    taken: Collection[str] = (),
) -> Filled:
    """`taken` are the files that the rest of the job names, which a pasted table must not replace."""
    check = copy.deepcopy(original)
    _put(check, fields, "", "id", "title", "standard", "notes")
    check = {key: check[key] for key in ("id", "kind", "title") if key in check} | check
    check["detail"] = _detail(fields, original["detail"])
    choice = fields.get("loading.kind", "")
    # Another kind of loading has other keys, so it starts afresh.
    loading = check["loading"] = loading_of(original) if choice in (KEPT, _loading_choice(original)) else {}
    if choice == NAMED:
        _put(loading, fields, "loading.", "use")
    elif choice == "spectrum":
        loading["kind"] = choice
    elif choice != KEPT:
        _constant(fields, loading)
    _put(loading, fields, "loading.", "scale", "source")
    if loading == loading_of(original) and choice == NAMED:
        check["loading"] = original["loading"]
    return _with_spectrum(fields, check, read_file, taken) if choice == "spectrum" else Filled(check, {})


def _with_spectrum(
    fields: Mapping[str, str], check: dict[str, Any], read_file: Callable[[str], bytes], taken: Collection[str]
) -> Filled:
    loading, pasted = check["loading"], _lines(fields.get("pasted", "")).strip("\n")
    unit = loading.get("unit")
    _put(loading, fields, "loading.", "unit")
    untouched = pasted and pasted == _lines(_table(check, read_file)).strip("\n")
    if untouched and ("file" in loading or loading.get("unit") in (None, unit)):  # only a file takes a unit
        return Filled(check, {})
    # Kept as it was pasted, and read by the same reader as any other table.
    headless = not re.search(r"[^\W\d_]{3}", re.sub("(?i)total|mpa|ksi|psi", "", pasted))
    loading.pop("levels", None)
    stem = storage.safe_name(str(check.get("id") or ""))
    names = (stem + f"-{number}" * (number > 1) + PASTED_SUFFIX for number in itertools.count(1))
    loading["file"] = next(name for name in names if name not in taken)
    table = "Stress range\tCycles\n" * headless + pasted + "\n"
    return Filled(check, {loading["file"]: table.encode(errors="replace")}, int(headless))
