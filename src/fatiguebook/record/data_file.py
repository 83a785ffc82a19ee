"""What a package says about each table or record that it read."""

from collections.abc import Iterable

from fatiguebook.record.base import Record
from fatiguebook.record.prose import Text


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


class Remark(Record):
    """A title, a note or a setting, in the file's own words. `where` is its cell, or a name."""

    role: Text
    where: str
    text: str


class ColumnShown(Record):
    """A column's role, and its first cells as the file has them, with its heading's above them."""

    letter: str
    role: Text
    cells: tuple[str, ...]


class Excerpt(Record):
    """The first rows of a file. `lines` numbers them, and the first `headings` of them head the columns."""

    lines: tuple[int, ...]
    headings: int
    columns: tuple[ColumnShown, ...]
    more_columns: int = 0


class Caution(Record):
    """Something in a file that could change what its numbers mean. The job may settle it; if not, it is doubted.

    `number` is days for a rate, a period or a life; otherwise it is a factor, or the value that is doubted.
    """

    kind: str
    where: str
    text: str
    number: float | None = None
    word: str = ""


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
    remarks: tuple[Remark, ...] = ()
    #: How many more remarks the file has than are kept. They were all searched for cautions.
    more_remarks: int | None = None
    excerpt: Excerpt | None = None
    cautions: tuple[Caution, ...] = ()
    embedded: bool = True
    #: True where the PDF holds, in its place, what the checks took from it and no counted cycles.
    is_extracted: bool | None = None
    checks: tuple[str, ...] = ()


def readings(files: Iterable[DataFile]) -> list[tuple[DataFile, Excerpt, tuple[Remark, ...]]]:
    """What is printed of each file. One that is read for several of its channels shows its own words once."""
    seen: dict[tuple[str, str], set[Remark | Excerpt]] = {}
    shown = []
    for file in files:
        before = seen.setdefault((file.name, file.sheet), set())
        remarks = tuple(remark for remark in file.remarks if remark not in before)
        if file.excerpt and (remarks or file.excerpt not in before):
            shown.append((file, file.excerpt, remarks))
            before |= {file.excerpt, *remarks}
    return shown
