"""Writing files so that a failure leaves nothing half-written."""

import os
import re
import secrets
from collections.abc import Mapping
from pathlib import Path

from fatiguebook.record.problems import FatiguebookError

_LONGEST_NAME_BYTES = 100


def safe_name(text: str) -> str:
    """`text` as part of a file name on any system."""
    name = re.sub(r"[^\w.-]+", "_", text).strip("._-") or "_"
    return name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")


def write_files(files: Mapping[Path, bytes]) -> None:
    """Write every file in full beside its place, then move them all in, in order."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in files.items():
            if path.is_dir():
                raise FatiguebookError(f"Cannot write {path}: it is a folder.")
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = path.with_name(f".fatiguebook-{secrets.token_hex(8)}.part")
            with staged[path].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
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
