"""What a PDF's sheets print, and whether they are drawn as they were built."""

import io
from collections.abc import Callable, Iterator, Mapping, Sequence

import pikepdf

from fatiguebook.record.contents import Manifest
from fatiguebook.render.pdf.sheet_digest import box_digests, sheet_digests
from fatiguebook.signoff.history.state import cause_of
from fatiguebook.signoff.verify.sheets.disguises import disguises
from fatiguebook.signoff.verify.sheets.printed import Printed, Sheet
from fatiguebook.signoff.verify.sheets.sheet_text import Run, TextReader

# Points from the foot and the head of a sheet that hold its title block and running head.
_FOOT, _HEAD = 80, 47


def read_sheets(data: bytes, manifest: Manifest, appended: int, progress: Callable[[float], None]) -> Printed:
    """The last `appended` sheets are the engineer's appendices, whose text is not read."""
    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            pages, reader, sheets = pdf.pages[: max(len(pdf.pages) - appended, 0)], TextReader(), []
            for done, page in enumerate(pages, 1):
                sheets.append(_sheet(reader.read(page), float(page.mediabox[3]) - _HEAD))
                progress(done / len(pages))
            return Printed(len(pdf.pages), sheets, [*_alterations(pdf, manifest, appended, reader)])
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        return Printed(unreadable=f"The sheets cannot be read ({cause_of(error)}).")


def is_as_built(data: bytes, manifest: Manifest, appended: int) -> bool:
    """Any two files of which this holds draw the same sheets, and so print the same text."""
    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            return not any(_alterations(pdf, manifest, appended, TextReader()))
    except Exception:  # `read_sheets` says why
        return False


def _sheet(runs: Sequence[Run], top: float) -> Sheet:
    sheet = Sheet([], [])
    for text, _, y in runs:
        (sheet.body if _FOOT < y < top else sheet.margins).append(text)
    return sheet


def _alterations(pdf: pikepdf.Pdf, manifest: Manifest, appended: int, reader: TextReader) -> Iterator[str]:
    yield from _redrawn(sheet_digests(pdf), manifest.sheets)
    yield from _moved_boxes(box_digests(pdf), manifest.boxes)
    yield from disguises(pdf, max(len(pdf.pages) - appended, 0), reader.read(pdf.pages[0]))


def _redrawn(found: Sequence[str], built: Sequence[str]) -> Iterator[str]:
    if len(found) != len(built):
        yield f"There are {len(found)} sheets, but {len(built)} were built."
        return
    for number, (first, second) in enumerate(zip(found, built, strict=True), 1):
        if first != second:
            yield f"Sheet {number} was edited after the package was built."


def _moved_boxes(found: Mapping[str, str], built: Mapping[str, str]) -> Iterator[str]:
    for name in built:
        if found.get(name, built[name]) != built[name]:
            yield f"The {name} on the cover was changed after the package was built."
