"""The `detail` of a fatigue check."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import BY_ENGINEER
from fatiguebook.checks.doubts import Case, Doubt
from fatiguebook.checks.fatigue.detail_doubts import of_detail
from fatiguebook.checks.fatigue.fitted_curve import FitLink, curve_of, fit_faults, fitted_curve
from fatiguebook.checks.fatigue.geometry import DetailGeometry
from fatiguebook.checks.fatigue.modifiers import (
    NOTCH_FACTOR,
    STATED_GAIN,
    Category,
    Concentration,
    Cruciform,
    HotSpot,
    Improvement,
)
from fatiguebook.checks.fatigue.own_curve import OwnCurve
from fatiguebook.checks.fatigue.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.fields import Flag, Line
from fatiguebook.checks.model import Fault, Reading, one_way
from fatiguebook.checks.provisions import unless_provided
from fatiguebook.checks.references import link_to
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.catalogue.geometry import KEYS
from fatiguebook.standards.catalogue.rows import Row
from fatiguebook.standards.catalogue.types import TYPES
from fatiguebook.standards.design_curve import SlopedCurve
from fatiguebook.standards.edition import Edition, Provision

_PROVISIONS: dict[str, Provision] = {
    "cruciform": "cruciform root cracks",
    "notch_factor": "notch stress",
    "hot_spot": "hot-spot stress",
}
# English: these are refusals.
_CLASHES = {
    ("notch_factor", "hot_spot"): "Notch stress and hot-spot stress are different methods.",
    ("cruciform", "improvement"): "Treating a weld toe does nothing for a crack from the root.",
    ("notch_factor", "improvement"): "Notch stress is for plain metal, which has no weld toe to treat.",
    ("curve", "cruciform"): "The root-crack reduction belongs to the standard's Category C.",
    ("fit", "cruciform"): "The root-crack reduction belongs to the standard's Category C.",
}
#: A factored curve is held against the best category at these counts.
_COUNTS = (1e5, 5e5, 2e6, 1e7, 1e8)


class Detail(DetailGeometry):
    category: Category | None = Field(None, description="The detail category, such as C or E1.")
    curve: OwnCurve | None = Field(None, description="Your own curve: {gamma, slope, threshold, source}.")
    fit: Annotated[FitLink, link_to("sn-fit")] | None = Field(None, description="The id of an sn-fit check.")
    cruciform: Cruciform | None = Field(None, description="For example: {weld_leg: 10 mm, plate_thickness: 20 mm}.")
    notch_factor: Concentration | None = Field(None, description="Notch stress over nominal stress.")
    hot_spot: HotSpot | None = Field(None, description="{reference_scf, assessed_scf}, or {scf} with a curve.")
    improvement: Improvement | None = Field(None, description="{treatment, reference} with category or factor.")
    fatigue_sensitive: Flag = Field(True, description="False lets the few-cycles rule exempt the detail.")
    source: Line = Field("", description="Where the category or the geometry comes from: a table row or a drawing.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("category",), ("type",), ("curve",), ("fit",)], "The category")
        for key in KEYS:
            if key in keys and "type" not in keys:
                yield Fault(
                    (key,), "Geometry is used only with a type.", "Give type in place of category, or remove it."
                )
        for (first, second), why in _CLASHES.items():
            if first in keys and second in keys:
                yield Fault((second,), why, f"Remove {first} or {second}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.fit:
            yield from fit_faults(self.fit)
        if (edition := context.edition) is None:
            return
        faults = list(self.geometry_faults(edition)) if self.type else []
        for key, provision in _PROVISIONS.items():
            if getattr(self, key):
                faults += unless_provided(context, provision, key, "Remove it.")
        if not self.fatigue_sensitive:
            faults += unless_provided(context, "few cycles", "fatigue_sensitive", "Remove it.")
        yield from faults or self._category_faults(edition)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return of_detail(case, self, self._row(case.setting.edition))

    def _category_faults(self, edition: Edition) -> Iterator[Fault]:
        """Faults that need the category: in its constants, and in the keys that suit only some categories."""
        row, key = self._row(edition), "type" if self.type else "category"
        treated = self.improvement.category if self.improvement else None
        if row and (lack := edition.lacks_constants(treated or row.category)):
            yield Fault(("improvement", "category") if treated else (key,), *lack)
            return
        if row and row.cruciform and not self.cruciform:
            message = "This key is missing: welds that carry the load can crack from the root."
            yield Fault(("cruciform",), message, self._how_to_give("cruciform"))
        if row and self.cruciform and not (row.cruciform if self.type else row.category == "C"):
            fix = "Remove it, or give category: C, or type: transverse-fillet with load_carrying: true."
            yield Fault(("cruciform",), "The reduction is for load-carrying fillet welds in Category C.", fix)
        if row and self.notch_factor and row.category != edition.categories[0]:
            message = f"Notch stress is used with Category {edition.categories[0]}, not {row.category}."
            yield Fault(("notch_factor",), message, f"Remove it, or give category: {edition.categories[0]}.")
        if row and self.hot_spot and self.hot_spot.scf:
            fix = "Give a hot-spot design curve as curve, or give reference_scf with assessed_scf."
            yield Fault(("hot_spot", "scf"), "A category's curve is for nominal stress, not hot-spot stress.", fix)
        elif row and self.hot_spot and (faults := list(self._reference_faults(edition, row))):
            yield from faults
            return
        if self.improvement:
            yield from self._improvement_faults(self.improvement, edition, row)

    def _reference_faults(self, edition: Edition, row: Row) -> Iterator[Fault]:
        best = edition.categories[0]
        if row.category == best or (self.type and not TYPES[self.type].weld_toe):
            message = "Hot-spot stress is for a crack at a weld toe, and this reference detail has none."
            yield Fault(("hot_spot",), message, "Choose a reference that cracks at a weld toe, or remove it.")
        elif order(self._scf_ratio, max(self._headroom(edition, row), 1)) > 0:
            message = f"These factors would make a Category {row.category} weld better than Category {best}."
            yield Fault(("hot_spot", "assessed_scf"), message, "Check both, or choose a reference that is more alike.")

    def _headroom(self, edition: Edition, row: Row | None) -> float:
        """The factor that takes the resistance to the best category's; unbounded if those constants are not known."""
        best = edition.curves.get(edition.categories[0])
        if best is None or (row and edition.lacks_constants(row.category)):
            return math.inf
        stated = self.curve.sn(edition) if self.curve else curve_of(self.fit) if self.fit else None
        if (own := edition.curve(row.curve or row.category) if row else stated) is None:
            return math.inf  # the fit is at fault, and says so itself
        return min(best.resistance(count) / own.resistance(count) for count in _COUNTS)

    @property
    def _scf_ratio(self) -> float:
        """What a reference detail's resistance is multiplied by."""
        spot = self.hot_spot
        if spot and spot.reference_scf and spot.assessed_scf:
            return spot.reference_scf.number / spot.assessed_scf.number
        return 1

    def _improvement_faults(self, improvement: Improvement, edition: Edition, row: Row | None) -> Iterator[Fault]:
        best, rank = edition.categories[0], edition.categories.index
        if self.is_shear(edition) or (self.type and not TYPES[self.type].weld_toe) or self.category == best:
            yield Fault(("improvement",), "This detail does not crack at a weld toe.", "Remove it.")
        elif improvement.category and (row is None or self.hot_spot):
            yield Fault(("improvement", "category"), "This detail has no category to raise.", "Give factor instead.")
        elif row and improvement.category and rank(improvement.category) >= rank(row.category):
            message = f"This is no better than the untreated Category {row.category}."
            yield Fault(("improvement", "category"), message, "Give the category of the treated detail.")
        elif improvement.factor:
            most = self._headroom(edition, row) / self._scf_ratio
            if order(improvement.factor.number, max(most, 1)) > 0:
                weld = f"a Category {row.category} weld" if row else "the weld"
                message = f"This would make {weld} better than plain metal, Category {best}."
                other = "the treated detail's category" if row and not self.hot_spot else "remove the improvement"
                fix = f"Give at most {Quantity.at_most(max(most, 1))}, or {other}."
                yield Fault(("improvement", "factor"), message, fix)

    def _row(self, edition: Edition) -> Row | None:
        return self.row(edition) if self.type else Row(self.category, "") if self.category else None

    def is_shear(self, edition: Edition) -> bool:
        return TYPES[self.type].shear if self.type else self.category in edition.shear_categories

    def state(self, sheet: Worksheet) -> None:
        """Record the inputs that describe the detail."""
        if self.type:
            self.state_geometry(sheet, self.source, reference=bool(self.hot_spot))
        elif self.category:
            sheet.stated("Reference category" if self.hot_spot else "Detail category", self.category, self._source)
            sheet.assume(say("The detail category is the engineer's choice, and the detail is fabricated to suit it."))
        elif self.fit:
            sheet.stated("S-N curve", phrase("Fitted to tests in {id}", id=self.fit.check.id), self._source)
        else:
            sheet.stated("S-N curve", phrase("The engineer’s own"), self._source)
        if not self.fatigue_sensitive:
            sheet.stated("Fatigue-sensitive detail", phrase("No"), BY_ENGINEER)

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        """Settle the category of a detail that has been stated."""
        row = self.look_up(sheet, edition, reference=bool(self.hot_spot)) if self.type else self._row(edition)
        gain = self.improvement.state(sheet, edition, row.category if row else "") if self.improvement else None
        if self.improvement and self.improvement.category:
            row = Row(self.improvement.category, "")
        cite = edition.provisions.get("post-weld treatment", STATED_GAIN)
        strength = partial(self._strength, edition, row, Factor(gain, cite, phrase("with treatment")) if gain else None)
        modified = any((self.cruciform, self.notch_factor, self.hot_spot, self.improvement))
        category = row.category if row else phrase("Fit" if self.fit else "Own")
        category = phrase("{category} mod.", category=category) if modified else category
        return RatedDetail(category, strength, self.fatigue_sensitive, self.is_shear(edition))

    @property
    def _source(self) -> str:
        return self.source or BY_ENGINEER

    def _strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        if self.curve:
            curve = self.curve.design_curve(sheet, edition)
            return self._modified(sheet, edition, Strength(curve, resistance_factor=gain))
        if self.fit:
            curve, evidence = fitted_curve(sheet, self.fit)
            return self._modified(sheet, edition, Strength(curve, resistance_factor=gain, evidence=evidence))
        assert row
        strength = Strength(edition.design_curve(sheet, row.curve or row.category), None, gain, self._others(edition))
        return self._modified(sheet, edition, strength)

    def _others(self, edition: Edition) -> Mapping[str, Curve]:
        if self.notch_factor or self.hot_spot or self.is_shear(edition):
            return {}
        return edition.normal_stress_curves

    def _modified(self, sheet: Worksheet, edition: Edition, plain: Strength) -> Strength:
        curve, on_range, on_resistance, evidence = plain.curve, None, plain.resistance_factor, plain.evidence
        if self.cruciform:
            reduction = self.cruciform.factor(sheet, edition, self._source)
            on_resistance = Factor(reduction, edition.provisions["cruciform root cracks"], phrase("with root cracking"))
        if self.notch_factor:
            cite = edition.provisions["notch stress"]
            sheet.assume(say("But for its stress raiser, a detail checked by notch stress is in Category A."), cite)
            on_range = Factor(
                sheet.given(NOTCH_FACTOR, self.notch_factor, self._source), cite, phrase("under notch stress")
            )
        if self.hot_spot:
            factors = self.hot_spot.given(sheet, edition)
            if self.hot_spot.scf:
                on_range = Factor(factors[0], edition.provisions["hot-spot stress"], phrase("under hot-spot stress"))
            else:
                assert isinstance(curve, SlopedCurve)
                curve = edition.assessed_curve(sheet, curve, *factors)
                evidence = evidence and evidence.scaled(factors[0].value / factors[1].value)
        return Strength(curve, on_range, on_resistance, plain.alternatives, evidence)
