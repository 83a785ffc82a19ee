"""Two results compared by meaning: 80 MPa and 0.08 GPa are the same, and so is a job that was only rearranged."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest

from fatiguebook.record import language
from fatiguebook.record.blocks import Figure, Table
from fatiguebook.record.changes import Changes, CheckChange, Difference, Issue, Outcome
from fatiguebook.record.language import date_text, speaking
from fatiguebook.record.numbers import Precision
from fatiguebook.record.phrase import as_words, phrase
from fatiguebook.record.prose import as_text
from fatiguebook.record.quantity import Quantity, Value, told_apart
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.stored import with_fingerprint
from fatiguebook.record.verdict import VERDICT_NAMES

#: Numbers that agree this closely are the same. It allows for the last bits of another machine's arithmetic.
TOLERANCE = 1e-9

Fact = Quantity | str
Facts = Mapping[str, Fact]
Rows = dict[int, list[Quantity]]

_ROWS_LISTED = 12
_GIVEN_COLUMNS = 2
#: The US values that follow a list of measures.
_US_BESIDE = re.compile(r" \(\d[^()]*\u00a0[^()]+\)$")


def issue_of(result: PackageResult) -> Issue:
    document = result.document
    return Issue(
        number=document.number,
        revision=document.revision,
        date=document.date,
        fingerprint=result.fingerprint,
        verdict=result.verdict,
    )


def compare(old: PackageResult, new: PackageResult) -> Changes:
    """In the present language. Between two languages, only what is not the program's wording is compared."""
    before, after = ({check.id: check for check in result.checks} for result in (old, new))
    changes = [change for key in after | before if (change := _check_change(before.get(key), after.get(key)))]
    return Changes(
        previous=issue_of(old),
        package=(*differences(package_facts(old), package_facts(new)), *_statement_changes(old, new)),
        checks=tuple(changes),
        unchanged=len(after | before) - len(changes),
    )


def superseding(result: PackageResult, previous: PackageResult) -> PackageResult:
    """`result` with its changes, and with any revisions that only the previous history lists."""
    *earlier, present = result.document.history
    inherited = previous.document.history if previous.document.number == result.document.number else ()
    history = {entry.revision: entry for entry in (*inherited, *earlier)}
    history.pop(present.revision, None)
    document = result.document.model_copy(
        update={"history": (*sorted(history.values(), key=lambda entry: entry.date), present)}
    )
    with speaking(result.language):
        changes = compare(previous, result)
    return with_fingerprint(result.model_copy(update={"changes": changes, "document": document}))


def same(first: Fact | None, second: Fact | None) -> bool:
    if isinstance(first, Quantity) and isinstance(second, Quantity):
        return first.unit == second.unit and math.isclose(first.number, second.number, rel_tol=TOLERANCE)
    return first == second


def differences(before: Facts, after: Facts) -> Iterator[Difference]:
    for what in {**after, **before}:
        old, new = before.get(what), after.get(what)
        if not same(old, new):
            if isinstance(old, Quantity) and isinstance(new, Quantity):
                old, new = told_apart(old, new)
            yield Difference(
                what=what, before=None if old is None else as_words(old), after=None if new is None else as_words(new)
            )


def numbered(facts: Iterable[tuple[str, Fact | None]]) -> dict[str, Fact]:
    """Facts by name, leaving out empty ones and numbering a name that recurs."""
    seen: Counter[str] = Counter()
    named = {}
    for name, fact in facts:
        what = as_words(name)
        seen[what] += 1
        if fact:
            named[what if seen[what] == 1 else f"{what} ({seen[what]})"] = fact
    return named


