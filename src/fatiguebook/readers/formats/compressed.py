"""Files that come compressed, in zip or gzip. They are unpacked as they are read, and never past a limit."""

import gzip
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, Any, BinaryIO

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.grid.cells import Aside, Place
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError

ZIP, GZIP = b"PK\x03\x04", b"\x1f\x8b\x08"
_READ_ME = re.compile(r"(?i)(read[ _-]?me|lisez[ _-]?moi|notes?|info|licen[cs]e)(\.(txt|md))?")
_LONGEST_READ_ME = 20_000
_DAMAGE = (OSError, EOFError, RuntimeError, NotImplementedError, ValueError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class Unpacked:
    """`packing` is empty where the file was not compressed. `asides` are the lines of a read-me beside it."""

    stream: BinaryIO
    packing: str = ""
    asides: tuple[Aside, ...] = ()


def unpack(stream: BinaryIO, place: Place, limit: int) -> Unpacked:
    start = stream.read(4)
    stream.seek(0)
    too_large = place.refusal(
        f"Unpacked, the file is larger than the limit of {limit // MEGABYTE:,} MB.", "Unpack it, or split it."
    )
    damaged = place.refusal("This archive is cut short, damaged or locked.", "Unpack it, and name the file within.")
    try:
        if start.startswith(GZIP):
            stream.seek(-4, io.SEEK_END)
            size, packing, asides = int.from_bytes(stream.read(4), "little"), "gzip", list[Aside]()
            stream.seek(0)
            inner: IO[bytes] | gzip.GzipFile = gzip.GzipFile(fileobj=stream, mode="rb")
        elif start == ZIP and not is_office(archive := zipfile.ZipFile(stream)):
            member, asides = _member(archive, place)
            inner, size, packing = archive.open(member), member.file_size, "zip"
        else:
            stream.seek(0)
            return Unpacked(stream)
    except _DAMAGE:
        if start == ZIP and place.file.lower().endswith((".xlsx", ".xlsm", ".ods")):
            stream.seek(0)
            return Unpacked(stream)  # to be refused as a workbook
        raise damaged from None
    if size > limit:
        raise too_large
    return Unpacked(io.BufferedReader(_Bounded(inner.read, limit, too_large, damaged)), packing, tuple(asides))


def is_office(archive: zipfile.ZipFile) -> bool:
    return not {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist())


def _member(archive: zipfile.ZipFile, place: Place) -> tuple[zipfile.ZipInfo, list[Aside]]:
    named = [(part, posixpath.basename(part.filename)) for part in archive.infolist()]
    files = [(part, name) for part, name in named if name[:1] not in ("", ".") and "__MACOSX" not in part.filename]
    notes = [(part, name) for part, name in files[1:] and files if _READ_ME.fullmatch(name)]
    data = [part for part, name in files if (part, name) not in notes[:3]]
    if len(data) != 1:
        message = f"This archive holds {len(data)} files: {quoted(part.filename for part in data)}."
        raise place.refusal(message, "Unpack it and name one of them, or pack each on its own.")
    return data[0], [aside for part, name in notes for aside in _lines(archive.open(part), name)]


def _lines(file: IO[bytes], name: str) -> list[Aside]:
    try:
        return [Aside(name, line) for line in decode(file.read(_LONGEST_READ_ME)).split("\n")]
    except Unreadable:
        return []


class _Bounded(io.RawIOBase):
    """A header may understate the size, so the bytes are counted too."""

    def __init__(self, read: Callable[[int], bytes], limit: int, too_large: InputError, damaged: InputError) -> None:
        self._read, self._left, self._too_large, self._damaged = read, limit, too_large, damaged

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._read(len(buffer))
        except _DAMAGE:
            raise self._damaged from None
        self._left -= len(data)
        if self._left < 0:
            raise self._too_large
        buffer[: len(data)] = data
        return len(data)
