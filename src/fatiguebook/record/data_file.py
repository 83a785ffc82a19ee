"""What a package says about each table or record that it read."""

from fatiguebook.record.base import Record
from fatiguebook.record.phrase import Text


class ColumnUsed(Record):
    """`unit` is the one in which the column was read."""

    heading: str
    use: str
    unit: Text = ""


class RowsLeftOut(Record):
    """`rows` lists them by number, as far as there is room."""

    reason: Text
    count: int
    rows: Text


class DataFile(Record):
    """One reading of a file. A file that is not `embedded` is too large for the PDF, which holds its counted cycles."""

    name: str
    sha256: str
    size: int
    layout: Text
    sheet: str = ""
    columns: tuple[ColumnUsed, ...]
    rows_used: int
    first_row: int
    last_row: int
    left_out: tuple[RowsLeftOut, ...] = ()
    embedded: bool = True
    checks: tuple[str, ...] = ()
