"""The role of each row and column of a grid, by its shape. Tables and records both work from these."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from fatiguebook.readers.grid.cells import Row, Uncomputed, is_number, letters, starts_as_number
from fatiguebook.readers.grid.headings import Heading, read_heading, words_of

MISSING = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|n\.a\.|null|none|-+|\.|\?|#[a-z/0!?]+|-?1\.#\w+", re.IGNORECASE)
#: The start of a date or of a time of day.
STAMP = re.compile(r"\d{1,4}[-/.](?:\d\d?|[A-Za-z]{3})[-/.]\d{1,4}|\d\d?:\d\d")

_STATISTICS = {
    "total": "totals?|totale|totaux|sum|somme|sigma|summe|gesamt|suma",
    "max": "max|maxi|maximum|maximale?|maximo|highest|largest|greatest",
    "min": "min|mini|minimum|minimale?|minimo|lowest|smallest|least",
    "mean": "mean|average|avg|moyenne|moy|mittel|mittelwert|media|promedio",
    "median": "median|mediane|mediana",
    "other": "std|st ?dev|sd|std dev(?:iation)?|standard deviation|ecart type|standardabweichung|variance|cov|rms|range"
    "|count|anzahl|peak to peak",
}
_STATISTIC = re.compile(
    r"(?:(?:grand|sub|sous|overall|valeur|valor|arithmetic) ?)?(?:"
    + "|".join(f"(?P<{name}>{words})" for name, words in _STATISTICS.items())
    + r")(?: [a-z ]+)?"
)
_TIME_WORDS = {"time", "temps", "zeit", "tiempo", "timestamp", "datetime", "date", "datum", "horodatage", "elapsed"}
_TIME_WORDS |= {"heure", "seconds", "uhrzeit", "fecha", "hora"}
_COUNTERS = ("t", "record", "index", "sample", "samples", "no", "n", "i", "row", "step", "step num", "scan", "id")
_NUMBERS_ROWS = re.compile(
    r"(?i)(?:cycle\W*)?(?:n\s?[°º]|no\.?|nr\.?|#|num(?:ber|[eé]ro)?|index)(?:\s*d[eu] cycle)?|cycle"
)
_PER_AREA = re.compile(r"(?i)n ?/ ?mm\^?[2²]")  # a unit, though it reads as N in mm²
_NOTES = ("note", "notes", "remark", "remarks", "comment", "comments", "remarque", "remarques", "commentaire")
_LEVELS = ("level", "bin", "class", "item", "niveau", "palier", "classe", "stufe", "specimen", "test", "case")


@dataclass(frozen=True)
class Head:
    """A column's heading, which may run over several rows. `cells` are its parts, from the top down."""

    index: int
    cells: tuple[str, ...]

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.cells).split())

    @property
    def name(self) -> str:
        return self.text or f"Column {letters(self.index)}"

    @property
    def headings(self) -> list[Heading]:
        """What it may be called: by all of its parts, and then by each."""
        names = [cell for at, cell in enumerate(self.cells) if not (at and _PER_AREA.fullmatch(cell))]
        return [read_heading(text) for text in dict.fromkeys([self.text, *names]) if text]


def heads_of(stack: Sequence[Row], width: int = 0) -> list[Head]:
    """A heading that is merged over several columns, or that stands over a row of others, belongs to each of them."""
    rows = [list(row.cells) for row in stack]
    for upper, lower in pairwise(rows):
        for column in range(1, len(lower)):
            upper += [""] * (column + 1 - len(upper))
            if lower[column] and lower[column - 1] and not upper[column] and not is_unit_like(lower[column]):
                upper[column] = upper[column - 1]
    width = max([width, *map(len, rows)])
    parts = ((row[column] for row in rows if column < len(row) and row[column]) for column in range(width))
    return [Head(column, tuple(dict.fromkeys(cells))) for column, cells in enumerate(parts)]


def is_unit_like(cell: str) -> bool:
    return bool(re.fullmatch(r"[(\[].*[)\]]|[-%]", cell))


def is_value(cell: str) -> bool:
    """A number, or what stands for a missing one."""
    return is_number(cell) or isinstance(cell, Uncomputed) or bool(MISSING.fullmatch(cell) and cell[-1] != "-")


def is_blank(row: Row) -> bool:
    """Nothing, or a ruled line."""
    filled = row.filled
    return not filled or (
        all(set(cell) <= set("-=_:+*`~ ") for cell in filled) and sum(map(len, filled)) > 2 * len(filled)
    )


def is_sentence(cell: str) -> bool:
    """Words, though they may begin with a number, as "14 days of monitoring" does."""
    return len(re.findall(r"[^\W\d_]{2,}", cell)) > 1 and " " in cell and not re.search(r"\d\s*(?:to|à)\s*\d", cell)


def is_rough_number(cell: str) -> bool:
    """As "~150" and ">80" are. Such a cell is data that cannot be read, and never a heading or a note."""
    return bool(re.match(r"(?:[~≈<>≤≥]=?|ca\.|approx\.?)\s*-?\d", cell))


