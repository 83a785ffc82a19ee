"""The keys that this edition adds to a `detail`, and those that it bars."""

from collections.abc import Iterator
from types import MappingProxyType

from pydantic import Field

from fatiguebook.checks.details.detail import Detail
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.art_6_6_1_2_fatigue import FATIGUE_II

ONLY_CATEGORIES = (
    "AASHTO LRFD is worked here on its own categories alone.",
    "Give category, from your copy of its table.",
)


class BridgeDetail(Detail):
    barred = MappingProxyType(dict.fromkeys(("curve", "fit", "improvement"), ONLY_CATEGORIES))

    fracture_critical: fields.Flag | None = Field(
        None, description="True for a non-redundant tension member, which is checked for infinite life."
    )
    fatigue_sensitive: fields.Flag = Field(True, description="It changes nothing: there is no relief for few cycles.")

    def state(self, sheet: Worksheet) -> None:
        super().state(sheet)
        if self.fracture_critical is not None:
            sheet.stated("Fracture-critical member", say("Yes" if self.fracture_critical else "No"), self.origin)
        if not self.fatigue_sensitive:
            sheet.stated("Fatigue-sensitive detail", say("No, which changes nothing here"), self.origin)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if self.fracture_critical is None and case.value("load_factor") == FATIGUE_II.value:
            why = say(
                "The detail passes in Fatigue II, and the job does not say whether its member is fracture-critical. "
                "State that it is not, or that it is."
            )
            path = ("fracture_critical",)
            raised = Raised.QUIETLY_IF_VERDICT_TURNS
            yield Doubt(path, why, instead(path, "true"), raised, "aashto-redundancy", common=True)
