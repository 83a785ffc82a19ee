"""Its kinds, its keys and its catalogue."""

from dataclasses import replace
from typing import Annotated

from fatiguebook.checks.catalogue.rows import Catalogue, Row
from fatiguebook.checks.catalogue.types import TYPES
from fatiguebook.checks.catalogue.vocabulary import FLAGS, SHARED
from fatiguebook.checks.check import Check
from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.formulas import constant
from fatiguebook.checks.kinds import UNDER_ANY_EDITION
from fatiguebook.checks.loadings.kinds import OnlyConstant
from fatiguebook.inputs import fields
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import with_keys
from fatiguebook.lazy import LazyTable
from fatiguebook.record.blocks import Symbol
from tests.standards.toy_edition import cl_1_fatigue
from tests.standards.toy_edition.cl_1_fatigue import clause

VOCABULARY = replace(
    SHARED,
    types={**TYPES, "lug": replace(TYPES["eyebar"], title="Lifting lug")},
    flags={**FLAGS, "reamed": ("Reamed hole", "the hole is reamed", "the hole is not reamed")},
)


class ToyDetail(Detail):
    vocabulary = VOCABULARY

    reamed: fields.Flag | None = None
    plate: fields.Length | None = None

    def strength(self, edition, row, gain, sheet):
        strength = super().strength(edition, row, gain, sheet)
        if not self.plate:
            return strength
        thickness = give(sheet, Symbol(name="t", meaning="Plate", unit="mm"), self.plate, self.origin)
        return replace(strength, resistance_factor=cl_1_fatigue.thickness_factor(sheet, thickness))


class PinCheck(Check):
    kind: Annotated[str, fields.one_of("toy-pin")]
    force: fields.Force
    area: fields.Area

    def work(self, sheet, setting):
        force = give(sheet, Symbol(name="P", meaning="Force", unit="kN"), self.force, BY_ENGINEER)
        area = give(sheet, Symbol(name="A", meaning="Area", unit="mm²"), self.area, BY_ENGINEER)
        resistance = sheet.step(
            Symbol(name="R", meaning="Resistance", unit="kN"), constant("30", "ksi") * area, clause("2")
        )
        return decide(sheet, "Pin", [Comparison("Pin", clause("2"), force, resistance)]).finish(sheet)


KINDS = {"fatigue": with_keys(FatigueCheck, detail=ToyDetail, loading=OnlyConstant), "toy-pin": PinCheck}


class Toy(Edition):
    name = cl_1_fatigue.NAME
    title = "A made-up standard."
    kinds = LazyTable(KINDS | UNDER_ANY_EDITION)
    units = "us"
    categories = tuple(cl_1_fatigue.CURVES)
    curves = cl_1_fatigue.CURVES
    catalogue = Catalogue(
        clause("1.1"), {"lug": lambda geometry: Row("I" if geometry.flag("reamed") else "II", "lugs")}, VOCABULARY
    )
    general = stress_range = constant_amplitude = variable_amplitude = clause("1.2")
    design_curve = staticmethod(cl_1_fatigue.design_curve)

    def spell_category(self, typed):
        return {"1": "I", "2": "II"}.get(typed, typed.upper())

    def state_basis(self, sheet):
        pass

    def compression_relief(self, sheet, greatest_stress):
        return None
