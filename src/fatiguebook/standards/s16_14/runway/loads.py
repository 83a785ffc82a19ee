"""The sheet of load effects: each wheel on its influence line, the dead load, and the factored totals."""

from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.checks.loadings.moving_sheet import ORDINATE
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics.envelope import Placing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, maximum
from fatiguebook.record.prose import Prose, join, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.runway.analysis import Analysis, Direction, Effect
from fatiguebook.standards.s16_14.runway.model import RunwayInput

ANALYSIS = Citation(document=say("Elastic analysis"))

DEAD_LOAD = Symbol(name="w_a", meaning="Dead load besides the girder", unit="kN/m")
FACTORS = {
    "dead": Symbol(name="α_D", meaning="Load factor, dead load"),
    "live": Symbol(name="α_L", meaning="Load factor, wheel loads"),
    "side_thrust": Symbol(name="α_H", meaning="Load factor, side thrust"),
    "impact": Symbol(name="i_s", meaning="Impact factor for strength"),
    "fatigue_impact": Symbol(name="i_f", meaning="Impact factor for fatigue"),
}

_LONGEST = Symbol(name="L", meaning="Span, the longest", unit="mm")
_GRAVITY = Symbol(name="g", meaning="Acceleration of gravity", unit="kN/kg")
_DEAD = Symbol(name="w_D", meaning="Dead load", unit="kN/m")
_COEFFICIENT = Symbol(name="c", meaning="Coefficient for a uniform load on every span")
_EFFECTS = {
    "moment": say("Moment"),
    "hogging_moment": say("Hogging moment"),
    "shear": say("Shear"),
    "end_reaction": say("End reaction"),
    "inner_reaction": say("Inner reaction"),
}
_WHEELS = {"vertical": ("P", say("Load")), "lateral": ("H", say("Side thrust"))}


def wheel_loads(sheet: Worksheet, runway: RunwayInput, direction: Direction) -> list[Variable]:
    """Numbered along both cranes."""
    letter, what = _WHEELS[direction]
    sheet.define(Symbol(name=f"{letter}_j", meaning=say("{what} on wheel {number}", what=what, number="j"), unit="kN"))
    loads = [
        (load, crane.source or BY_ENGINEER)
        for crane in runway.cranes
        for load in (crane.wheels if direction == "vertical" else crane.thrusts)
    ]
    with sheet.without_notation():
        return [
            give(
                sheet,
                Symbol(
                    name=f"{letter}_{number}",
                    meaning=say("{what} on wheel {number}", what=what, number=number),
                    unit="kN",
                ),
                *load,
            )
            for number, load in enumerate(loads, 1)
        ]


def on_the_line(sheet: Worksheet, loads: Sequence[Variable], placing: Placing, unit: str) -> Expression:
    """Each wheel times its ordinate of the influence line."""
    sheet.define(ORDINATE)
    terms = [
        loads[wheel.index] * Variable(symbol=f"η_{wheel.index + 1}", quantity=Quantity.computed(wheel.ordinate, unit))
        for wheel in placing.wheels
    ]
    return sum(terms[1:], terms[0])


def where(effect: Effect) -> Prose:
    wheels = listed(
        say("wheel {number} at {place}", number=wheel.index + 1, place=millimetres(wheel.position))
        for wheel in effect.placing.wheels
    )
    placed = say("At {at} from the left end, with {wheels}.", at=millimetres(effect.at), wheels=wheels)
    if any(wheel.reversed for wheel in effect.placing.wheels):
        return join([placed, say("The two cranes thrust in opposite directions.")])
    return placed


def millimetres(position: float) -> Quantity:
    return Quantity.exact(round(position), "mm")


@dataclass(frozen=True)
class Loads:
    """The results, by their names in the sheet's `values`."""

    outcome: Outcome
    effects: dict[str, Variable]


class _Sheet:
    def __init__(self, p: Properties, runway: RunwayInput) -> None:
        self.sheet = sheet = p.sheet
        self.effects: dict[str, Variable] = {}
        self.span = give(sheet, _LONGEST, runway.longest, runway.source or BY_ENGINEER)
        self.wheels, self.thrusts = wheel_loads(sheet, runway, "vertical"), wheel_loads(sheet, runway, "lateral")
        self.alpha_d, self.alpha_l, self.alpha_h, self.impact = (
            sheet.given(FACTORS[key], getattr(runway.factors, key), runway.factors.source)
            for key in ("dead", "live", "side_thrust", "impact")
        )
        added = give(sheet, DEAD_LOAD, runway.dead_load, runway.source or BY_ENGINEER)
        gravity = sheet.variable(_GRAVITY, Quantity.exact("0.00981", _GRAVITY.unit))
        self.dead = sheet.step(_DEAD, p[s.MASS] * gravity + added, ANALYSIS)

    def keep(self, name: str, symbol: Symbol, formula: Expression, cite: Citation = ANALYSIS) -> Variable:
        self.effects[name] = self.sheet.step(symbol, formula, cite)
        self.sheet.report(name, self.effects[name])
        return self.effects[name]

    def moving(self, name: str, symbol: Symbol, effect: Effect, loads: Sequence[Variable]) -> Variable:
        moment = symbol.unit == "kN·m"
        formula = on_the_line(self.sheet, loads, effect.placing, "mm" if moment else "")
        self.effects[name] = self.sheet.step(symbol, formula, ANALYSIS, why=where(effect))
        self.sheet.report(name, self.effects[name])
        return self.effects[name]

    def vertical(self, name: str, factored: Symbol, effect: Effect) -> Expression:
        """The effect of the wheels, of the dead load, and of both factored. Returns it under specified loads."""
        base, unit, what = factored.name.partition("_")[0], factored.unit, _EFFECTS[name]
        live = Symbol(name=f"{base}_L", meaning=say("{what}, wheel loads", what=what), unit=unit)
        live_effect = self.moving(f"wheel_{name}", live, effect, self.wheels)
        power = 2 if unit == "kN·m" else 1
        coefficient = self.sheet.variable(_COEFFICIENT, Quantity.computed(effect.dead / self.span.value**power))
        formula = coefficient * self.dead * (self.span**2 if power == 2 else self.span)
        symbol = Symbol(name=f"{base}_D", meaning=say("{what}, dead load", what=what), unit=unit)
        dead = self.sheet.step(symbol, formula, ANALYSIS)
        total = self.alpha_d * dead + self.alpha_l * self.impact * live_effect
        self.keep(f"factored_{name}", factored, total, clause("6.4.1"))
        return dead + self.impact * live_effect


