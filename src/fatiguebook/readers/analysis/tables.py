"""Tables of results in text or a workbook: CSI's, STAAD.Pro's end forces, and plain ones of members or of nodes."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis import table_cautions as cautions
from fatiguebook.readers.analysis.results import BOTTOM, TOP, Choices, Indexes, Results, Role, State, bad_line
from fatiguebook.readers.analysis.table_headings import AXES
from fatiguebook.readers.analysis.table_rows import Columns, find_headings, read_columns, read_plain_columns
from fatiguebook.readers.formats.detection import grids
from fatiguebook.readers.formats.workbook import LAST_ROW
from fatiguebook.readers.grid.account import excerpt
from fatiguebook.readers.grid.cells import Place, Row, letters
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.record.data_file import ColumnUsed

#: A text that is longer goes through Arrow if it can. Only so much of it is searched for the headings.
_LONG = 400_000
_SHAPE_TYPE = re.compile(r"(?i)modal$|eigen|ritz|buckl")
_SHAPE_NAME = re.compile(r"(?i)(?:modal|mode(?: ?shape)?|eigen(?:mode|vector)?|buckling(?: mode)?)[\s_-]*\d*")
_SURFACES = {"top": TOP, "bottom": BOTTOM, "": 0.0}


class NoTable(Exception):
    """No row heads a table of results."""


def read_table(data: bytes, place: Place, choices: Choices, *, is_text: bool) -> Results:
    if is_text and len(data) > _LONG and not choices.sheet and (results := _long_text(data, place, choices)):
        return results
    found = []
    for grid in grids(data, place.file, choices.sheet, LAST_ROW):
        if headed := find_headings(grid, choices):
            found.append((grid, headed))
            if grid.separator:
                break
    if not found:
        raise NoTable
    if len(found) > 1:
        sheets = quoted(grid.place.sheet for grid, _ in found)
        raise place.refusal("Several sheets hold results.", f"Set sheet to one of: {sheets}.")
    grid, headed = found[0]
    columns = read_columns(*headed, choices, grid.separator)
    columns.account.add_asides(grid.asides())
    return _results(columns, grid.layout)


def _long_text(data: bytes, place: Place, choices: Choices) -> Results | None:
    grid = next(grids(data[: data.rfind(b"\n", 0, _LONG) + 1], place.file, None, LAST_ROW))
    if grid.separator not in (",", "\t") or choices.decimal == "comma" or not (headed := find_headings(grid, choices)):
        return None
    plan, account, rows = headed
    first = next(rows, None)
    # Between tabs, 1.250 may be a thousand and more. The rows decide that, one by one.
    is_settled = grid.separator == "," or choices.decimal or re.search(rb"\t-?\d+\.(?:\d\d?|\d{4,})\s", data[:_LONG])
    columns = first and is_settled and read_plain_columns(plan, account, first, data, grid.separator)
    return _results(columns, grid.layout) if isinstance(columns, Columns) else None


def _results(columns: Columns, layout: str) -> Results:
    plan, numbers, count = columns.plan, columns.numbers, len(columns.line)
    is_member = plan.label == "member"
    labels, label, aliases = _labels(columns)
    states, state = _states(columns)
    values = np.column_stack([numbers.get(key, np.zeros(count)) for key in plan.components])
    station = numbers.get("station", np.zeros(count))
    if plan.are_ends:
        station = _ends(columns, label, state)
        values *= (2 * station - 1)[:, None] * [1, -1, 1]
    elif surfaces := columns.texts.get("surface"):
        if odd := [at for at, word in enumerate(surfaces.words) if word.lower() not in _SURFACES]:
            line = int(columns.line[(surfaces.codes == odd[0]).argmax()])
            raise columns.account.place.refusal("This surface is not known.", "Write top or bottom.", Row(line, []))
        station = np.array([_SURFACES[word.lower()] for word in surfaces.words])[surfaces.codes]
    coordinates = None
    if not is_member and numbers.keys() & set(AXES):
        coordinates = np.zeros((len(labels), 3))
        coordinates[label[::-1]] = np.column_stack([numbers.get(axis, np.zeros(count)) for axis in AXES])[::-1]
    lengths = {plan.units.get(key, "") for key in ("station", *AXES) if key in plan.columns}
    if len(lengths) > 1:
        raise columns.account.place.refusal("The coordinates differ in unit.", "Give all three in one.", plan.heading)
    for column in plan.doubtful():
        columns.account.caution("unused", f"{letters(column)}{plan.heading.line}", plan.heading.cell(column))
    if is_member:
        cautions.hidden_states(columns, np.column_stack([label, state, station]))
        cautions.named_envelopes(columns, states, state)
    if not plan.are_ends:
        cautions.other_signs(columns)
    if is_member and not plan.are_ends:
        cautions.odd_stations(columns, label * len(states) + state, station, values)
    return Results(
        *(columns.account, layout, "member" if is_member else "node", labels, states),
        *(label, state, station, values, columns.line),
        columns=[
            ColumnUsed(heading=str(plan.heading.cell(column)), use=key, unit=plan.units.get(key, ""))
            for key, column in sorted(plan.columns.items(), key=lambda item: item[1])
        ],
        stations="ends" if plan.are_ends else "distances" if is_member else "surfaces" if station.any() else "",
        has_names="case" in plan.columns,
        units=plan.units | {"length": lengths.pop() if lengths else ""},
        absent=tuple(key for key in plan.components if key not in numbers),
        aliases=aliases,
        coordinates=coordinates,
        excerpt=excerpt([plan.heading], columns.first_rows, {column: key for key, column in plan.columns.items()}),
    )


def _combinations(columns: Columns, keys: Sequence[str]) -> tuple[list[dict[str, str]], Indexes]:
    """Each set of words that these columns have together, in the file's order, and each row's index to those."""
    texts = {key: columns.texts[key] for key in keys if key in columns.texts}
    if len(texts) == 1:
        ((key, only),) = texts.items()
        return [{key: word} for word in only.words], only.codes
    codes = np.zeros(len(columns.line), dtype=np.intp)
    for each in texts.values():
        codes = codes * len(each.words) + each.codes
    _, first, index = np.unique(codes, return_index=True, return_inverse=True)
    found = [{key: each.words[each.codes[row]] for key, each in texts.items()} for row in np.sort(first)]
    return found, first.argsort().argsort()[index]


def _labels(columns: Columns) -> tuple[list[str], Indexes, dict[str, list[int]]]:
    """A label repeats on every storey, so without a unique name it goes with its storey's."""
    key = columns.plan.label
    if "story" not in columns.texts:
        return columns.texts[key].words, columns.texts[key].codes, {}
    members, label = _combinations(columns, ("story", key, "name"))
    is_unique = len({each[key] for each in members}) == len(members)
    labels = [each[key] if is_unique else f"{each['story']}/{each[key]}" for each in members]
    aliases: dict[str, list[int]] = {}
    for at, each in enumerate(members):
        name = each.get("name", each[key])
        for alias in (name, f"{each['story']}/{name}"):
            aliases.setdefault(alias, []).append(at)
    return labels, label, aliases


