"""What was read from a PDF's sheets, as plain data."""

from collections.abc import Sequence
from typing import NamedTuple


class Sheet(NamedTuple):
    body: list[str]
    margins: list[str]


class Printed(NamedTuple):
    """`sheet_count` includes the appendices, and `sheets` does not. `alterations` were made after the build."""

    sheet_count: int = 0
    sheets: Sequence[Sheet] = ()
    alterations: Sequence[str] = ()
    unreadable: str | None = None
