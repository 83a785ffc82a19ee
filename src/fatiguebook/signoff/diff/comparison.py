"""Two results compared by meaning: 80 MPa and 0.08 GPa are the same, and so is a job that was only rearranged."""

from collections.abc import Iterator

from fatiguebook.record.changes import Changes, CheckChange, Difference, Issue, Outcome
from fatiguebook.record.language import speaking
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import told_apart
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.stored import with_fingerprint
from fatiguebook.signoff.diff.named_values import (
    computed_values,
    differences,
    given_values,
    numbered,
    package_values,
    same,
    wordless_values,
)
from fatiguebook.signoff.diff.own_formulas import formula_changes
from fatiguebook.signoff.diff.table_rows import row_changes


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
        package=(*differences(package_values(old), package_values(new)), *_statement_changes(old, new)),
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


def _statement_changes(old: PackageResult, new: PackageResult) -> Iterator[Difference]:
    def statements(result: PackageResult) -> dict[tuple[str, str], None]:
        basis = result.basis
        ours = _said_by_checks(result) if old.software != new.software else set()
        said = (
            (worded(say("Assumption")), basis.assumptions),
            (worded(say("Not checked")), basis.not_checked),
            (worded(say("Condition")), basis.conditions),
        )
        return dict.fromkeys(
            [
                *((what, as_text(item.text)) for what, items in said for item in items if item.text not in ours),
                *((worded(say("Reference")), item.document) for item in basis.references),
                *(
                    (worded(say("Wording of item {id}", id=item.id)), as_text(item.text))
                    for item in _items(result)
                    if item.id in in_both and item.text not in ours
                ),
            ]
        )

    if old.language != new.language:
        yield Difference(
            what=worded(say("Wording")),
            before="…",
            after=worded(say("Not compared between languages: read the design basis and the inputs that are words.")),
        )
        return
    in_both = {item.id for item in _items(old)} & {item.id for item in _items(new)}
    yield from differences(
        {worded(say("Purpose")): old.document.purpose}, {worded(say("Purpose")): new.document.purpose}
    )
    before, after = statements(old), statements(new)
    yield from (Difference(what=what, before=text, after=None) for what, text in before if (what, text) not in after)
    yield from (Difference(what=what, before=None, after=text) for what, text in after if (what, text) not in before)


def _said_by_checks(result: PackageResult) -> set[str]:
    """The program's own sentences, which another version may word differently. What they follow from is compared."""
    sentences = (each.text for c in result.checks for each in (*c.assumptions, *c.not_checked, *c.conditions))
    return {*sentences, *(item.text for item in _items(result) if item.checks)}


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
    old = _relabelled(old, new)
    if old.language == new.language:
        sides = (given_values(each, in_si=old.units != new.units) for each in (old, new))
        found = [*differences(*sides), *_source_changes(old, new)]
    else:
        found = [*differences(wordless_values(old), wordless_values(new))]
    found += [*formula_changes(old, new), *row_changes(old, new)]
    # A value that only one release reports is no change, and one that is itself an input is listed already.
    was, now, listed = computed_values(old), computed_values(new), {item.what for item in found}
    inputs = [item.value for item in new.inputs if item.label in listed]
    found += [
        item
        for item in differences(was, now)
        if item.what in was and item.what in now and not any(same(now[item.what], given) for given in inputs)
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


def _relabelled(old: CheckResult, new: CheckResult) -> CheckResult:
    """An input that is named after its key is the same one, however a release words that key."""
    labels = {item.key: item.label for item in new.inputs if item.derivation and item.key and not item.symbol}
    inputs = (
        item if item.symbol else item.model_copy(update={"label": labels.get(item.key, item.label)})
        for item in old.inputs
    )
    return old.model_copy(update={"inputs": tuple(inputs)}) if labels else old


def _source_changes(old: CheckResult, new: CheckResult) -> Iterator[Difference]:
    """Each change of source once, though it may stand beside several inputs."""
    before, after = (
        numbered(
            (worded(say("Source of {what}", what=i.label if check.language else i.label.lower())), i.source)
            for i in check.inputs
        )
        for check in (old, new)
    )
    changed = [item for item in differences(before, after) if item.before and item.after]
    return iter({(item.before, item.after): item for item in reversed(changed)}.values())