def _states(columns: Columns) -> tuple[list[State], Indexes]:
    found, index = _combinations(columns, ("case", "step", "step_type", "case_type"))
    states: dict[State, int] = {}
    merged = [states.setdefault(_state(each, columns.plan.are_ends), len(states)) for each in found]
    return [*states], np.array(merged)[index]


def _state(cells: dict[str, str], is_numbered: bool) -> State:
    case, step, kind = cells.get("case", ""), cells.get("step", ""), cells.get("step_type", "")
    title, role = "", _role(kind) if _role(kind) != "load" else _role(step)
    if is_numbered and (parts := re.fullmatch(r"(\d+)[\s:]+(.+)", case)):
        case, title = parts.groups()
    if _SHAPE_TYPE.search(cells.get("case_type", "")) or (not cells.get("case_type") and _SHAPE_NAME.fullmatch(case)):
        role = "mode"
    if role in ("max", "min", "peak"):
        step = kind if _role(kind) != "load" else step
        case = case or "1"
    return State(case, step, role, title) if case else State(step or "1", role=role)


def _role(step: str) -> Role:
    if not (word := re.fullmatch(r"(?:envelope )?(max|min|mode)(?:imum)?\b\.?(.*)", step.lower())):
        return "load"
    return "mode" if word[1] == "mode" else "peak" if word[2] else "max" if word[1] == "max" else "min"


def _ends(columns: Columns, label: Indexes, state: Indexes) -> Floats:
    """A member's start is the node that comes first. Its sign turns on that, so every load must agree."""
    joint, rows = columns.texts["joint"].codes, np.arange(len(label))
    ends = rows % 2
    other = np.minimum(rows ^ 1, len(label) - 1)
    starts = np.zeros(label.max() + 1, dtype=np.intp)
    starts[label[::-1]] = joint[::-1]
    is_paired = (label == label[other]) & (state == state[other]) & (joint != joint[other])
    if (faults := ~is_paired | ((joint == starts[label]) == (ends == 1))).any():
        message = "This row is not in its place: a member's start, then its end. Do not sort or filter the table."
        raise bad_line(columns.account.place, int(columns.line[faults.argmax()]), message)
    return ends.astype(np.float64)
