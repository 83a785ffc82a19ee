"""`kind: crane-runway`: a whole runway girder, as one result that sums up a result for each check and detail."""

from fatiguebook.checks.check import Setting
from fatiguebook.checks.crane.model import RunwayInput
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet


class CraneRunwayCheck(RunwayInput):
    def run_with_parts(self, setting: Setting) -> list[CheckResult]:
        return self._work(self.open_sheet(setting), setting)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return self._work(sheet, setting)[0]

    def _work(self, sheet: Worksheet, setting: Setting) -> list[CheckResult]:
        # These load numpy, which most jobs do not need.
        from fatiguebook.checks.crane.analysis import Analysis
        from fatiguebook.checks.crane.overview import write_overview
        from fatiguebook.checks.crane.runway import Runway

        runway = Runway(self, setting, Analysis(self))
        parts = [runway.part(name) for name in self.part_names()]
        return [write_overview(sheet, runway, parts).finish(sheet), *parts]
