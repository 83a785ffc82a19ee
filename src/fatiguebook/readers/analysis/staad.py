"""The MEMBER END FORCES blocks of a STAAD.Pro output file."""

import re

from fatiguebook.readers.analysis.results import (
    END,
    FORCES,
    START,
    Results,
    Rows,
    State,
    bad_line,
    not_local,
    on_the_section,
)
from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.text import lines_of
from fatiguebook.readers.units import FORCE, LENGTH, conversion
from fatiguebook.record.prose import say

MARK = "MEMBER END FORCES"
_FORCES = {"KIP": "kip", "KIPS": "kip", "POUN": "lbf", "KN": "kN", "KNS": "kN", "NEWT": "N", "MN": "MN", "MNS": "MN"}
_LENGTHS = {"FEET": "ft", "FT": "ft", "INCH": "in", "METE": "m", "MMS": "mm", "MM": "mm", "CM": "cm", "CMS": "cm"}
_UNITS = re.compile(r"ALL UNITS ARE\s*-*\s*([A-Z]+)\s+([A-Z]+)")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f]")
_NUMBER = r"-?\d*\.\d+(?:E[-+]\d\d)?"
# Wide numbers fill their fields, and are then told apart by their two decimals.
_ROWS = [
    re.compile(r"\s*((?:\d+\s+){0,2}\d+)" + rf"(?:\s+|(?=-))({_NUMBER})" * 6 + r"\s*"),
    re.compile(r"\s*((?:\d+\s+){0,2}\d+)(?=[\s-])" + r"\s*(-?\d+\.\d\d)" * 6 + r"\s*"),
]
_OF_THE_BLOCK = re.compile(r"\s*(?:$|-+\s*$|MEMBER\s+LOAD\s+JT|.*PAGE NO\.|\*(?!\*))")


def read_staad(text: str, place: Place) -> Results:
    rows, lines = Rows(place), lines_of(_CONTROL.sub(" ", text))
    member = load = ""
    units: list[tuple[str, str]] = []
    seen: dict[tuple[str, str, float], tuple[float, float, float]] = {}
    is_inside, start = False, 0
    for number, line in enumerate(lines, 1):
        if MARK in line:
            is_inside = True
        elif not is_inside or _OF_THE_BLOCK.match(line):
            continue
        elif stated := _UNITS.search(line):
            if "GLOBAL" in line:
                raise not_local(place, number)
            units.append(_units(stated, place, number))
        elif row := _ROWS[0].fullmatch(line) or _ROWS[1].fullmatch(line):
            keys = row[1].split()[:-1]
            member, load = [member, load][: 2 - len(keys)] + keys
            if not (member and units) or bool(keys) == bool(start):
                raise bad_line(place, number, "This row is not in its place: a member's start, then its end.")
            end, start = (START, number) if keys else (END, 0)
            force, length = _sizes(units[-1], units[0])
            actions = float(row[2]) * force, float(row[6]) * force * length, float(row[7]) * force * length
            if (member, load, end) not in seen:
                rows.add(member, State(load), end, on_the_section(actions, end), number)
            if seen.setdefault((member, load, end), actions) != actions:
                raise bad_line(place, number, f"Member {member} has other forces for load {load} further up.")
        elif re.match(r"\s*\d+[\s\d]*[-\s*][-\d.*\s]+$", line):
            raise bad_line(place, number)
        elif re.match(r"\s*(?:\*{5}|\d+\.\s)", line):
            is_inside = False
    if start:
        raise bad_line(place, start, "The file ends before this member's other end.")
    force_unit, length_unit = units[0] if units else ("", "")
    named = dict(zip(FORCES, (force_unit, *[f"{force_unit}·{length_unit}"] * 2), strict=True))
    layout, headings = say("STAAD.Pro output"), ("AXIAL", "MOM-Y", "MOM-Z")
    return rows.results(layout, "member", headings, len(lines), stations="ends", has_names=True, units=named)


def _units(stated: re.Match[str], place: Place, line: int) -> tuple[str, str]:
    force, length = _FORCES.get(stated[1][:4]), _LENGTHS.get(stated[2][:4])
    if not (force and length):
        raise bad_line(place, line, f"The units {stated[1]} {stated[2]} are not known. Print in KN METE or KIP FEET.")
    return force, length


def _sizes(units: tuple[str, str], first: tuple[str, str]) -> list[float]:
    """A later block may be in other units than the first."""
    pairs = zip(units, first, (FORCE, LENGTH), strict=True)
    return [float(conversion(unit, kind)[0] / conversion(other, kind)[0]) for unit, other, kind in pairs]
