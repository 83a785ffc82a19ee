"""The states that a job chooses from a file, and the units in which it is read."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Results, State, no_components
from fatiguebook.readers.grid.cells import is_number
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.units import FORCE, LENGTH, MOMENT, STRESS, Dimension, conversion
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import closest

UNLOADED = "unloaded"
#: In place of an index to a file's states.
NO_LOAD = -1
_NAMING_UNITS = re.compile(r"(?i)(?:\bunit(?:s|és)?\b(?: +in +)?|\b(?:stresses|forces) +in +)(.*)")


class Unfit(Unreadable):
    """The file does not have what the job's `key` asks for."""

    def __init__(self, key: str, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.key = key


@dataclass(frozen=True)
class StatedUnits:
    force: str | None = None
    length: str | None = None
    stress: str | None = None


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


def sizes(results: Results, stated: StatedUnits) -> tuple[Floats, dict[str, str]]:
    """What takes each component to kN, kN·m or MPa, and the unit in which each is read."""
    moment = f"{stated.force}·{stated.length}" if stated.force and stated.length else None
    wanted = {"axial": (FORCE, stated.force), "moment_2": (MOMENT, moment), "moment_3": (MOMENT, moment)}
    example = "{force: kN, length: m}" if results.subject == "member" else "{stress: MPa, length: mm}"
    found = {
        key: _size(results, key, *wanted.get(key, (STRESS, stated.stress)), example)
        for key in results.components
        if key not in results.absent
    }
    if not all(map(results.units.get, found)):
        _heed_titles(results, stated)
    if results.units.get("length"):
        length_size(results, stated)
    factors = np.array([found[key][0] if key in found else 0 for key in results.components])
    return factors, {key: unit for key, (_, unit) in found.items()}


def size_of(unit: str, kind: Dimension) -> float | None:
    """None unless it is a unit of that kind."""
    try:
        return float(conversion(unit, kind)[0]) if unit else None
    except Unreadable:
        return None


def _heed_titles(results: Results, stated: StatedUnits) -> None:
    """Where the columns have no units, a title that names some must agree with the job."""
    for remark in results.account.remarks:
        words = re.findall("[A-Za-z]+", " ".join(_NAMING_UNITS.findall(remark.text)))
        for kind, unit in ((FORCE, stated.force), (LENGTH, stated.length), (STRESS, stated.stress)):
            named = {size: word for word in words if (size := size_of(word, kind))}
            if unit and named and size_of(unit, kind) not in named:
                message = f'{results.place.file} says "{remark.text}", but the job gives {kind.name} in {unit}.'
                raise Unfit("units", message, "Make the two agree.")


def length_size(results: Results, stated: StatedUnits) -> float:
    """What takes its stations or its coordinates to mm."""
    example = "{force: kN, length: m}" if results.subject == "member" else "{stress: MPa, length: mm}"
    return _size(results, "length", LENGTH, stated.length, example)[0]


def _size(results: Results, key: str, kind: Dimension, stated: str | None, example: str) -> tuple[float, str]:
    name, own = results.place.file, results.units.get(key)
    if not (unit := own or stated):
        message = f"{name} states no units for {kind.name}, and they are never guessed."
        raise Unfit("units", message, f"Give those of the model, as in units: {example}.")
    try:
        size, shown = conversion(unit, kind)
    except Unreadable as error:
        raise results.place.refusal(error.message, f"Export the results again. {error.fix}") from None
    if stated and conversion(stated, kind)[0] != size:
        message = f"{name} gives {kind.name} in {own}, but the job's units give it in {stated}."
        raise Unfit("units", message, "Remove units, or make the two agree.")
    return float(size), shown
