"""One cell of a table as the value that its column wants."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from fatiguebook.readers.grid import cells
from fatiguebook.readers.grid.cells import Mark, Moment, Percent, Row, Stored
from fatiguebook.readers.grid.headings import words_of
from fatiguebook.readers.numbers import read_number, split_number
from fatiguebook.readers.tables.wanted import Found
from fatiguebook.readers.units import Amount, read_amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import numeral
from fatiguebook.record.quantity import Quantity

_END = r"[-−]?[0-9]+(?:[.,][0-9]+)?"
_UNIT = r"\s*(?P<unit>[A-Za-z][A-Za-z/²2^]*)?"
_BANDS = (
    re.compile(rf"[\[\](]\s*(?P<low>{_END})\s*(?:;|, |,(?=[^,]*$)|[-–])\s*(?P<high>{_END})\s*[\[\])]{_UNIT}"),
    re.compile(rf"(?P<low>{_END})\s*(?:[MkG]Pa|[kp]si)?\s*(?:[-–—]|to|à|bis|a|\.\.\.?|…)\s*<?(?P<high>{_END}){_UNIT}"),
    re.compile(rf"(?P<low>{_END})\s*[<≤]=?[^\d<≤]{{1,8}}[<≤]=?\s*(?P<high>{_END}){_UNIT}"),
    re.compile(rf"(?P<low>)(?:[<≤]=?|up to|under|below|moins de)\s*(?P<high>{_END}){_UNIT}", re.IGNORECASE),
)
OPEN_BAND = re.compile(rf"(?:[>≥]=?|over|above|plus de)\s*{_END}|{_END}\s*\+", re.IGNORECASE)
_DATE = re.compile(
    r"\d\d?[- ](?:jan|fe|fé|mar|a[pv]r|ma[iy]|ju|a[uo]|sep|oct|nov|d[eé]c)|[a-z]{3}-\d\d$|\d+[-/]\d+[-/]\d+", re.I
)


class NoUnit(Unreadable):
    """Reported once, at the heading."""


class OpenBand(Unreadable):
    def __init__(self) -> None:
        super().__init__("This band has no upper end.", "Give the largest range that it holds.")


def band_in(cell: str) -> tuple[str, str, str] | None:
    """The two ends and the unit of a band such as "10-20 MPa". One that is open below has no lower end."""
    if cells.is_number(cell) or isinstance(cell, Moment):
        return None
    match = next(filter(None, (pattern.fullmatch(cell) for pattern in _BANDS)), None)
    return (match["low"], match["high"], match["unit"] or "") if match else None


class Values:
    """The decimal mark of a number that reads both ways is that of its column, or of the file."""

    def __init__(self, columns: Sequence[Found], rows: Sequence[Row], separator: str, stated: Mark | None) -> None:
        self._separator, self._stated = separator, stated
        numeric = {
            found.index: [cell for row in rows if cells.starts_as_number(cell := row.cell(found.index))]
            for found in columns
            if found.wanted.kind in ("number", "entry")
        }
        self._column_marks = {index: cells.mark_shown(column) for index, column in numeric.items()}
        self._file_mark = cells.mark_shown(cell for column in numeric.values() for cell in column)
        self.has_bands = False

    def read(self, found: Found, cell: str) -> Any:
        want = found.wanted
        cells.check_computed(cell)
        if not cell:
            raise Unreadable(
                f"The {want.key.replace('_', ' ')} {'are' if want.adds_up else 'is'} empty.",
                "Fill it in, or delete the row.",
            )
        if want.kind == "text":
            return str(cell)
        if want.kind == "flag":
            if (word := "".join(words_of(cell))) not in want.flags:
                raise Unreadable("This is not one of the choices.", f"Write one of: {', '.join(want.flags)}.")
            return want.flags[word]
        if want.kind == "entry":
            return self._entry(found, cell) if cells.starts_as_number(cell) else str(cell)
        if want.marks and want.marks.search(cell):
            cell = want.marks.sub("", cell)
        if cells.is_number(cell):
            return self._amount(found, cell)
        if isinstance(cell, Moment) or _DATE.match(cell):
            raise Unreadable(
                "This is a date. A spreadsheet turns a band such as 10-20 into one as it is typed.",
                "Format the column as text and type it again, or give the upper end of each band.",
            )
        if want.dimension and (band := band_in(cell)):
            return self._upper_end(found, *band)
        if want.dimension and OPEN_BAND.match(cell):
            raise OpenBand
        return self._amount(found, cell)

    def number(self, found: Found, cell: str) -> Quantity | None:
        """The number that starts a cell, as it stands."""
        try:
            return Quantity.exact(split_number(cells.with_point(cell, self._mark(found, cell)))[0])
        except Unreadable:
            return None

    def _entry(self, found: Found, cell: str) -> str:
        if isinstance(cell, Percent) and found.unit == "%":
            cell = Stored(numeral(Decimal(cell).scaleb(2)))
        text = cells.with_point(cell, self._mark(found, cell))
        printed, own_unit = split_number(text)
        if found.multiple != 1 and not own_unit:
            return numeral((Decimal(printed) * found.multiple).normalize())
        return text if own_unit else f"{text} {found.unit}".strip()

    def _upper_end(self, found: Found, low: str, high: str, unit: str) -> Amount:
        if not found.wanted.bands:
            raise Unreadable("This is a band, not one value.", "Give one value for it.")
        if low[:1] in ("-", "−") and found.wanted.key == "stress_range":
            raise Unreadable(
                "No band of ranges starts below zero, so these look like the two peaks of a cycle.",
                "Give their difference, or put them in two columns headed Min and Max.",
            )
        self.has_bands = True
        return max((self._amount(found, f"{end} {unit}".strip()) for end in (low, high) if end), key=lambda a: a.value)

    def _amount(self, found: Found, cell: str) -> Amount:
        text, dimension = cells.with_point(cell, self._mark(found, cell)), found.wanted.dimension
        if dimension is None:
            number, multiple = Decimal(read_number(text)), found.multiple
            is_a_power = multiple.normalize().as_tuple().digits == (1,)
            return Amount(
                Quantity.exact(numeral(number.scaleb(multiple.adjusted()) if is_a_power else number * multiple))
            )
        _, own_unit = split_number(text)
        if not (own_unit or found.unit):
            raise NoUnit(
                f"This column is {dimension.name}, but it has no unit.",
                f"Add unit: {dimension.unit} if that is the unit, or write it in the heading.",
            )
        return read_amount(text if own_unit else f"{text} {found.unit}", dimension)

    def _mark(self, found: Found, cell: str) -> Mark | None:
        if self._stated or not cells.is_doubtful(cell):
            return self._stated
        own: Mark = "point" if "." in cell else "comma"
        mark = self._column_marks.get(found.index) or self._file_mark
        if self._separator == "," and own == "point" and mark != "comma":
            return "point"
        # Counts are seldom given to three decimals, so only their own column can show that they are.
        doubtful_count = found.wanted.adds_up and mark == own and not self._column_marks.get(found.index)
        return None if doubtful_count else mark
