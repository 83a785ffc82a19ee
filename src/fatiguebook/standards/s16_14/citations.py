"""Citations of this edition."""

from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say

NAME = "CSA S16-14"
TITLE = "Design of steel structures. CSA Group, 2014."


def clause(number: str) -> Citation:
    return Citation(document=NAME, part=say("Cl. {number}", number=number))


def table(number: str) -> Citation:
    return Citation(document=NAME, part=say("Table {number}", number=number))
