"""Finding a table's headings in its first rows, and the wanted columns among them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from fatiguebook.readers.formats.delimited import SPACES
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.cells import Place, Row, column_at, is_number, letters, starts_as_number
from fatiguebook.readers.grid.headings import Heading, quoted, read_heading, unit_cell, words_of
from fatiguebook.readers.grid.meanings import meanings, without_meanings
from fatiguebook.readers.grid.roles import Head, heads_of
from fatiguebook.readers.tables.column_units import is_no_unit, is_unit, objection, with_its_unit
from fatiguebook.readers.tables.wanted import Choices, Found, Header, Others, Wanted
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem

HEADER_WITHIN = 200  # rows
_MOST_HEADING_ROWS = 4

_Candidates = dict[str, list[int]]


class NoHeader(InputError):
    """No row has all the headings. `matched` is how many the best row has."""

    matched = 0


def find_header(
    rows: Sequence[Row],
    wanted: Sequence[Wanted],
    choices: Choices,
    place: Place,
    separator: str,
    others: Others | None = None,
) -> Header:
    rows = [row for row in rows[:HEADER_WITHIN] if not roles.is_blank(row)]
    if not rows:
        raise NoHeader([place.problem("There are no rows.", "Check that this is the right file.")])
    if separator == SPACES:
        rows = roles.with_headings_rejoined(rows)
    return _Search(rows, wanted, choices, place, bool(separator), others).header()


@dataclass
class _Search:
    rows: Sequence[Row]
    wanted: Sequence[Wanted]
    choices: Choices
    place: Place
    is_text: bool
    others: Others | None

    def __post_init__(self) -> None:
        self._needed = [want for want in self.wanted if not want.optional or want.key in self.choices.columns]
        self._places = self._by_position()

    def header(self) -> Header:
        rows = self.rows
        if not self.others and all(want.key in self._places for want in self._needed):
            return self._above_the_numbers()
        wordiest = max(range(len(rows)), key=lambda at: sum(not is_number(cell) for cell in rows[at].filled))
        best = (0, wordiest)
        # One row that names every column comes first; failing that, the names may run over several.
        for height in range(1, _MOST_HEADING_ROWS):
            for start in range(len(rows) - height + 1):
                stack = rows[start : start + height]
                if height > 1 and any(map(roles.has_figures, stack)):
                    continue
                candidates = self._candidates(heads_of(stack), start + height)
                matched = sum(bool(candidates[want.key]) for want in self._needed)
                if matched == len(self._needed) and (len(stack[0].filled) > 1 or not self.others or start == best[1]):
                    return self._header(start, start + height)
                best = max(best, (matched, start), key=lambda entry: entry[0]) if height == 1 else best
        candidates = self._candidates(heads_of([rows[best[1]]]), best[1] + 1)
        error = NoHeader(self._missing(rows[best[1]], want) for want in self._needed if not candidates[want.key])
        error.matched = best[0]
        raise error

    def _by_position(self) -> _Candidates:
        """The columns that the job gives by letter or number. A heading that is spelt the same comes first."""
        worded = [row for row in self.rows if not any(map(is_number, row.cells))]
        return {
            key: [index]
            for key, name in self.choices.columns.items()
            if (index := column_at(name)) is not None
            and index < max(len(row.cells) for row in self.rows)
            and (name.isdigit() or not any(_named(heads_of([row]), name) for row in worded))
        }

    def _above_the_numbers(self) -> Header:
        rows = self.rows
        numeric = [self._places[w.key][0] for w in self.wanted if w.key in self._places and w.kind == "number"]

        def is_data(at: int) -> bool:
            cells = [rows[at].cell(index) for index in numeric]
            if at == 0 and roles.is_numbering(rows[0], rows[1:6]):
                return False
            return roles.has_figures(Row(0, cells))

        end = next((at for at in range(len(rows)) if is_data(at)), 1)
        # Settings may stand above the headings, with a number in one of these columns.
        whole = next(
            (at for at in range(end, len(rows)) if all(starts_as_number(rows[at].cell(i)) for i in numeric)), end
        )
        if whole > end + 1 and not roles.has_figures(rows[whole - 1]) and len(rows[whole - 1].filled) >= len(numeric):
            end = whole
        start = max(end - 1, 0)
        if start and len(rows[start - 1].filled) >= 2 and not roles.has_figures(rows[start - 1]):
            start -= 1
        return self._header(start, end)

    def _candidates(self, heads: Sequence[Head], below: int) -> _Candidates:
        return {want.key: self._places.get(want.key) or self._columns_for(want, heads, below) for want in self.wanted}

    def _columns_for(self, want: Wanted, heads: Sequence[Head], below: int) -> list[int]:
        if want.key in self.choices.columns:
            return _named(heads, self.choices.columns[want.key])
        for found in _by_wording(heads, want):
            if want.adds_up and found:
                data = [row for row in self.rows[below:] if roles.has_figures(row)]
                found = _less_indexes(found, data)
            if found:
                return [head.index for head in found]
        return [head.index for head in heads if objection(head, want)][:1]

    def _header(self, start: int, end: int) -> Header:
        rows, stack = self.rows, list(self.rows[start:end])
        candidates = self._candidates(heads_of(stack), end)
        present = [*self.wanted, *self._others(stack, candidates, refuse=False)]
        while (
            stack
            and end < len(rows)
            and end - start < _MOST_HEADING_ROWS
            and _continues(rows[end], present, candidates)
        ):
            stack.append(rows[end])
            end += 1
        if self.is_text and stack and roles.has_row_names(stack[0], rows[end:], self._is_for_numbers):
            stack = [roles.shifted(row) if len(row.cells) <= len(stack[0].cells) else row for row in stack]
        heads = heads_of(stack, max(len(row.cells) for row in rows[start:]))
        candidates = self._candidates(heads, end)
        present = [*self.wanted, *self._others(stack, candidates, refuse=True)]
        header = Header(tuple(stack), stack[-1].line + 1 if stack else rows[0].line, tuple(heads), ())
        if lost := [want for want in self._needed if not candidates[want.key]]:
            raise NoHeader(self._missing(stack[0], want) for want in lost)
        return replace(header, columns=self._columns(header, present, candidates))

    def _is_for_numbers(self, heading: Heading) -> bool:
        head = Head(0, (heading.text,))
        return any(any(_by_wording([head], want)) for want in self.wanted if want.kind == "number")

    def _others(self, stack: Sequence[Row], candidates: _Candidates, *, refuse: bool) -> list[Wanted]:
        """What `others` makes of the remaining columns, which are added to `candidates`."""
        taken, named = {index for found in candidates.values() for index in found}, set(candidates)
        wanted, problems = {}, []
        for head in heads_of(stack) if self.others else ():
            if head.index in taken or not head.cells:
                continue
            try:
                if (want := self._other(head)) and want.key not in named:
                    wanted[want.key] = want
                    candidates.setdefault(want.key, []).append(head.index)
            except Unreadable as error:
                row = next((row for row in stack if row.cell(head.index)), stack[0])
                problems.append(self.place.problem(error.message, error.fix, row, head.index))
        if problems and refuse:
            raise InputError(problems)
        return list(wanted.values())

    def _other(self, head: Head) -> Wanted | None:
        assert self.others
        # Under a heading for a group of columns, the lowest name is the column's own.
        whole, *parts = head.headings
        first_error = None
        for heading in (whole, *reversed(parts)):
            try:
                return self.others(heading)
            except Unreadable as error:
                first_error = first_error or error
        assert first_error
        raise first_error

    def _missing(self, row: Row, want: Wanted) -> Problem:
        named = self.choices.columns.get(want.key)
        what = f'"{named}"' if named else want.key.replace("_", " ")
        return self.place.problem(
            f"No column is headed {what}. This row has: {quoted(row.cells)}.",
            f"Name the column by its heading or letter, as in columns: {{{want.key}: {'B' if want.adds_up else 'A'}}}.",
            row,
        )

    def _columns(
        self, header: Header, wanted: Sequence[Wanted], candidates: Mapping[str, list[int]]
    ) -> tuple[Found, ...]:
        columns: dict[int, Found] = {}
        problems = []
        for want in (want for want in wanted if candidates[want.key]):
            index, *others = candidates[want.key]
            choose = f"Say which to use, as in columns: {{{want.key}: {letters(index)}}}."
            try:
                if others:
                    both = " and ".join(f'{letters(i)} ("{header.heads[i].text}")' for i in (index, *others))
                    raise Unreadable(f"Columns {both} could each be the {want.key.replace('_', ' ')}.", choose)
                if index in columns:
                    raise Unreadable(f"This column would be both {columns[index].wanted.key} and {want.key}.", choose)
                head = header.heads[index] if index < len(header.heads) else Head(index, ())
                columns[index] = with_its_unit(want, head, self.choices)
            except Unreadable as error:
                row = header.row_over(index)
                problems.append(self.place.problem(error.message, error.fix, *((row, index) if row else ())))
        if problems:
            raise InputError(problems)
        return tuple(columns.values())


def _named(heads: Sequence[Head], name: str) -> list[int]:
    exact = [head.index for head in heads if name in head.cells]
    return exact or [head.index for head in heads if any(heading.is_called(name) for heading in head.headings)]


def _by_wording(heads: Sequence[Head], want: Wanted) -> Iterator[list[Head]]:
    """The columns that have one of its headings, then those that have a vaguer one."""
    worded = [head for head in heads if head.cells and not starts_as_number(head.text[:40].rstrip("-"))]
    for phrases in ((want.key, *want.headings), want.fallbacks):
        yield [head for head in worded if any(each.is_one_of(phrases, want.extras) for each in head.headings)]
    if want.adds_up:
        phrases = (want.key, *want.headings, *want.fallbacks)
        qualified = (
            head for head in heads if any(each.kind in ("rate", "period", "multiple") for each in meanings(head.text))
        )
        yield [head for head in qualified if read_heading(without_meanings(head.text)).is_one_of(phrases, want.extras)]


def _less_indexes(heads: list[Head], data: Sequence[Row]) -> list[Head]:
    """A column that runs 1, 2, 3 numbers the rows if its heading says so, or if another could be the counts."""
    running = [head for head in heads if roles.runs_on([c for row in data if is_number(c := row.cell(head.index))])]
    others = [head for head in heads if head not in running]
    plain = [head for head in running if not roles.names_an_index(head.text) and not (others and len(head.text) <= 2)]
    return [head for head in heads if head in others or head in plain]


def _continues(row: Row, wanted: Sequence[Wanted], candidates: _Candidates) -> bool:
    """Whether a row under the headings is more of them: their units, or the names within a group."""
    if any(map(is_number, row.filled)) and any(re.fullmatch(r"\d+ ?[kKM]", cell) for cell in row.filled):
        return False
    cells = [
        (want, "" if index in row.borrowed else row.cell(index))
        for want in wanted
        for index in candidates.get(want.key, ())
    ]
    if any(is_number(cell) or roles.is_rough_number(cell) for _, cell in cells) or (
        any(map(is_number, row.filled)) and len(row.filled) > 1 and not any(c for _, c in cells)
    ):
        return False
    if any(want.kind == "text" and not want.optional and not is_no_unit(cell) for want, cell in cells):
        return False
    if row.borrowed and len(row.filled) > 1 and not roles.has_figures(row):
        return True
    if any(want.kind == "text" and not is_no_unit(cell) for want, cell in cells):
        return False
    return any(
        cell
        and not starts_as_number(cell)
        and (len(row.filled) > 1 or is_unit(unit_cell(cell), want.dimension) or _qualifies(cell, want))
        for want, cell in cells
        if want.kind in ("number", "entry")
    )


def _qualifies(cell: str, want: Wanted) -> bool:
    """A lone cell is a label of the rows below it, unless it only says what the counts are for."""
    return want.adds_up and bool(meanings(cell)) and not words_of(without_meanings(cell))
