"""The sheet of load effects: each wheel on its influence line, the dead load, and the factored totals."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from fatiguebook.checks.formulas import added
from fatiguebook.checks.loadings.moving_sheet import ORDINATE
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics.envelope import Placing, Wheel
from fatiguebook.mechanics.warping import Standing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, maximum
from fatiguebook.record.prose import Prose, join, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.runway import rail
from fatiguebook.standards.s16_14.runway.analysis import Analysis, Direction, Effect
from fatiguebook.standards.s16_14.runway.factoring import Factoring, Row, rows_of, service_impact
from fatiguebook.standards.s16_14.runway.model import RunwayInput

ANALYSIS = Citation(document=say("Elastic analysis"))

DEAD_LOAD = Symbol(name="w_a", meaning="Dead load besides the girder", unit="kN/m")
DEAD = Symbol(name="w_D", meaning="Dead load", unit="kN/m")
LONGEST = Symbol(name="L_max", meaning="Span, the longest", unit="mm")
WHEEL_LOAD = Symbol(name="P_f", meaning="Factored wheel load", unit="kN")
UPLIFT = Symbol(name="R_up", meaning="Uplift, wheel loads", unit="kN")
LATERAL_REACTION = Symbol(name="R_H", meaning="Lateral reaction, specified", unit="kN")
LONGITUDINAL = Symbol(name="N_lf", meaning="Factored force along the rail", unit="kN")
COUPLE = Symbol(name="M_N", meaning="Couple of that force about the underside", unit="kN·m")
#: The name and the symbol of the factored lateral moment on each flange.
FLANGE_MOMENTS = {
    TOP: ("top_lateral_moment", Symbol(name="M_fy1", meaning="Factored lateral moment, top flange", unit="kN·m")),
    BOTTOM: (
        "bottom_lateral_moment",
        Symbol(name="M_fy2", meaning="Factored lateral moment, bottom flange", unit="kN·m"),
    ),
}

END_REACTION = Symbol(name="R_f", meaning="Factored end reaction", unit="kN")
INNER_REACTION = Symbol(name="R′_f", meaning="Factored inner reaction", unit="kN")
_HEAD = Symbol(name="z_r", meaning="Rail head above the underside", unit="m")
_ALONG = {
    "traction": Symbol(name="N_T", meaning="Traction", unit="kN"),
    "bumper": Symbol(name="N_B", meaning="Bumper force", unit="kN"),
    "bumper_height": Symbol(name="h_B", meaning="Bumper above the rail", unit="mm"),
}
_BUMPER_LEVEL = Symbol(name="z_B", meaning="Bumper above the underside", unit="m")
_GRAVITY = Symbol(name="g", meaning="Acceleration of gravity", unit="kN/kg")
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
    return added(terms)


def standing_at(at: float, wheels: Sequence[Wheel | Standing]) -> Prose:
    places = wheel_places((wheel.index, wheel.position) for wheel in wheels)
    return say("At {at} from the left end, with {wheels}.", at=millimetres(at), wheels=places)


def wheel_places(wheels: Iterable[tuple[int, float]]) -> Prose:
    """Each is an index and a position."""
    return listed(say("wheel {number} at {place}", number=index + 1, place=millimetres(at)) for index, at in wheels)


def where(effect: Effect) -> Prose:
    placed = standing_at(effect.at, effect.placing.wheels)
    if any(wheel.reversed for wheel in effect.placing.wheels):
        return join([placed, say("The two cranes thrust in opposite directions.")])
    return placed


def millimetres(position: float) -> Quantity:
    return Quantity.exact(round(position), "mm")


@dataclass(frozen=True)
class Loads:
    """`effects` are by their names in the sheet's `values`. `by_row` has a factored effect under each combination."""

    outcome: Outcome
    effects: dict[str, Variable]
    by_row: dict[Symbol, list[Variable]]


#: An effect of the cranes, as a combination takes it: from both, or from one at a time.
_OfCranes = Callable[[Row], Variable]


