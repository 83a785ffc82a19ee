"""The incremental updates of a PDF, byte by byte: where each ends, what it writes, and what else it holds."""

import io
import re
from dataclasses import dataclass
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.xref import XRefSectionType

from fatiguebook.signoff.pades.reading import DamagedPdf, SignedPdf

_SPACE = rb"[\0\t\n\f\r ]"
_HEADER = re.compile(rb"%s*(\d+)\s+(\d+)\s+obj\s*" % _SPACE)
_OBJECT_END = re.compile(rb"\s*endobj")
_TRAILER = re.compile(rb"\s*(trailer)?\s*")
# Some tools name themselves in a comment here.
_END = re.compile(rb"\s*(?:%[ -~]{0,80}[\r\n]+)?startxref\s+(\d+)\s+%%EOF[ \t]?(?:\r\n|\r|\n)?")
_LAST_START = re.compile(rb"startxref\s+(\d+)\s+%%EOF\s*\Z")
_BLANK = re.compile(rb"%s*" % _SPACE)


@dataclass(frozen=True)
class Update:
    """One revision, which ends at byte `end`. `written` gives the generation of each object that it defines."""

    end: int
    written: dict[int, int]
    freed: frozenset[int]
    #: The objects that only pack others, or list them.
    containers: frozenset[int]
    faults: tuple[str, ...]


def updates_after(pdf: SignedPdf, start: int) -> list[Update]:
    """The revisions that follow the one that ends at `start`. Bytes after the last of them belong to none."""
    try:
        reader, data = pdf.reader, pdf.data
        last = _LAST_START.search(data[max(start - 200, 0) : start])
        count = reader.xrefs.total_revisions
        starts = [reader.xrefs.get_startxref_for_revision(number) for number in range(count)]
        if not last or int(last[1]) not in starts:
            raise ValueError("the signed revision is no longer one of the file's")
        first = starts.index(int(last[1]))
        if any(reader.xrefs.get_xref_container_info(number).end_location > start for number in range(first + 1)):
            raise ValueError("the signed revision depends on bytes that were not signed")
        updates = []
        for number in range(first + 1, count):
            updates.append(_update(reader, data, number, start))
            start = updates[-1].end
        return updates
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        raise DamagedPdf(str(error) or type(error).__name__) from error


def _update(reader: PdfFileReader, data: bytes, number: int, start: int) -> Update:
    xrefs = reader.xrefs
    section, entries = xrefs.get_xref_container_info(number), xrefs.get_xref_data(number)
    if section.start_location < start or entries.hybrid:
        raise ValueError("a later revision has a table of objects that can be read in two ways")

    def moved(idnum: int, generation: int, place: Any) -> bool:
        return bool(xrefs.get_historical_ref(generic.Reference(idnum, generation), number - 1) != place)

    plain = {idnum: entry for idnum, entry in entries.standard_xrefs.items() if moved(idnum, *entry)}
    packed = {idnum: place.obj_stream_id for idnum, place in entries.xrefs_in_objstm.items() if moved(idnum, 0, place)}
    offsets = {offset for _, offset in plain.values()}
    if is_stream := section.xref_section_type == XRefSectionType.STREAM:
        offsets.add(section.start_location)
    borrowed = [idnum for idnum, (_, offset) in plain.items() if not start <= offset <= section.start_location]
    borrowed += [idnum for idnum, container in packed.items() if container not in plain]
    faults = [f"Object {idnum} was pointed at bytes outside its own revision." for idnum in borrowed]
    earlier_packs = {idnum for earlier in range(number) for idnum in xrefs.get_xref_data(earlier).obj_streams_used}
    faults += [f"Object {idnum}, which packs signed objects, was redefined." for idnum in earlier_packs & set(plain)]
    if section.size < xrefs.get_xref_container_info(number - 1).size:
        faults.append("The table of objects was cut short.")

    position, stray = start, False
    for offset in sorted(offset for offset in offsets if start <= offset <= section.start_location):
        stray |= offset < position or not _BLANK.fullmatch(data, position, offset)
        position = _object_end(reader, data, offset)
    if not is_stream:
        stray |= data[position : section.start_location].strip() != b"xref"
        position = _value_end(reader, data, _matched(_TRAILER, data, section.end_location).end())
    end = _matched(_END, data, position)
    if stray or int(end[1]) != section.declared_startxref:
        faults.append("Bytes that belong to no object were added to the file.")
    return Update(
        end=end.end(),
        written={idnum: generation for idnum, (generation, _) in plain.items()} | dict.fromkeys(packed, 0),
        freed=frozenset(entries.freed),
        containers=frozenset([*packed.values(), *([section.stream_ref.idnum] if section.stream_ref else [])]),
        faults=tuple(faults),
    )


def _matched(pattern: re.Pattern[bytes], data: bytes, position: int) -> re.Match[bytes]:
    if not (match := pattern.match(data, position)):
        raise ValueError(f"a later revision is malformed at byte {position}")
    return match


def _object_end(reader: PdfFileReader, data: bytes, offset: int) -> int:
    return _matched(_OBJECT_END, data, _value_end(reader, data, _matched(_HEADER, data, offset).end())).end()


def _value_end(reader: PdfFileReader, data: bytes, position: int) -> int:
    (stream := io.BytesIO(data)).seek(position)
    generic.read_object(stream, generic.TrailerReference(reader))
    return stream.tell()
