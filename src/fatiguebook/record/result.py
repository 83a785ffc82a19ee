"""The result of a check and of a package. It holds all that is needed to render, and every verdict."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Literal

from pydantic import AfterValidator

from fatiguebook.record.base import Record, freeze
from fatiguebook.record.blocks import Block, Figure, Input, Symbol
from fatiguebook.record.changes import Changes
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.data_file import DataFile, Excerpt, Remark, readings
from fatiguebook.record.expression import Variable
from fatiguebook.record.house_style import Abridgement, Appendix, Firm
from fatiguebook.record.language import Language, speaking
from fatiguebook.record.plot import Plot
from fatiguebook.record.problems import closest
from fatiguebook.record.prose import Prose, Text
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.sketch import Sketch
from fatiguebook.record.us_units import Units, showing
from fatiguebook.record.verdict import Verdict

RESULT_FORMAT = 1
SHORT_FINGERPRINT = 12


class Statement(Record):
    """An assumption, a fabrication condition, or something that is not checked.

    `checks` is empty where it holds for the whole package. What is not checked may have a `topic` that a check covers.
    """

    text: Prose
    cite: Citation | None = None
    checks: tuple[str, ...] = ()
    topic: str = ""


class Confirmation(Record):
    by: str
    against: str
    date: datetime.date | None = None
    value: str = ""


class OpenItem(Record):
    """A matter that the engineer must settle before approval.

    `key` is the job's key that is doubted, and `value` what a confirmation may name, the same in every language.
    `other_utilization` is the check's under the other reading that the text gives.
    """

    id: str
    text: Prose
    checks: tuple[str, ...] = ()
    confirmation: Confirmation | None = None
    key: str = ""
    value: str = ""
    other_utilization: float | None = None


class Software(Record):
    name: str
    version: str

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


class Summary(Record):
    """A check's row in the summary. `utilization` has the digits that show which side of 1.0 it is on."""

    category: Text = ""
    demand: Variable | None = None
    resistance: Variable | None = None
    utilization: Quantity | None = None


class CheckResult(Record):
    """`part_of` is the id of the entry that this is one part of. That entry's own result only sums its parts up.

    `open_items` are all that it raises, confirmed or not. `subject_to` has the ids of those that still hang over it.
    """

    id: str
    part_of: str = ""
    kind: str
    title: Text
    description: Text
    standard: str
    verdict: Verdict
    utilization: float | None
    values: Annotated[Mapping[str, Value], AfterValidator(freeze)]
    summary: Summary
    conclusion: Prose
    remedies: tuple[Prose, ...] = ()
    inputs: tuple[Input, ...]
    blocks: tuple[Block, ...]
    assumptions: tuple[Statement, ...] = ()
    not_checked: tuple[Statement, ...] = ()
    covers: tuple[str, ...] = ()
    conditions: tuple[Statement, ...] = ()
    data_files: tuple[DataFile, ...] = ()
    sketches: tuple[Sketch, ...] = ()
    open_items: tuple[OpenItem, ...] = ()
    subject_to: tuple[str, ...] = ()
    notation: tuple[Symbol, ...] = ()
    references: tuple[Reference, ...] = ()
    notes: str = ""
    figures: tuple[Figure, ...] = ()
    language: Language = ""
    units: Units = ""
    #: The distribution that worked this check, if fatiguebook did not.
    plugin: Software | None = None

    @property
    def is_provisional(self) -> bool:
        return bool(self.subject_to) and self.verdict != "fail"

    @property
    def unsettled(self) -> list[OpenItem]:
        """Those of its own items that are still open."""
        return [item for item in self.open_items if item.id in self.subject_to]

    @property
    def inherited_items(self) -> list[str]:
        """The ids of the open items that hang over it, though another check raises them."""
        own = {item.id for item in self.open_items}
        return [name for name in self.subject_to if name not in own]


def governing_check(checks: Iterable[CheckResult]) -> CheckResult | None:
    """The highest utilization, among failing checks if there are any."""
    decided = (check for check in checks if check.verdict in ("pass", "fail"))
    return max(decided, key=lambda check: (check.verdict == "fail", check.utilization or 0), default=None)


class Project(Record):
    name: str
    number: str
    client: str = ""
    location: str = ""


class Revision(Record):
    revision: str
    date: datetime.date
    description: str = ""
    by: str = ""


class Document(Record):
    """`history` ends with the present revision."""

    number: str
    title: str
    revision: str
    date: datetime.date
    purpose: Text
    history: tuple[Revision, ...]


class Basis(Record):
    standards: tuple[Reference, ...]
    design_life: Quantity | None
    design_life_source: Text
    assumptions: tuple[Statement, ...]
    not_checked: tuple[Statement, ...]
    conditions: tuple[Statement, ...] = ()
    data_files: tuple[DataFile, ...] = ()
    notation: tuple[Symbol, ...]
    references: tuple[Reference, ...]

    @property
    def readings(self) -> list[tuple[DataFile, Excerpt, tuple[Remark, ...]]]:
        return readings(self.data_files)


@contextmanager
def presenting(result: "PackageResult | CheckResult | Plot") -> Iterator[None]:
    """Write words and numbers as `result` asks. Checks and plots repeat their package's keys, so they render alone."""
    with speaking(result.language), showing(result.units):
        yield


class PackageResult(Record):
    """`governing` is the id of the governing check. `confirmed_items` were open until the job confirmed them.

    `subject_to` has the ids of the open items that the sheets print beside the verdict; before version 0.13 they
    printed none. `unused_confirmations` name items that nothing raises.
    """

    format: Literal[1] = 1
    #: Empty for a calculation package.
    genre: Literal["", "verification"] = ""
    software: Software
    fingerprint: str
    language: Language = ""
    units: Units = ""
    verdict: Literal["pass", "fail", "info"]
    conclusion: Prose
    governing: str | None
    open_items: tuple[OpenItem, ...]
    confirmed_items: tuple[OpenItem, ...] = ()
    subject_to: tuple[str, ...] = ()
    unused_confirmations: tuple[str, ...] = ()
    firm: Firm | None = None
    project: Project
    document: Document
    changes: Changes | None = None
    basis: Basis
    notes: str = ""
    figures: tuple[Figure, ...] = ()
    abridgement: Abridgement | None = None
    appendices: tuple[Appendix, ...] = ()
    checks: tuple[CheckResult, ...]

    @property
    def short_fingerprint(self) -> str:
        return self.fingerprint[:SHORT_FINGERPRINT]

    @property
    def is_provisional(self) -> bool:
        return bool(self.subject_to) and self.verdict != "fail"

    @property
    def warnings(self) -> tuple[str, ...]:
        """For the terminal and the service, in English."""
        raised = [item.id for item in self.open_items]
        return tuple(
            f"The job confirms {name}, which nothing raises. "
            + (f"Did you mean {guess}?" if (guess := closest(name, raised)) else "Remove the confirmation.")
            for name in self.unused_confirmations
        )

    def prints_in_full(self, check: CheckResult) -> bool:
        return not self.abridgement or check.id in self.abridgement.in_full

    @property
    def tabulated(self) -> list[CheckResult]:
        """The checks that are printed as a row each, after those in full."""
        is_tabulating = self.abridgement and self.abridgement.level == "governing"
        return [check for check in self.checks if not self.prints_in_full(check)] if is_tabulating else []

    def to_json(self) -> str:
        return self.model_dump_json(indent=1) + "\n"