def package_facts(result: PackageResult) -> Facts:
    project, document = result.project, result.document
    confirmed = [(item.id, item.confirmation) for item in result.confirmed_items if item.confirmation]
    return numbered(
        [
            (phrase("Overall result"), VERDICT_NAMES[result.verdict]),
            (phrase("Language"), phrase("French" if result.language else "English")),
            (phrase("Units"), phrase("SI and US" if result.units else "SI")),
            (phrase("Firm"), result.firm.name if result.firm else None),
            (phrase("Permit"), result.firm.permit if result.firm else None),
            (phrase("Standard notes"), " ".join(result.firm.notes) if result.firm else None),
            (phrase("Project"), project.name),
            (phrase("Project number"), project.number),
            (phrase("Client"), project.client),
            (phrase("Location"), project.location),
            (phrase("Document number"), document.number),
            (phrase("Title"), document.title),
            (phrase("Design life"), result.basis.design_life),
            *((phrase("Item {id}", id=item.id), phrase("open")) for item in result.open_items),
            *(
                (
                    phrase("Item {id}", id=key),
                    phrase(
                        "confirmed by {by}, against {against} {date}",
                        by=entry.by,
                        against=entry.against,
                        date=date_text(entry.date) if entry.date else "",
                    ).strip(),
                )
                for key, entry in confirmed
            ),
            (phrase("Notes"), result.notes),
            *_figures(result.figures),
            *(
                (phrase("Appendix {letter}", letter=entry.letter), f"{entry.title}, SHA-256 {entry.sha256}")
                for entry in result.appendices
            ),
        ]
    )


def value_facts(check: CheckResult) -> Facts:
    return {_value_name(name): _printed(value) for name, value in check.values.items()}


def _value_name(key: str) -> str:
    """In French, the prefix of a part follows the name as it is in the key."""
    words = key.split("_")
    for start in range(len(words) if language.current() else 0):
        if name := language.catalogue(language.current()).get(" ".join(words[start:]).capitalize()):
            return f"{name} ({'_'.join(words[:start])})" if start else name
    return " ".join(words).capitalize()


def _printed(value: Value) -> Quantity:
    number = math.inf if value.value is None else value.value
    return Quantity.computed(number, value.unit, Precision.COUNT if number.is_integer() else Precision.MEASURE)


def _figures(figures: Iterable[Figure]) -> Iterator[tuple[str, Fact]]:
    return ((phrase("Figure"), f"{figure.caption or figure.file} (SHA-256 {figure.sha256[:12]})") for figure in figures)


def _statement_changes(old: PackageResult, new: PackageResult) -> Iterator[Difference]:
    def statements(result: PackageResult) -> dict[tuple[str, str], None]:
        basis = result.basis
        return dict.fromkeys(
            [
                *((phrase("Assumption"), as_text(item.text)) for item in basis.assumptions),
                *((phrase("Not checked"), as_text(item.text)) for item in basis.not_checked),
                *((phrase("Condition"), as_text(item.text)) for item in basis.conditions),
                *((phrase("Reference"), item.document) for item in basis.references),
                *(
                    (phrase("Wording of item {id}", id=item.id), as_text(item.text))
                    for item in _items(result)
                    if item.id in in_both
                ),
            ]
        )

    if old.language != new.language:
        yield Difference(
            what=phrase("Wording"),
            before="…",
            after=phrase("Not compared between languages: read the design basis and the inputs that are words."),
        )
        return
    in_both = {item.id for item in _items(old)} & {item.id for item in _items(new)}
    yield from differences({phrase("Purpose"): old.document.purpose}, {phrase("Purpose"): new.document.purpose})
    before, after = statements(old), statements(new)
    yield from (Difference(what=what, before=text, after=None) for what, text in before if (what, text) not in after)
    yield from (Difference(what=what, before=None, after=text) for what, text in after if (what, text) not in before)


def _items(result: PackageResult) -> tuple[OpenItem, ...]:
    return (*result.open_items, *result.confirmed_items)


def _check_change(old: CheckResult | None, new: CheckResult | None) -> CheckChange | None:
    before, after = (Outcome(verdict=c.verdict, utilization=c.summary.utilization) if c else None for c in (old, new))
    if not (old and new and before and after):
        check = old or new
        assert check
        return CheckChange(
            id=check.id, title=check.title, change="removed" if old else "added", before=before, after=after
        )
    if old.language == new.language:
        found = [
            *differences(*(_given(each, in_si=old.units != new.units) for each in (old, new))),
            *_source_changes(old, new),
            *_row_changes(old, new),
        ]
    else:
        found = [*differences(_wordless(old), _wordless(new)), *_row_changes(old, new)]
    # A value that only one release reports is no change, and one that is itself an input is listed already.
    shared, listed = value_facts(old).keys() & value_facts(new).keys(), {item.what for item in found}
    inputs = [item.value for item in new.inputs if item.label in listed]
    found += [
        item
        for item in differences(value_facts(old), value_facts(new))
        if item.what in shared and not any(same(value_facts(new)[item.what], given) for given in inputs)
    ]
    if not found and before.verdict == after.verdict and same(before.utilization, after.utilization):
        return None
    if before.utilization and after.utilization and not same(before.utilization, after.utilization):
        first, second = told_apart(before.utilization, after.utilization)
        before, after = (
            Outcome(verdict=old.verdict, utilization=first),
            Outcome(verdict=new.verdict, utilization=second),
        )
    return CheckChange(
        id=new.id, title=new.title, change="changed", before=before, after=after, differences=tuple(found)
    )


