"""The `detail` of a runway's detail, which may leave the thickness of the flange to the section."""

from collections.abc import Iterator
from typing import Any, Self

from fatiguebook.checks.catalogue.vocabulary import MEASURES
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.detail import SteelDetail
from fatiguebook.standards.s16_14.table_9 import CATALOGUE

FLANGE = "flange_thickness"

#: Stands in while the keys are read, before the section is. A thin flange allows the least gain from a treatment.
_THIN = Quantity.exact(10, "mm")


class _OfTheSection(Amount):
    """A thickness that the job did not type."""


class GirderDetail(SteelDetail):
    @property
    def leaves_flange_out(self) -> bool:
        return self.flange_thickness is None and FLANGE in CATALOGUE.keys.get(self.type or "", ())

    def on_flange(self, thickness: Quantity) -> Self:
        """With the section's flange, if it needs one and states none."""
        return self.model_copy(update={FLANGE: _OfTheSection(thickness)}) if self.leaves_flange_out else self

    def untreated_category(self, edition: Edition) -> str | None:
        """None for a curve that is not the standard's."""
        return self.row(edition).category if self.type else self.category

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return SteelDetail.value_faults(self.on_flange(_THIN), context)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        thickness = case.value(FLANGE)
        return SteelDetail.own_doubts(self.on_flange(Quantity.exact(thickness, "mm")) if thickness else self, case)

    def state_geometry(self, sheet: Worksheet, source: str, **options: Any) -> None:
        if not isinstance(self.flange_thickness, _OfTheSection):
            super().state_geometry(sheet, source, **options)
            return
        SteelDetail.state_geometry(self.model_copy(update={FLANGE: None}), sheet, source, **options)
        origin = say("The section’s flange at this height")
        sheet.report(FLANGE, sheet.given(MEASURES[FLANGE], self.flange_thickness.quantity, origin))
