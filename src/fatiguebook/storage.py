"""Writing files so that a failure leaves nothing half-written."""

import contextlib
import ctypes
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.result import Document

StrPath = str | os.PathLike[str]

#: Ends the name of a complete folder that is about to replace the one without it.
INCOMING = ".incoming"

_LONGEST_NAME_BYTES = 100
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2  # the flag is macOS's RENAME_SWAP too


def safe_name(text: str) -> str:
    """`text` as part of a file name on any system."""
    name = re.sub(r"[^\w.-]+", "_", text).strip("._-") or "_"
    return name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")


def package_stem(document: Document) -> str:
    return f"{safe_name(document.number)}-rev-{safe_name(document.revision)}"


def _staging_name(path: Path) -> Path:
    return path.with_name(f".fatiguebook-{secrets.token_hex(8)}.part")


def _sync(path: Path) -> None:
    """A name is safe from a power cut only once its folder is synced. Windows and some shares cannot do that."""
    try:
        descriptor = os.open(path, os.O_RDWR if sys.platform == "win32" else os.O_RDONLY)
    except PermissionError:
        return
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP, errno.EBADF):
            raise
    finally:
        os.close(descriptor)


def _sync_tree(folder: Path) -> None:
    for path in (*folder.rglob("*"), folder):
        if not path.is_symlink():
            _sync(path)


def _make_folder(folder: Path) -> None:
    missing = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    for path in missing:
        _sync(path.parent)


@contextlib.contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """A hidden folder to fill, which takes the name `path` only once it is complete."""
    staging = _staging_name(path).absolute()
    try:
        _make_folder(staging)
        yield staging
        _sync_tree(staging)
        staging.rename(path)  # fails if another run has filled `path` meanwhile
        _sync(path.parent)
    except OSError as error:
        raise FatiguebookError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


@contextlib.contextmanager
def changed_folder(path: Path) -> Iterator[Path]:
    """A hidden copy of `path`, which replaces it once it is complete. At every moment a whole one is in view.

    The copy's files may be links to the originals, so change them only with `write_files`.
    """
    staging = _staging_name(path)
    try:
        shutil.copytree(path, staging, symlinks=True, copy_function=_link_or_copy)
        yield staging
        _sync_tree(staging)
        if not _exchange(staging, path):
            staging.rename(path.with_name(path.name + INCOMING))
            finish_swap(path)
        _sync(path.parent)
    except OSError as error:
        raise FatiguebookError(f"Cannot write {path}: {error.strerror or 'it cannot be copied'}.") from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _link_or_copy(source: str, target: str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two names in one step, where the system can."""
    if sys.platform == "win32":
        return False
    library, one, other = ctypes.CDLL(None), os.fsencode(first), os.fsencode(second)
    if hasattr(library, "renameat2"):
        return bool(library.renameat2(_AT_FDCWD, one, _AT_FDCWD, other, _RENAME_EXCHANGE) == 0)
    return hasattr(library, "renamex_np") and library.renamex_np(one, other, _RENAME_EXCHANGE) == 0


def finish_swap(path: Path) -> None:
    """Put the incoming folder in the place of `path`."""
    outgoing = _staging_name(path)
    try:
        _sync(path.parent)
        if path.exists():
            path.rename(outgoing)
        path.with_name(path.name + INCOMING).rename(path)
        _sync(path.parent)
    except OSError as error:
        raise FatiguebookError(f"Cannot write {path}: {error.strerror}.") from None
    shutil.rmtree(outgoing, ignore_errors=True)


@contextlib.contextmanager
def new_private_file(path: Path) -> Iterator[BinaryIO]:
    """A hidden file to stream into, which takes the name `path` only once it is complete."""
    staging = _staging_name(path)
    try:
        _make_folder(staging.parent)
        staging.touch(0o600, exist_ok=False)
        with staging.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        staging.replace(path)
        _sync(path.parent)
    except OSError as error:
        raise FatiguebookError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if os.path.lexists(staging):
            staging.unlink()


def write_files(files: Mapping[Path, bytes], private: Collection[Path] = ()) -> None:
    """Write every file in full beside its place, then move them all in, in order. `private` ones get mode 600."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in files.items():
            if path.is_dir():
                raise FatiguebookError(f"Cannot write {path}: it is a folder.")
            _make_folder(path.parent)
            staged[path] = _staging_name(path)
            staged[path].touch(0o600 if path in private else 0o666, exist_ok=False)
            with staged[path].open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if path.exists():
                shutil.copymode(path, staged[path])
        for path, temporary in staged.items():
            temporary.replace(path)
        for path in dict.fromkeys(file.parent for file in staged):
            _sync(path)
    except OSError as error:
        raise FatiguebookError(
            f"Cannot write {path}: {error.strerror}. Check the folder, and close the file if it is open elsewhere."
        ) from None
    finally:
        for temporary in staged.values():
            if os.path.lexists(temporary):
                temporary.unlink()
