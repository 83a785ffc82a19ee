"""The keys that this edition adds to a `detail`."""

from collections.abc import Iterator
from dataclasses import replace

from pydantic import Field

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details import root_crack
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.table_9_cruciform import NOTE, Cruciform

#: In MPa, by our own judgement: the yield strength of ordinary steel.
_HIGHEST_EXEMPT = 350


class SteelDetail(Detail):
    clashes = root_crack.CLASHES

    cruciform: Cruciform | None = Field(None, description="For example: {weld_leg: 10 mm, plate_thickness: 20 mm}.")
    fatigue_sensitive: fields.Flag = Field(True, description="False lets the few-cycles rule exempt the detail.")

    def row_faults(self, edition: Edition, row: Row) -> Iterator[Fault]:
        return root_crack.faults(self, row, "fillet welds", is_given=bool(self.cruciform))

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if not self.fatigue_sensitive:
            yield from _exempt_beyond_yield(case)
        yield from super().own_doubts(case)

    @property
    def is_modified(self) -> bool:
        return bool(self.improvement or self.cruciform)

    @property
    def exempting_key(self) -> str | None:
        return None if self.fatigue_sensitive else "fatigue_sensitive"

    def state(self, sheet: Worksheet) -> None:
        super().state(sheet)
        if not self.fatigue_sensitive:
            sheet.stated("Fatigue-sensitive detail", say("No"), BY_ENGINEER)

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        return replace(super().rate(sheet, edition), fatigue_sensitive=self.fatigue_sensitive)

    def strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        strength = super().strength(edition, row, gain, sheet)
        if not self.cruciform:
            return strength
        reduction = Factor(self.cruciform.factor(sheet, self.origin), NOTE, say("with root cracking"))
        return replace(strength, resistance_factor=reduction)


def _exempt_beyond_yield(case: Case) -> Iterator[Doubt]:
    if case.result.verdict == "exempt" and order(largest := case.value("stress_range") or 0, _HIGHEST_EXEMPT) > 0:
        why = say(
            "The detail is exempted for its few cycles, but its range of {range} is above the yield strength of "
            "ordinary steel, and can crack it in fewer.",
            range=Quantity.computed(largest, "MPa"),
        )
        path, value = ("fatigue_sensitive",), as_key(largest, "MPa")
        yield Doubt(path, why, instead(path, None), Raised.QUIETLY_IF_VERDICT_TURNS, value=value)
