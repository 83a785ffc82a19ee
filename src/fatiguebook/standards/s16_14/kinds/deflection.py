"""`kind: deflection`: a deflection against Table D.1, or against the engineer's own limit."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import decide
from fatiguebook.checks.formulas import added
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, one_way
from fatiguebook.inputs.steel import Inertia, LineLoad, Span
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import annex_d_deflection as limits
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS
from fatiguebook.standards.s16_14.kinds.static import SingleStaticCheck

SpanRatio = Annotated[Quantity, fields.between(50, 10_000), Likely(100, 3000)]

_INERTIA = Symbol(name="I", meaning="Moment of inertia", unit="mm⁴")
_POINT = Symbol(name="P", meaning="Specified load at midspan", unit="kN")
_UNIFORM = Symbol(name="q_s", meaning="Specified uniform load", unit="kN/m")
_LOADS = ("point_load", "uniform_load")
#: A crane seldom loads a girder with more than this many times its capacity.
_HEAVIEST = 4
_KN_IN_A_TONNE = 9.80665


class DeflectionCheck(SingleStaticCheck):
    kind: Annotated[str, fields.one_of("deflection")]
    span: Annotated[Span, Likely(500, 150_000)] = Field(description="For example: 9 m.")
    deflection: Annotated[fields.Distance, Likely(0.05, 1000, zero=True)] | None = Field(
        None, description="From your analysis, under specified loads."
    )
    inertia: Inertia | None = Field(None, description="Of a simple span, to work the deflection out.")
    point_load: Annotated[fields.Force, Likely(0.5, 100_000)] | None = Field(None, description="Specified, at midspan.")
    uniform_load: LineLoad | None = Field(None, description="Specified, on the whole span.")
    application: Annotated[str, fields.one_of(limits.CRANE_VERTICAL, *limits.FIXED_LIMITS)] | None = Field(
        None, description="The row of Table D.1, such as crane-vertical."
    )
    crane_capacity: Annotated[fields.Force, Likely(1, 20_000)] | None = Field(
        None, description="For crane-vertical, such as 200 kN."
    )
    span_ratio: SpanRatio | None = Field(None, description="Your own limit: 1000 for span/1000.")

    _of_strength = False
    demands = ("deflection", *_LOADS)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("deflection",), ("inertia",)], "The deflection")
        yield from one_way(keys, [("application",), ("span_ratio",)], "The limit")
        loads = [key for key in _LOADS if key in keys]
        if "inertia" in keys and not loads:
            yield Fault(("point_load",), "No load is given.", "Give point_load, uniform_load or both.")
        if "inertia" not in keys:
            yield from (Fault((key,), "A load is used only with inertia.", "Remove it.") for key in loads)

    def own_faults(self) -> Iterator[Fault]:
        key = "crane_capacity"
        if self.application == limits.CRANE_VERTICAL and not self.crane_capacity:
            yield Fault((key,), "This key is missing: the limit depends on it.", self._how_to_give(key))
        if self.application != limits.CRANE_VERTICAL and self.crane_capacity:
            yield Fault((key,), "This is used only with application: crane-vertical.", "Remove it.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if (capacity := self.crane_capacity) and self.point_load and self.point_load.value > _HEAVIEST * capacity.value:
            why = say("That is little beside “point_load”, and a heavier crane has a stricter limit.")
            tonnes = instead(("crane_capacity",), as_key(_KN_IN_A_TONNE * capacity.value, "kN"), say("as tonnes"))
            yield Doubt(("crane_capacity",), why, tonnes, Raised.QUIETLY_IF_VERDICT_TURNS)

    def assess(self, sheet: Worksheet) -> Outcome:
        span = self.give(sheet, limits.SPAN, self.span)
        deflection = self.give_any(sheet, limits.DEFLECTION, self.deflection) or self._of_simple_span(sheet, span)
        if self.span_ratio:
            ratio = sheet.given(limits.STATED_RATIO, self.span_ratio, BY_ENGINEER)
            return decide(sheet, "Deflection", [limits.stated_limit(sheet, deflection, span, ratio)])
        if capacity := self.give_any(sheet, limits.CAPACITY, self.crane_capacity):
            divisor, why = limits.crane_vertical(capacity)
        else:
            divisor, text = limits.FIXED_LIMITS[self.application or ""]
            why = say(text)
        return decide(sheet, "Deflection", [limits.tabulated_limit(sheet, deflection, span, divisor, why)])

    def _of_simple_span(self, sheet: Worksheet, span: Variable) -> Variable:
        assert self.inertia
        stiffness = ELASTIC_MODULUS.on(sheet) * self.give(sheet, _INERTIA, self.inertia)
        terms: list[Expression] = []
        if point := self.give_any(sheet, _POINT, self.point_load):
            terms.append(point * span**3 / (48 * stiffness))
        if uniform := self.give_any(sheet, _UNIFORM, self.uniform_load):
            terms.append(5 * uniform * span**4 / (384 * stiffness))
        why = say("At the middle of a simple span, from bending alone.")
        return sheet.step(limits.DEFLECTION, added(terms), clause("6.3.1.1"), why=why)
