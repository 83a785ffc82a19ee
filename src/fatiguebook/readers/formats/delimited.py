"""Text to rows of cells, with whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from fatiguebook.readers.grid.cells import Place, Row, starts_as_number
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import say

SPACES = " "
SEPARATOR_NAMES = {
    "\t": say("tabs"),
    ";": say("semicolons"),
    "|": say("bars"),
    ",": say("commas"),
    SPACES: say("spaces"),
}

_INVISIBLE = " \t\n\u00a0\u202f\u200b\ufeff\x1a"
_SAMPLED_ROWS = 300


def split_rows(text: str, separator: str, place: Place, first_line: int = 1) -> Iterator[Row]:
    """Every row, the empty ones too. Lines end in a line feed."""
    lines = text.split("\n") if separator == SPACES else []
    if separator == SPACES:
        text = re.sub(r"(?m)^ +| +$", "", text.replace("\t", " "))
    reader = csv.reader(io.StringIO(text, newline="\n"), delimiter=separator, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            row = Row(line, [cell.strip(_INVISIBLE) for cell in cells])
            if lines and cells and not starts_as_number(cells[0]):
                row = row._replace(spaced=re.split(r"\s{2,}|\t", lines[line - first_line].lstrip("# ").strip()))
            line = first_line + reader.line_num
            if line > row.line + 1:
                _check_not_swallowed(Row(row.line, cells), separator, place)
            yield row
    except csv.Error:
        raise _open_quote(Row(line, []), None, place) from None


def _check_not_swallowed(row: Row, separator: str, place: Place) -> None:
    """A cell may hold several lines of text, but not lines that are themselves rows."""
    for column, cell in enumerate(row.cells):
        for line in cell.split("\n")[1:]:
            parts = line.split(separator)
            if len(parts) >= len(row.cells) and any(starts_as_number(part.strip()) for part in parts):
                raise _open_quote(row, column, place)


def _open_quote(row: Row, column: int | None, place: Place) -> InputError:
    message = "A quotation mark opens here and runs on over the rows below, or the line is far too long."
    return place.refusal(message, "Close the quotation mark or delete it.", row, column)


def likely_separators(text: str) -> list[str]:
    """The separators that split the first rows evenly, the likeliest first. Spaces are the last resort."""

    def even_rows(separator: str) -> int:
        reader = csv.reader(io.StringIO(text[:200_000], newline="\n"), delimiter=separator, skipinitialspace=True)
        try:
            widths = Counter(len(cells) for cells in islice(reader, _SAMPLED_ROWS) if len(cells) > 1)
        except csv.Error:
            return 0
        return max(widths.values(), default=0)

    scores = {separator: even_rows(separator) for separator in SEPARATOR_NAMES if separator != SPACES}
    # Decimal commas split rows evenly too, so another separator wins unless commas do far better.
    return sorted(filter(scores.__getitem__, scores), key=lambda mark: -scores[mark] * (0.6 if mark == "," else 1))
