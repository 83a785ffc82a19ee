"""The files that a job names. They come from its folder, or from a package that carries them."""

import io
import posixpath
import re
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO

from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem, closest

MEGABYTE = 1_000_000

#: A record is embedded in the PDF if it is no larger than the first, and all files so far are within the second.
MAX_EMBEDDED_BYTES = 25 * MEGABYTE
MAX_EMBEDDED_TOTAL = 200 * MEGABYTE
MAX_RECORD_BYTES = 10_000 * MEGABYTE


def read_bounded(path: Path, limit: int) -> bytes:
    """The bytes of an ordinary file of at most `limit` bytes."""
    try:
        if not path.exists():
            siblings = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
            guess = closest(path.name, siblings)
            raise Unreadable(
                "There is no such file.", f"Did you mean {guess}?" if guess else "Check its name and folder."
            )
        if not path.is_file():
            raise Unreadable("This is a folder or a device, not a file.", "Name a file.")
        _check_size(path.stat().st_size, limit)
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"The file cannot be read: {error.strerror}.", "Check its name and permissions.") from None


def read_input(path: Path, limit: int) -> bytes:
    """The bytes of a file that the user named, or a refusal that names it."""
    try:
        return read_bounded(path, limit)
    except Unreadable as error:
        raise InputError([Problem(str(path), error.message, error.fix)]) from None


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise Unreadable(f"The file is larger than the limit of {limit // MEGABYTE:,} MB.", "Use a smaller file.")


def relative_name(typed: str) -> str:
    """One spelling of a path that is relative to the job file."""
    name = typed.replace("\\", "/")
    if name.startswith("/") or re.match("[A-Za-z]:", name):
        raise Unreadable("An absolute path would not work on another machine.", "Give it relative to the job file.")
    return posixpath.normpath(name)


class JobFiles:
    """Reads each file once and remembers it, so that the package holds the very bytes that were used.

    A package that is recomputed gives each record that it does not embed as one of `stand_ins` or of `originals`.
    """

    def __init__(
        self,
        source: Path | Mapping[str, bytes],
        stand_ins: Mapping[str, bytes] | None = None,
        originals: Mapping[str, Path] | None = None,
    ) -> None:
        self._source, self._originals = source, originals
        self.stand_ins = stand_ins or {}
        self.used: dict[str, bytes] = {}
        #: Every path that was asked for on disk, found or not.
        self.sought: set[Path] = set()

    def open(self, name: str) -> BinaryIO:
        """A record, to be read in pieces. Unless it is too large to embed, it joins `used`."""
        if self._originals is not None:  # the package has settled what is embedded
            if name in self._originals:
                return self._originals[name].open("rb")
        elif name not in self.used:
            room = min(MAX_EMBEDDED_BYTES, MAX_EMBEDDED_TOTAL - sum(map(len, self.used.values())))
            if isinstance(self._source, Path):
                self.sought.add(path := self._source / name)
                if path.is_file() and (size := path.stat().st_size) > room:
                    _check_size(size, MAX_RECORD_BYTES)
                    return path.open("rb")
            elif name in self._source and len(self._source[name]) > room:
                return io.BytesIO(self._source[name])
        return io.BytesIO(self.read(name, MAX_RECORD_BYTES))

    def names_in(self, folder: str, suffix: str) -> list[str]:
        """The files directly in `folder`, less the hidden ones that editors and file managers leave."""
        if isinstance(self._source, Path):
            self.sought.add(self._source / folder)
            found = [path.name for path in (self._source / folder).glob("*")]
        else:
            found = [posixpath.basename(name) for name in self._source if (posixpath.dirname(name) or ".") == folder]
        wanted = (name for name in found if name.endswith(suffix) and not name.startswith("."))
        return sorted(posixpath.normpath(posixpath.join(folder, name)) for name in wanted)

    def read(self, name: str, limit: int) -> bytes:
        if name not in self.used:
            if isinstance(self._source, Path):
                self.sought.add(self._source / name)
                self.used[name] = read_bounded(self._source / name, limit)
            elif name in self._source:
                self.used[name] = self._source[name]
            else:
                raise Unreadable("No file of this name came with the job.", "Supply it with the job.")
        _check_size(len(self.used[name]), limit)
        return self.used[name]