def has_figures(row: Row) -> bool:
    return any(
        isinstance(cell, Uncomputed) or ((starts_as_number(cell) or is_rough_number(cell)) and not is_sentence(cell))
        for cell in row.filled
    )


def statistic_in(cell: str) -> str | None:
    """The statistic that a row's label names: total, max, min, mean, median or other."""
    match = None if cell[:1].isdigit() else _STATISTIC.fullmatch(" ".join(words_of(cell)))
    return match.lastgroup if match else None


def is_time(heading: Heading) -> bool:
    return bool(_TIME_WORDS & set(heading.words)) or heading.words == ("t",)


def is_counter(heading: Heading) -> bool:
    return is_time(heading) or heading.is_one_of(_COUNTERS)


def names_an_index(text: str) -> bool:
    """Whether a heading may only number the rows, as "N°" and "Cycle no." do."""
    return bool(_NUMBERS_ROWS.fullmatch(text.strip()))


def runs_on(cells: Sequence[str]) -> bool:
    """Whether they count 1, 2, 3 or 0, 1, 2."""
    whole = [re.sub(r"[.,]0+$", "", cell) for cell in cells]
    return len(cells) > 1 and any(whole == [str(n) for n in range(start, start + len(cells))] for start in (0, 1))


def rises(cells: Sequence[str]) -> bool:
    try:
        values = [float(cell.replace(",", ".")) for cell in cells]
    except ValueError:
        return False
    return len(values) > 2 and all(before < after for before, after in pairwise(values))


def has_row_names(heading: Row, data: Sequence[Row], is_numeric: Callable[[Heading], bool]) -> bool:
    """Whether the rows begin with a name or a number that has no heading, as R writes them.

    `is_numeric` says whether a heading is for numbers, so that words under it must belong to another column.
    """
    data = [row for row in data if len(row.filled) > 1 and has_figures(row) and not statistic_in(row.filled[0])]
    if not data or any(len(row.cells) != len(heading.cells) + 1 for row in data) or not heading.cell(0):
        return False
    first, second = ([row.cell(column) for row in data] for column in (0, 1))
    name, last = read_heading(heading.cell(0)), read_heading(heading.cells[-1])
    # Each row may only end in a separator, unless the last column is one of notes that nobody filled in.
    if not any(row.cells[-1] for row in data) and not (is_numeric(name) and last.is_one_of(_NOTES)):
        return False
    if not any(map(starts_as_number, first)):
        return len(set(first)) == len(first) and is_numeric(name) and all(map(starts_as_number, second))
    if is_counter(name) or names_an_index(name.text) or name.is_one_of(_LEVELS, ("no",)):
        return runs_on(first) and (rises(second) or not any(map(is_number, second)))
    return runs_on(first)


def shifted(row: Row) -> Row:
    return row._replace(cells=["", *row.cells])


def rejoined_above(above: Sequence[Row], data: Sequence[Row], width: int) -> list[Row]:
    """Headings that spaces have split. Unless there is then one for each column, they are a title."""
    widths = [width, width - 1] if runs_on([row.cell(0) for row in data[:3]]) else [width]

    def rejoined(row: Row) -> Row:
        text = " ".join(row.cells).lstrip("# ")
        first, _, rest = text.partition(" ")
        ways = [
            *[row.cells] * any(" " in cell for cell in row.cells),  # they were in quotes
            re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]", text),
            list(row.spaced),
            row.cells if all(map(is_unit_like, row.cells)) else [],
            re.split(r"(?<=[)\]])\s+", text),
            [first, *re.split(r"(?<=[)\]])\s+", rest)] if re.search(r"[)\]] ", rest) else [],
        ]
        return row._replace(cells=next((names for names in ways if names and len(names) in widths), [text]))

    return [rejoined(row) for row in above]


def with_headings_rejoined(rows: Sequence[Row]) -> list[Row]:
    """For text that is split at spaces. A row with figures in most of its cells stays as it is."""
    data = [row for row in rows if is_mostly_figures(row)]
    width = len(data[len(data) // 2].cells) if data else 0
    return [row if is_mostly_figures(row) else rejoined_above([row], data, width)[0] for row in rows]


def is_mostly_figures(row: Row) -> bool:
    figures = sum(starts_as_number(cell) for cell in row.cells)
    return figures > 1 and len(row.cells) <= 2 * figures + 1


def is_numbering(row: Row, below: Sequence[Row]) -> bool:
    """Whether a first row of 0, 1, 2 only names the columns, as a data frame's does."""
    cells = row.cells[1:] if row.cells[:1] == [""] else row.cells
    if not runs_on(cells) or any(not cell.isdigit() for cell in cells):
        return False
    # Two such numbers could be a time and a sample, unless the time then starts again.
    is_unlike = len(cells) > 2 and any(re.search(r"[.,]", cell) for each in below for cell in each.cells[1:])
    return is_unlike or not row.cells[0] or any(not rises(["-1", cells[0], each.cell(0)]) for each in below[:1])
