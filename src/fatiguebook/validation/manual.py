"""The comparisons as a result, so that they are rendered as any package is. Its text stays English."""

import datetime
import platform
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib import metadata
from itertools import groupby
from string import Template

from fatiguebook.record import software
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.prose import plain
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import (
    Basis,
    CheckResult,
    Document,
    PackageResult,
    Project,
    Revision,
    Software,
    Statement,
    Summary,
)
from fatiguebook.record.stored import with_fingerprint
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.editions import EDITIONS
from fatiguebook.validation import coverage
from fatiguebook.validation.arithmetic import typeset
from fatiguebook.validation.cases import DATA, ORIGINS, Case, Chapter, read_data
from fatiguebook.validation.comparison import Comparison, shown
from fatiguebook.validation.running import given_values

Found = Mapping[str, Sequence[Comparison]]

_KIND = "verification"
_LIBRARIES = ("numpy", "rainflow", "pydantic")
_FINDINGS = ("Expected", "Computed", "Difference", "Tolerance", "Agrees")
_CASES_NAMED = 8


def manual(chapters: Sequence[Chapter], found: Found, date: datetime.date) -> PackageResult:
    words = read_data(DATA / "manual.yaml")
    checks = (*(_chapter(chapter, found) for chapter in chapters), _coverage(chapters, words), _errata(words))
    standards = tuple(Reference(document=edition.name, title=edition.title) for edition in EDITIONS.values())
    result = PackageResult(
        genre="verification",
        software=Software(name=software.NAME, version=software.VERSION),
        fingerprint="",
        verdict="fail" if any(check.verdict == "fail" for check in checks) else "pass",
        conclusion=plain(conclusion([each for comparisons in found.values() for each in comparisons])),
        governing=None,
        open_items=(),
        project=Project(name=f"{software.NAME} {software.VERSION}", number="–"),
        document=Document(
            number="VM",
            title="Verification manual",
            revision=software.VERSION,
            date=date,
            purpose=words["purpose"],
            history=(Revision(revision=software.VERSION, date=date, description=_machine()),),
        ),
        basis=Basis(
            standards=standards,
            design_life=None,
            design_life_source="",
            assumptions=tuple(Statement(text=plain(text)) for text in words["method"]),
            not_checked=tuple(Statement(text=plain(text)) for text in words["limits"]),
            notation=tuple(Symbol(name=name, meaning=meaning) for name, meaning in words["notation"].items()),
            references=tuple(each for chapter in chapters for each in chapter.references),
        ),
        checks=checks,
    )
    return with_fingerprint(result)


def conclusion(comparisons: Sequence[Comparison]) -> str:
    count, wrong = len({each.case for each in comparisons}), [each.case for each in comparisons if not each.agrees]
    if not wrong:
        return f"All {len(comparisons)} values of {count} case{'s' * (count > 1)} agree with the expected ones."
    cases = list(dict.fromkeys(wrong))
    named = ", ".join(cases[:_CASES_NAMED]) + " and others" * (len(cases) > _CASES_NAMED)
    return f"{len(wrong)} of {len(comparisons)} values {'do' if wrong[1:] else 'does'} not agree, in {named}."


def _machine() -> str:
    libraries = ", ".join(f"{name} {metadata.version(name)}" for name in _LIBRARIES)
    return f"Run with Python {platform.python_version()} on {platform.system()} {platform.machine()}; {libraries}"


def _columns(left: Iterable[str], right: Iterable[str] = ()) -> list[Column]:
    return [*(Column(heading=plain(name), align="left") for name in left), *(Column(heading=plain(n)) for n in right)]


def _chapter(chapter: Chapter, found: Found) -> CheckResult:
    sheet = Worksheet(chapter.number, _KIND, chapter.standard, chapter.title, f"{chapter.source}\n\n{chapter.note}")
    comparisons = [each for case in chapter.cases for each in found[case.number]]
    for case in chapter.cases:
        _tabulate(sheet, case, found[case.number], chapter)
    agreeing = sum(each.agrees for each in comparisons)
    for name, count in (("cases", len(chapter.cases)), ("compared", len(comparisons)), ("agreeing", agreeing)):
        sheet.report(name, Quantity.exact(count))
    origins = ", ".join(name for origin, name in ORIGINS.items() if any(c.origin == origin for c in chapter.cases))
    verdict: Verdict = "pass" if agreeing == len(comparisons) else "fail"
    return sheet.finish(chapter.title, verdict, Summary(category=origins.capitalize()), plain(conclusion(comparisons)))


