"""Which rows of a table of fatigue tests are run-outs, and where that is in doubt."""

import re
from collections.abc import Iterator, Sequence

from fatiguebook.mechanics.regression import Result
from fatiguebook.readers.grid.cells import letters
from fatiguebook.readers.grid.headings import read_heading, words_of
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.specimen_outcomes import Said, answer_to_runout, outcome_in, yes_or_no
from fatiguebook.readers.tables.table import Table
from fatiguebook.readers.tables.unused_columns import unused_columns
from fatiguebook.readers.tables.wanted import Found, Wanted
from fatiguebook.record.problems import Problem

#: Tests are stopped at a multiple of this many cycles.
ROUND_COUNT = 500_000
_RUNOUT_HEADINGS = (
    *("run out", "run outs", "ro", "censored", "right censored", "suspended", "suspension", "survived", "unbroken"),
    *("no failure", "not failed", "did not fail", "non rompu", "non rompue", "durchläufer"),
)
_FAILED_HEADINGS = ("failure", "fail", "fracture", "fractured", "broken", "broke", "rupture", "rompu", "rompue")
_FLAG_EXTRAS = ("is", "flag", "y n", "yes no")
_OUTCOME_HEADINGS = ("status", "result", "state", "statut", "état", "résultat", "failure run out", "run out failure")
_REMARK_HEADINGS = ("comment", "comments", "remark", "remarks", "note", "notes", "commentaire", "remarque", "remarques")
#: A column of yes and no, under a heading that holds one of these, may be the outcome.
_ABOUT_OUTCOME = re.compile(
    "r[ua]nout|fail|fractur|br[eo]a?k|crack|ruptur|rompu|censor|surviv|suspen|stop|event|^flag$"
)
_LETTERS = {"f": False, "r": True, "nf": True}
_UNCLEAR = ("It is not clear whether this specimen failed.", "Write failure or run-out.")
#: As in ">10000000" or "1e7+". An asterisk is not here: reports use it for any footnote.
OUTLASTED = re.compile(r"^[>≥]=?\s*|\s*(?:\+|→|->)$")
COLUMNS = (
    Wanted("runout", _RUNOUT_HEADINGS, "text", optional=True, extras=_FLAG_EXTRAS, role="outcome"),
    Wanted("failed", _FAILED_HEADINGS, "text", optional=True, extras=_FLAG_EXTRAS, role="outcome"),
    Wanted("outcome", _OUTCOME_HEADINGS, "text", optional=True, fallbacks=_REMARK_HEADINGS, extras=("test",)),
)


def question_runouts(table: Table, tests: Sequence[Result]) -> None:
    """A test is seldom stopped before every specimen that was loaded as hard had failed."""
    failures = [each for each in tests if not each.runout]
    for entry, each in zip(table.entries, tests, strict=True):
        lives = [other.cycles for other in failures if other.stress_range >= each.stress_range] * each.runout
        if lives and each.cycles < min(lives):
            table.account.caution("early", entry.row.first_cell, " ".join(entry.row.filled))


def question_failures(table: Table, tests: Sequence[Result]) -> None:
    """Tests that were read as failures for want of a word that is known."""
    if any(each.runout for each in tests):
        table.account.settle("run-out")
    failures = [(entry, each) for entry, each in zip(table.entries, tests, strict=True) if not each.runout]
    if not failures or _gives_outcomes(table):
        return
    longest = max(each.cycles for _, each in failures)
    last = [entry.row for entry, each in failures if each.cycles == longest]
    sooner = [entry.row for entry, each in failures if each.cycles < longest]
    numeric = {found.index for found in table.header.columns if found.wanted.key != "outcome"}
    for index in (index for index in range(max(len(row.cells) for row in table.rows)) if index not in numeric):
        said = [outcome_in(entry.row.cell(index)) for entry, _ in failures]
        unknown = [
            entry.row
            for (entry, _), word in zip(failures, said, strict=True)
            if word != "failure" and not _is_blank(entry.row.cell(index))
        ]
        marks, others = ({row.cell(index) for row in rows} for rows in (last, sooner))
        is_apart = (
            len(marks) == 1 and len(others) == 1 and marks != others and outcome_in(last[0].cell(index)) != "failure"
        )
        if unknown and 2 * said.count("failure") >= len(said):
            table.account.caution("outcome", f"{letters(index)}{unknown[0].line}", unknown[0].cell(index))
        elif is_apart and (len(last) > 1 or longest % ROUND_COUNT == 0):
            table.account.caution("outcome", f"{letters(index)}{last[0].line}", last[0].cell(index))
    if (
        len(last) > 1
        and longest % ROUND_COUNT == 0
        and not any("failure" in map(outcome_in, row.filled) for row in last)
    ):
        index = table.header.columns[1].index
        table.account.caution("outcome", f"{letters(index)}{last[0].line}", last[0].cell(index))


