"""CalculiX: stresses at nodes in a .frd file, and at integration points in a .dat file."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Indexes, Results, Rows, State, account_of, bad_line, used
from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.text import lines_of
from fatiguebook.record.prose import say

DAT_MARK = "(elem, integ.pnt.,sxx"
_END = b"\n -3"
_KEY, _NODE, _NUMBER = 3, 10, 12
#: The kinds of analysis, in a block's heading, whose results are shapes: frequency and buckling.
_SHAPES = (b"2", b"4")
_BLOCK = re.compile(r"\s*(\S.*?) for set (\S+) and time\s+(\S+)")


def is_frd(head: bytes) -> bool:
    return bool(re.match(rb"\s*1C", head) or re.search(rb"(?m)^ {4}2C {10}", head))


def read_frd(data: bytes, place: Place) -> Results:
    data = data.replace(b"\r\n", b"\n") if b"\r" in data[:200] else data
    nodes, cells = None, []
    blocks: list[tuple[State, int, Indexes, Floats]] = []
    at, line, step = 0, 1, None
    while (end := data.find(_END, at)) >= 0:
        start = data.find(b"\n -1", at, end) + 1 or end + 1
        head, first = data[at:start], line + data.count(b"\n", at, start)
        step = re.search(rb"1PSTEP +\d+ +(\d+) +(\d+)", head) or step
        if re.search(rb"(?m)^ {4}2C", head):
            nodes = _numbers(data, start, end + 1, 3, place, first)
        elif re.search(rb"(?m)^ {4}3C", head):
            cells = _elements(data[start:end], place, first)
        elif re.search(rb"(?m)^ -4  STRESS ", head):
            kind = re.search(rb"(?m)^  100CL.{49}(..)", head)
            is_mode = b"MODAL" in head or bool(kind and kind[1].strip() in _SHAPES)
            case, increment = (step[2].decode(), step[1].decode()) if step else (str(len(blocks) + 1), "1")
            if is_mode and blocks and int(case) < int((before := blocks[-1][0]).case) + (before.role != "mode"):
                # The shapes of a buckling step are all written as step 1.
                case = str(int(before.case) + (before.role != "mode"))
            state = State(case, str(len(blocks)) if is_mode else increment, "mode" if is_mode else "load")
            blocks.append((state, first, *_numbers(data, start, end + 1, 6, place, first)))
        at, line = end + 1, first + data.count(b"\n", start, end + 1)
    if b"9999" not in data[at:][:40]:
        raise bad_line(
            place, line, "The file is cut short here, or it is binary. Use *EL FILE, and not *ELEMENT OUTPUT."
        )
    if nodes is None or not blocks:
        raise place.refusal("The file holds no stresses at nodes.", "Ask for S under *EL FILE, and run it again.")
    return _at_nodes(nodes, cells, blocks, place, line + data[at:].rstrip().count(b"\n"))


def _at_nodes(
    nodes: tuple[Indexes, Floats],
    cells: list[Indexes],
    blocks: list[tuple[State, int, Indexes, Floats]],
    place: Place,
    lines: int,
) -> Results:
    numbers = np.concatenate([block[2] for block in blocks])
    labels = np.unique(numbers)
    known = _indexes(labels, nodes[0])
    coordinates = np.full((len(labels), 3), np.nan)
    coordinates[known[known >= 0]] = nodes[1][known >= 0]
    if np.isnan(coordinates).any():
        raise bad_line(place, blocks[0][1], "These stresses are at nodes that the file does not list.")
    line = np.concatenate([first + np.arange(len(each)) for _, first, each, _ in blocks])
    return Results(
        account_of(place, line, lines),
        say("CalculiX results at nodes"),
        "node",
        list(map(str, labels.tolist())),
        [block[0] for block in blocks],
        np.searchsorted(labels, numbers),
        np.repeat(np.arange(len(blocks)), [len(block[2]) for block in blocks]),
        np.zeros(len(line)),
        np.concatenate([block[3] for block in blocks]),
        line,
        used(["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"]),
        coordinates=coordinates,
        cells=[_indexes(labels, each) for each in cells],
    )


def _indexes(rising: Indexes, numbers: Indexes) -> Indexes:
    at = np.searchsorted(rising, numbers).clip(max=len(rising) - 1)
    return np.where(rising[at] == numbers, at, -1)


def _numbers(data: bytes, start: int, end: int, count: int, place: Place, line: int) -> tuple[Indexes, Floats]:
    """The nodes and the numbers of a block. Its rows are all as wide, so it is cut up as one array."""
    width = data.find(b"\n", start) + 1 - start
    used_width = len(data[start : start + width].rstrip())
    # Old builds for Windows give every exponent three digits, and the short format gives a node five places.
    node, number = next(
        (
            each
            for each in ((_NODE, _NUMBER), (_NODE, 13), (5, _NUMBER))
            if _KEY + each[0] + count * each[1] == used_width
        ),
        (_NODE, _NUMBER),
    )
    try:
        rows = np.frombuffer(data, np.uint8, end - start, start).reshape(-1, width)
        if not (rows[:, -1] == ord("\n")).all():
            raise ValueError
        labels = _fields(rows[:, _KEY : _KEY + node], node).astype(np.intp).ravel()
        return labels, _floats(rows[:, _KEY + node : _KEY + node + count * number], number).reshape(len(rows), count)
    except ValueError:
        sound = re.compile(rb" -1[ \d]{%d}(?: *-?\d\.\d+E[-+]\d{2,3}?){%d} *" % (node, count))
        faults = (at for at, row in enumerate(data[start:end].split(b"\n")) if not sound.fullmatch(row))
        raise bad_line(place, line + next(faults, 0)) from None


def _fields(characters: NDArray[np.uint8], width: int) -> NDArray[Any]:
    return np.ascontiguousarray(characters).view(f"S{width}")


def _floats(characters: NDArray[np.uint8], width: int) -> Floats:
    import pyarrow as pa

    text = np.ascontiguousarray(characters).reshape(-1, width).copy()
    text[text[:, 0] == ord(" "), 0] = ord("0")  # Arrow is far quicker than numpy, but takes no leading space
    offsets = pa.py_buffer(np.arange(len(text) + 1, dtype=np.int64) * width)
    try:
        numbers: Floats = pa.LargeStringArray.from_buffers(len(text), offsets, pa.py_buffer(text)).cast("f8").to_numpy()
    except pa.ArrowInvalid:
        numbers = _fields(characters, width).astype(np.float64)
    return numbers


def _elements(block: bytes, place: Place, line: int) -> list[Indexes]:
    by_size: dict[int, list[list[bytes]]] = {}
    for element in (b"\n" + block).split(b"\n -1")[1:]:
        nodes = element.partition(b"\n")[2].replace(b" -2", b" ").split()
        by_size.setdefault(len(nodes), []).append(nodes)
    try:
        return [np.array([list(map(int, nodes)) for nodes in each]) for size, each in by_size.items() if size]
    except ValueError:
        raise bad_line(place, line, "The elements from here on cannot be read.") from None


def read_dat(text: str, place: Place) -> Results:
    """Its blocks carry a time and no step, so its states are numbered from 1 as they come."""
    rows, lines = Rows(place), lines_of(text)
    state, time, count, is_stress, after_mode = State("0"), "", 0, False, False
    after_buckling = False
    blocks: set[tuple[str, str]] = set()
    seen: set[tuple[str, str]] = set()
    for number, line in enumerate(lines, 1):
        cells = line.split()
        if "E I G E N V A L U E    N U M B E R" in line:
            after_mode, is_stress = True, False
        elif "B U C K L I N G   F A C T O R" in line:
            after_buckling = True
        elif block := _BLOCK.match(line):
            if after_buckling and after_mode and state.role == "load":
                # A buckling step prints its reference load first, which is no more a load in service than its shapes.
                shape = state._replace(role="mode")
                rows.states, state = {shape if each == state else each: at for each, at in rows.states.items()}, shape
            after_buckling = False
            if after_mode or block[3] != time or (block[1], block[2]) in blocks:
                count += not (after_mode and state.role == "mode" and block[3] == time)
                state = State(str(count), str(number), "mode") if after_mode else State(str(count))
                time, after_mode, blocks, seen = block[3], False, set(), set()
            blocks.add((block[1], block[2]))
            is_stress = DAT_MARK in line
        elif cells and not cells[0].isdigit():
            is_stress = False
        elif cells and is_stress and (cells[0], *cells[1:2]) not in seen:
            try:
                point, xx, yy, zz, xy, xz, yz = map(float, cells[1:8])
            except ValueError:
                raise bad_line(place, number) from None
            if cells[8:]:  # the name of an orientation
                raise bad_line(place, number, "These stresses are in local axes. Print them with GLOBAL=YES.")
            seen.add((cells[0], cells[1]))
            rows.add(cells[0], state, point, (xx, yy, zz, xy, yz, xz), number)
    layout, headings = say("CalculiX results at integration points"), ("sxx", "syy", "szz", "sxy", "sxz", "syz")
    return rows.results(layout, "element", headings, len(lines), stations="points")
