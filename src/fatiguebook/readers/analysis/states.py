"""The states that a job chooses from a file."""

import math
from collections.abc import Sequence

from fatiguebook.readers.analysis.results import Results, State, no_components
from fatiguebook.readers.grid.cells import is_number
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import closest

UNLOADED = "unloaded"
#: In place of an index to a file's states.
NO_LOAD = -1


class Unfit(Unreadable):
    """The file does not have what the job's `key` asks for."""

    def __init__(self, key: str, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.key = key


def case_names(results: Results) -> list[str]:
    """Of the loads, which leaves out the mode shapes."""
    names = list(dict.fromkeys(state.case for state in results.states if state.role not in ("mode", "scalar")))
    return sorted(names, key=_number) if not results.has_names and all(map(is_number, names)) else names


def _number(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.inf


def choose_states(results: Results, cases: Sequence[str] | None) -> list[int]:
    name = results.place.file
    if cases is None and results.has_names:
        message = f"This key is missing: {name} has cases with names."
        raise Unfit("cases", message, f"List the states in order, from {quoted([UNLOADED, *case_names(results)])}.")
    index = _by_case(results)
    chosen = [at for case in cases or case_names(results) for at in _of_case(results, index, case, "cases")]
    if len(set(chosen)) < 2:
        fix = f"Add {UNLOADED} or another case, as in cases: [{UNLOADED}, {(case_names(results) or ['1'])[0]}]."
        raise Unfit("cases", f"A range needs two states, and this takes fewer from {name}.", fix)
    return chosen


def choose_permanent(results: Results, case: str) -> int:
    chosen = _of_case(results, _by_case(results), case, "permanent")
    if len(chosen) > 1 or chosen == [NO_LOAD]:
        message = f"This is not one state of load in {results.place.file}."
        raise Unfit("permanent", message, "Name a static case, with no steps and no envelope.")
    return chosen[0]


def _by_case(results: Results) -> dict[str, list[int]]:
    """Each case's states, under its name, and under looser spellings that fit it alone."""
    exact: dict[str, list[int]] = {}
    loose: dict[str, set[str]] = {}
    for at, state in enumerate(results.states):
        exact.setdefault(state.case, []).append(at)
        for spelling in (state.case, state.title, f"{state.case} {state.title}"):
            loose.setdefault(_folded(spelling), set()).add(state.case)
    return {spelling: exact[min(cases)] for spelling, cases in loose.items() if len(cases) == 1} | exact


def _folded(name: str) -> str:
    return "\0" + (repr(_number(name)) if math.isfinite(_number(name)) else " ".join(name.casefold().split()))


def _of_case(results: Results, index: dict[str, list[int]], case: str, key: str) -> list[int]:
    name, found = results.place.file, index.get(case)
    if not found and case.casefold() == UNLOADED:
        return [NO_LOAD]
    if not (found := found or index.get(_folded(case))):
        names = case_names(results)
        guess = f"Did you mean {slip}? " if (slip := closest(case, names[:500])) else ""
        raise Unfit(key, f'{name} has no case "{case}".', f"{guess}It has {quoted(names)}.")
    states: dict[int, State] = {at: results.states[at] for at in found}
    roles = [state.role for state in states.values()]
    if "mode" in roles:
        raise Unfit(key, f'"{case}" of {name} is a mode shape, whose size is arbitrary. It is no load.', "Remove it.")
    if "scalar" in roles:
        raise no_components(results.place)
    peaks = {"max" if "max" in state.step.lower() else "min" for state in states.values() if state.role == "peak"}
    if roles.count("max") != roles.count("min") or len(peaks) == 1:
        lacking = "Min" if "max" in (*roles, *peaks) else "Max"
        message = f'The envelope "{case}" of {name} lacks its {lacking}, so it has no range.'
        raise Unfit(key, message, "Export both Max and Min, or the steps.")
    return sorted(found, key=lambda at: (states[at].role == "min", states[at].role == "max", _number(states[at].step)))
