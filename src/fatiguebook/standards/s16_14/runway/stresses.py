"""The stresses that a runway's detail may take: from bending, from shear in a weld, or from the wheel itself."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from contextlib import nullcontext
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.checks.loadings.constant import SECTION_MODULUS
from fatiguebook.checks.loadings.counted_sheet import PASSES, Counted, tabulate_counted
from fatiguebook.checks.loadings.demand import StatedLevel
from fatiguebook.checks.loadings.rainflow_terms import CYCLE_COUNTING
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.mechanics.miner import Levels
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import capitalized, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.units import size_in
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14.runway import plots, welds
from fatiguebook.standards.s16_14.runway.duty import names_of
from fatiguebook.standards.s16_14.runway.factoring import FACTORS
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.loads import ANALYSIS, wheel_loads
from fatiguebook.standards.s16_14.runway.torsion import Twisted, tip

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

HEIGHTS = {
    "bottom": say("Bottom"),
    "bottom-of-web": say("Bottom of web"),
    "top-of-web": say("Top of web"),
    "top": say("Top"),
}
_HEIGHT = Symbol(name="y", meaning="Height above the underside", unit="mm")
_FULL_RANGE = Symbol(name="f_1", meaning="Stress range at full load", unit="MPa")
_OFFSET = Symbol(name="x_d", meaning="Distance of the detail from the web's centre", unit="mm")
_SHARE = Symbol(name="s_H", meaning="Share of the side thrust for fatigue")
_WITH_LATERAL = Symbol(name="f_1l", meaning="Stress range at full load, with the lateral stress", unit="MPa")
_GROWTH = Symbol(name="k_l", meaning="Factor on each range for the lateral stress")
_THROATS = Symbol(name="w_t", meaning="Throats of the two fillets", unit="mm")
_SHEAR_AREA = moving_sheet.EFFECTS["shear"].section
_WHOSE = {(0,): say("crane 1"), (1,): say("crane 2"), (0, 1): say("both cranes")}

#: The largest range at full load, and the cycles over the life.
Worked = tuple[Variable, Sequence[StatedLevel]]


class Stress(ABC):
    """Making one writes on the sheet whatever does not depend on the detail's place along the girder."""

    #: The property that every range is in inverse proportion to, if there is one.
    divisor: Variable | None = None
    varies_along = True

    def __init__(self, runway: "Runway", p: Properties, detail: RunwayDetail) -> None:
        self.runway, self.p, self.sheet, self.detail = runway, p, p.sheet, detail
        self.cite, factors = runway.setting.edition.stress_range, runway.input.factors
        self.impact = p.sheet.given(FACTORS["fatigue_impact"], factors.fatigue_impact, factors.source)

    @abstractmethod
    def daily(self, at: float) -> Levels:
        """The nominal ranges at a section in MPa, and their cycles in a day."""

    @abstractmethod
    def work(self, at: float) -> Worked: ...

    def _state_height(self) -> Variable | None:
        if isinstance(self.detail.height, Amount):
            return give(self.sheet, _HEIGHT, self.detail.height, BY_ENGINEER)
        self.sheet.stated("Height in the section", HEIGHTS[self.detail.height], BY_ENGINEER)
        return None


class _FromTheGirder(Stress):
    """In proportion to the girder's `effect` at the section, over its `section` property."""

    effect: str
    section: Variable
    sign = 1

    @property
    def _to_stress(self) -> float:
        unit = moving_sheet.EFFECTS[self.effect].unit
        return self.impact.value * size_in(unit, "N·mm" if self.effect == "moment" else "N") / self.section.value

    def daily(self, at: float) -> Levels:
        spectrum = self.runway.analysis.spectrum(at, self.effect)
        return Levels(spectrum.ranges * self._to_stress, spectrum.cycles)

    def _at_full_load(self, at: float, cranes: tuple[int, ...], *, plot: bool = True) -> tuple[Variable, Variable]:
        """The range of the effect, and that of the stress."""
        analysis, several = self.runway.analysis, len(self.runway.input.cranes) > 1
        load = analysis.moving_load(at, [analysis.full_pass(cranes)], 1, self.effect)
        level = say(" ({whose}, at full load)", whose=_WHOSE[cranes]) if several else say(", at full load")
        if plot:
            moving_sheet.plot_line(self.sheet, load, load.passes[0])
        swing = moving_sheet.range_in_a_pass(self.sheet, self.runway.setting, load, load.passes[0], level)
        return swing, self.sheet.step(_FULL_RANGE, self.impact * swing / self.section, self.cite)

    def _heaviest(self, at: float) -> tuple[int, ...]:
        """Of the cranes that the duty uses, those with the largest range."""
        ranges = self.runway.analysis.spectrum(at, self.effect).at_full_load
        return list(ranges)[first_peak(list(ranges.values()))]

    def _over_the_life(self, at: float, factors: Sequence[Variable] = ()) -> Sequence[StatedLevel]:
        analysis, given = self.runway.analysis, self.runway.input
        load = analysis.moving_load(at, map(analysis.pass_of, given.duty), self._to_stress, self.effect)
        plots.plot_histories(self.sheet, load, self.sign, names_of(given))
        self.sheet.refer_to(CYCLE_COUNTING)
        self.sheet.define(PASSES)
        return moving_sheet.over_the_life(self.sheet, load, self.runway.passes, names_of(given), factors)

    def work(self, at: float) -> Worked:
        swing, full_range = self._at_full_load(at, self._heaviest(at))
        self.sheet.report(f"{self.effect}_range", swing)
        return full_range, self._over_the_life(at)


