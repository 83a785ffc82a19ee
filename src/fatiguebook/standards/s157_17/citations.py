"""Citations of this edition."""

from fatiguebook.record.citation import Citation

NAME = "CSA S157-17"
TITLE = "Strength design in aluminum. CSA Group, 2017."


def clause(number: str) -> Citation:
    return Citation(document=NAME, part=f"Cl. {number}")


def table(number: str) -> Citation:
    return Citation(document=NAME, part=f"Table {number}")
