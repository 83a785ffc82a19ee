"""Marking what WeasyPrint draws on a sheet: as a numbered run of content, or as an artifact that is not read."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

_END = b"EMC"
_DECORATION = b"/Artifact BMC"
RUNNING_HEAD = b"/Artifact <</Type /Pagination /Subtype /Header>> BDC"


@dataclass(eq=False)
class Run:
    """A piece of text or a picture. It gets a `number` as it is drawn, unless it only continues the run `after`."""

    role: str
    sheet: int
    after: "Run | None"
    number: int | None = None


def mark_when_painted(page: Any, runs: Mapping[Any, Run | bytes]) -> None:
    """`runs` has each box's run, or the mark of its kind of artifact. Any other box is decoration."""
    paint = page.paint

    def paint_marked(stream: Any, scale: float = 1) -> None:
        marker = _Marker(stream.stream, runs)
        stream.marked, stream.artifact = marker.content, marker.artifact
        paint(stream, scale)

    page.paint = paint_marked


class _Marker:
    """Neighbours share one mark. A mark for every box would make the sheets far longer to write and to verify."""

    def __init__(self, operators: list[Any], runs: Mapping[Any, Run | bytes]) -> None:
        self._operators, self._runs = operators, runs
        self._last: Run | bytes | None = None
        self._count = 0
        self._inside = False

    def content(self, box: Any, _role: str) -> Any:
        if (run := self._runs.get(box)) is None and self._just_closed() and not getattr(box, "text", "x").strip():
            run = self._last  # a space between two runs
        return self._marked(run or _DECORATION)

    def artifact(self) -> Any:
        return self._marked(_DECORATION)

    def _just_closed(self) -> bool:
        return bool(self._operators) and self._operators[-1] is _END

    @contextmanager
    def _marked(self, run: Run | bytes) -> Iterator[None]:
        if self._inside:
            yield
            return
        operators = self._operators
        continues = self._just_closed() and (run is self._last or getattr(run, "after", None) is self._last)
        if continues:
            operators.pop()
        else:
            operators.append(run if isinstance(run, bytes) else f"/{run.role} <</MCID {self._count}>> BDC".encode())
        start, self._inside = len(operators), True
        yield
        self._inside = False
        if not continues and len(operators) == start:
            operators.pop()  # nothing was drawn
            return
        if not continues and isinstance(run, Run):
            run.number, self._count = self._count, self._count + 1
        operators.append(_END)
        self._last = run
