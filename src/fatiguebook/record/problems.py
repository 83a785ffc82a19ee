"""Refusals: each names its cause and says what to do."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

PROBLEMS_LISTED = 200
_VALUE_WIDTH = 70


class FatiguebookError(Exception):
    """A refused action. The message is written for the user."""


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file."""

    file: str
    message: str
    fix: str
    line: int | None = None
    key: str = ""
    value: str | None = None

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        subject = self.key
        if self.value is not None:
            shown = self.value if len(self.value) <= _VALUE_WIDTH else self.value[:_VALUE_WIDTH] + "…"
            subject = f'{subject} = "{shown}"' if subject else f'"{shown}"'
        heading = f"{place}: {subject}" if subject else place
        lines = [heading, f"    {self.message}", *(f"    {line}" for line in f"Fix: {self.fix}".split("\n"))]
        return "\n".join(printable(line) for line in lines)


class InputError(FatiguebookError):
    """Bad input. `problems` holds every fault that was found, in file order."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        distinct = list(dict.fromkeys(problems))
        files = {file: rank for rank, file in enumerate(dict.fromkeys(problem.file for problem in distinct))}
        self.problems = tuple(sorted(distinct, key=lambda problem: (files[problem.file], problem.line or 0)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        count = len(self.problems)
        listed = [str(problem) for problem in self.problems[:PROBLEMS_LISTED]]
        if count > PROBLEMS_LISTED:
            listed.append(f"{count} problems; the first {PROBLEMS_LISTED} are listed.")
        elif count > 1:
            listed.append(f"{count} problems.")
        return "\n\n".join(listed)


def printable(text: str) -> str:
    """`text` with control characters spelt out, so that it cannot drive a terminal."""
    return "".join(c if c.isprintable() or c in "\u00a0\u202f" else ascii(c)[1:-1] for c in text)


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` is most likely a slip for."""
    by_folded = {choice.casefold(): choice for choice in choices}
    matches = get_close_matches(word.casefold()[:100], by_folded, n=1, cutoff=0.7)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """A fix for an unknown `word`: the likely slip, then the choices."""
    choices = list(choices)
    match = closest(word, choices)
    listed = f"Choose from: {', '.join(choices)}."
    return f"Did you mean {match}? {listed}" if match else listed
