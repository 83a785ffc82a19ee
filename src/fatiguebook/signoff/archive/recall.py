"""Which archived packages today's version would judge differently, from the verification of each."""

from collections.abc import Iterable, Iterator
from typing import Literal, get_args

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.base import Record
from fatiguebook.record.changes import Issue
from fatiguebook.record.problems import printable
from fatiguebook.record.result import Software
from fatiguebook.record.stages import Status
from fatiguebook.signoff.report import Verification, both_values

#: The worst first. Nothing is known of a bag that is not verified, so only a known failure comes before it.
Finding = Literal["now fails", "not verified", "refused", "changed", "open item"]
_FINDINGS: tuple[Finding, ...] = get_args(Finding)
_DIFFERENCES_LISTED = 6
_LOOSE = "\nA PDF that is not in a bag is not examined: run `verify` on it."


class Recalled(Record):
    """One bag. `faults` say why it is not verified, apart from any correction."""

    path: str
    finding: Finding
    status: Status
    package: Issue | None
    made_with: Software | None
    advisories: tuple[Advisory, ...]
    faults: tuple[str, ...]

    def __str__(self) -> str:
        lines = [f"{self.finding.upper()}: {self.path}"]
        if self.package:
            lines.append(f"  {self.package.number} revision {self.package.revision}, made with {self.made_with}")
        lines += [f"  {text}" for text in (*(advisory.text for advisory in self.advisories), *self.faults)]
        return "\n".join(map(printable, lines))


class Recall(Record):
    """Of all the `examined` bags, `packages` are those that need attention, the worst first.

    It is not `ok` where a check that passed now fails, or a bag is not verified.
    """

    format: Literal[1] = 1
    ok: bool
    examined: int
    packages: tuple[Recalled, ...]

    def to_json(self) -> str:
        return self.model_dump_json(indent=1) + "\n"

    def __str__(self) -> str:
        findings = [package.finding for package in self.packages]
        counts = [f"{name}: {findings.count(name)}" for name in _FINDINGS if name in findings]
        counts.append(f"untouched: {self.examined - len(findings)}")
        return "\n\n".join([*map(str, self.packages), f"Bags examined: {self.examined}; {'; '.join(counts)}.{_LOOSE}"])


def recall_of(reports: Iterable[Verification]) -> Recall:
    reports = list(reports)
    listed = map(_recalled, sorted((report for report in reports if report.advisories or not report.ok), key=_rank))
    return Recall(ok=all(report.ok for report in reports), examined=len(reports), packages=tuple(listed))


def _finding(report: Verification) -> Finding:
    findings: list[Finding] = [advisory.kind for advisory in report.advisories]
    if not report.is_as_signed:
        findings.append("not verified")
    return min(findings, key=_FINDINGS.index)


def _rank(report: Verification) -> tuple[int, bool, list[tuple[int, float]]]:
    """A bag that is not trusted has no advisories, but its differences still show whether a check now fails."""
    fails = any(item.after == "fail" for item in report.differences)
    return _FINDINGS.index(_finding(report)), not fails, [advisory.rank for advisory in report.advisories[:1]]


def _recalled(report: Verification) -> Recalled:
    return Recalled(
        path=report.path,
        finding=_finding(report),
        status=report.status,
        package=report.package,
        made_with=report.made_with,
        advisories=report.advisories,
        faults=tuple(_faults(report)),
    )


def _faults(report: Verification) -> Iterator[str]:
    yield from report.faults
    if not report.advisories:
        yield from map(both_values, report.differences[:_DIFFERENCES_LISTED])
