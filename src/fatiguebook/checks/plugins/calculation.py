"""The base of a plugin's check. The plugin writes the steps; the verdict and its origin are stated here."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from pydantic import PrivateAttr

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.formulas import AT_MOST
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.plugins.failure import blamed_on
from fatiguebook.checks.plugins.sheet import Worksheet
from fatiguebook.checks.verdicts import explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.record import worksheet
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, join, say
from fatiguebook.record.result import CheckResult, Software, Summary


@dataclass(frozen=True)
class Limit:
    """A demand that must not exceed a resistance in the same unit. `name` heads it in the conclusion."""

    name: str
    demand: Variable
    resistance: Variable
    cite: Citation


class Calculation(Check):
    """Subclass this. Its fields are the check's keys, and `description` says in a few words what it checks."""

    is_always_si = True
    description: ClassVar[str]
    sheet_type = Worksheet

    _plugin: Software = PrivateAttr()

    @abstractmethod
    def calculate(self, sheet: Worksheet) -> Sequence[Limit] | Prose:
        """Write the steps on `sheet`. Return the limits to be met, or a sentence if it is for information."""

    def faults(self) -> Iterator[Fault]:
        """Faults between values that are each sound."""
        return iter(())

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return self.faults()

    def work(self, sheet: worksheet.Worksheet, setting: Setting) -> CheckResult:
        assert isinstance(sheet, Worksheet)
        sheet.system = ""  # a plugin's formulas are in the units that it names
        plugin = str(self._plugin)
        sheet.stated("Worked by", plugin, say("A plugin, not part of fatiguebook"))
        sheet.not_checked(
            say("The method of the plugin {plugin}: fatiguebook’s verification does not cover it.", plugin=plugin)
        )
        with blamed_on(self._plugin):
            found = self.calculate(sheet)
            if isinstance(found, Prose):
                outcome = Outcome(self.description, "info", Summary(), found)
            else:
                outcome = _decide(sheet, self.description, found)
            result = outcome.finish(sheet).model_copy(update={"plugin": self._plugin})
            # What cannot be read back could never be verified.
            CheckResult.model_validate_json(result.model_dump_json())
            return result


def _decide(sheet: Worksheet, description: str, limits: Sequence[Limit]) -> Outcome:
    if not (isinstance(limits, Sequence) and limits and all(isinstance(limit, Limit) for limit in limits)):
        raise TypeError("calculate must return a list of Limit, or a sentence from say")
    ratios = []
    for limit in limits:
        demand, resistance = limit.demand.quantity, limit.resistance.quantity
        if demand.unit != resistance.unit or demand.number < 0 or resistance.number <= 0:
            raise ValueError(f"{limit.name}: {demand} over {resistance} is not a utilization")
        with sheet.part(limit.name, ""):
            ratio = utilization_step(sheet, limit.demand / limit.resistance, limit.cite)
        ratios.append((ratio, explain_verdict(sheet, ratio), limit))
    ratio, verdict, worst = max(ratios, key=lambda entry: entry[0].value)
    conclusion = join(
        say("{name}: {sides}.", name=limit.name, sides=contrast(limit.demand, limit.resistance, AT_MOST))
        for limit in limits
    )
    return Outcome(description, verdict, ratio_summary(worst.demand, worst.resistance, ratio), conclusion)