class _Sheet:
    def __init__(self, p: Properties, runway: RunwayInput, analysis: Analysis) -> None:
        self.p, self.sheet, self.runway, self.analysis = p, p.sheet, runway, analysis
        sheet = p.sheet
        self.effects: dict[str, Variable] = {}
        self.span = give(sheet, LONGEST, runway.longest, runway.source or BY_ENGINEER)
        self.wheels, self.thrusts = wheel_loads(sheet, runway, "vertical"), wheel_loads(sheet, runway, "lateral")
        self.factoring = Factoring(sheet, runway)
        self.factoring.tabulate_factors()
        besides = give(sheet, DEAD_LOAD, runway.dead_load, runway.source or BY_ENGINEER)
        gravity = sheet.variable(_GRAVITY, Quantity.exact("0.00981", _GRAVITY.unit))
        self.effects["dead_load"] = self.dead = sheet.step(DEAD, p[s.MASS] * gravity + besides, ANALYSIS)

    def keep(self, name: str, variable: Variable) -> Variable:
        self.effects[name] = variable
        self.sheet.report(name, variable)
        return variable

    def factored(self, name: str, symbol: Symbol, formula: Callable[[Row], Expression]) -> Variable:
        return self.keep(name, self.factoring.greatest(symbol, formula))

    def moving(self, name: str, symbol: Symbol, effect: Effect, loads: Sequence[Variable]) -> Variable:
        formula = on_the_line(self.sheet, loads, effect.placing, "mm" if symbol.unit == "kN·m" else "")
        return self.keep(name, self.sheet.step(symbol, formula, ANALYSIS, why=where(effect)))

    def of_cranes(self, name: str, symbol: Symbol, effect: str, loads: Sequence[Variable]) -> _OfCranes:
        """`effect` names a property of the analysis."""
        both = one = self.moving(name, symbol, getattr(self.analysis, effect), loads)
        if any(row.singly for row in self.factoring.rows):
            meaning = say("{what}, one crane", what=say(symbol.meaning))
            alone = Symbol(name=f"{symbol.name},1", meaning=meaning, unit=symbol.unit)
            one = self.moving(f"{name}_one_crane", alone, getattr(self.analysis.singly, effect), loads)
        return lambda row: one if row.singly else both

    def vertical(self, name: str, factored: Symbol, effect: str) -> _OfCranes:
        """The effect of the wheels, which it returns; of the dead load; and of both factored."""
        base, unit, what = factored.name.partition("_")[0], factored.unit, _EFFECTS[name]
        symbol = Symbol(name=f"{base}_L", meaning=say("{what}, wheel loads", what=what), unit=unit)
        live, power = self.of_cranes(f"wheel_{name}", symbol, effect, self.wheels), 2 if unit == "kN·m" else 1
        share = Quantity.computed(getattr(self.analysis, effect).dead / self.span.value**power)
        formula = self.sheet.variable(_COEFFICIENT, share) * self.dead * (self.span**2 if power == 2 else self.span)
        symbol = Symbol(name=f"{base}_D", meaning=say("{what}, dead load", what=what), unit=unit)
        self.effects[f"dead_{name}"] = dead = self.sheet.step(symbol, formula, ANALYSIS)
        self.factored(f"factored_{name}", factored, lambda row: row["dead"] * dead + row.on_wheels * live(row))
        return live

    def in_service(self) -> None:
        impact = service_impact(self.sheet, self.runway)
        names = ("moment", "hogging_moment")[: 1 + self.runway.continuous]
        first, *others = (self.effects[f"dead_{name}"] + impact * self.effects[f"wheel_{name}"] for name in names)
        formula = maximum(first, *others) if others else first
        self.keep("service_moment", self.sheet.step(bending.SERVICE, formula, ANALYSIS))

    def sideways(self, moments: Sequence[_OfCranes]) -> None:
        """`moments` are those of the wheels, in sagging and any hogging."""
        thrust = None
        if self.runway.has_side_thrust:
            thrust = lateral = self.of_cranes("lateral_moment", bending.SERVICE_LATERAL, "lateral_moment", self.thrusts)
            self.factored("factored_lateral_moment", bending.LATERAL, lambda row: row["side_thrust"] * lateral(row))
        if not self.runway.rail:
            return
        self.effects["above_shear_centre"], self.effects["above_flange"] = rail.locate_head(self.p, self.runway.rail)
        levers = (
            self.effects["above_flange"],
            rail.eccentricity(self.sheet, self.runway.rail),
            self.p[s.FLANGE_DISTANCE],
        )

        def on_flange(flange: Flange, row: Row) -> Expression:
            wheels = row.on_wheels * max((moment(row) for moment in moments), key=lambda each: each.value)
            return rail.on_flange(flange, row["side_thrust"] * thrust(row) if thrust else None, wheels, *levers)

        for flange, (name, symbol) in FLANGE_MOMENTS.items():
            self.factored(name, symbol, partial(on_flange, flange))

    def reactions(self) -> None:
        if self.runway.continuous:
            self.vertical("end_reaction", END_REACTION, "end_reaction")
            self.vertical("inner_reaction", INNER_REACTION, "inner_reaction")
            if self.analysis.uplift.placing.wheels:
                self.moving("wheel_uplift", UPLIFT, self.analysis.uplift, self.wheels)
        else:
            self.keep("wheel_end_reaction", self.effects["wheel_shear"])
            self.keep("factored_end_reaction", self.sheet.step(END_REACTION, self.effects["factored_shear"], ANALYSIS))
        if self.runway.has_side_thrust:
            self.moving("lateral_reaction", LATERAL_REACTION, self.analysis.lateral_reaction, self.thrusts)

    def along_the_rail(self) -> None:
        assert self.runway.rail
        sheet, cranes = self.sheet, self.runway.cranes
        height = sheet.variable(rail.HEIGHT, self.runway.rail.height.quantity)
        head = sheet.step(_HEAD, self.p[s.HEIGHT] + height, GEOMETRY)
        #: Each force: its crane, its key, its size and its height.
        forces: list[tuple[int, str, Variable, Variable]] = []
        for index, crane in enumerate(cranes):
            own = partial(_of_crane, index + 1 if len(cranes) > 1 else 0)
            typed = {key: amount for key in _ALONG if (amount := getattr(crane, key))}
            given = {key: give(sheet, own(_ALONG[key]), typed[key], crane.source or BY_ENGINEER) for key in typed}
            if "traction" in given:
                forces.append((index, "traction", given["traction"], head))
            if "bumper" in given:
                level = sheet.step(own(_BUMPER_LEVEL), head + given["bumper_height"], GEOMETRY)
                forces.append((index, "bumper", given["bumper"], level))

        def total(row: Row, *, couple: bool) -> Expression:
            terms: dict[int, Expression] = {}
            for index, key, force, level in forces:
                term, together = row[key] * force * level if couple else row[key] * force, index * row.singly
                terms[together] = terms[together] + term if together in terms else term
            return max(terms.values(), key=lambda each: each.value)

        self.factored("factored_longitudinal_force", LONGITUDINAL, partial(total, couple=False))
        self.factored("factored_longitudinal_couple", COUPLE, partial(total, couple=True))


