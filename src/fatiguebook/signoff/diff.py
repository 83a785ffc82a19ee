"""Two results compared by meaning: 80 MPa and 0.08 GPa are the same, and so is a job that was only rearranged."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest

from fatiguebook.record.blocks import Figure, Table
from fatiguebook.record.changes import Changes, CheckChange, Difference, Issue, Outcome
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import as_text
from fatiguebook.record.quantity import Quantity, Value, told_apart
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.stored import with_fingerprint

#: Numbers that agree this closely are the same. It allows for the last bits of another machine's arithmetic.
TOLERANCE = 1e-9

Fact = Quantity | str
Facts = Mapping[str, Fact]
Rows = dict[int, list[Quantity]]

_ROWS_LISTED = 12
_GIVEN_COLUMNS = 2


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
    return with_fingerprint(result.model_copy(update={"changes": compare(previous, result), "document": document}))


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
                what=what, before=None if old is None else str(old), after=None if new is None else str(new)
            )


def numbered(facts: Iterable[tuple[str, Fact | None]]) -> dict[str, Fact]:
    """Facts by name, leaving out empty ones and numbering a name that recurs."""
    seen: Counter[str] = Counter()
    named = {}
    for what, fact in facts:
        seen[what] += 1
        if fact:
            named[what if seen[what] == 1 else f"{what} ({seen[what]})"] = fact
    return named


def package_facts(result: PackageResult) -> Facts:
    project, document = result.project, result.document
    confirmed = [(item.id, item.confirmation) for item in result.confirmed_items if item.confirmation]
    return numbered(
        [
            ("Overall result", result.verdict),
            ("Firm", result.firm.name if result.firm else None),
            ("Project", project.name),
            ("Project number", project.number),
            ("Client", project.client),
            ("Location", project.location),
            ("Document number", document.number),
            ("Title", document.title),
            ("Design life", result.basis.design_life),
            *((f"Item {item.id}", "open") for item in result.open_items),
            *(
                (f"Item {key}", f"confirmed by {entry.by}, against {entry.against} {entry.date or ''}".strip())
                for key, entry in confirmed
            ),
            ("Notes", result.notes),
            *_figures(result.figures),
        ]
    )


def value_facts(check: CheckResult) -> Facts:
    return {name.replace("_", " ").capitalize(): _printed(value) for name, value in check.values.items()}


def _printed(value: Value) -> Quantity:
    number = math.inf if value.value is None else value.value
    return Quantity.computed(number, value.unit, Precision.COUNT if number.is_integer() else Precision.MEASURE)


def _figures(figures: Iterable[Figure]) -> Iterator[tuple[str, Fact]]:
    return (("Figure", f"{figure.caption or figure.file} (SHA-256 {figure.sha256[:12]})") for figure in figures)


def _statement_changes(old: PackageResult, new: PackageResult) -> Iterator[Difference]:
    def statements(result: PackageResult) -> dict[tuple[str, str], None]:
        basis = result.basis
        return dict.fromkeys(
            [
                *(("Assumption", as_text(item.text)) for item in basis.assumptions),
                *(("Not checked", as_text(item.text)) for item in basis.not_checked),
                *(("Condition", as_text(item.text)) for item in basis.conditions),
                *(("Reference", item.document) for item in basis.references),
                *((f"Wording of item {item.id}", as_text(item.text)) for item in _items(result) if item.id in in_both),
            ]
        )

    in_both = {item.id for item in _items(old)} & {item.id for item in _items(new)}
    yield from differences({"Purpose": old.document.purpose}, {"Purpose": new.document.purpose})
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
    found = [*differences(_given(old), _given(new)), *_source_changes(old, new), *_row_changes(old, new)]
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


def _given(check: CheckResult) -> Facts:
    return numbered(
        [
            ("Title", check.title),
            ("Kind", check.kind),
            ("Standard", check.standard),
            *((item.label, item.value) for item in check.inputs),
            ("Notes", check.notes),
            *_figures(check.figures),
        ]
    )


def _source_changes(old: CheckResult, new: CheckResult) -> Iterator[Difference]:
    """Each change of source once, though it may stand beside several inputs."""
    before, after = (numbered((f"Source of {i.label.lower()}", i.source) for i in check.inputs) for check in (old, new))
    changed = [item for item in differences(before, after) if item.before and item.after]
    return iter({(item.before, item.after): item for item in reversed(changed)}.values())


def _row_changes(old: CheckResult, new: CheckResult) -> list[Difference]:
    before, after = _tables(old), _tables(new)
    found = []
    for name in after | before:
        gone, come = (
            _unmatched(before.get(name, {}), after.get(name, {})),
            _unmatched(after.get(name, {}), before.get(name, {})),
        )
        for was, now in zip_longest(gone.items(), come.items(), fillvalue=(0, None)):
            found.append(
                Difference(what=f"{name}, row {now[0] or was[0]}", before=_row_text(was[1]), after=_row_text(now[1]))
            )
    if len(found) > _ROWS_LISTED:
        found[_ROWS_LISTED:] = [Difference(what=f"{len(found) - _ROWS_LISTED} more rows", before="…", after="…")]
    return found


def _tables(check: CheckResult) -> dict[str, Rows]:
    """Each table's rows by number. Where it has a total, a row's first two numbers are given and the rest follow."""
    tables: dict[str, Rows] = {}
    for table in (block for block in check.blocks if isinstance(block, Table)):
        name = as_text(table.caption).partition(",")[0]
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
