"""The basis of a package: what its checks assume, leave out and refer to, each said once."""

from collections.abc import Callable, Iterable, Sequence

from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.job.conclusion import some_ids
from fatiguebook.job.model import Header
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.prose import Prose, composed, join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Basis, CheckResult, Statement

_OUTSIDE_EVERY_CHECK = say("The loads, the analysis and any other input: they are taken as stated.")


def package_basis(
    header: Header, editions: Sequence[Edition], checks: Sequence[CheckResult], schedules: Sequence[DataFile]
) -> Basis:
    life, life_source = _design_life(header, editions)
    left_out = _gathered(
        checks, lambda check: check.not_checked, [say(_OUTSIDE_EVERY_CHECK), *map(plain, header.not_checked)]
    )
    references = dict.fromkeys(reference for check in checks for reference in check.references)
    standards = {check.standard for check in checks}
    return Basis(
        standards=tuple(reference for reference in references if reference.document in standards),
        design_life=life,
        design_life_source=life_source,
        assumptions=_gathered(checks, lambda check: check.assumptions, map(plain, header.assumptions)),
        not_checked=tuple(_qualified(statement, checks) for statement in left_out),
        conditions=_gathered(checks, lambda check: check.conditions, (), always_named=True),
        data_files=(*schedules, *_data_files(checks)),
        notation=tuple(sorted({symbol for check in checks for symbol in check.notation}, key=_alphabetical)),
        references=(*references, *(Reference(document=text) for text in header.references)),
    )


def _design_life(header: Header, editions: Sequence[Edition]) -> tuple[Quantity | None, str]:
    if header.design_life:
        return header.design_life.quantity, BY_ENGINEER
    without = join(dict.fromkeys(edition.name for edition in editions if not edition.default_life), say(" or "))
    for edition in editions:
        if edition.default_life:
            template = "Default: {cite}; none under {without}" if without else "Default: {cite}"
            others = {each.name: each for each in editions if each.default_life not in (None, edition.default_life)}
            theirs = (say("{what}: {source}", what=name, source=each.default_life) for name, each in others.items())
            return edition.default_life, join([say(template, cite=edition.general, without=without), *theirs], "; ")
    return None, say(
        "Not stated, and no default is taken under {without}. Each check gives its own cycles.", without=without
    )


def _qualified(statement: Statement, checks: Sequence[CheckResult]) -> Statement:
    """Something that is not checked, with the checks that do deal with it."""
    covering = [check.id for check in checks if statement.topic in check.covers and _works_to(check, statement.cite)]
    if not covering:
        return statement
    text = say(
        "{subject}, except as covered by {named}.",
        subject=composed(lambda words: words.rstrip("."), statement.text),
        named=some_ids(covering),
    )
    return statement.model_copy(update={"text": text})


def _works_to(check: CheckResult, cite: Citation | None) -> bool:
    """An edition that borrows another's method refers to both."""
    return cite is None or cite.document in {check.standard, *(each.document for each in check.references)}


def _data_files(checks: Sequence[CheckResult]) -> list[DataFile]:
    used_by: dict[DataFile, list[str]] = {}
    for check in checks:
        for file in check.data_files:
            used_by.setdefault(file, []).append(check.id)
    return [file.model_copy(update={"checks": tuple(ids)}) for file, ids in used_by.items()]


def _gathered(
    checks: Sequence[CheckResult],
    of_check: Callable[[CheckResult], Iterable[Statement]],
    own: Iterable[Prose],
    *,
    always_named: bool = False,
) -> tuple[Statement, ...]:
    """Each statement once, with the checks that make it unless all do; then the job's own."""
    made_by: dict[Statement, list[str]] = {}
    for check in checks:
        for statement in of_check(check):
            made_by.setdefault(statement, []).append(check.id)
    gathered = [
        statement.model_copy(update={"checks": tuple(ids) if always_named or len(ids) < len(checks) else ()})
        for statement, ids in made_by.items()
    ]
    return (*gathered, *(Statement(text=text) for text in own))


def _alphabetical(symbol: Symbol) -> tuple[str, str, str, str]:
    return symbol.name.lstrip("(").casefold(), symbol.name, symbol.meaning, symbol.unit
