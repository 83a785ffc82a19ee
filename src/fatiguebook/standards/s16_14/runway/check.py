"""`kind: crane-runway`: a whole runway girder, as one result that sums up a result for each check and detail."""

from collections.abc import Iterator
from typing import cast

from fatiguebook.checks.check import Setting, Worker
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.combinations import doubts_about_combinations
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.overview import write_overview
from fatiguebook.standards.s16_14.runway.parts import Runway
from fatiguebook.standards.s16_14.runway.rail_item import rail_item
from fatiguebook.standards.s16_14.runway.runway_doubts import doubts_about_runway
from fatiguebook.standards.s16_14.runway.unlisted import unlisted_welds


class CraneRunwayCheck(RunwayInput):
    def run_with_parts(self, setting: Setting, like: Runway | None = None) -> list[CheckResult]:
        """`like` is a runway that may have the same loads or parts. The results have advice only if it has."""
        return self._work(self.open_sheet(setting), setting, like)

    def worker(self, setting: Setting) -> Worker:
        as_typed = Runway(self, setting, Analysis(self))
        return lambda check: cast(CraneRunwayCheck, check).run_with_parts(setting, as_typed)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return self._work(sheet, setting, None)[0]

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from doubts_about_runway(self, case)
        yield from doubts_about_combinations(self)
        yield from unlisted_welds(self, case)

    def load_factor(self, result_id: str, name: str) -> float | None:
        if result_id not in (f"{self.id}.loads", f"{self.id}.reactions"):
            return None
        if name.startswith("dead_"):
            return max(row.dead.number for row in self.rows)
        if name.startswith(("lateral_", "tie_")):
            return self.factors.side_thrust.number
        if name == "service_moment":
            return self.factors.live.number
        is_of_wheels = name.startswith(("wheel_", "column_wheel_"))
        return self.factors.live.number * self.factors.impact.number if is_of_wheels else None

    def _work(self, sheet: Worksheet, setting: Setting, like: Runway | None) -> list[CheckResult]:
        runway = like.for_input(self) if like else Runway(self, setting, Analysis(self))
        parts = [runway.part(name) for name in self.part_names()]
        whole = write_overview(sheet, runway, parts).finish(sheet)
        return [whole if self.rail else whole.model_copy(update={"open_items": (rail_item(runway),)}), *parts]
