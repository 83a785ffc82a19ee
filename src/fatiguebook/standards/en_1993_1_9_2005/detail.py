"""The keys that this edition adds to a `detail`, and the one that it bars."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Annotated, cast

from pydantic import Field

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details.detail import AlwaysSensitive, Detail
from fatiguebook.checks.details.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.limits import FurtherLimit
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT, give
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.inputs.steel import YieldStrength
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.en_1993_1_9_2005 import cl_7_strength, cl_8_verification
from fatiguebook.standards.en_1993_1_9_2005.citations import SHEAR_NOTATION, TEXT_ITEM, clause
from fatiguebook.standards.en_1993_1_9_2005.cl_8_verification import FactoredStrength

if TYPE_CHECKING:
    from fatiguebook.standards.en_1993_1_9_2005.edition import Eurocode2005

SHEAR_CATEGORIES = ("100", "80")
HOT_SPOT_CATEGORIES = ("112", "100", "90")  # Table B.1
_LEAST_UNWELDED = 50  # Table 8.1
_CONCENTRATION = Symbol(name="k_f", meaning="Hot-spot stress concentration factor")
_THICKNESS = Symbol(name="t", meaning="Thickness, for the size effect", unit="mm")
_DIAMETER = Symbol(name="d", meaning="Diameter of the bolt or rod", unit="mm")
_ON_OWN_CURVE = Symbol(name="k_R", meaning="Product of the factors on the curve")


class SizeEffect(InputModel):
    thickness: ranges.PlateThickness | None = Field(None, description="At a transverse butt weld, such as 40 mm.")
    bolt_diameter: Annotated[fields.Length, Likely(5, 160)] | None = Field(
        None, description="Of a bolt or a rod in tension, such as 48 mm."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("thickness",), ("bolt_diameter",)], "The size")

    def factor(self, sheet: Worksheet, source: str) -> Variable:
        if self.thickness:
            return cl_7_strength.thickness_factor(sheet, give(sheet, _THICKNESS, self.thickness, source))
        assert self.bolt_diameter
        return cl_7_strength.diameter_factor(sheet, give(sheet, _DIAMETER, self.bolt_diameter, source))


class GeometricStress(InputModel):
    scf: Annotated[Quantity, fields.between(1, 100), Likely(1, 30)] = Field(description="Hot-spot over nominal stress.")
    source: fields.Line = Field("", description="The model, measurement or literature that gave the factor.")


class EurocodeDetail(Detail):
    barred = MappingProxyType(
        {"improvement": ("EN 1993-1-9 covers no post-weld treatment but stress relief.", "Remove it.")}
    )
    clashes = MappingProxyType(
        {
            ("type", "size_effect"): "The rows of Tables 8.4 and 8.5 have no size effect.",
            ("type", "hot_spot"): "Hot-spot stress takes a category of Table B.1: 112, 100 or 90.",
        }
    )

    stress: Annotated[str, fields.one_of("direct", "shear")] | None = Field(
        None, description="What the loading gives: direct, if left out, or shear."
    )
    yield_strength: YieldStrength | None = Field(None, description="Such as 355 MPa, for the limit on the range.")
    weld_state: Annotated[str, fields.one_of("as-welded", "stress-relieved", "non-welded")] | None = Field(
        None, description="One of as-welded, if left out, stress-relieved and non-welded."
    )
    size_effect: SizeEffect | None = Field(None, description="{thickness} or {bolt_diameter}, where the row has one.")
    hot_spot: GeometricStress | None = Field(None, description="{scf}, with Category 112, 100 or 90.")
    fatigue_sensitive: AlwaysSensitive = Field(True, description="There is no relief for few cycles.")

    @property
    def in_shear(self) -> bool:
        return self.described.shear if self.described else self.stress == "shear"

    def is_shear(self, edition: Edition) -> bool:
        return self.in_shear

    def untreated(self, edition: Edition) -> Row | None:
        return Row(f"{self.category} τ", "") if self.category and self.in_shear else super().untreated(edition)

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.stress and self.in_shear != (self.stress == "shear"):
            yield Fault(("stress",), f"A {self.type} is not checked on this stress.", "Remove it.")
        elif self.in_shear:
            for key in (key for key in ("weld_state", "size_effect", "hot_spot") if getattr(self, key)):
                yield Fault((key,), "This key is for direct stress, and not for shear.", "Remove it.")
            if self.category and self.category not in SHEAR_CATEGORIES:
                yield Fault(("category",), "Shear has no such category.", "Choose from: 100, 80.")
        elif self.type and self.weld_state == "non-welded":
            yield Fault(("weld_state",), f"A {self.type} is welded.", "Give as-welded or stress-relieved.")
        elif self.hot_spot and self.category and self.category not in HOT_SPOT_CATEGORIES:
            yield Fault(("category",), "Table B.1 has no such category for hot_spot.", "Choose from: 112, 100, 90.")
        yield from super().value_faults(context)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        is_low = self.category and cl_7_strength.reference_strength(self.category).number < _LEAST_UNWELDED
        if self.weld_state == "non-welded" and (self.hot_spot or is_low):
            why = say("Only a weld has a hot spot, or so low a category.")
            yield Doubt(("weld_state",), why, instead(("weld_state",), None), Raised.QUIETLY_IF_VERDICT_TURNS)

    @property
    def _is_relieved(self) -> bool:
        return self.weld_state in ("stress-relieved", "non-welded")

    def state(self, sheet: Worksheet) -> None:
        if self.in_shear:
            sheet.own_notation = SHEAR_NOTATION
        super().state(sheet)
        if self.in_shear:
            sheet.stated("Stress", say("Shear"), self.origin)
            return
        state = (self.weld_state or "as-welded").capitalize()
        sheet.stated("State of the detail", state, self.origin if self.weld_state else DEFAULT)
        text = (
            "Where the total stresses are stated, 60% of a range’s compressive part counts. Any other loading "
            "counts in full."
            if self._is_relieved
            else "The detail is as welded, so the whole of a range counts, even in compression."
        )
        sheet.assume(say(text), clause("7.2.1"))
        if self.category and not self.size_effect:
            sheet.stated("Size effect", say("None"), self.origin)
            text = "No size effect is applied to the stated category of {checks}; confirm that its row has none."
            sheet.open_item(TEXT_ITEM, say(text, checks=sheet.id))

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        rated = super().rate(sheet, edition)
        return replace(rated, counted=cl_7_strength.with_less_compression) if self._is_relieved else rated

    def _concentration(self, sheet: Worksheet) -> Variable | None:
        if not self.hot_spot:
            return None
        text = (
            "The hot-spot factor is the engineer’s. It is for a crack at a weld toe, and covers no root "
            "or misalignment."
        )
        sheet.assume(say(text), clause("Table B.1"))
        return sheet.given_once(_CONCENTRATION, self.hot_spot.scf, self.hot_spot.source or BY_ENGINEER)

    def limits(self, sheet: Worksheet, demands: Sequence[Demand]) -> list[FurtherLimit]:
        if not self.yield_strength:
            cl_8_verification.leave_out_range_limit(sheet)
            return []
        strength = sheet.given_once(cl_8_verification.YIELD_STRENGTH, self.yield_strength.quantity, self.origin)
        greatest = max(demands, key=lambda each: each.largest.number)
        if isinstance(greatest, ConstantDemand):
            largest = greatest.stress_range
        else:
            largest = sheet.variable(cl_8_verification.LARGEST, greatest.largest)
        limit = cl_8_verification.range_limit(sheet, strength, largest, self._concentration(sheet), shear=self.in_shear)
        sheet.report("range_limit_ratio", limit.ratio)
        return [limit]

    def strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        factors = cast("Eurocode2005", edition).partial_factors
        assert factors
        on_load, on_strength = factors.given(sheet)
        size = self.size_effect.factor(sheet, self.origin) if self.size_effect else None
        on_range = cl_8_verification.range_factor(sheet, on_load, self._concentration(sheet))
        names = cl_7_strength.SHEAR[:2] if self.in_shear else cl_7_strength.DIRECT
        context = {name: cl_7_strength.characteristic_curve(name).times(1 / on_strength.value) for name in names}
        if row is None:
            own = super().strength(edition, row, gain, sheet)
            sheet.assume(say("A curve that is not the standard’s takes both partial factors."), clause("8(2)"))
            factor = Factor(sheet.step(_ON_OWN_CURVE, (size or 1) / on_strength, clause("8(2)")), clause("8(2)"), "")
            return FactoredStrength(own.curve, on_range, factor, evidence=own.evidence, context=context)
        curve = cl_7_strength.design_curve(sheet, row.category, on_strength, size)
        to_nominal = (size.value if size else 1) / on_range.variable.value
        others = {} if self.in_shear or self.hot_spot else context
        alternatives = {name: each.times(to_nominal) for name, each in others.items()}
        return FactoredStrength(curve, on_range, alternatives=alternatives, context=context)
