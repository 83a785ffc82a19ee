"""Files, stored once under their SHA-256 and never changed."""

import hashlib
import re
from pathlib import Path

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, digest: str) -> Path:
        if not re.fullmatch("[0-9a-f]{64}", digest):
            raise FatiguebookError(f"{digest!r} is not the hash of a stored file.")
        return self.folder / digest[:2] / digest

    def put(self, data: bytes) -> str:
        """The file is safely on disk when this returns, so a row may then refer to it."""
        digest = hashlib.sha256(data).hexdigest()
        path = self.path(digest)
        if not path.is_file() or path.read_bytes() != data:
            storage.write_files({path: data})
        return digest

    def size(self, digest: str) -> int:
        path = self.path(digest)
        return path.stat().st_size if path.is_file() else 0

    def get(self, digest: str) -> bytes:
        path = self.path(digest)
        if not path.is_file() or hashlib.sha256(data := path.read_bytes()).hexdigest() != digest:
            raise FatiguebookError(f"The stored file {digest} is missing or damaged. Restore it from a backup.")
        return data
