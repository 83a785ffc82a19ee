"""A bag in a ZIP file, as the service hands it out."""

import contextlib
import lzma
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from fatiguebook.record.problems import FatiguebookError, printable

_MOST_FILES = 10_000
#: A record of numbers in text packs about tenfold, so more than this is no bag. A small one may pack better.
_MOST_GROWTH = 200
_ALWAYS_UNPACKED = 100_000_000
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


def is_zip(path: Path) -> bool:
    """By its first bytes: a PDF may well have a ZIP attached at its end."""
    with contextlib.suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(4) == b"PK\x03\x04"
    return False


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Whatever another tool might unpack differently is refused, so that what is verified is what a reader gets."""
    members: dict[PurePosixPath, zipfile.ZipInfo] = {}
    for member in archive.infolist():
        name = PurePosixPath(member.filename)
        if name.is_absolute() or ".." in name.parts or "\\" in member.filename or member.filename[1:2] == ":":
            raise ValueError(f"{member.filename} would lie outside the bag")
        if stat.S_ISLNK(member.external_attr >> 16):
            raise ValueError(f"{member.filename} is a link")
        if name in members:
            raise ValueError(f"it holds {member.filename} twice")
        if not member.is_dir() and name.parts[:1] != ("__MACOSX",):
            members[name] = member
    return list(members.values())


def _unpack(path: Path, folder: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if len(archive.infolist()) > _MOST_FILES or size > max(_ALWAYS_UNPACKED, _MOST_GROWTH * path.stat().st_size):
            raise ValueError("it unpacks to far more than a bag does; if you trust it, unpack it yourself")
        if size > shutil.disk_usage(folder).free:
            raise ValueError("the temporary folder has no room for it")
        archive.extractall(folder, _members(archive))


@contextlib.contextmanager
def unpacked(path: Path) -> Iterator[Path]:
    """The bag, in a temporary folder. It may be the ZIP's one folder, or the ZIP itself."""
    with tempfile.TemporaryDirectory(prefix="fatiguebook-") as scratch:
        try:
            _unpack(path, folder := Path(scratch))
        except _DAMAGE as error:
            cause = printable(str(error).replace(scratch, "")) or "it is cut short"
            raise FatiguebookError(f"{path} cannot be unpacked: {cause}.") from None
        inside = list(folder.iterdir())
        yield inside[0] if len(inside) == 1 and inside[0].is_dir() else folder