def _tabulate(sheet: Worksheet, case: Case, comparisons: Sequence[Comparison], chapter: Chapter) -> None:
    check = Template(case.check).substitute({key: f"‹{key.lstrip('_')}›" for key in case.variants[0]})
    standard = case.header.partition("\n")[0].removeprefix("standard: ")
    subject = f"{_name(comparisons[0])}, for" if _is_sweep(case) else "Value"
    lines = (
        *dict.fromkeys(f"It could not be run: {each.error}" for each in comparisons if each.error),
        case.note,
        f"Check{f' to {standard}' * (standard != chapter.standard)}: {check}",
    )
    sheet.table(
        plain(case.title),
        _columns((subject, "Arithmetic" if case.origin == "closed form" else "From the source"), _FINDINGS),
        [list(map(plain, row)) for row in _rows(case, comparisons)],
        Citation(document=f"{ORIGINS[case.origin]} ·", part=case.covers[0].removeprefix("Methods ")),
        note=plain("\n".join(filter(None, lines))),
    )


def _rows(case: Case, comparisons: Sequence[Comparison]) -> Iterator[Sequence[str]]:
    """The named numbers, which are compared with nothing; then the comparisons."""
    for name, value in given_values(case).items():
        yield (f"Let {name} be", typeset(case.given[name]), shown(value), "", "", "", "")
    for variant, group in groupby(comparisons, lambda each: each.variant):
        for index, each in enumerate(group):
            label = (
                variant if _is_sweep(case) else f"{variant}: {_name(each)}" if variant and not index else _name(each)
            )
            yield (label, each.working if isinstance(each.expected, str) else typeset(each.working), *each.in_print())


def _is_sweep(case: Case) -> bool:
    """Whether every row is of one value, which then heads the column."""
    return len(case.expect) == 1 and len(case.variants) > 1


def _name(comparison: Comparison) -> str:
    unit = f" ({comparison.unit})" if comparison.unit not in ("", "cycles") else ""
    return comparison.name.removeprefix("property ") + unit


def _coverage(chapters: Sequence[Chapter], words: Mapping[str, str]) -> CheckResult:
    sheet = Worksheet("CC", "coverage", "All standards", notes=words["coverage"])
    clauses = coverage.clauses(chapters)
    for standard, group in groupby(clauses, lambda clause: clause.standard):
        rows = [
            (
                each.clause,
                each.subject,
                each.status,
                "Yes" if each.has_example else "None",
                each.evidence(numbered=True),
            )
            for each in group
        ]
        columns = _columns(("Clause", "Subject", "Status", "Published example", "Cases"))
        sheet.table(plain(standard), columns, [list(map(plain, row)) for row in rows], Citation(document=""))
    offered = [clause for clause in clauses if clause.status != "Not covered"]
    published, bare = sum(each.has_example for each in offered), sum(not each.cases for each in offered)
    summary = (
        f"Of the {len(offered)} clauses and methods that the program offers, {published} have a published example. "
        f"{len(offered) - published - bare} rest on tables, closed forms or another program. With no case: {bare}."
    )
    return sheet.finish("Clause coverage", "info", Summary(), plain(summary))


def _errata(words: Mapping[str, str]) -> CheckResult:
    sheet = Worksheet("ER", "errata", "All sources", notes=words["errata"])
    errata = coverage.errata()
    for source, rows in errata.items():
        columns = _columns(coverage.ERRATA_HEADINGS)
        sheet.table(plain(source), columns, [list(map(plain, row)) for row in rows], Citation(document=""))
    summary = f"{sum(map(len, errata.values()))} errata and doubts are known. Check each against your own copy."
    return sheet.finish("Errata of the sources", "info", Summary(), plain(summary))
