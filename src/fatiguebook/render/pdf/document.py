"""The order of work for a PDF: the checks, then the front matter that needs their sheet numbers, then the frames."""

import gc
from collections.abc import Callable, Iterator, Sequence

from fatiguebook.record.collector import collection_paused
from fatiguebook.record.contents import Contents
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.render import plots
from fatiguebook.render.pdf.assembly import assemble
from fatiguebook.render.pdf.typesetter import Layout, Marks, Part, Typesetter
from fatiguebook.render.templating import fill

#: Sheets laid out before they are written and freed. This bounds the memory of a long package.
SHEETS_PER_PART = 10

_SMALLEST_PLOT, _LARGEST_PLOT = 150.0, 350.0
_SLACK = 6.0  # margins that collapse at a page break come back when it goes


@collection_paused()
def render_pdf(result: PackageResult, contents: Contents, on_check: Callable[[], None]) -> bytes:
    typesetter = Typesetter()
    checks = list(_check_parts(typesetter, result, on_check))
    check_sheets = [sheet for part in checks for sheet in part.sheets]
    front = _front_matter(typesetter, result, check_sheets)
    count = len(front.sheets) + len(check_sheets)
    frames = typesetter.write([typesetter.lay_out(fill("print-frames", result=result, count=count))])
    return assemble(result, [front, *checks], frames, contents)


def _header(result: PackageResult) -> str:
    return result.firm.name if result.firm else result.project.name


def _check_parts(typesetter: Typesetter, result: PackageResult, on_check: Callable[[], None]) -> Iterator[Part]:
    waiting: list[Layout] = []
    marks = result.changes.marks if result.changes else {}
    for index, check in enumerate(result.checks, 1):
        waiting.append(_fitted(typesetter, check, header=_header(result), index=index, mark=marks.get(check.id)))
        if index == len(result.checks) or sum(len(layout.sheets) for layout in waiting) >= SHEETS_PER_PART:
            yield typesetter.write(waiting)
            waiting = []
            gc.collect()
        on_check()


def _fitted(typesetter: Typesetter, check: CheckResult, **context: object) -> Layout:
    """A check's sheets. Its plot gives way where that saves a sheet, and grows where the last would be mostly empty."""

    def lay_out(height: float) -> Layout:
        return typesetter.lay_out(fill("print-check", check=check, plot_height=height, **context))

    layout = lay_out(plots.HEIGHT)
    if len(layout.sheets) == 1 or sum(block.block == "plot" and not block.shape for block in check.blocks) != 1:
        return layout
    before, last = layout.sheets[-2:]
    lower = plots.HEIGHT - (last.used - before.free) - _SLACK
    if _SMALLEST_PLOT <= lower < plots.HEIGHT and len((tight := lay_out(lower)).sheets) < len(layout.sheets):
        return tight
    if last.free > last.used and len((roomy := lay_out(_LARGEST_PLOT)).sheets) == len(layout.sheets):
        return roomy
    return layout


def _front_matter(typesetter: Typesetter, result: PackageResult, check_sheets: list[Marks]) -> Part:
    cover = typesetter.lay_out(fill("print-cover", result=result))
    numbers: dict[str, int] = {}
    while True:
        # Sheet numbers stand in columns of fixed width, so a second pass settles them.
        front = typesetter.lay_out(fill("print-front", header=_header(result), result=result, sheets=numbers))
        found = _sheet_numbers([*cover.sheets, *front.sheets, *check_sheets])
        if found == numbers:
            return typesetter.write([cover, front])
        numbers = found
        del front
        gc.collect()


def _sheet_numbers(sheets: Sequence[Marks]) -> dict[str, int]:
    return {name: number for number, sheet in reversed(list(enumerate(sheets, 1))) for name in sheet.anchors}
