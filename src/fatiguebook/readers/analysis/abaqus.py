"""An Abaqus field output report: a table for each step and part, at nodes or at integration points."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fatiguebook.readers.analysis.results import BOTTOM, STRESSES, TOP, Results, Rows, State, bad_line, no_components
from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.text import lines_of
from fatiguebook.record.prose import say

MARK = "Field Output Report"
_COMPONENTS = dict(zip(("S.S11", "S.S22", "S.S33", "S.S12", "S.S23", "S.S13"), STRESSES, strict=True))
_KEYS = re.compile(r"Element(?: Label)?|Node(?: Label)?|Int(?:egration)?(?: Pt| Point)?|\bPt\b|\bLabel\b")
# A long heading fills its column, so that only the name of the next variable parts the two.
_BETWEEN = re.compile(r"\s{2,}|(?<=[a-z\d)]) ?(?=[A-Z]{1,3}\.[A-Z])")


@dataclass(frozen=True)
class _Row:
    state: State
    part: str
    label: str
    is_node: bool
    #: The integration point, or the element of a node that is not averaged.
    point: float
    #: The section point, as the report describes it.
    location: str


def read_report(text: str, place: Place) -> Results:
    lines = lines_of(text)
    found: dict[_Row, tuple[int, dict[str, float]]] = {}
    has_stress = False
    for row, name, value, line in _cells(lines, place):
        has_stress |= name.startswith("S.")
        if name in _COMPONENTS and found.setdefault(row, (line, {}))[1].setdefault(_COMPONENTS[name], value) != value:
            raise bad_line(place, line, f"{row.label} has another value of {name} further up. Average across regions.")
    if has_stress and not found:
        raise no_components(place)
    at_nodes = any(row.is_node for row in found)
    found = {row: cells for row, cells in found.items() if row.is_node == at_nodes}
    given = {name for _, cells in found.values() for name in cells}
    parts, rows = {row.part for row in found}, Rows(place)
    locations = {location: at for at, location in enumerate(dict.fromkeys(row.location for row in found))}
    has_surfaces = at_nodes and any(map(_surface, locations))
    aliases: dict[str, list[int]] = {}
    for row, (line, cells) in found.items():
        # A shell or a plane element beside solids has no more than these.
        if given & {"xx", "yy", "xy"} - cells.keys():
            raise bad_line(place, line, "This row lacks stress components that others have.")
        full = f"{row.part}.{row.label}"
        label, alias = (full, row.label) if len(parts) > 1 else (row.label, full)
        if label not in rows.labels:
            aliases.setdefault(alias, []).append(len(rows.labels))
        station = _surface(row.location) if at_nodes else row.point
        rows.add(label, row.state, station, [cells.get(name, 0) for name in STRESSES], line)
    return rows.results(
        say("Abaqus report"),
        "node" if at_nodes else "element",
        [heading for heading, name in _COMPONENTS.items() if name in given],
        len(lines),
        stations="surfaces" if has_surfaces else "" if at_nodes else "points",
        has_names=True,
        absent=tuple(name for name in STRESSES if name not in given),
        aliases=aliases,
    )


def _surface(location: str) -> float:
    return TOP if "SPOS" in location else BOTTOM if "SNEG" in location else 0


def _cells(lines: list[str], place: Place) -> Iterator[tuple[_Row, str, float, int]]:
    """Each number, with its row, its heading and its line. Headings and rows may both wrap."""
    state, part = State(""), ""
    locations: dict[str, str] = {}
    head: list[str] = []
    keys: list[str] = []
    columns: list[tuple[str, str]] = []
    waiting: list[str] = []
    first = 0
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if columns and re.match(r"[-+]?\.?\d", text):
            first, waiting = first if waiting else number, waiting + text.split()
            if len(waiting) >= len(keys) + len(columns):
                yield from _of_a_row(waiting, keys, columns, _Row(state, part, "", False, 0, ""), place, first)
                waiting = []
            continue
        if waiting:
            raise bad_line(place, first)
        if re.fullmatch("-+", text):
            if any(_KEYS.match(each) for each in head):
                keys, columns = _headings(head, locations, place, number)
            head = []
            continue
        head, columns = ([*head, text], []) if text else ([], columns)
        if re.match(r"Source (?!1$)\d+$", text):
            raise bad_line(place, number, "This table has several sources. Report one frame at a time.")
        if step := re.match(r"Step: (.*)", text):
            state = State(step[1].strip())
        elif frame := re.match(r"Frame: (Mode|Increment|Load Case)?:?\s*([^:]*)", text):
            state = State(state.case, frame[2].strip(), "mode" if frame[1] == "Mode" else "load")
            state = State(state.step) if frame[1] == "Load Case" else state
        elif location := re.match(r"Loc (\d+) ?: (.*)", text):
            locations[location[1]] = location[2]
        elif named := re.search(r"reported .* for (?:part|region): (.+)", text):
            part = named[1].strip().partition(".Region")[0]
    if waiting:
        raise bad_line(place, first)


def _headings(
    head: list[str], locations: dict[str, str], place: Place, line: int
) -> tuple[list[str], list[tuple[str, str]]]:
    head = head[next(at for at, text in enumerate(head) if _KEYS.match(text)) :]
    text = "  ".join(head)
    places = re.findall(r"@Loc (\d+)", text)
    keys = [key[0] for key in _KEYS.findall(text) if key not in ("Pt", "Label")]
    names = [name for name in _BETWEEN.split(re.sub(r"@Loc \d+", "  ", _KEYS.sub("  ", text)).strip()) if name]
    if places and len(places) != len(names):
        raise bad_line(place, line - 1, "These headings cannot be told apart. Report the stress components alone.")
    return keys, [(name, locations.get(at, at)) for name, at in zip(names, places or "1" * len(names), strict=True)]


def _of_a_row(
    cells: list[str], keys: list[str], columns: list[tuple[str, str]], table: _Row, place: Place, line: int
) -> Iterator[tuple[_Row, str, float, int]]:
    """`keys` are the initials of the first columns: Element, Node and Integration point."""
    named, numbers = dict(zip(keys, cells, strict=False)), cells[len(keys) :]
    if len(numbers) != len(columns) or not all(each.isdigit() for each in named.values()):
        raise bad_line(place, line)
    label, point = (named["N"], named.get("E", 0)) if "N" in named else (named.get("E", ""), named.get("I", 1))
    for (name, location), cell in zip(columns, numbers, strict=True):
        if cell != "NoValue":
            try:
                value = float(cell)
            except ValueError:
                raise bad_line(place, line) from None
            yield _Row(table.state, table.part, label, "N" in named, float(point), location), name, value, line