def _unread(table: Table) -> Iterator[tuple[int, set[str]]]:
    """The columns that are not read, each with what its cells hold."""
    for head, cells in unused_columns(table.header, table.entries):
        yield head.index, {cell for cell in cells if not _is_blank(cell)}


def _is_blank(cell: str) -> bool:
    return not cell.strip("-–— ")


def column_of_outcomes(table: Table) -> str | None:
    """Where no heading names the outcome, the one column that holds nothing but outcomes."""
    if any(found.wanted.key in ("runout", "failed", "outcome") for found in table.header.columns):
        return None
    said = {index: set(map(outcome_in, cells)) for index, cells in _unread(table)}
    found = [index for index, each in said.items() if each == {"run-out", "failure"}]
    return letters(found[0]) if len(found) == 1 else None


def unread_flags(table: Table) -> Iterator[Problem]:
    """Where no column gives the outcome, one that looks as if it might must not be passed over."""
    if _gives_outcomes(table):
        return
    for index, cells in _unread(table):
        headings = table.header.row_over(index) or table.rows[0]
        if _may_be_flags(headings.cell(index) * bool(table.header.rows), cells) or _none_marks_the_longest(
            table, index
        ):
            column = letters(index)
            fix = (
                f"Add columns: {{runout: {column}}} if yes means a run-out, or columns: {{failed: {column}}}. "
                "Or add a column headed Outcome, with failure or run-out in each row."
            )
            yield table.place.problem(
                "This column may mark run-outs, but its heading is not known.", fix, headings, index
            )


def _may_be_flags(heading: str, cells: set[str]) -> bool:
    marks = {cell.lower() for cell in cells}
    if marks in ({"f", other} for other in ("r", "s", "c", "nf")):
        return True
    flags = bool(marks) and all(len(mark) == 1 or yes_or_no(mark) is not None for mark in marks)
    return (flags or "none" in marks) and bool(_ABOUT_OUTCOME.search("".join(words_of(heading))))


def _none_marks_the_longest(table: Table, index: int) -> bool:
    """Whatever its heading, "none" beside the longest tests alone, at a round count, may mean no crack."""
    counts = [(entry.values["cycles"].value, entry.row.cell(index).lower()) for entry in table.entries]
    longest = max(cycles for cycles, _ in counts)
    return {cycles for cycles, cell in counts if cell == "none"} == {longest} and longest % ROUND_COUNT == 0


def _gives_outcomes(table: Table) -> bool:
    return any(found.wanted.key in ("runout", "failed") or _is_status(found) for found in table.header.columns)


def _is_status(found: Found) -> bool:
    return read_heading(found.head.text).is_one_of(("outcome", *_OUTCOME_HEADINGS), ("test",))


def is_runout(table: Table, entry: Entry) -> bool:
    """Every column that speaks must agree. A row on which none does is a failure, unless some cell casts doubt."""
    row, doubtful = entry.row, None
    said = {outcome_in(re.sub(r"(?i)\b(specimens|tests|essais|éprouvettes)\b", "", entry.label).strip())} - {
        "doubt",
        "nothing",
    }
    for found in table.header.columns:
        outcome = _outcome(found, row.cell(found.index))
        if outcome == "doubt" and (found.wanted.key != "outcome" or _is_status(found)):
            raise table.place.refusal(*_UNCLEAR, row, found.index)
        doubtful = found.index if outcome == "doubt" else doubtful
        said |= {outcome} - {"doubt", "nothing"}
    if len(said) > 1:
        raise table.place.refusal("This row is marked both as a run-out and as a failure.", "Correct it.", row)
    if said:
        return "run-out" in said
    if doubtful is not None:
        raise table.place.refusal(*_UNCLEAR, row, doubtful)
    read = {found.index for found in table.header.columns}
    for index, cell in enumerate(row.cells):
        if index not in read and (outcome_in(cell) in ("run-out", "doubt") or cell in ("*", ">", "→")):
            fix = f"If this column gives the outcome, add columns: {{outcome: {letters(index)}}}."
            fix += " If not, add a column headed Outcome."
            raise table.place.refusal("This reads as a run-out, in a column that is not used.", fix, row, index)
    return False


def _outcome(found: Found, cell: str) -> Said:
    key, word = found.wanted.key, "".join(words_of(cell))
    if key == "cycles":
        return "run-out" if OUTLASTED.search(cell) else "nothing"
    if key not in ("runout", "failed", "outcome") or (key != "failed" and _is_blank(cell)):
        return "nothing"
    answer = yes_or_no(cell)
    if key == "runout":
        runout = answer_to_runout(cell)
    elif key == "failed" and answer is not None:
        runout = not answer
    else:
        # Under "Failed?", F could be short for false.
        runout = None if (key, word) == ("failed", "f") else _LETTERS.get(word)
    if runout is not None:
        return "run-out" if runout else "failure"
    vague = answer is not None or len(word) <= 1 or word in ("ok", "pass", "passed", "none")
    if (said := outcome_in(cell)) == "nothing" and (vague or key != "outcome" or _is_status(found)):
        return "doubt"
    return said
