"""The design basis, the notation and the references."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from fatiguebook.record import blocks
from fatiguebook.record.data_file import DataFile, Excerpt, Remark, RowsLeftOut
from fatiguebook.record.house_style import Appendix
from fatiguebook.record.numbers import typeset
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult, Statement
from fatiguebook.record.unit_names import unit_name
from fatiguebook.render.outline.checks import own_material
from fatiguebook.render.outline.inline import (
    Break,
    Held,
    Inline,
    Measure,
    Span,
    Symbol,
    bold,
    ids_or_all,
    joined,
    prose,
    quiet,
    symbol_width,
    when,
)
from fatiguebook.render.outline.nodes import (
    Block,
    Column,
    FirmSlot,
    Group,
    Heading,
    NumberedList,
    Paragraph,
    Part,
    Row,
    Table,
    named_part,
    row,
    table,
)

_ROWS_KEPT_TOGETHER = 12


def parts(result: PackageResult) -> Iterator[Part]:
    yield named_part("basis", _basis(result))
    yield named_part("notation", _notation(result))
    references = ((each.document, when(each.title, ", ", each.title)) for each in result.basis.references)
    yield named_part("references", (Heading(2, worded(say("References")), "4"), NumberedList(tuple(references))))


def _basis(result: PackageResult) -> Iterator[Block]:
    basis, firm = result.basis, result.firm
    facts = [row(worded(say("Standard")), (bold(each.document), ", ", each.title)) for each in basis.standards]
    if basis.design_life:
        facts.append(
            row(worded(say("Design life")), (bold(str(basis.design_life)), " ", quiet(f"({basis.design_life_source})")))
        )
    elif basis.design_life_source:
        facts.append(row(worded(say("Design life")), basis.design_life_source))
    first: list[Block] = [Heading(2, worded(say("Design basis")), "2")]
    first.append(table("facts", [Column(width=14, role="label"), Column()], facts))
    if basis.assumptions:
        first += [
            Heading(3, worded(say("Assumptions"))),
            _statements(basis.assumptions, "A", worded(say("Assumption"))),
        ]
    yield from first if len(basis.assumptions) > _ROWS_KEPT_TOGETHER else [Group("together", tuple(first))]
    yield Heading(3, worded(say("Not checked")))
    yield _statements(basis.not_checked, "N", worded(say("Outside this package")))
    if basis.conditions:
        yield Heading(3, worded(say("Conditions for the drawings")), anchor="conditions")
        yield _statements(basis.conditions, "D", worded(say("The results hold only if")))
    if basis.data_files:
        yield Heading(3, worded(say("Data files")), anchor="data-files")
        columns = [
            Column(worded(say("File and SHA-256")), 37, names_row=True),
            Column(worded(say("Columns read")), 26),
            Column(worded(say("Rows"))),
            Column(worded(say("Checks")), 11, role="quiet"),
        ]
        yield table("list", columns, map(_data_file, basis.data_files))
        yield from (Group("reading", tuple(_reading(*each)), each[0].name) for each in basis.readings)
    if result.appendices:
        yield from _appendices(result.appendices)
    if firm and "standard-notes" in firm.templates:
        yield FirmSlot("standard-notes")
    elif firm and firm.notes:
        yield from (Heading(3, worded(say("Standard notes"))), NumberedList(firm.notes))
    if result.notes or result.figures:
        yield from (Heading(3, worded(say("Engineer’s notes"))), *own_material(result))


def _statements(items: Sequence[Statement], prefix: str, heading: str) -> Table:
    columns = [
        Column(worded(say("No.")), 6, role="quiet", names_row=True),
        Column(heading),
        Column(worded(say("Checks")), 15, role="quiet"),
        Column(worded(say("Reference")), 18, "right", "quiet"),
    ]
    rows = (
        row(f"{prefix}{number}", Held(prose(item.text)), ids_or_all(item.checks), str(item.cite or ""))
        for number, item in enumerate(items, 1)
    )
    return table("list", columns, rows)


def _whole(count: int) -> str:
    return typeset(str(count))


def _digest(sha256: str) -> Inline:
    return sha256[:32], Break(), sha256[32:]


def _file_name(file: DataFile) -> Inline:
    return bold(file.name), when(file.sheet, ", ", worded(say("sheet {name}", name=file.sheet)))


def _data_file(file: DataFile) -> Row:
    def left_out(rows: RowsLeftOut) -> Inline:
        in_all = worded(say("{count} in all", count=_whole(rows.count)))
        return f"{rows.reason}, {rows.rows}", when("," in rows.rows or ";" in rows.rows, f" ({in_all})")

    size = worded(say("{size} bytes", size=_whole(file.size)))
    kept = worded(say("Attached." if file.embedded else "Too large to attach: the PDF holds its counted cycles."))
    if file.is_extracted:
        kept = worded(say("Too large to attach: the PDF holds what the checks took from it."))
    columns = (
        (each.heading, when(each.unit, " ", quiet(worded(say("in {unit}", unit=unit_name(each.unit))))))
        for each in file.columns
    )
    used = "{count} used, from row {first} to {last}."
    return row(
        (_file_name(file), Break(), quiet(f"{file.layout}; {size}. {kept}", Break(), _digest(file.sha256))),
        joined(columns, "; "),
        (
            worded(say(used, count=_whole(file.rows_used), first=file.first_row, last=file.last_row)),
            when(
                file.left_out,
                " ",
                quiet(worded(say("Left out:")), " ", joined(map(left_out, file.left_out), "; "), "."),
            ),
        ),
        ids_or_all(file.checks),
    )


def _reading(file: DataFile, shown: Excerpt, remarks: Sequence[Remark]) -> Iterator[Block]:
    hidden = worded(say("columns not shown: {count}", count=_whole(shown.more_columns)))
    yield Paragraph(
        (_file_name(file), worded(say(", as it was read")), when(shown.more_columns, " ", quiet(f"({hidden})")))
    )
    columns = [Column(Held(f"{each.letter} · {each.role}")) for each in shown.columns]
    lines = zip(shown.lines, zip(*(column.cells for column in shown.columns), strict=True), strict=True)
    rows = (
        row(
            str(line or ""),
            *(Held(cell, adjoins=bool(place)) for place, cell in enumerate(cells)),
            role="headings" if at < shown.headings else "",
        )
        for at, (line, cells) in enumerate(lines)
    )
    yield table("list", [Column(worded(say("Row")), 6, role="quiet", names_row=True), *columns], rows)
    if remarks:
        quoted = (
            (f"{each.where} ({each.role}) ", Span("own-words", Held(worded(say("“{text}”", text=each.text)))))
            for each in remarks
        )
        more = worded(say("{count} more are in the file.", count=_whole(file.more_remarks or 0)))
        yield Paragraph((joined(quoted, " · "), when(file.more_remarks, " · ", more)), "aside")


def _appendices(appendices: Sequence[Appendix]) -> Iterator[Block]:
    columns = [
        Column(worded(say("No.")), 6, role="quiet"),
        Column(worded(say("Title"))),
        Column(worded(say("File and SHA-256")), 42),
        Column(worded(say("Pages")), 9, "right"),
    ]
    rows = (
        row(
            *(each.letter, each.title, (each.file, Break(), quiet(_digest(each.sha256))), str(each.pages)),
            role="appendix",
            anchor=f"appendix-{each.letter}",
        )
        for each in appendices
    )
    yield from (Heading(3, worded(say("Appendices"))), table("list", columns, rows))
    unchecked = worded(
        say("Appendices are taken as received and are not checked. Their pages end the PDF that is signed.")
    )
    yield Paragraph(unchecked, "aside")


def _notation(result: PackageResult) -> Iterator[Block]:
    def entry(symbol: blocks.Symbol | None) -> tuple[Inline, Inline]:
        if not symbol:
            return "", ""
        unit = when(symbol.unit, " ", quiet("(", Measure(unit_name(symbol.unit)), ")"))
        if uses[symbol.name] == 1:
            return Symbol(symbol.name), (symbol.meaning, unit)
        # Two standards, or the engineer's own calculation, may each have a use for one symbol.
        where = ids_or_all(tuple(check.id for check in result.checks if symbol in check.notation))
        return Symbol(symbol.name), (symbol.meaning, unit, quiet(", ", worded(say("in {checks}", checks=where))))

    symbols = result.basis.notation
    uses = Counter(symbol.name for symbol in symbols)
    half = (len(symbols) + 1) // 2
    rows = (row(*entry(left), *entry(right)) for left, right in zip_longest(symbols[:half], symbols[half:]))
    yield Heading(2, worded(say("Notation")), "3")
    width = min(max([7, *(symbol_width(symbol.name) for symbol in symbols)]), 14)
    yield table("notation", [Column(width=width), Column(width=50 - width)] * 2, rows)
    rounding = worded(
        say(
            "Calculations run at full precision. Typed inputs and the constants of a standard are printed as they are "
            "given. Results are rounded for print, with extra digits where a substituted line needs them to give its "
            "result, or where rounding would hide which side of a limit a value is on."
        )
    )
    converted = worded(
        say(
            "The clauses are worked in SI. A US value in brackets is converted from the unrounded SI value, "
            "for information."
        )
    )
    is_converted = result.units and all(symbol.unit != "ksi" for symbol in result.basis.notation)
    yield Paragraph((rounding, when(is_converted, " ", converted)), "aside")
