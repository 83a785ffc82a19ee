"""Where the parts' sheets fall in a package. A part that runs on shares a sheet with the part before it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fatiguebook.render.pdf.part import Marks, Part, Sheet

_RUN = re.compile(rb"(?<=<</MCID )\d+")


class Placed(NamedTuple):
    """The part starts on `sheet`, counted from zero, after that many of the sheet's `runs` and `links`."""

    part: Part
    sheet: int
    runs: int
    links: int


def place(parts: Sequence[Part]) -> tuple[list[Placed], list[Sheet]]:
    placed: list[Placed] = []
    sheets: list[Sheet] = []
    for part in parts:
        first, *others = part.sheets
        if part.runs_on:
            above = sheets.pop()
            placed.append(Placed(part, len(sheets), above.runs, len(above.marks.links)))
            first = _shared(above, first)
        else:
            placed.append(Placed(part, len(sheets), 0, 0))
        sheets += [first, *others]
    return placed, sheets


def _shared(above: Sheet, below: Sheet) -> Sheet:
    content = _RUN.sub(lambda run: b"%d" % (int(run[0]) + above.runs), below.content)
    first, second = above.marks, below.marks
    marks = Marks(second.anchors | first.anchors, first.links + second.links, first.bookmarks + second.bookmarks)
    return Sheet(above.size, b"q\n%b\nQ\nq\n%b\nQ" % (above.content, content), above.runs + below.runs, marks)