class Bending(_FromTheGirder):
    effect = "moment"

    def __init__(self, runway: "Runway", p: Properties, detail: RunwayDetail) -> None:
        super().__init__(runway, p, detail)
        text = "A runway's details take the bending stress from the wheel loads. None is exempted for compression."
        self.sheet.assume(say(text), self.cite)
        self.flange = BOTTOM if runway.profile.side(detail.height) == "bottom" else TOP
        self.sign = 1 if self.flange is BOTTOM else -1
        self.divisor = self.section = self._modulus()
        self.sheet.report("section_modulus", self.section)

    def _modulus(self) -> Variable:
        p, height = self.p, self.detail.height
        level: Expression | None = self._state_height()
        if height in ("bottom", "top"):
            return p[self.flange.modulus_x]
        if level is None:
            level = p[BOTTOM.thickness] if height == "bottom-of-web" else p[s.DEPTH] - p[TOP.thickness]
        arm = p[s.CENTROID] - level if self.flange is BOTTOM else level - p[s.CENTROID]
        return self.sheet.step(SECTION_MODULUS, p[s.INERTIA_X] / arm, GEOMETRY)


class BendingAndTwist(Bending):
    """Away from the web, side thrust and the rail's offset add to each range.

    Each set of cranes has a factor of its own, as a light crane may thrust harder for its weight than a heavy one.
    """

    def __init__(self, runway: "Runway", p: Properties, detail: RunwayDetail) -> None:
        super().__init__(runway, p, detail)
        factors, sheet = runway.input.factors, p.sheet
        assert factors.fatigue_side_thrust
        share, self.divisor = sheet.given(_SHARE, factors.fatigue_side_thrust, factors.source), None
        if detail.offset:
            self.offset = give(sheet, _OFFSET, detail.offset, BY_ENGINEER)
        else:
            self.offset = sheet.step(_OFFSET, tip(p, self.flange), GEOMETRY, why=say("At the tip of the flange."))
        self.twisted = Twisted(runway, p, self.impact, share)
        weights = self.twisted.stress_weights(self.flange, self.offset.value)
        self._lateral = cache(lambda at, cranes: self.twisted.greatest(at, weights, cranes))
        # On continuous spans the moment reverses, and the lateral stress can add at both ends of the range.
        self._ends = 2 if runway.input.continuous else 1
        text = (
            "At a runway's detail, the greatest lateral stress joins the largest range at full load, twice on "
            "continuous spans. That range is at least twice the lateral stress, and the others grow in proportion."
        )
        sheet.assume(say(text), self.cite)

    def daily(self, at: float, amplification: float = 1) -> Levels:
        """`amplification` is a factor on the lateral stress."""
        spectrum, growth = self.runway.analysis.spectrum(at), {}
        for cranes, swing in spectrum.at_full_load.items():
            bending, lateral = swing * self._to_stress, amplification * self._lateral(at, cranes)
            growth[cranes] = max(bending + self._ends * lateral, 2 * lateral) / bending if bending else 1
        factors = np.array([growth[row.cranes] for row in self.runway.input.duty])
        return Levels(spectrum.ranges * self._to_stress * factors[spectrum.rows], spectrum.cycles)

    def work(self, at: float) -> Worked:
        sheet, sets, heaviest = self.sheet, self.runway.analysis.spectrum(at).at_full_load, self._heaviest(at)
        worked = {}
        for cranes in sets:
            with sheet.part(capitalized(_WHOSE[cranes]), "") if len(sets) > 1 else nullcontext():
                swing, bending = self._at_full_load(at, cranes, plot=cranes == heaviest)
                lateral = self.twisted.work_stress(at, self.flange, self.offset, cranes, "")
                formula = maximum(bending + (2 * lateral if self._ends == 2 else lateral), 2 * lateral)
                whole = sheet.step(_WITH_LATERAL, formula, self.cite)
                growth = sheet.step(_GROWTH, whole / bending, self.cite, precision=Precision.RATIO)
            worked[cranes] = swing, lateral, whole, growth
        _, lateral, whole, _ = (max(each, key=lambda one: one.value) for each in zip(*worked.values(), strict=True))
        sheet.report("moment_range", worked[heaviest][0])
        sheet.report("lateral_stress", lateral)
        return whole, self._over_the_life(at, [worked[row.cranes][3] for row in self.runway.input.duty])


