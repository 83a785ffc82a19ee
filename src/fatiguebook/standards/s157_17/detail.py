"""The keys that this edition adds to a `detail`."""

from collections.abc import Iterator
from dataclasses import replace

from pydantic import Field

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details.detail import AlwaysSensitive, Detail
from fatiguebook.checks.details.detail_doubts import as_category
from fatiguebook.checks.details.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.model import Fault
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17 import cl_23_6_local_stress as local_stress
from fatiguebook.standards.s157_17.citations import clause
from fatiguebook.standards.s157_17.table_12_doubts import of_supplied_category

# English: these are refusals.
_CLASHES = {
    ("notch_factor", "hot_spot"): "Notch stress and hot-spot stress are different methods.",
    ("notch_factor", "improvement"): "Notch stress is for plain metal, which has no weld toe to treat.",
}


class AluminiumDetail(Detail):
    clashes = _CLASHES
    treatment_cite = clause("23.7")

    notch_factor: local_stress.Concentration | None = Field(None, description="Notch stress over nominal stress.")
    hot_spot: local_stress.HotSpot | None = Field(
        None, description="{reference_scf, assessed_scf}, or {scf} with a curve."
    )
    fatigue_sensitive: AlwaysSensitive = Field(True, description="Clause 23 has no relief for few cycles.")

    def row_faults(self, edition: Edition, row: Row) -> Iterator[Fault]:
        if self.notch_factor and row.category != "A":
            message = f"Notch stress is used with Category A, not {row.category}."
            yield Fault(("notch_factor",), message, "Remove it, or give category: A.")
        if not self.hot_spot:
            return
        if self.hot_spot.scf:
            fix = "Give a hot-spot design curve as curve, or give reference_scf with assessed_scf."
            yield Fault(("hot_spot", "scf"), "A category's curve is for nominal stress, not hot-spot stress.", fix)
        elif row.category == "A" or (self.described and not self.described.weld_toe):
            message = "Hot-spot stress is for a crack at a weld toe, and this reference detail has none."
            yield Fault(("hot_spot",), message, "Choose a reference that cracks at a weld toe, or remove it.")
        elif order(self.hot_spot.ratio, max(super().headroom(edition, row), 1)) > 0:
            message = f"These factors would make a Category {row.category} weld better than Category A."
            yield Fault(("hot_spot", "assessed_scf"), message, "Check both, or choose a reference that is more alike.")

    def headroom(self, edition: Edition, row: Row | None) -> float:
        return super().headroom(edition, row) / (self.hot_spot.ratio if self.hot_spot else 1)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if row := self.untreated(edition := case.setting.edition):
            used = (self.improvement and self.improvement.category) or row.category
            yield from of_supplied_category(case, used, {name: as_category(self, name) for name in edition.curves})
        yield from super().own_doubts(case)

    @property
    def is_reference(self) -> bool:
        return bool(self.hot_spot)

    @property
    def is_modified(self) -> bool:
        return bool(self.improvement or self.notch_factor or self.hot_spot)

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        rated = super().rate(sheet, edition)
        if self.improvement:
            sheet.condition(say("The treatment and the weld conform to CSA W59.2."), self.treatment_cite)
        return rated

    def strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        strength = super().strength(edition, row, gain, sheet)
        if self.notch_factor:
            factor = local_stress.notch_factor(sheet, self.notch_factor, self.origin)
            return replace(strength, range_factor=factor, alternatives={})
        if self.hot_spot:
            return local_stress.with_hot_spot(sheet, replace(strength, alternatives={}), self.hot_spot)
        return strength
