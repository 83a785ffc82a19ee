"""The results of fatigue tests in a table: a range, its cycles, and whether the specimen failed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from fatiguebook.mechanics.regression import Result
from fatiguebook.readers.numbers import MAX_CYCLES
from fatiguebook.readers.tables import runouts, spectrum
from fatiguebook.readers.tables.table import read_table
from fatiguebook.readers.tables.unused_columns import unused_columns
from fatiguebook.readers.tables.wanted import Choices, Wanted
from fatiguebook.readers.units import Amount
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, printable
from fatiguebook.record.quantity import CYCLES, Quantity

MAX_TESTS = 1_000

#: Beside this, a column that is only called the stress is usually the maximum.
_RATIO = re.compile(r"(?i)r|(?:r|stress|load)[ _-]ratio(?: r)?|rapport (?:r|de charge)")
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
        marks=runouts.OUTLASTED,
    ),
    *runouts.COLUMNS,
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
    if not 1 <= cycles <= MAX_CYCLES:
        yield "cycles", "This is less than one cycle, or beyond any test.", "Give the count itself, such as 1.2e6."


def read_tests(data: bytes, name: str, choices: Choices) -> tuple[DataFile, tuple[Specimen, ...]]:
    table = read_table(data, name, _WANTED, choices)
    if len(table.entries) > MAX_TESTS:
        raise table.place.refusal(f"There are more than the limit of {MAX_TESTS:,} tests.", "Split them into series.")
    if column := runouts.column_of_outcomes(table):
        table = read_table(data, name, _WANTED, replace(choices, columns={**choices.columns, "outcome": column}))
    specimens, problems = [], list(runouts.unread_flags(table))
    for entry in table.entries:
        stress_range, cycles = entry.values["stress_range"], entry.values["cycles"].quantity
        problems += [table.problem(entry, *fault) for fault in implausible(stress_range.value, cycles.number)]
        try:
            runout = runouts.is_runout(table, entry)
        except InputError as error:
            problems += error.problems
            continue
        mark = " ".join(printable(entry.values.get("specimen", "").replace("\n", " ")).split())[:60]
        specimens.append(Specimen(stress_range, Quantity.exact(cycles.printed, CYCLES), runout, mark))
    if problems:
        raise InputError(problems[: PROBLEMS_LISTED + 1])
    results = [each.result for each in specimens]
    runouts.question_failures(table, results)
    runouts.question_runouts(table, results)
    spectrum.question_extremes(table)
    if spectrum.says_range(table):
        table.account.settle("peak")
    elif any(_RATIO.fullmatch(head.text) for head, _ in unused_columns(table.header, table.entries)):
        table.account.caution("peak", table.heading_cell((found := table.header.columns[0]).index), found.head.text)
    return table.file, tuple(specimens)
