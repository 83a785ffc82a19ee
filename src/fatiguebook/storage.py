"""Writing files so that a failure leaves nothing half-written."""

import contextlib
import os
import re
import secrets
import shutil
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.result import Document

StrPath = str | os.PathLike[str]

_LONGEST_NAME_BYTES = 100


def safe_name(text: str) -> str:
    """`text` as part of a file name on any system."""
    name = re.sub(r"[^\w.-]+", "_", text).strip("._-") or "_"
    return name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")


def package_stem(document: Document) -> str:
    return f"{safe_name(document.number)}-rev-{safe_name(document.revision)}"


def _staging_name(path: Path) -> Path:
    return path.with_name(f".fatiguebook-{secrets.token_hex(8)}.part")


@contextlib.contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """A hidden folder to fill, which takes the name `path` only once it is complete."""
    staging = _staging_name(path).absolute()
    try:
        staging.mkdir(parents=True)
        yield staging
        staging.rename(path)  # fails if another run has filled `path` meanwhile
    except OSError as error:
        raise FatiguebookError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


@contextlib.contextmanager
def new_private_file(path: Path) -> Iterator[BinaryIO]:
    """A hidden file to stream into, which takes the name `path` only once it is complete."""
    staging = _staging_name(path)
    try:
        staging.parent.mkdir(parents=True, exist_ok=True)
        staging.touch(0o600, exist_ok=False)
        with staging.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        staging.replace(path)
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
            path.parent.mkdir(parents=True, exist_ok=True)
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
    except OSError as error:
        raise FatiguebookError(
            f"Cannot write {path}: {error.strerror}. Check the folder, and close the file if it is open elsewhere."
        ) from None
    finally:
        for temporary in staged.values():
            if os.path.lexists(temporary):
                temporary.unlink()
