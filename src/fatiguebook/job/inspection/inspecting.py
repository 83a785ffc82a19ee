"""Looking at a data file with no job: the same readers, each tried in turn."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np

from fatiguebook.job import schedule_columns
from fatiguebook.job.inspection import job_lines
from fatiguebook.job.inspection.analysis_results import inspect_results
from fatiguebook.job.inspection.as_read import as_read
from fatiguebook.readers.files import MAX_RECORD_BYTES, read_input
from fatiguebook.readers.formats.detection import grids, sheet_names
from fatiguebook.readers.grid.account import excerpt
from fatiguebook.readers.grid.cells import Place, letters
from fatiguebook.readers.grid.headings import Heading
from fatiguebook.readers.records.channel import Request, choose_channel, signal_unit
from fatiguebook.readers.records.opening import look_at_record
from fatiguebook.readers.records.record import OpenRecord
from fatiguebook.readers.tables import spectrum
from fatiguebook.readers.tables.columns import NoHeader
from fatiguebook.readers.tables.fatigue_tests import read_tests
from fatiguebook.readers.tables.table import MAX_TABLE_BYTES, MAX_TABLE_ROWS, read_table
from fatiguebook.readers.tables.unused_columns import numbers_in
from fatiguebook.readers.tables.wanted import Choices, Wanted
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.inspection import ChannelListed, Inspection, ReadAs
from fatiguebook.record.problems import InputError, printable

_RAW_ROWS = 12
_MAY_BE_A_TABLE = (
    "This may be no record. If it is a spectrum, name its columns, as in columns: {stress_range: A, cycles: B}."
)
#: A table of ids with only these beside them is a spectrum, or test results.
_NOT_OF_A_SCHEDULE = {"id", "stress_range", "cycles", "notes", "title"}
_OF_TESTS = {"runout", "failed"}
_OF_SPECIMENS = re.compile("(?i)specimen|outcome|prouvette")


def inspect_file(path: Path, sheet: str | None, column: str | None) -> tuple[Inspection, ...]:
    is_large = path.is_file() and MAX_TABLE_BYTES < path.stat().st_size <= MAX_RECORD_BYTES
    data = b"" if is_large else read_input(path, MAX_RECORD_BYTES)
    sheets: Sequence[str | None] = sheet_names(data, path.name, sheet)
    sheets = sheets or [sheet]
    return tuple(_File(path, data, each, column, len(sheets) > 1 or bool(sheet)).inspect() for each in sheets)


class _File:
    def __init__(self, path: Path, data: bytes, sheet: str | None, column: str | None, names_sheet: bool) -> None:
        self.path, self.name, self.data, self.column = path, path.name, data, column
        self.choices = Choices(sheet)
        self.keys = {"file": self.name} | ({"sheet": sheet} if sheet and names_sheet else {})

    def inspect(self) -> Inspection:
        if not self.column and (found := inspect_results(self.path, self.data, self.choices.sheet, self.keys)):
            return found
        ways: dict[ReadAs, Callable[[], Inspection]] = {
            "schedule": self._schedule,
            "spectrum": self._spectrum,
            "tests": self._tests,
        }
        as_table = None
        if self.data and not self.column and (raw := self._raw()):
            for read_as, read in ways.items():
                try:
                    return read()
                except NoHeader as miss:
                    as_table = miss if read_as == "spectrum" and miss.problems else as_table
                except InputError as error:
                    lines = job_lines.of_table(read_as, self.keys)
                    return raw.model_copy(update={"read_as": read_as, "problems": _said(error), "job_lines": lines})
        try:
            record = self._record()
        except InputError as error:
            if not (raw := self._raw()):
                raise
            return raw.model_copy(update={"problems": _said(as_table or error)})
        if as_table and not _is_plainly_a_record(record):
            return record.model_copy(update={"doubts": (_MAY_BE_A_TABLE, *record.doubts)})
        return record

    def _raw(self) -> Inspection | None:
        """The first rows with no roles, for a file that a reader refuses. None if it is not even a grid."""
        with suppress(InputError):
            for grid in islice(grids(self.data, self.name, self.choices.sheet, MAX_TABLE_ROWS), bool(self.data)):
                rows = list(islice((row for row in grid.rows if row.filled), _RAW_ROWS))
                shown = excerpt((), rows, {}, _RAW_ROWS) if rows else None
                return Inspection(file=self.name, sheet=grid.place.sheet, layout=grid.layout, excerpt=shown)
        return None

    def _schedule(self) -> Inspection:
        def known(heading: Heading) -> Wanted | None:
            keys.append(None)
            with suppress(Unreadable):
                keys[-1] = schedule_columns.for_heading(heading, ())
            return keys[-1]

        keys: list[Wanted | None] = []
        wanted = schedule_columns.named({})
        with suppress(InputError):
            read_table(self.data, self.name, wanted, self.choices, others=known)
        if not {want.key for want in keys if want} - _NOT_OF_A_SCHEDULE:
            raise NoHeader([])
        table = read_table(
            self.data, self.name, wanted, self.choices, others=lambda each: schedule_columns.for_heading(each, ())
        )
        return as_read(self.name, "schedule", table.file, job_lines.of_table("schedule", self.keys))

    def _spectrum(self) -> Inspection:
        with suppress(InputError):
            file, specimens = read_tests(self.data, self.name, self.choices)
            is_named = any(each.use in _OF_TESTS or _OF_SPECIMENS.search(each.heading) for each in file.columns)
            if is_named or any(each.runout for each in specimens):
                return self._tests()
        table = spectrum.read_spectrum(self.data, self.name, self.choices)
        short = spectrum.short_of_a_life(table)
        lines = job_lines.of_table("spectrum", self.keys, table.file, is_short=bool(short))
        return as_read(self.name, "spectrum", table.file, lines, [str(short)] if short else [])

    def _tests(self) -> Inspection:
        file, _ = read_tests(self.data, self.name, self.choices)
        return as_read(self.name, "tests", file, job_lines.of_table("tests", self.keys))

    def _record(self) -> Inspection:
        try:
            with self.path.open("rb") as stream:
                request = Request(self.column, self.choices.sheet, skip_gaps=True)
                return self._counted(look_at_record(stream, self.name, request))
        except OSError as error:
            raise Place(self.name).refusal(f"The file cannot be read: {error.strerror}.", "Check it.") from None

    def _counted(self, record: OpenRecord) -> Inspection:
        signals = [each for each in record.channels if each.is_signal and not each.unfit]
        try:
            choose_channel(record.channels, self.column, record.place, record.names)
            is_chosen = True
        except InputError:
            if self.column or not signals:
                raise
            first = next((each for each in signals if signal_unit(each.unit)), signals[0])
            record.request, is_chosen = replace(record.request, column=first.name), False
        record.choose()
        problems: tuple[str, ...] = ()
        try:
            for _ in record.samples():
                pass
        except InputError as error:
            problems = _said(error)
        file = record.file(record.channel.unit)
        lines = job_lines.of_record(self.keys, record, file, is_chosen=is_chosen, has_others=len(signals) > 1)
        channels = tuple(
            ChannelListed(letter=letters(each.index), name=printable(each.name), unit=printable(each.unit))
            for each in signals
        )
        return as_read(self.name, "record", file, lines, problems).model_copy(update={"channels": channels})


def _is_plainly_a_record(found: Inspection) -> bool:
    """It has a stress or a strain, and no column that was taken for an index fails to count the rows."""
    shown = found.excerpt
    indexes = [each.cells[shown.headings :] for each in shown.columns if each.role == "index"] if shown else []
    steps = (set(np.diff(numbers_in(cells))) for cells in indexes)
    return any(signal_unit(each.unit) for each in found.channels) and all(len(each) <= 1 for each in steps)


def _said(error: InputError) -> tuple[str, ...]:
    return tuple(map(str, error.problems))
