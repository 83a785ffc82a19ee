"""Cells from a spreadsheet, pasted into a list. They are read by the reader of data files."""

import re
from dataclasses import replace

from fatiguebook.checks.loadings.file_doubts import in_words
from fatiguebook.readers.grid import cells
from fatiguebook.readers.tables import spectrum
from fatiguebook.readers.tables.table import Table, read_table
from fatiguebook.readers.tables.wanted import Choices, Wanted
from fatiguebook.record.problems import InputError
from fatiguebook.service.forms import labels, nodes
from fatiguebook.service.forms.nodes import PASTED, Fields, Node
from fatiguebook.service.forms.shapes import Rows, Shape, Value
from fatiguebook.service.forms.spreading import MAX_ROWS
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.wording import LANGUAGES, Words

#: The reader knows many headings for these.
_KNOWN = {want.key: want for want in (spectrum.STRESS_RANGE, spectrum.CYCLES)}
_LONGEST = 100_000


def pasted_at(cell: Node, fields: Fields, text: str) -> Fields:
    """As in a spreadsheet, the cells go over those from `cell` onwards. With headings, the columns go by those."""
    row = cell if cell.parent and isinstance(cell.parent.shape, Rows) else cell.parent
    if not (row and (listing := row.parent) and isinstance(listing.shape, Rows) and listing.parent):
        return fields
    at, text = listing.children.index(row), re.sub("\r\n?", "\n", text).rstrip("\n")
    way = next((way for way in listing.parent.ways if way.chosen == listing.key and PASTED in way.options), None)
    if way and at == 0 and cell in (row, *row.children[:1]):
        # A whole table is kept as a file, so that whatever its headings and notes say is heeded.
        return fields | {way.name: PASTED, nodes.joined(listing.parent.name, PASTED): text.lstrip("\n")}
    is_one_row = row is cell and "\n" not in text and not isinstance(listing.parent.shape, Rows)
    if not all(map(str.strip, text.split("\t" if is_one_row else "\n"))):
        raise Refusal("A blank would move the later values up. Fill it in, or paste the parts apart.", cell.name)
    if len(text) > _LONGEST or at + text.count("\n") > MAX_ROWS:
        raise Refusal("A list in a form holds at most {count} rows.", cell.name, count=MAX_ROWS)
    if row is cell and isinstance(listing.parent.shape, Rows):
        return _block(listing.parent, listing, at, fields, text)
    entries = _column(cell, text) if row is cell else _grid(cell, row, text)
    return _written(listing, at, entries, fields)


def _block(outer: Node, first: Node, column: int, fields: Fields, text: str) -> Fields:
    """Into a list of lists, cell for cell."""
    rows = [row.name for row in outer.children]
    for number, line in enumerate(text.split("\n"), rows.index(first.name)):
        if number == len(rows):
            rows.append(nodes.new_row(outer.name, rows))
        row = outer.named(rows[number]) or Node(rows[number], "", first.spec, first.shape)
        before = [dict[str, str]()] * max(column - len(row.children), 0)
        entries = [*before, *({"": typed} for typed in line.split("\t"))]
        fields = _written(row, column - len(before), entries, fields)
    return _written(outer, 0, [{}] * len(rows), fields)


def _written(listing: Node, at: int, entries: list[dict[str, str]], fields: Fields) -> Fields:
    names, fields = [each.name for each in listing.children], dict(fields)
    for number, entry in enumerate(entries, at):
        if number == len(names):
            names.append(nodes.new_row(listing.name, names))
        for key, typed in entry.items():
            name = nodes.joined(names[number], key) if key else names[number]
            fields |= {name: typed, f"{name}:as": "value"}
    return nodes.with_rows(fields, names)


def _column(cell: Node, text: str) -> list[dict[str, str]]:
    lines = text.split("\n" if "\n" in text else "\t")
    if any("\t" in line for line in lines):
        raise Refusal("This list takes one row or one column of cells.", cell.name)
    added = ["value"] if cells.starts_as_number(lines[0].strip()) else []
    # With a second column, the reader knows that tabs part the cells, and that a comma does not.
    wanted = [Wanted("value", kind="entry"), Wanted("name", kind="text")]
    named = "\n".join(f"{line}\tname" for line in (*added, *lines))
    table = _read(cell, named, wanted, {"value": "A"}, len(added))
    return [{"": entry.values["value"]} for entry in table.entries]


def _grid(cell: Node, row: Node, text: str) -> list[dict[str, str]]:
    shapes = {child.key: child.spec.shape for child in row.children}
    wanted = [_wanted(key, shape, row) for key, shape in shapes.items() if nodes.is_single(shape)]
    first = [each.strip() for each in text.partition("\n")[0].split("\t")]
    known = {name.casefold() for want in wanted for name in (want.key, want.key.replace("_", " "), *want.headings)}
    is_named = any(re.sub(r"\s*[(\[].*", "", each).casefold() in known for each in first)
    only_numbers = all(want.kind == "entry" for want in wanted)
    if "\n" in text and not any(map(cells.starts_as_number, first)) and (is_named or only_numbers):
        table = _read(cell, text, wanted, {}, 0)
    else:
        keys = [want.key for want in wanted]
        keys = keys[keys.index(cell.key) if cell.key in keys else 0 :]
        width = max(line.rstrip("\t").count("\t") for line in text.split("\n")) + 1
        if width > len(keys):
            raise Refusal("These cells run past the last column. Paste them with their headings.", cell.name)
        placed = [want for want in wanted if want.key in keys[:width]]
        table = _read(cell, "\t".join(keys[:width]) + "\n" + text, placed, {}, 1)
    found = [each.wanted.key for each in table.header.columns]
    return [{key: _typed(entry.values.get(key)) for key in found} for entry in table.entries]


def _wanted(key: str, shape: Shape, row: Node) -> Wanted:
    is_text = isinstance(shape, Value) and bool(shape.longest or shape.choices)
    is_flag = isinstance(shape, Value) and shape.is_flag
    label = labels.label(key, row.parent.key if row.parent else "")
    want = _KNOWN.get(key, Wanted(key))
    return replace(
        want,
        headings=(*want.headings, *(Words(language)(label) for language in LANGUAGES)),
        kind="flag" if is_flag else "text" if is_text else "entry",
        optional=True,
        adds_up=False,
    )


def _typed(value: object) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _read(cell: Node, text: str, wanted: list[Wanted], columns: dict[str, str], added: int) -> Table:
    """A list has no place for a table's own words, so one that has any of weight is refused rather than cut down."""
    try:
        table = read_table(
            f"{text}\n".encode(errors="replace"), "pasted.tsv", wanted, Choices(columns=columns, labels=False)
        )
    except InputError as error:
        problem = error.problems[0]
        line = max((problem.line or 1) - added, 1)
        raise Refusal("Row {line}: {reason}", cell.name, line=line, reason=problem.message) from None
    used = {each.index for each in table.header.columns}
    if spare := [head.text for head in table.header.heads if head.index not in used and head.text]:
        raise Refusal("This list has no column “{heading}”. Paste without it.", cell.name, heading=spare[0][:60])
    if cautions := table.file.cautions:
        raise Refusal("{doubt} Paste the plain values alone.", cell.name, doubt=in_words(cautions[0]))
    if table.file.remarks or len(table.entries) + len(table.header.rows) < sum(
        map(bool, text.replace("\t", "").split("\n"))
    ):
        raise Refusal(
            "Some of these rows are titles, notes or totals. Paste the values and their headings alone.", cell.name
        )
    return table
