"""The results of fatigue tests in a table: a range, its cycles, and whether the specimen failed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from fatiguebook.mechanics.regression import Result
from fatiguebook.readers import spectrum
from fatiguebook.readers.cells import letters
from fatiguebook.readers.headings import read_heading, words_of
from fatiguebook.readers.table import Table, read_table
from fatiguebook.readers.table_columns import YES_OR_NO, Choices, Found, Wanted
from fatiguebook.readers.table_rows import Entry
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, Problem, printable
from fatiguebook.record.quantity import CYCLES, Quantity

MAX_TESTS = 1_000

_RAN_OUT = (
    *("runout", "runouts", "ro", "ranout", "survived", "survivor", "nofailure", "notfailed", "didnotfail", "dnf"),
    *("unbroken", "notbroken", "nocrack", "uncracked", "suspended", "censored", "stopped", "discontinued"),
    *("nonrompu", "nonrompue", "sansrupture", "durchlaufer"),
)
_FAILED = (
    *("failure", "failed", "fail", "fracture", "fractured", "broken", "broke", "crack", "cracked"),
    *("rupture", "rompu", "rompue", "bruch"),
)
#: Whether each word, without its spaces and punctuation, means a run-out whatever its column is headed.
_PLAIN_WORDS = dict.fromkeys(_RAN_OUT, True) | dict.fromkeys(_FAILED, False)
#: The same, under a heading or a key that asks "run-out?".
OUTCOMES = _PLAIN_WORDS | YES_OR_NO | {"r": True}

_RUNOUT_HEADINGS = ("run out", "run outs", "ro", "censored", "suspended", "survived", "non rompu", "non rompue")
_FAILED_HEADINGS = ("failure", "fracture", "fractured", "broken", "rupture", "rompu", "rompue")
_FLAG_EXTRAS = ("is", "flag", "y n", "yes no")
_OUTCOME_HEADINGS = ("status", "result", "state", "statut", "état", "résultat", "failure run out", "run out failure")
_REMARK_HEADINGS = ("comment", "comments", "remark", "remarks", "note", "notes", "commentaire", "remarque", "remarques")
#: These could mean either outcome.
_VAGUE = {*YES_OR_NO, "ok", "pass", "passed"}
_LONGEST_PHRASE = 3
_HINTS = ("runout", "ranout", "nofail", "notfail", "unbroken", "nonrompu", "discontinued")
#: As in ">10000000" or "1e7+". An asterisk is not here: reports use it for any footnote.
_OUTLASTED = re.compile(r"^[>≥]=?\s*|\s*(?:\+|→|->)$")
_AMPLITUDE = ("This column is an amplitude, which is half a range.", "Double it, and head the column Stress range.")

_WANTED = (
    replace(spectrum.STRESS_RANGE, refused=dict.fromkeys(spectrum.STRESS_RANGE.refused, _AMPLITUDE)),
    replace(
        spectrum.CYCLES,
        headings=(
            *("cycles to failure", "cycles at failure", "n failure", "n f", "life", "fatigue life", "endurance"),
            *("cycles à la rupture", "cycles à rupture", "durée de vie", "n"),
        ),
        fallbacks=("cycle", "cycle count"),
        extras=(*spectrum.CYCLES.extras, "nf", "n f", "test"),
        marks=_OUTLASTED,
    ),
    Wanted("runout", _RUNOUT_HEADINGS, "text", optional=True, extras=_FLAG_EXTRAS),
    Wanted("failed", _FAILED_HEADINGS, "text", optional=True, extras=_FLAG_EXTRAS),
    Wanted("outcome", _OUTCOME_HEADINGS, "text", optional=True, fallbacks=_REMARK_HEADINGS, extras=("test",)),
    Wanted(
        "specimen",
        ("sample", "éprouvette", "échantillon"),
        "text",
        optional=True,
        fallbacks=("id", "mark", "test", "essai"),
        extras=("no", "id", "name", "number"),
    ),
)


@dataclass(frozen=True)
class Specimen:
    stress_range: Amount
    cycles: Quantity
    runout: bool = False
    name: str = ""

    @property
    def result(self) -> Result:
        return Result(self.stress_range.value, self.cycles.number, self.runout)


def implausible(stress_range: float, cycles: float) -> Iterator[tuple[str, str, str]]:
    """The key, the fault and its fix, for values that no fatigue test has."""
    if stress_range < 1:
        yield "stress_range", "No fatigue test is run at less than 1 MPa.", "Check the number and its unit."
    if not 1 <= cycles <= spectrum.MAX_CYCLES:
        yield "cycles", "This is less than one cycle, or beyond any test.", "Give the count itself, such as 1.2e6."


def read_tests(data: bytes, name: str, choices: Choices) -> tuple[DataFile, tuple[Specimen, ...]]:
    table = read_table(data, name, _WANTED, choices)
    if len(table.entries) > MAX_TESTS:
        raise table.place.refusal(f"There are more than the limit of {MAX_TESTS:,} tests.", "Split them into series.")
    specimens, problems = [], list(_unread_flags(table))
    for entry in table.entries:
        stress_range, cycles = entry.values["stress_range"], entry.values["cycles"].quantity
        problems += [table.problem(entry, *fault) for fault in implausible(stress_range.value, cycles.number)]
        try:
            runout = _is_runout(table, entry)
        except InputError as error:
            problems += error.problems
            continue
        mark = " ".join(printable(entry.values.get("specimen", "").replace("\n", " ")).split())[:60]
        specimens.append(Specimen(stress_range, Quantity.exact(cycles.printed, CYCLES), runout, mark))
    if problems:
        raise InputError(problems[: PROBLEMS_LISTED + 1])
    return table.file, tuple(specimens)


def _unread_flags(table: Table) -> Iterator[Problem]:
    """Where no column gives the outcome, one that looks as if it might must not be passed over."""
    if any(found.wanted.key in ("runout", "failed") for found in table.header.columns):
        return
    read, headings = {found.index for found in table.header.columns}, table.header.row
    for index, heading in enumerate(headings.cells):
        cells = {"".join(words_of(entry.row.cell(index))) for entry in table.entries} - {""}
        about_outcome = any(word in "".join(words_of(heading)) for word in (*_HINTS, *_FAILED, "censor", "surviv"))
        if index not in read and about_outcome and cells and cells <= {*YES_OR_NO, "f", "r"}:
            column = letters(index)
            fix = f"Add columns: {{runout: {column}}} if yes means a run-out, or columns: {{failed: {column}}}."
            yield table.place.problem(
                "This column may mark run-outs, but its heading is not known.", fix, headings, index
            )


def _is_runout(table: Table, entry: Entry) -> bool:
    """Every column that speaks must agree. A row on which none does is a failure."""
    row, said = entry.row, set()
    for found in table.header.columns:
        try:
            said |= {_outcome(found, row.cell(found.index))} - {None}
        except Unreadable as error:
            raise table.place.refusal(error.message, error.fix, row, found.index) from None
    if len(said) > 1:
        raise table.place.refusal("This row is marked both as a run-out and as a failure.", "Correct it.", row)
    read = {found.index for found in table.header.columns}
    for index, cell in enumerate(row.cells):
        if not said and index not in read and (_hints_at_runout(cell) or _PLAIN_WORDS.get("".join(words_of(cell)))):
            fix = f"If this column gives the outcome, add columns: {{outcome: {letters(index)}}}."
            raise table.place.refusal("This reads as a run-out, in a column that is not used.", fix, row, index)
    return True in said


def _hints_at_runout(cell: str) -> bool:
    return any(hint in "".join(words_of(cell)) for hint in _HINTS)


def _hints_at_failure(text: str) -> bool:
    return bool(re.search(f"(?<!no)(?<!not)(?<!un)(?<!without)(?<!sans)({'|'.join(_FAILED)})", text))


def _outcome(found: Found, cell: str) -> bool | None:
    """Whether the cell marks a run-out; None if it does not say."""
    key, words = found.wanted.key, words_of(cell)
    word = "".join(words)
    if key == "cycles":
        return True if _OUTLASTED.search(cell) else None
    if key not in ("runout", "failed", "outcome"):
        return None
    if key == "runout" and cell in ("*", "✓", "✔", ">", "→"):
        return True
    if key != "failed" and not cell.strip("-–— "):
        return None
    if key != "outcome" and word in YES_OR_NO:
        return YES_OR_NO[word] == (key == "runout")
    if word == "r" or (word == "f" and key != "failed"):
        return word == "r"
    # A remark may go on after its first words, as in "Run-out at 10 million" or "Failed at the toe".
    openings = ("".join(words[:count]) for count in range(_LONGEST_PHRASE, 0, -1))
    opening = next((opening for opening in openings if opening in _PLAIN_WORDS), None)
    # But not with the other outcome, as in "Stopped when it cracked".
    rest = word.removeprefix(opening or "")
    if opening and not (_hints_at_failure(rest) if _PLAIN_WORDS[opening] else _hints_at_runout(rest)):
        return _PLAIN_WORDS[opening]
    is_remark = key == "outcome" and not read_heading(found.heading).is_one_of((key, *_OUTCOME_HEADINGS), ("test",))
    if is_remark and not opening and len(word) > 1 and word not in _VAGUE and not _hints_at_runout(cell):
        return None
    raise Unreadable("It is not clear whether this specimen failed.", "Write failure or run-out.")
