"""ANSYS listings: stresses at nodes from PRNSOL, and along a path from PRPATH."""

import re

import numpy as np

from fatiguebook.readers.analysis.results import BOTTOM, STRESSES, TOP, Results, Rows, State, bad_line, no_components
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.text import lines_of
from fatiguebook.record.prose import say

NODAL_MARK = re.compile(r"NODAL SOLUTION PER NODE|POST1 NODAL STRESS LISTING|(?m:^ *NODE +(?:SX +SY|S1 +S2))")
PATH_MARK = "PATH VARIABLE SUMMARY"
_HEADINGS = ["SX", "SY", "SZ", "SXY", "SYZ", "SXZ"]
_NUMBER = re.compile(r"[-+]?(?:\d+\.\d*|\.\d+)(?:[Ee][-+]\d{2,3}?(?=\d\.|[^\d.]|$))?")
_STEP = re.compile(r"LOAD STEP=\s*(\d+)\s+SUBSTEP=\s*(\d+)")
_DERIVED = re.compile(r"(?i)(?:^|_)(?:S_?EQV\w*|EQV|S?INT|S[123]|\w*MISES\w*|VM|PRIN\w*)$|^SEQV|^SINT")
_PRINCIPAL = 5  # columns: three, the intensity and von Mises
_COORDINATES = ("XG", "YG", "ZG")


def _numbers(text: str, place: Place, line: int) -> list[float]:
    """They may run together."""
    if _NUMBER.sub("", text).strip():
        raise bad_line(place, line)
    return [float(each) for each in _NUMBER.findall(text)]


def read_nodal(text: str, place: Place) -> Results:
    rows, lines = Rows(place), lines_of(text)
    state, listings, previous, surfaces = State("1"), 0, "", [0.0]
    is_stress, has_surfaces, principal, width = True, False, 0, 0
    seen: dict[tuple[str, State, float], tuple[int, list[float]]] = {}
    for number, line in enumerate(lines, 1):
        if listing := re.search(r"PRINT (\S+) +(\w+) SOLUTION", line):
            is_stress = listing.groups() == ("S", "NODAL")
            listings, previous, surfaces = listings + is_stress, "", [0.0]
            state, width = State(str(listings)), 0
        elif step := _STEP.search(line):
            previous = previous if (step[1], step[2]) == state[:2] else ""
            state = State(step[1], step[2])
        elif re.match(r"\s*(?:FREQ|FACT)=", line):
            state = state._replace(role="mode")
        elif case := re.search(r"CALCULATED LOAD CASE=\s*(\d+)", line):
            state = State(f"LC{case[1]}", str(listings))
        elif shell := re.search(r"SHELL (?:NODAL )?RESULTS (?:ARE AT|FOR) (\S+)", line):
            surfaces = [{"TOP": TOP, "BOT": BOTTOM}.get(word[:3], 0.0) for word in shell[1].split("/")]
            has_surfaces |= any(surfaces)
        elif (words := line.split())[:1] == ["NODE"] and words[1:] and words[1][0].isalpha():
            is_stress = words[1:] == _HEADINGS or words[1] == "S1"
            width = len(words) - 1
        elif is_stress and (row := re.match(r"\s*(\d+)(?=[\s-]+[\d.*]|\s*$)(.*)", line)):
            # With no headings, the first row of a listing shows whether it is of principal stresses.
            width = width or len(_numbers(row[2], place, number))
            if len(values := _numbers(row[2], place, number)) != width or width not in (_PRINCIPAL, len(STRESSES)):
                raise bad_line(place, number)
            if width == _PRINCIPAL:
                principal = principal or number
            else:
                side = surfaces[-1 if row[1] == previous else 0]
                first, earlier = seen.setdefault((row[1], state, side), (listings, values))
                if first != listings and earlier != values:
                    message = f"An earlier listing gives node {row[1]} other stresses in the same load step."
                    raise place.refusal(message, "Give each run a file of its own, and list them.", Row(number, []))
                rows.add(row[1], state, side, values, number)
                previous = row[1]
    if principal and not rows:
        raise no_components(place, principal)
    stations = "surfaces" if has_surfaces else ""
    return rows.results(say("ANSYS listing of nodes"), "node", _HEADINGS, len(lines), stations=stations)


def read_path(text: str, place: Place) -> Results:
    """Each column is a state, and holds the stress that is normal to the toe."""
    rows, lines = Rows(place), lines_of(text)
    names: list[str] = []
    seen: dict[tuple[float, str], float] = {}
    for number, line in enumerate(lines, 1):
        words = line.split()
        if words[:1] == ["S"]:
            names = words[1:]
        elif names and re.match(r"\s*[-+]?[\d.]", line):
            is_plain = all(re.fullmatch(r"[-+]?\d+", word) or _NUMBER.fullmatch(word) for word in words)
            distance, *values = map(float, words) if is_plain else _numbers(line, place, number)
            if len(values) != len(names):
                raise bad_line(place, number)
            for name, value in zip(names, values, strict=True):
                if name not in _COORDINATES and (distance, name) not in seen:
                    state = State(name, role="scalar" if _DERIVED.search(name) else "load")
                    rows.add(repr(distance), state, 0, (value, 0, 0, 0, 0, 0), number)
                if seen.setdefault((distance, name), value) != value:
                    raise bad_line(place, number, f"{name} has another value at this distance. List one path alone.")
    coordinates = np.array([(float(label), 0, 0) for label in rows.labels])
    layout, headings = say("ANSYS listing of a path"), ["S", *(state.case for state in rows.states)]
    return rows.results(
        layout, "path", headings, len(lines), has_names=True, coordinates=coordinates, is_numbered=False
    )
