"""The columns of a table that are not read, and whether one looks as if it mattered."""

import math
import re
from collections.abc import Iterator, Sequence

from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import is_number, letters
from fatiguebook.readers.grid.headings import words_of
from fatiguebook.readers.grid.roles import Head
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.wanted import Found, Header

_FACTOR = re.compile(
    r"\b(?:\w*fa[ck]t(?:o|eu)r\w*|multipli\w+|coefficient|scale|echelle|scf|kt|kf|impact|dla|daf|repeats?|repetitions?"
    r"|blocks?|blocs?|weight\w*|times|fois)\b"
)
_COUNT = re.compile(
    r"\b(?:cycles?|counts?|occurrences?|pass(?:age)?e?s|lifts|events|trucks|trains|days|weeks|years|jours|annees|halves"
    r"|zyklen|anzahl|ciclos)\b"
)
#: Columns that are worked out from those that are read.
_DERIVED = re.compile(
    r"\b(?:fail\w*|rupture|allow\w*|permi\w*|admissibles?|cumul\w*|life|vie|endurance|damage|dommage|percent|share|part"
    r"|log\d*|utili\w+|usage|safety|securite|equivalent|resist\w*|limit)\b"
)
_PER = re.compile("(?i)per|par|pro|p[eé]riode?|basis")
_TEXTS_SEARCHED = 500
_COLUMNS_COMPARED = 12


def unused_columns(header: Header, entries: Sequence[Entry]) -> Iterator[tuple[Head, list[str]]]:
    """Each with its cells, if it has any."""
    used = {found.index for found in header.columns}
    for index in range(max(len(entry.row.cells) for entry in entries)):
        if index not in used and any(cells := [entry.row.cell(index) for entry in entries]):
            yield header.heads[index] if index < len(header.heads) else Head(index, ()), cells


def numbers_in(cells: Sequence[str]) -> list[float]:
    """Roughly, since nothing is worked from them. A cell that is no plain number is NaN."""
    plain = (re.sub(r"[ \u00a0\u202f']|,(?=\d{3}\b)", "", cell).replace(",", ".") for cell in cells)
    return [float(cell) if re.fullmatch(r"-?\d*\.?\d+(?:[eE][-+]?\d\d?)?", cell) else math.nan for cell in plain]


def question_unused(account: Account, header: Header, entries: Sequence[Entry]) -> dict[int, str]:
    """Returns the roles of those that have one."""
    found, unused = {}, list(unused_columns(header, entries))
    for head, cells in unused:
        column = letters(head.index)
        words = {cell: entry.row.line for cell, entry in zip(cells[::-1], entries[::-1], strict=True) if cell}
        for text, line in [(text, line) for text, line in words.items() if not is_number(text)][:_TEXTS_SEARCHED]:
            account.search(
                f"{column}{line}",
                f"per {text}" if _PER.fullmatch(head.text) else text,
                unless=("peak", "life", "run-out"),
            )
        if roles.runs_on(cells) and not _FACTOR.search(" ".join(words_of(head.text))):
            found[head.index] = "index"
        elif any(map(is_number, cells)) and header.rows and _matters(head, cells, header, entries, unused):
            row = header.row_over(head.index) if head.cells else next(e.row for e in entries if e.row.cell(head.index))
            assert row
            account.caution(
                "unused" if head.cells else "unheaded",
                f"{column}{row.line}",
                head.text or row.cell(head.index),
                word=column,
            )
    return found


def _matters(
    head: Head, cells: list[str], header: Header, entries: Sequence[Entry], unused: list[tuple[Head, list[str]]]
) -> bool:
    words, values = " ".join(words_of(head.text)), numbers_in(cells)
    if not head.cells:
        # Words beside a table are notes, and a number before it marks its rows.
        return head.index > min(found.index for found in header.columns) and all(map(is_number, filter(None, cells)))
    if _DERIVED.search(words) or all(value == 1 or math.isnan(value) for value in values):
        return False
    count = next((found for found in header.columns if found.wanted.adds_up), None)
    if count and _are_both_unknown(head, count) and all(value % 1 == 0 for value in values):
        return True
    if not (
        _FACTOR.search(words)
        or _COUNT.search(words)
        or is_number(head.text)
        or (count and _is_sibling(head, count.head))
    ):
        return False
    read = {found.index: numbers_in([entry.row.cell(found.index) for entry in entries]) for found in header.columns}
    others = [numbers_in(each) for other, each in unused[:_COLUMNS_COMPARED] if other is not head]
    if _FACTOR.search(words):
        return not any(_is_product(result, values, other) for result in read.values() for other in others)
    if count is None or "total" in words_of(count.head.text):
        return False
    if is_number(head.text) or _is_sibling(head, count.head):
        return True
    counts = read[count.index]
    is_part = any(_is_product(counts, values, other) for other in others) or _is_fraction(values, counts)
    return bool(_COUNT.search(words)) and not is_part


def _are_both_unknown(head: Head, count: Found) -> bool:
    """Northbound and Southbound: nothing says that one holds the cycles and the other does not."""
    want = count.wanted
    said = " ".join(words_of(f"{head.text} {count.head.text}"))
    is_known = any(each.is_one_of((*want.headings, *want.fallbacks), want.extras) for each in count.head.headings)
    is_other = any(each.unit or roles.is_counter(each) or roles.statistic_in(each.text) for each in head.headings)
    return head.index > count.index and not (is_known or is_other or _COUNT.search(said))


def _is_sibling(head: Head, other: Head) -> bool:
    """Crane 1 and Crane 2, or two columns under one heading."""
    first, second = (re.sub(r"\d+|\b\w$", "", each.text).strip() for each in (head, other))
    return (len(first) > 2 and first == second) or (len(head.cells) > 1 and head.cells[:1] == other.cells[:1])


def _is_product(result: list[float], first: list[float], second: list[float]) -> bool:
    return all(math.isclose(r, a * b, rel_tol=0.02) for r, a, b in zip(result, first, second, strict=True))


def _is_fraction(part: list[float], whole: list[float]) -> bool:
    """Whether `whole` is `part` times one factor of at least 1, as the cycles of a life are of a day's."""
    ratios = [total / each for each, total in zip(part, whole, strict=True) if each]
    return bool(ratios) and all(ratio >= 1 and math.isclose(ratio, ratios[0], rel_tol=0.02) for ratio in ratios)
