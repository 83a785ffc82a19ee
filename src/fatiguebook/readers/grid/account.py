"""The account that a reader gives of a file: every row that it left out, its words, and what they may mean."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fatiguebook.readers.grid.cells import Aside, Percent, Place, Row, letters
from fatiguebook.readers.grid.meanings import Meaning, listed_units, meanings
from fatiguebook.readers.units import Dimension, size_of
from fatiguebook.record.data_file import Caution, ColumnShown, DataFile, Excerpt, Remark, RowsLeftOut
from fatiguebook.record.problems import printable
from fatiguebook.record.prose import first_few, say

ROWS_SHOWN = 4
_COLUMNS_SHOWN = 8
_REMARKS_KEPT, _REMARKS_SEARCHED = 24, 20_000
_CAUTIONS_OF_A_KIND = 4
_LONGEST_REMARK, _LONGEST_CELL = 400, 40
_RUNS_LISTED = 8
#: What a summary says of itself, and not of the data.
_OF_SUMMARIES = ("peak", "averaged", "cumulative")
#: The roles of rows and of columns, as they are printed.
ROLES: dict[str, str] = {
    role: say(role)
    for role in (
        *("title", "empty", "header", "headings", "total", "summary", "note", "gap", "label", "setting", "cut short"),
        *("format", "index", "time", "not used", "record", "stress range", "cycles", "maximum", "minimum", "outcome"),
        *("specimen", "upper end", "lower end", "mean", "from"),
    )
}


class Account:
    def __init__(self, place: Place, separator: str = "") -> None:
        self.place = place
        self._joint = ", " if separator == "," else " "
        self._runs: dict[str, list[list[int]]] = {}
        self._counts: dict[str, int] = {}
        self.remarks: list[Remark] = []
        self._more_remarks = 0
        self._cautions: dict[str, dict[tuple[float | None, str], Caution]] = {}
        #: The first time that each meaning was met in a title, with its row.
        self.in_titles: dict[Meaning, Row] = {}
        #: Whether the data give their own unit, so that only a firm word about another is heeded.
        self.has_unit = False

    def leave_out(self, role: str, first: int, last: int | None = None) -> None:
        last = first if last is None else last
        if last < first:
            return
        runs = self._runs.setdefault(role, [])
        self._counts[role] = self._counts.get(role, 0) + last - first + 1
        if runs and runs[-1][1] == first - 1:
            runs[-1][1] = last
        elif len(runs) <= _RUNS_LISTED:
            runs.append([first, last])

    def set_aside(self, role: str, row: Row) -> None:
        """Leave out a row, and keep its words."""
        self.leave_out(role, row.line)
        self.remark(role, row)

    def remark(self, role: str, row: Row) -> None:
        if row.filled and self._more_remarks < _REMARKS_SEARCHED:
            text = self._joint.join(row.filled)
            self._keep(role, row.first_cell, text)
            found = self.search(row.first_cell, text, _OF_SUMMARIES if role in ("total", "summary") else ())
            self.in_titles = dict.fromkeys(found if role == "title" else (), row) | self.in_titles

    def add_asides(self, asides: Iterable[Aside]) -> None:
        for where, text, role in asides:
            if text.strip():
                self.search(where, text)
                if role != "sheet":  # its name is printed with the file's
                    self._keep(role, where, text)

    def _keep(self, role: str, where: str, text: str) -> None:
        if len(self.remarks) < _REMARKS_KEPT:
            self.remarks.append(Remark(role=ROLES[role], where=_shown(where, 60), text=_shown(text, _LONGEST_REMARK)))
        else:
            self._more_remarks += 1

    def search(self, where: str, text: str, unless: Iterable[str] = ()) -> tuple[Meaning, ...]:
        """Note whatever `text` may mean for the numbers, apart from the kinds of meaning in `unless`."""
        found = tuple(meaning for meaning in meanings(str(text)) if meaning.kind not in unless)
        for kind, number, word, firm in found:
            if firm or kind != "unit" or not self.has_unit:
                self.caution(kind, where, text, number, word or "firm" * (firm and kind == "period"))
        return found

    def caution(self, kind: str, where: str, text: str, number: float | None = None, word: str = "") -> None:
        known = self._cautions.setdefault(kind, {})
        if len(known) < _CAUTIONS_OF_A_KIND:
            shown = Caution(
                kind=kind, where=_shown(where, 60), text=_shown(text, _LONGEST_REMARK), number=number, word=word
            )
            known.setdefault((number, word), shown)

    def settle(self, *kinds: str) -> None:
        """Drop the cautions that the reading has dealt with."""
        for kind in kinds:
            self._cautions.pop(kind, None)

    def units_named(self) -> list[str]:
        return [caution.word for caution in self._cautions.get("unit", {}).values()]

    def against_units(self, stated: Mapping[Dimension, str]) -> tuple[Remark, Dimension] | None:
        """The first remark that lists units of one of these dimensions, and not the one that is `stated`."""
        for remark in self.remarks:
            for dimension, unit in stated.items():
                if (sizes := listed_units(remark.text, dimension)) and size_of(unit, dimension) not in sizes:
                    return remark, dimension
        return None

    def left_out(self) -> tuple[RowsLeftOut, ...]:
        def words(runs: list[list[int]]) -> str:
            spans = (say("{low} to {high}", low=first, high=last) if last > first else first for first, last in runs)
            return first_few(spans, _RUNS_LISTED)

        return tuple(
            RowsLeftOut(reason=ROLES[role], count=self._counts[role], rows=words(runs))
            for role, runs in sorted(self._runs.items(), key=lambda item: item[1][0])
        )

    def file(self, **members: Any) -> DataFile:
        return DataFile(
            name=self.place.file,
            sheet=self.place.sheet,
            left_out=self.left_out(),
            remarks=tuple(self.remarks),
            more_remarks=self._more_remarks or None,
            cautions=tuple(caution for known in self._cautions.values() for caution in known.values()),
            **members,
        )


def excerpt(headings: Sequence[Row], data: Sequence[Row], roles: Mapping[int, str], most: int = ROWS_SHOWN) -> Excerpt:
    """`roles` are those of the columns that have one. They are all shown, and the others as far as there is room.

    Any other role is a key of the job, as in a schedule.
    """
    rows = [*headings, *data[:most]]
    filled = [column for column in range(max(len(row.cells) for row in rows)) if any(row.cell(column) for row in rows)]
    shown = sorted(sorted(filled, key=lambda column: column not in roles)[: max(_COLUMNS_SHOWN, min(len(roles), 12))])

    def cell(row: Row, column: int) -> str:
        text = row.cell(column)
        return f"{float(text) * 100:.13g}%" if isinstance(text, Percent) else _shown(text, _LONGEST_CELL)

    return Excerpt(
        lines=tuple(row.line for row in rows),
        headings=len(headings),
        columns=tuple(
            ColumnShown(
                letter=letters(column),
                role=ROLES.get(role := roles.get(column, "not used")) or say("“{key}”", key=role),
                cells=tuple(cell(row, column) for row in rows),
            )
            for column in shown
        ),
        more_columns=len(filled) - len(shown),
    )


def _shown(text: str, longest: int) -> str:
    words = " ".join(text[: 2 * longest].split())
    return printable(words[:longest] + "…" * (len(words) > longest))
