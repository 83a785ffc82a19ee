"""The files that a job names. They come from its folder, or from a package that carries them."""

import posixpath
import re
from collections.abc import Mapping
from pathlib import Path

from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem, closest

MEGABYTE = 1_000_000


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
        raise Unreadable(f"The file is larger than the limit of {limit // MEGABYTE} MB.", "Use a smaller file.")


def relative_name(typed: str) -> str:
    """One spelling of a path that is relative to the job file."""
    name = typed.replace("\\", "/")
    if name.startswith("/") or re.match("[A-Za-z]:", name):
        raise Unreadable("An absolute path would not work on another machine.", "Give it relative to the job file.")
    return posixpath.normpath(name)


class JobFiles:
    """Reads each file once and remembers it, so that the package holds the very bytes that were used."""

    def __init__(self, source: Path | Mapping[str, bytes]) -> None:
        self._source = source
        self.used: dict[str, bytes] = {}

    def read(self, name: str, limit: int) -> bytes:
        if name not in self.used:
            if isinstance(self._source, Path):
                self.used[name] = read_bounded(self._source / name, limit)
            elif name in self._source:
                self.used[name] = self._source[name]
            else:
                raise Unreadable("No file of this name came with the job.", "Supply it with the job.")
        _check_size(len(self.used[name]), limit)
        return self.used[name]
