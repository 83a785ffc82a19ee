"""What the program covers, with the cases behind each clause; and the errata of its sources."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fatiguebook.validation.cases import ORIGINS, Case, Chapter, data_files, read_data

ERRATA_HEADINGS = ("Where", "What is wrong or unclear", "What the program does")


class Clause(NamedTuple):
    standard: str
    clause: str
    subject: str
    status: str
    keys: str
    cases: tuple[Case, ...]

    @property
    def has_example(self) -> bool:
        return any(case.origin == "example" for case in self.cases)

    def evidence(self, *, numbered: bool) -> str:
        """The kinds of case that it has."""
        kinds = []
        for origin, name in ORIGINS.items():
            if numbers := [case.number for case in self.cases if case.origin == origin]:
                kinds.append(f"{name}: {', '.join(numbers)}" if numbered else name)
        if not kinds:
            return "–" if self.status == "Not covered" else "No case"
        return ". ".join(kinds) if numbered else ", ".join(kinds).capitalize()


class Erratum(NamedTuple):
    place: str
    fault: str
    reading: str


def clauses(chapters: Sequence[Chapter]) -> list[Clause]:
    cases = [case for chapter in chapters for case in chapter.cases]
    return [
        Clause(standard, clause, subject, status, keys, tuple(c for c in cases if key_of(standard, clause) in c.covers))
        for standard, rows in _gathered("coverage.yaml")
        for clause, (subject, status, keys) in rows.items()
    ]


def key_of(standard: str, clause: str) -> str:
    """How a case names a row: "S16-14 26.3.2"."""
    return f"{standard.removeprefix('CSA ').removeprefix('CAN3-')} {clause}"


def errata() -> dict[str, list[Erratum]]:
    return {source: [Erratum(*row) for row in rows] for source, rows in _gathered("errata.yaml")}


def _gathered(name: str) -> list[tuple[str, Any]]:
    return [entry for path in data_files(name) for entry in read_data(path).items()]
