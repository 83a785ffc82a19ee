"""Records too large for the PDF: finding the originals, and proving that they are the ones."""

import hashlib
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from fatiguebook.readers.files import relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.contents import LargeFile
from fatiguebook.record.problems import FatiguebookError


def is_original(path: Path, large: LargeFile) -> bool:
    try:
        if not path.is_file() or path.stat().st_size != large.size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == large.sha256
    except OSError:
        return False


def find_originals(files: Mapping[str, LargeFile], folders: Iterable[Path]) -> tuple[dict[str, Path], list[str]]:
    """The originals, at the job's path or by bare name in any of `folders`; and a fault for each that is not."""
    folders = list(folders)
    found, faults = {}, []
    for name, large in files.items():
        try:
            relative = Path(relative_name(name))
        except Unreadable:
            relative = Path(Path(name).name)
        places = list(dict.fromkeys(folder / path for folder in folders for path in (relative, relative.name)))
        if original := next((path for path in places if is_original(path, large)), None):
            found[name] = original
        elif other := next((path for path in places if path.is_file()), None):
            faults.append(f"{other} is not the record that the package was built from: its SHA-256 differs.")
        else:
            faults.append(f"The record {name} is not in {' or '.join(map(str, folders))}.")
    return found, faults


def copy_original(source: Path, target: Path, large: LargeFile) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
    if not is_original(target, large):
        raise FatiguebookError(f"{source} changed while it was being copied.")
