"""What one calculation concludes. A check may gather several on one sheet before it finishes."""

from dataclasses import dataclass

from fatiguebook.record.prose import Prose
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet


@dataclass(frozen=True)
class Outcome:
    description: str
    verdict: Verdict
    summary: Summary
    conclusion: Prose
    remedies: tuple[Prose, ...] = ()

    def finish(self, sheet: Worksheet) -> CheckResult:
        return sheet.finish(self.description, self.verdict, self.summary, self.conclusion, self.remedies)
