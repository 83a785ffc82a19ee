"""The units in which a file of results is read: its own, or else the job's."""

from dataclasses import dataclass

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Results
from fatiguebook.readers.analysis.states import Unfit
from fatiguebook.readers.units import FORCE, LENGTH, MOMENT, STRESS, Dimension, conversion
from fatiguebook.readers.unreadable import Unreadable


@dataclass(frozen=True)
class StatedUnits:
    force: str | None = None
    length: str | None = None
    stress: str | None = None


def sizes(results: Results, stated: StatedUnits) -> tuple[Floats, dict[str, str]]:
    """What takes each component to kN, kN·m or MPa, and the unit in which each is read."""
    moment = f"{stated.force}·{stated.length}" if stated.force and stated.length else None
    wanted = {"axial": (FORCE, stated.force), "moment_2": (MOMENT, moment), "moment_3": (MOMENT, moment)}
    found = {
        key: _size(results, key, *wanted.get(key, (STRESS, stated.stress)))
        for key in results.components
        if key not in results.absent
    }
    if not all(map(results.units.get, found)):
        _heed_titles(results, stated)
    if results.units.get("length"):
        length_size(results, stated)
    factors = np.array([found[key][0] if key in found else 0 for key in results.components])
    return factors, {key: unit for key, (_, unit) in found.items()}


def _heed_titles(results: Results, stated: StatedUnits) -> None:
    """Where the columns have no units, a title that names some must agree with the job."""
    every = {FORCE: stated.force, LENGTH: stated.length, STRESS: stated.stress}
    if found := results.account.against_units({kind: unit for kind, unit in every.items() if unit}):
        remark, kind = found
        message = f'{results.place.file} says "{remark.text}", but the job gives {kind.name} in {every[kind]}.'
        raise Unfit("units", message, "Make the two agree.")


def length_size(results: Results, stated: StatedUnits) -> float:
    """What takes its stations or its coordinates to mm."""
    return _size(results, "length", LENGTH, stated.length)[0]


def _size(results: Results, key: str, kind: Dimension, stated: str | None) -> tuple[float, str]:
    name, own = results.place.file, results.units.get(key)
    if not (unit := own or stated):
        message = f"{name} states no units for {kind.name}, and they are never guessed."
        example = "{force: kN, length: m}" if results.subject == "member" else "{stress: MPa, length: mm}"
        raise Unfit("units", message, f"Give those of the model, as in units: {example}.")
    try:
        size, shown = conversion(unit, kind)
    except Unreadable as error:
        raise results.place.refusal(error.message, f"Export the results again. {error.fix}") from None
    if stated and conversion(stated, kind)[0] != size:
        message = f"{name} gives {kind.name} in {own}, but the job's units give it in {stated}."
        raise Unfit("units", message, "Remove units, or make the two agree.")
    return float(size), shown