def _of_crane(number: int, symbol: Symbol) -> Symbol:
    if not number:
        return symbol
    meaning = say("{what}, crane {number}", what=say(symbol.meaning), number=number)
    return Symbol(name=f"{symbol.name}{number}", meaning=meaning, unit=symbol.unit)


def work_loads(p: Properties, runway: RunwayInput, analysis: Analysis) -> Loads:
    work = _Sheet(p, runway, analysis)
    _assume(p.sheet, runway)
    moments = [work.vertical("moment", bending.SAGGING, "sagging")]
    if runway.continuous:
        moments.append(work.vertical("hogging_moment", bending.HOGGING, "hogging"))
    if runway.rail or not p.section.symmetric:
        work.in_service()
    work.sideways(moments)
    work.vertical("shear", shear.SHEAR, "shear")
    work.reactions()
    heaviest = max(work.wheels, key=lambda wheel: wheel.value)
    work.factored("factored_wheel_load", WHEEL_LOAD, lambda row: row.on_wheels * heaviest)
    if runway.has_longitudinal_force:
        work.along_the_rail()
    work.factoring.tabulate_effects()

    lateral = "top_lateral_moment" if runway.rail else "factored_lateral_moment"
    named = ("factored_moment", "factored_hogging_moment", lateral, "factored_shear", "factored_longitudinal_force")
    effects = listed(work.effects[name] for name in named if name in work.effects)
    conclusion = say("The greatest factored effects are {effects}.", effects=effects)
    by_row = {
        symbol: [Variable(symbol=symbol.name, quantity=Quantity.computed(each.value, symbol.unit)) for each in formulas]
        for symbol, formulas in work.factoring.by_row.items()
    }
    return Loads(Outcome("Load effects", "info", Summary(), conclusion), work.effects, by_row)


def _assume_of_side_thrust(sheet: Worksheet, runway: RunwayInput) -> None:
    if not runway.has_side_thrust:
        if not runway.rail:
            text = "The girder takes no side thrust, so biaxial bending and lateral deflection are not checked."
            sheet.assume(say(text))
        sheet.condition(say("Another member, such as a surge girder, takes all the side thrust of the cranes."))
        return
    if not runway.rail:
        text = "The top flange alone resists side thrust, and spans between the supports. Braces do not relieve it."
        sheet.assume(say(text), clause("14.9"))
    thrusts = [thrust for crane in runway.cranes for thrust in crane.thrusts]
    if free := [str(number) for number, thrust in enumerate(thrusts, 1) if not thrust.value]:
        sheet.assume(say("A wheel whose side thrust is given as zero puts none on the girder."))
        text = "The other wheels, or another member, take the side thrust of these wheels: {numbers}."
        sheet.condition(say(text, numbers=listed(free)))


def _assume(sheet: Worksheet, runway: RunwayInput) -> None:
    sheet.assume(say("A runway girder is prismatic and elastic, on supports that do not settle."))
    if runway.combinations:
        text = say(
            "For strength, the stated combinations replace the single set of load factors. In each, the greatest "
            "effect of each load is added to that of the others, wherever along the girder it occurs."
        )
    else:
        text = say(
            "Dead load, wheel loads with impact, and side thrust act together, each with its stated factor. The "
            "greatest effect of each is added to that of the others, wherever along the girder it occurs."
        )
    sheet.assume(text, clause("6.4.1"))
    if runway.rail:
        text = say(
            "For strength, the top flange resists side thrust, and the two flanges resist the torque of each wheel as "
            "a couple. Each spans between the supports, and braces do not relieve it."
        )
        sheet.assume(text, clause("14.9"))
    _assume_of_side_thrust(sheet, runway)
    if len(runway.cranes) > 1:
        sheet.assume(
            say(
                "For strength and deflection, two cranes act alone, or together at the worst distance from their "
                "least gap upward. Impact and side thrust act on both at once, and each thrusts in its worse direction."
            )
        )
    if any(row.singly for row in rows_of(runway)):
        sheet.assume(say("A combination for one crane takes the worse of the two cranes alone."))