class WeldShear(_FromTheGirder):
    effect = "shear"

    def __init__(self, runway: "Runway", p: Properties, detail: RunwayDetail) -> None:
        super().__init__(runway, p, detail)
        self._state_height()
        of_cap = detail.stress == "cap-weld"
        what = say("Shear in the cap's welds") if of_cap else say("Shear in the web-to-flange welds")
        self.sheet.stated("Stress", what, BY_ENGINEER)
        first_moment = welds.cap_first_moment(p) if of_cap else welds.flange_first_moment(p)
        formula = p[s.INERTIA_X] * _throats(self, of_cap=of_cap) / first_moment
        why = say("The shear over this area is the stress on the throats.")
        self.section = self.sheet.step(_SHEAR_AREA, formula, ANALYSIS, why=why)


def _throats(stress: Stress, *, of_cap: bool) -> Variable:
    given = stress.runway.input
    weld = given.cap_weld if of_cap else given.flange_fillets
    assert weld
    return stress.sheet.step(_THROATS, 2 * welds.leg(stress.sheet, weld) / square_root(2), GEOMETRY)


class UnderWheel(Stress):
    varies_along = False

    def __init__(self, runway: "Runway", p: Properties, detail: RunwayDetail) -> None:
        super().__init__(runway, p, detail)
        self._state_height()
        self.sheet.stated("Stress", say("Local, under a wheel"), BY_ENGINEER)
        text = "Each wheel is one cycle of local stress at the top of the web. It is not exempted as compression."
        self.sheet.assume(say(text), self.cite)
        self.length = welds.spread_length(p, runway.input)
        self.thickness: Expression = p[s.WEB]
        if runway.input.flange_fillets:
            self.thickness = minimum(p[s.WEB], _throats(self, of_cap=False))
        self._to_stress = self.impact.value * size_in("kN", "N") / (self.length.value * self.thickness.value)
        passes = map(runway.analysis.pass_of, runway.input.duty)
        #: For each row of the duty: each wheel load, the greatest first, and how many wheels have it.
        self._loads = [sorted(Counter(each.share * np.array(each.wheels)).items(), reverse=True) for each in passes]

    def daily(self, at: float) -> Levels:
        rows = zip(self._loads, self.runway.input.duty, strict=True)
        cycles = [(load * self._to_stress, count * row.per_day.number) for loads, row in rows for load, count in loads]
        return Levels(*np.array(cycles).T)

    def work(self, at: float) -> Worked:
        given, wheels = self.runway.input, wheel_loads(self.sheet, self.runway.input, "vertical")
        used = {number for row in given.duty for number in row.cranes}
        owners = [number for number, crane in enumerate(given.cranes) for _ in crane.wheels]
        heaviest = max(
            (wheel for wheel, of in zip(wheels, owners, strict=True) if of in used), key=lambda each: each.value
        )
        full_range = self.sheet.step(_FULL_RANGE, self.impact * heaviest / (self.length * self.thickness), welds.SPREAD)
        rows = [
            Counted(name, float(load), count, passes)
            for name, loads, passes in zip(names_of(given), self._loads, self.runway.passes, strict=True)
            for load, count in loads
        ]
        self.sheet.define(PASSES)
        heading, note = say("Wheel load"), say("Each wheel that crosses the detail is one cycle.")
        return full_range, tabulate_counted(self.sheet, rows, heading, "kN", self._to_stress, self.cite, note)


def stress_at(runway: "Runway", p: Properties, detail: RunwayDetail) -> Stress:
    if not detail.takes_bending:
        return (UnderWheel if detail.stress == "wheel" else WeldShear)(runway, p, detail)
    if runway.input.factors.fatigue_side_thrust is None:
        return Bending(runway, p, detail)
    if runway.profile.offset(detail.height, detail.offset):
        return BendingAndTwist(runway, p, detail)
    p.sheet.report("lateral_stress", Quantity.exact(0, "MPa"))
    p.sheet.condition(say("Detail {id} is at the web, where there is no lateral stress.", id=detail.id))
    return Bending(runway, p, detail)