def _force(name: str, meaning: str) -> Symbol:
    return Symbol(name=name, meaning=meaning, unit="kN")


def work_loads(p: Properties, runway: RunwayInput, analysis: Analysis) -> Loads:
    work, cite = _Sheet(p, runway), clause("6.4.1")
    _assume(p.sheet, runway)
    service = work.vertical("moment", bending.SAGGING, analysis.sagging)
    if runway.continuous:
        service = maximum(service, work.vertical("hogging_moment", bending.HOGGING, analysis.hogging))
    if not p.section.symmetric:
        work.keep("service_moment", bending.SERVICE, service)
    if runway.has_side_thrust:
        lateral = work.moving("lateral_moment", bending.SERVICE_LATERAL, analysis.lateral_moment, work.thrusts)
        work.keep("factored_lateral_moment", bending.LATERAL, work.alpha_h * lateral, cite)
    work.vertical("shear", shear.SHEAR, analysis.shear)
    end_reaction = _force("R_f", say("Factored end reaction"))
    if runway.continuous:
        work.vertical("end_reaction", end_reaction, analysis.end_reaction)
        work.vertical("inner_reaction", _force("R′_f", say("Factored inner reaction")), analysis.inner_reaction)
        if analysis.uplift.placing.wheels:
            work.moving("wheel_uplift", _force("R_up", say("Uplift, wheel loads")), analysis.uplift, work.wheels)
    else:
        work.effects["wheel_end_reaction"] = work.effects["wheel_shear"]
        p.sheet.report("wheel_end_reaction", work.effects["wheel_shear"])
        work.keep("factored_end_reaction", end_reaction, work.effects["factored_shear"])
    if runway.has_side_thrust:
        reaction = _force("R_H", say("Lateral reaction, specified"))
        work.moving("lateral_reaction", reaction, analysis.lateral_reaction, work.thrusts)
    heaviest = max(work.wheels, key=lambda wheel: wheel.value)
    work.keep(
        "factored_wheel_load", _force("P_f", say("Factored wheel load")), work.alpha_l * work.impact * heaviest, cite
    )

    named = ("factored_moment", "factored_hogging_moment", "factored_lateral_moment", "factored_shear")
    effects = listed(work.effects[name] for name in named if name in work.effects)
    conclusion = say("The greatest factored effects are {effects}.", effects=effects)
    return Loads(Outcome("Load effects", "info", Summary(), conclusion), work.effects)


def _assume_of_side_thrust(sheet: Worksheet, runway: RunwayInput) -> None:
    if not runway.has_side_thrust:
        text = "The girder takes no side thrust, so biaxial bending and lateral deflection are not checked."
        sheet.assume(say(text))
        sheet.condition(say("Another member, such as a surge girder, takes all the side thrust of the cranes."))
        return
    sheet.assume(
        say("The top flange alone resists side thrust, and spans between the supports. Braces do not relieve it."),
        clause("14.9"),
    )
    thrusts = [thrust for crane in runway.cranes for thrust in crane.thrusts]
    if free := [str(number) for number, thrust in enumerate(thrusts, 1) if not thrust.value]:
        sheet.assume(say("A wheel whose side thrust is given as zero puts none on the girder."))
        text = "The other wheels, or another member, take the side thrust of these wheels: {numbers}."
        sheet.condition(say(text, numbers=listed(free)))


def _assume(sheet: Worksheet, runway: RunwayInput) -> None:
    sheet.assume(say("A runway girder is prismatic and elastic, on supports that do not settle."))
    sheet.assume(
        say(
            "Dead load, wheel loads with impact, and side thrust act together, each with its stated factor. The "
            "greatest effect of each is added to that of the others, wherever along the girder it occurs."
        ),
        clause("6.4.1"),
    )
    _assume_of_side_thrust(sheet, runway)
    if len(runway.cranes) > 1:
        sheet.assume(
            say(
                "For strength and deflection, two cranes act alone, or together at the worst distance from their "
                "least gap upward. Impact and side thrust act on both at once, and each thrusts in its worse direction."
            )
        )