def _given(check: CheckResult, *, in_si: bool) -> Facts:
    def stated(value: Fact) -> Fact:
        return _US_BESIDE.sub("", value) if in_si and isinstance(value, str) else value

    return numbered(
        [
            (phrase("Title"), check.title),
            (phrase("Kind"), check.kind),
            (phrase("Standard"), check.standard),
            *((item.label, stated(item.value)) for item in check.inputs),
            (phrase("Notes"), check.notes),
            *_figures(check.figures),
        ]
    )


def _wordless(check: CheckResult) -> Facts:
    """What is given that reads the same in any language. A category's letters do, but a curve's name may not."""
    return numbered(
        [
            (phrase("Title"), check.title if check.title != check.description else None),
            (phrase("Kind"), check.kind),
            (phrase("Standard"), check.standard),
            (phrase("Category"), " ".join(re.findall(r"\b[A-Z]1?\b", check.summary.category))),
            *((item.symbol, item.value) for item in check.inputs if item.symbol),
            (phrase("Notes"), check.notes),
            *_figures(check.figures),
        ]
    )


def _source_changes(old: CheckResult, new: CheckResult) -> Iterator[Difference]:
    """Each change of source once, though it may stand beside several inputs."""
    before, after = (
        numbered(
            (phrase("Source of {what}", what=i.label if check.language else i.label.lower()), i.source)
            for i in check.inputs
        )
        for check in (old, new)
    )
    changed = [item for item in differences(before, after) if item.before and item.after]
    return iter({(item.before, item.after): item for item in reversed(changed)}.values())


def _row_changes(old: CheckResult, new: CheckResult) -> list[Difference]:
    before, after = (_tables(check, by_caption=old.language == new.language) for check in (old, new))
    found = []
    for name in after | before:
        gone, come = (
            _unmatched(before.get(name, {}), after.get(name, {})),
            _unmatched(after.get(name, {}), before.get(name, {})),
        )
        for was, now in zip_longest(gone.items(), come.items(), fillvalue=(0, None)):
            found.append(
                Difference(
                    what=phrase("{table}, row {number}", table=name, number=now[0] or was[0]),
                    before=_row_text(was[1]),
                    after=_row_text(now[1]),
                )
            )
    if len(found) > _ROWS_LISTED:
        found[_ROWS_LISTED:] = [
            Difference(what=phrase("{count} more rows", count=len(found) - _ROWS_LISTED), before="…", after="…")
        ]
    return found


def _tables(check: CheckResult, *, by_caption: bool) -> dict[str, Rows]:
    """Each table's rows by number. Where it has a total, a row's first two numbers are given and the rest follow."""
    tables: dict[str, Rows] = {}
    for table in (block for block in check.blocks if isinstance(block, Table)):
        name = (
            as_text(table.caption).partition(", ")[0] if by_caption else phrase("Table {number}", number=table.number)
        )
        rows = ([cell for cell in row if isinstance(cell, Quantity)] for row in table.rows)
        given = {
            number: cells[: _GIVEN_COLUMNS if table.total else None] for number, cells in enumerate(rows, 1) if cells
        }
        tables[f"{name} ({table.number})" if name in tables else name] = given
    return tables


def _unmatched(rows: Rows, others: Rows) -> Rows:
    """The rows that the other table lacks, wherever they stand."""

    def content(cells: list[Quantity]) -> tuple[str, ...]:
        return tuple(f"{cell.number:.9e}" for cell in cells)

    available = Counter(map(content, others.values()))
    unmatched = {}
    for number, cells in rows.items():
        available[content(cells)] -= 1
        if available[content(cells)] < 0:
            unmatched[number] = cells
    return unmatched


def _row_text(cells: list[Quantity] | None) -> str | None:
    return None if cells is None else "; ".join(map(str, cells))
