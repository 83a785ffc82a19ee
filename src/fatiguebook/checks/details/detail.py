"""The `detail` of a fatigue check."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from typing import Annotated, Any, ClassVar

from pydantic import Field, ValidationInfo

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details.category import Category
from fatiguebook.checks.details.detail_doubts import of_detail
from fatiguebook.checks.details.fitted_curve import FitLink, curve_of, fit_faults, fitted_curve
from fatiguebook.checks.details.geometry import DetailGeometry
from fatiguebook.checks.details.improvement import STATED_GAIN, Improvement
from fatiguebook.checks.details.own_curve import OwnCurve
from fatiguebook.checks.details.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.limits import FurtherLimit
from fatiguebook.checks.loadings.demand import Demand
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.fields import Line
from fatiguebook.inputs.links import link_to
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, Reading, one_way, reading
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet

#: A factored curve is held against the best category at these counts.
_COUNTS = (1e5, 5e5, 2e6, 1e7, 1e8)


def _sensitive(value: Any, info: ValidationInfo) -> bool:
    if not fields.read_flag(value) and (edition := reading(info).edition):
        raise Unreadable(f"{edition.name} has no rule here for few cycles. {edition.scope_note}".strip(), "Remove it.")
    return True


#: For an edition that has no relief for few cycles, but under which jobs have said `fatigue_sensitive: true`.
AlwaysSensitive = Annotated[bool, fields.reads(_sensitive, {"type": "boolean", "const": True})]


class Detail(DetailGeometry):
    """The keys that every edition has. An edition adds its own in a subclass."""

    #: Pairs of keys that cannot be given together, and why.
    clashes: ClassVar[Mapping[tuple[str, str], str]] = {}
    #: Those of these keys that the edition has no use for, each with the reason and the fix.
    barred: ClassVar[Mapping[str, tuple[str, str]]] = {}
    treatment_cite: ClassVar[Citation] = STATED_GAIN

    category: Category | None = Field(None, description="The detail category, such as C or E1.")
    curve: OwnCurve | None = Field(None, description="Your own curve: {gamma, slope, threshold, source}.")
    fit: Annotated[FitLink, link_to("sn-fit")] | None = Field(None, description="The id of an sn-fit check.")
    improvement: Improvement | None = Field(None, description="{treatment, reference} with category or factor.")
    source: Line = Field("", description="Where the category or the geometry comes from: a table row or a drawing.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if barred := [Fault((key,), *why) for key, why in cls.barred.items() if key in keys]:
            yield from barred
            return
        ways = [(key,) for key in ("category", "type", "curve", "fit") if key not in cls.barred]
        yield from one_way(keys, ways, "The category")
        for key in cls.vocabulary.keys:
            if key in keys and "type" not in keys and key not in cls.vocabulary.for_any_detail:
                fix = "Give type in place of category, or remove it."
                yield Fault((key,), "Geometry is used only with a type.", fix)
        for (first, second), why in cls.clashes.items():
            if first in keys and second in keys:
                yield Fault((second,), why, f"Remove {first} or {second}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.fit:
            yield from fit_faults(self.fit)
        if edition := context.edition:
            faults = list(self.geometry_faults(edition, context.editions)) if self.type else []
            yield from faults or self._category_faults(edition)

    def row_faults(self, edition: Edition, row: Row) -> Iterator[Fault]:
        """Faults in an edition's own keys, where they suit only some categories."""
        return iter(())

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return of_detail(case, self, self.untreated(case.setting.edition))

    def _category_faults(self, edition: Edition) -> Iterator[Fault]:
        row, key = self.untreated(edition), "type" if self.type else "category"
        treated = self.improvement.category if self.improvement else None
        if row and (lack := edition.lacks_constants(treated or row.category)):
            yield Fault(("improvement", "category") if treated else (key,), *lack)
        elif row and (faults := list(self.row_faults(edition, row))):
            yield from faults
        elif self.improvement:
            yield from self._improvement_faults(self.improvement, edition, row)

    def headroom(self, edition: Edition, row: Row | None) -> float:
        """The factor that takes the resistance to the best category's; unbounded if those constants are not known."""
        best = edition.curves.get(edition.categories[0])
        if best is None or (row and edition.lacks_constants(row.category)):
            return math.inf
        stated = self.curve.sn(edition) if self.curve else curve_of(self.fit) if self.fit else None
        if (own := edition.curve(row.curve or row.category) if row else stated) is None:
            return math.inf  # the fit is at fault, and says so itself
        return min(best.resistance(count) / own.resistance(count) for count in _COUNTS)

    def _improvement_faults(self, improvement: Improvement, edition: Edition, row: Row | None) -> Iterator[Fault]:
        best, rank = edition.categories[0], edition.categories.index
        if self.is_shear(edition) or (self.described and not self.described.weld_toe) or self.category == best:
            yield Fault(("improvement",), "This detail does not crack at a weld toe.", "Remove it.")
        elif improvement.category and (row is None or self.is_reference):
            yield Fault(("improvement", "category"), "This detail has no category to raise.", "Give factor instead.")
        elif row and improvement.category and rank(improvement.category) >= rank(row.category):
            message = f"This is no better than the untreated Category {row.category}."
            yield Fault(("improvement", "category"), message, "Give the category of the treated detail.")
        elif improvement.factor and order(improvement.factor.number, most := max(self.headroom(edition, row), 1)) > 0:
            weld = f"a Category {row.category} weld" if row else "the weld"
            message = f"This would make {weld} better than plain metal, Category {best}."
            other = "the treated detail's category" if row and not self.is_reference else "remove the improvement"
            yield Fault(("improvement", "factor"), message, f"Give at most {Quantity.at_most(most)}, or {other}.")

    def untreated(self, edition: Edition) -> Row | None:
        """None for a curve that is not the standard's."""
        return self.row(edition) if self.type else Row(self.category, "") if self.category else None

    def is_shear(self, edition: Edition) -> bool:
        return self.described.shear if self.described else self.category in edition.shear_categories

    @property
    def is_reference(self) -> bool:
        """Whether the category is that of another detail, which only lends its curve to the one that is built."""
        return False

    @property
    def is_modified(self) -> bool:
        """Whether its resistance is other than its category's."""
        return bool(self.improvement)

    @property
    def exempting_key(self) -> str | None:
        """The key, if one is given, that asks for a relief from the check."""
        return None

    @property
    def origin(self) -> str:
        return self.source or BY_ENGINEER

    def state(self, sheet: Worksheet) -> None:
        """Record the inputs that describe the detail."""
        if self.type:
            self.state_geometry(sheet, self.source, reference=self.is_reference)
        elif self.category:
            sheet.stated("Reference category" if self.is_reference else "Detail category", self.category, self.origin)
            sheet.assume(say("The detail category is the engineer's choice, and the detail is fabricated to suit it."))
        elif self.fit:
            sheet.stated("S-N curve", say("Fitted to tests in {id}", id=self.fit.check.id), self.origin)
        else:
            sheet.stated("S-N curve", say("The engineer’s own"), self.origin)

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        """Settle the category of a detail that has been stated."""
        row = self.look_up(sheet, edition, reference=self.is_reference) if self.type else self.untreated(edition)
        gain = None
        if self.improvement:
            factor = self.improvement.state(sheet, self.treatment_cite, row.category if row else "")
            gain = Factor(factor, self.treatment_cite, say("with treatment")) if factor else None
            row = Row(self.improvement.category, "") if self.improvement.category else row
        category = row.category if row else say("Fit" if self.fit else "Own")
        category = say("{category} mod.", category=category) if self.is_modified else category
        return RatedDetail(category, partial(self.strength, edition, row, gain), shear=self.is_shear(edition))

    def limits(self, sheet: Worksheet, demands: Sequence[Demand]) -> list[FurtherLimit]:
        """Work the limits on stress that its edition sets besides that of fatigue."""
        return []

    def strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        """Write its curve on the sheet. An edition's own keys then change what this gives."""
        if self.curve:
            return Strength(self.curve.design_curve(sheet, edition), resistance_factor=gain)
        if self.fit:
            curve, evidence = fitted_curve(sheet, self.fit)
            return Strength(curve, resistance_factor=gain, evidence=evidence)
        assert row
        others = {} if self.is_shear(edition) else edition.normal_stress_curves
        return Strength(edition.design_curve(sheet, row.curve or row.category), None, gain, others)
