"""Where a step or a constant comes from."""

from fatiguebook.record.base import Record


class Citation(Record):
    """A document (a standard with its edition, or a stated reference) and the clause or table within it."""

    document: str
    part: str = ""

    def __str__(self) -> str:
        return f"{self.document}, {self.part}" if self.part else self.document


class Reference(Record):
    """An entry in the list of references."""

    document: str
    title: str = ""
