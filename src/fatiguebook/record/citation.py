"""Where a step or a constant comes from."""

from fatiguebook.record.base import Record
from fatiguebook.record.prose import Text, worded


class Citation(Record):
    """A document (a standard with its edition, or a stated reference) and the clause or table within it."""

    document: Text
    part: Text = ""

    def __str__(self) -> str:
        return ", ".join(worded(text) for text in (self.document, self.part) if text)


class Reference(Record):
    """An entry in the list of references."""

    document: Text
    title: Text = ""
