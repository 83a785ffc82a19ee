"""What a file of analysis results holds: its members or nodes, its cases and its units."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from fatiguebook.job.inspection.as_read import as_read
from fatiguebook.readers.analysis.library import MAX_RESULT_BYTES
from fatiguebook.readers.analysis.results import Choices, Results
from fatiguebook.readers.analysis.states import UNLOADED, case_names
from fatiguebook.readers.files import read_input
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.record.inspection import Inspection
from fatiguebook.record.problems import InputError, printable

_LISTED = 40
_HEAD = 200_000


def inspect_results(path: Path, data: bytes, sheet: str | None, keys: Mapping[str, str]) -> Inspection | None:
    """None for any other kind of file. `data` is empty for a large one."""
    from fatiguebook.readers.analysis.opening import is_results, read_results

    choices = Choices(sheet)
    if not data and path.is_file() and path.stat().st_size <= MAX_RESULT_BYTES:
        with path.open("rb") as stream:
            head = stream.read(_HEAD)
        data = read_input(path, MAX_RESULT_BYTES) if is_results(head[: head.rfind(b"\n")], path.name, choices) else b""
    elif not (data and is_results(data, path.name, choices)):
        return None
    if not data:
        return None
    try:
        results, file = read_results(data, path.name, choices)
    except InputError as error:
        problems = tuple(map(str, error.problems))
        return Inspection(file=path.name, sheet=sheet or "", layout="Results", read_as="results", problems=problems)
    contents = tuple((heading, printable(text)) for heading, text in _contents(results) if text)
    return as_read(path.name, "results", file, _job_lines(results, keys)).model_copy(update={"contents": contents})


def _contents(results: Results) -> list[tuple[str, str]]:
    steps, roles = Counter(state.case for state in results.states), {state.case: state.role for state in results.states}

    def described(case: str) -> str:
        kind = " (envelope)" if roles[case] in ("max", "min", "peak") else f" ({steps[case]} steps)" * (steps[case] > 1)
        return f'"{case}"{kind}'

    cases, noun = case_names(results), "Points" if results.subject == "path" else f"{results.subject.capitalize()}s"
    named = f": {quoted(results.labels[: _LISTED + 1], _LISTED)}" if results.is_numbered else ""
    units = ", ".join(dict.fromkeys(filter(None, results.units.values())))
    return [
        (noun, f"{len(results.labels):,}{named}"),
        (
            "Cases",
            ", ".join(map(described, cases[:_LISTED])) + f" and {len(cases) - _LISTED:,} more" * bool(cases[_LISTED:]),
        ),
        ("Mode shapes, which are no loads", quoted(case for case, role in roles.items() if role == "mode")),
        ("Without components, so of no use", quoted(case for case, role in roles.items() if role == "scalar")),
        ("Units", units or "none are stated"),
        ("Not in the file", ", ".join(results.absent)),
    ]


def _job_lines(results: Results, keys: Mapping[str, str]) -> str:
    lines = {key: json.dumps(value, ensure_ascii=False) for key, value in keys.items()}
    own: tuple[str, ...]
    if results.subject == "member":
        kind, units, own = "member", "{force: ???, length: ???}", ("member", "at", "area", "section_modulus")
    elif results.subject == "path":
        kind, units, own = "hot-spot", "{stress: ???, length: ???}", ("toe", "rule", "thickness")
    else:
        kind, units, own = "node", "{stress: ???, length: ???}", (results.subject, "stress")
    if not all(results.units.get(key) for key in results.components if key not in results.absent):
        lines["units"] = units
    lines |= dict.fromkeys(own, "???") | {"cases": f"[{UNLOADED}, ???]", "cycles": "???"}
    return "\n".join(["loading:", f"  kind: {kind}", *(f"  {key}: {value}" for key, value in lines.items())])
