"""What one calculation concludes. A check may gather several on one sheet before it finishes."""

from dataclasses import dataclass, replace

from fatiguebook.mechanics.sn_curve import Curve, Point
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, join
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
    #: Of a fatigue check that came to use a curve: that curve, and the factor that takes it to nominal ranges.
    allowed: tuple[Curve, float] | None = None
    #: Its nominal loading, as (cycles, range).
    points: tuple[Point, ...] = ()
    #: The total of its Miner table, even where the loading is spared and the damage is none.
    damage_sum: Variable | None = None

    def saying(self, *sentences: Prose) -> "Outcome":
        return replace(self, conclusion=join([self.conclusion, *sentences]))

    def advising(self, *remedies: Prose) -> "Outcome":
        """With more that would pass, if it fails."""
        return replace(self, remedies=(*self.remedies, *remedies)) if self.verdict == "fail" else self

    def finish(self, sheet: Worksheet) -> CheckResult:
        return sheet.finish(self.description, self.verdict, self.summary, self.conclusion, self.remedies)
