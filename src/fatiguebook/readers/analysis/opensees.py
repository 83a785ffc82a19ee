"""OpenSees element recorders: a row for each step, with the actions on both ends of each element."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import END, START, Results, State, account_of, bad_line, not_local, used
from fatiguebook.readers.grid.cells import Place
from fatiguebook.record.prose import say

MARK = "<OpenSees"
#: The columns of Fx, My and Mz at an element's start, by how many numbers it has. A plane frame has no My.
_ACTIONS = {6: (0, None, 2), 12: (0, 4, 5)}
_LOCAL = {
    6: ["N_1", "V_1", "M_1", "N_2", "V_2", "M_2"],
    12: [f"{name}_{end}" for end in (1, 2) for name in ("N", "Vy", "Vz", "T", "My", "Mz")],
}
_OUTPUT = re.compile(r"<(?:TimeOutput|ElementOutput)\b([^>]*)>|<ResponseType>\s*([^<]*?)\s*</")
_ENVELOPE = "This is an envelope recorder's file: its rows are the least, the greatest and the greatest in size."


def read_xml(text: str, place: Place) -> Results:
    head, _, rest = text.partition("<Data>")
    data, closed, _ = rest.partition("</Data>")
    groups: list[tuple[str, list[str]]] = []
    for output in _OUTPUT.finditer(head):
        if output[2] is None:
            named = re.search(r'eleTag="(\d+)"', output[1])
            groups.append((named[1] if named else "", []))
        elif groups:
            groups[-1][1].append(output[2])
    if any(re.fullmatch(r"P[xyz]?_?\d.*", name) for _, names in groups for name in names):
        raise not_local(place)
    if not closed:
        raise place.refusal("The file ends before its data do.", "Call wipe at the end of the analysis, and run again.")
    columns: dict[str, tuple[int, int]] = {}
    width = 0
    for tag, names in groups:
        if tag and names != _LOCAL.get(len(names)):
            message = f"Element {tag} has {', '.join(names[:12])}, which are not the end forces of a beam."
            raise place.refusal(message, "Record localForce, for beam-column elements alone.")
        columns |= {tag: (width, len(names))} if tag else {}
        width += len(names)
    table, lines = _table(data, place, head.count("\n") + 1)
    if not columns or table.shape[1] != width:
        raise bad_line(place, int(lines[0]), "The numbers in this row do not match the headings of the elements.")
    return _results(table, lines, columns, place, text, say("OpenSees recorder, with headings"))


def read_plain(text: str, place: Place, elements: Sequence[str]) -> Results:
    table, lines = _table(text, place, 1)
    width = table.shape[1]
    fitting = [(time, each) for time in (0, 1) for each in _ACTIONS if time + each * len(elements) == width]
    if not fitting or len(set(elements)) < len(elements):
        raise place.refusal(
            f"A row has {width} numbers, which is not 6 or 12 for each of {len(set(elements))} elements, with or "
            "without the time.",
            "List every element of the recorder once under elements, in its order.",
        )
    time, each = fitting[0]
    columns = {tag: (time + at * each, each) for at, tag in enumerate(elements)}
    results = _results(table, lines, columns, place, text, say("OpenSees recorder, without headings"))
    results.is_unheaded = True
    return results


def is_plain(text: str) -> bool:
    first = text.lstrip().partition("\n")[0].replace(",", " ").split()
    return len(first) >= 6 and len(first) % 6 < 2 and all(re.fullmatch(r"[-+.\deE]+", each) for each in first)


def _table(text: str, place: Place, first_line: int) -> tuple[Floats, Floats]:
    rows: list[Floats] = []
    lines = []
    for number, line in enumerate(text.split("\n"), first_line):
        if line.strip():
            try:
                rows.append(np.array(line.replace(",", " ").split(), dtype=np.float64))
            except ValueError:
                raise bad_line(place, number) from None
            if len(rows[-1]) != len(rows[0]):
                raise bad_line(place, number)
            lines.append(number)
    if not rows:
        raise place.refusal("The recorder wrote no rows.", "Run the analysis again.")
    return np.array(rows), np.array(lines)


def _results(
    table: Floats, lines: Floats, columns: dict[str, tuple[int, int]], place: Place, text: str, layout: str
) -> Results:
    steps, sections = len(table), []
    for first, width in columns.values():
        for offset, sign in ((0, -1), (width // 2, 1)):
            fx, my, mz = (np.zeros(steps) if at is None else table[:, first + offset + at] for at in _ACTIONS[width])
            sections.append(np.column_stack([sign * fx, -sign * my, sign * mz]))
    line = np.tile(lines.astype(np.intp), len(sections))
    states = [State(str(step + 1)) for step in range(steps)]
    if steps == 3 and _is_envelope(table) and MARK in text:
        raise place.refusal(_ENVELOPE, "Use an Element recorder, which writes every step.")
    return Results(
        account_of(place, lines.astype(np.intp), text.removesuffix("\n").count("\n") + 1),
        layout,
        "member",
        [*columns],
        states,
        np.repeat(np.arange(len(columns)), 2 * steps),
        np.tile(np.arange(steps), len(sections)),
        np.tile(np.repeat([START, END], steps), len(columns)),
        np.concatenate(sections),
        line,
        used(["localForce"]),
        stations="ends",
    )


def _is_envelope(rows: Floats) -> bool:
    least, greatest, size = rows
    return bool((least <= greatest).all() and np.allclose(size, np.maximum(-least, greatest), rtol=1e-5, atol=0))
