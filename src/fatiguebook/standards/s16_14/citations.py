"""Citations of this edition."""

from fatiguebook.record.citation import Citation

NAME = "CSA S16-14"
TITLE = "Design of steel structures. CSA Group, 2014."


def clause(number: str) -> Citation:
    return Citation(document=NAME, part=f"Cl. {number}")


def table(number: str) -> Citation:
    return Citation(document=NAME, part=f"Table {number}")
