"""Citations of this edition."""

from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say

NAME = "CSA S157-17"
TITLE = "Strength design in aluminum. CSA Group, 2017."


def clause(number: str) -> Citation:
    return Citation(document=NAME, part=say("Cl. {number}", number=number))


def table(number: str) -> Citation:
    return Citation(document=NAME, part=say("Table {number}", number=number))
