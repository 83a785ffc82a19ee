"""What changed between two revisions, by meaning."""

import datetime
from typing import Literal

from fatiguebook.record.base import Record
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.verdict import Verdict


class Difference(Record):
    """One thing, before and after. None is where it was absent."""

    what: str
    before: str | None
    after: str | None


class Outcome(Record):
    verdict: Verdict
    utilization: Quantity | None = None


class CheckChange(Record):
    id: str
    title: str
    change: Literal["added", "removed", "changed"]
    before: Outcome | None
    after: Outcome | None
    differences: tuple[Difference, ...] = ()


class Issue(Record):
    """One revision of a package, as the other side of a comparison."""

    number: str
    revision: str
    date: datetime.date
    fingerprint: str
    verdict: Verdict


class Changes(Record):
    """`package` is what changed outside the checks. `unchanged` counts the checks that did not."""

    previous: Issue
    package: tuple[Difference, ...] = ()
    checks: tuple[CheckChange, ...] = ()
    unchanged: int

    @property
    def marks(self) -> dict[str, str]:
        return {check.id: check.change for check in self.checks}
