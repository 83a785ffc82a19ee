"""Secrets that the service must read back, kept where others might see them: in the database, a cookie or a form."""

import json
from pathlib import Path
from typing import Any

from cryptography.fernet import Fernet, InvalidToken

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError


class Sealer:
    """Encrypts and authenticates. What was sealed for one `purpose` never opens for another."""

    def __init__(self, key: Path) -> None:
        self._key = key

    def create_key(self) -> None:
        if not self._key.exists():
            storage.write_files({self._key: Fernet.generate_key()}, private={self._key})

    def _cipher(self) -> Fernet:
        try:
            return Fernet(self._key.read_bytes())
        except (OSError, ValueError):
            raise FatiguebookError(f"keys/{self._key.name} is missing or damaged. Restore it from a backup.") from None

    def seal(self, purpose: str, value: object) -> str:
        # Without its padding, which a cookie would have to quote.
        return self._cipher().encrypt(json.dumps([purpose, value]).encode()).decode().rstrip("=")

    def open(self, purpose: str, sealed: str, seconds: int | None = None) -> Any:
        """The value, or None if it is not ours, is for another purpose, or is older than `seconds`."""
        padded = sealed.encode(errors="replace") + b"=" * (-len(sealed) % 4)
        try:
            found, value = json.loads(self._cipher().decrypt(padded, seconds))
        except InvalidToken:
            return None
        return value if found == purpose else None
