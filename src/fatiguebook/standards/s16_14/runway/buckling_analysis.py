"""The rational method that Clause 13.6 asks for under a load above the shear centre, and its check by hand."""

from typing import TYPE_CHECKING

from fatiguebook.checks.formulas import PI, added, constant
from fatiguebook.mechanics import lateral_buckling
from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.mechanics.lateral_buckling import Buckling, Girder, Loading
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, maximum, sine, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import DEGREES, Quantity
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import NOTHING, Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.symbols import TOP
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, SHEAR_MODULUS
from fatiguebook.standards.s16_14.cl_13_5_bending import Member, of_flange
from fatiguebook.standards.s16_14.cl_13_6_buckling import Segment
from fatiguebook.standards.s16_14.kinds.flexure import Moments
from fatiguebook.standards.s16_14.runway import loads, rail
from fatiguebook.standards.s16_14.runway.factoring import Row, rows_of

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

ENERGY = Citation(document=say("Buckling analysis"), part=say("Energy method"))

_FACTOR = Symbol(name="λ_cr", meaning="Factor on the factored loads at elastic buckling")
_LENGTH = Symbol(name="L_s", meaning="Length that buckles", unit="mm")
_PLACE = Symbol(name="z_j", meaning="Wheel j, from the left end of that length", unit="mm")
_SQUARE = Symbol(name="M_rms", meaning="Root mean square of the factored moment, weighted by sin²(πz/L)", unit="kN·m")
_MEAN = Symbol(name="M_av", meaning="Mean of the factored moment, weighted by cos²(πz/L)", unit="kN·m")
_LOWERED = Symbol(name="W_s", meaning="Factored loads, weighted by sin²(πz/L)", unit="kN")
_EULER = Symbol(name="P_s", meaning="Lateral Euler load of that length", unit="kN")
_DRIVING = Symbol(name="K_a", meaning="Term for the height of the loads and the asymmetry", unit="kN·m²")
_RESISTING = Symbol(name="K_s", meaning="Torsional stiffness of that length, with warping", unit="kN·m²")
_LINEAR = Symbol(name="X_s", meaning="Half the linear term of the quadratic")
_CONSTANT = Symbol(name="X_c", meaning="Constant term of the quadratic")
_ONE_SINE = Symbol(name="λ_cr,1", meaning="Hand check of that factor, with one sine")
_CRITICAL = Symbol(name="M_cr", meaning="Critical moment from the analysis", unit="kN·m")
_EQUIVALENT = (
    Symbol(name="X_3", meaning="First term for the equivalent length", unit="mm"),
    Symbol(name="X_4", meaning="Second term for the equivalent length", unit="mm"),
    Symbol(name="L_cr", meaning="Equivalent length under a uniform moment", unit="mm"),
)
_ANALYSED = Symbol(name="k_cr", meaning="Effective length factor from the analysis")

_KN_PER_N, _PER_MM = size_in("N", "kN"), size_in("kN/m", "kN/mm")


def analysed_segments(
    runway: "Runway",
    member: Member,
    moments: Moments,
    unbraced: Variable,
    *,
    pinned: bool,
    stated_factor: Variable | None,
) -> list[Segment]:
    """For each flange, the length at which the clause's own formula gives the critical moment of the analysis.

    Beside a `stated_factor`, which rules, the analysis is only printed.
    """
    sheet, reverses = member.p.sheet, runway.input.continuous
    why = say("The effective length stands for the height of the loads and for the shape of the moment.")
    gradient = buckling.uniform_gradient(sheet, why)
    bare = Segment(unbraced, gradient, reverses, top_loaded=True)
    asymmetries = {} if runway.section.symmetric else {each: buckling.asymmetry(member, bare, each) for each in moments}
    factor = _analyse(runway, member, unbraced, asymmetries[TOP].parameter if asymmetries else None)
    segments = []
    for flange, moment in moments.items():
        asymmetry = asymmetries.get(flange)
        critical = sheet.step(of_flange(flange, _CRITICAL), factor * moment, ENERGY)
        length = buckling.length_for(member.p, flange, asymmetry, critical, _EQUIVALENT)
        analysed = sheet.step(of_flange(flange, _ANALYSED), length / unbraced, ENERGY, precision=Precision.RATIO)
        sheet.report("length_factor" if flange is TOP else "hogging_length_factor", analysed)
        if stated_factor:
            sheet.explain(say("The stated {factor} is used in its place.", factor=stated_factor))
            formula, why = stated_factor * unbraced, NOTHING
        else:
            formula = maximum(analysed, buckling.PINNED if pinned else buckling.NOT_PINNED) * unbraced
            why = say("It is never less than the clause's own length for a load on the top flange.")
        effective = sheet.step(of_flange(flange, buckling.EFFECTIVE), formula, buckling.ITEM_A, why=why)
        segments.append(Segment(effective, gradient, reverses, top_loaded=True, flange=flange, asymmetry=asymmetry))
    return segments


def _analyse(runway: "Runway", member: Member, unbraced: Variable, asymmetry: Variable | None) -> Variable:
    p, sheet = member.p, member.p.sheet
    e, g = (modulus.on(sheet).value * _KN_PER_N for modulus in (ELASTIC_MODULUS, SHEAR_MODULUS))
    height = runway.quote(sheet, rail.ABOVE_SHEAR_CENTRE, "above_shear_centre")
    dead, rows = runway.quote(sheet, loads.DEAD, "dead_load"), rows_of(runway.input)
    stiffnesses = e * p[s.INERTIA_Y].value, g * p[s.TORSION].value, e * p[s.WARPING].value
    girder = Girder(*stiffnesses, asymmetry.value if asymmetry else 0, height.value)
    loadings = [Loading(row["dead"].value * dead.value * _PER_MM, row.on_wheels.value, row.singly) for row in rows]
    search = runway.analysis.buckling_search(unbraced.value)
    tried = [each for each in dict.fromkeys(loadings) if runway.input.continuous or not _is_outdone(each, loadings)]
    found = {loading: lateral_buckling.least_factor(search, girder, loading) for loading in tried}
    worst = first_peak([1 / found[loading].factor if loading in found else 0 for loading in loadings])
    mode, row = found[loadings[worst]], rows[worst]

    factor = sheet.variable(_FACTOR, Quantity.computed(mode.factor, "", Precision.RATIO))
    length = sheet.variable(_LENGTH, Quantity.computed(mode.length, "mm"))
    wheels = loads.wheel_places(
        (index, position) for index, position in enumerate(mode.positions) if 0 < position < runway.analysis.beam.length
    )
    sentences = [
        say(
            "The least over the positions of the cranes, with the twist as a sum of {count} sines. The length starts "
            "{start} from the left end.",
            count=lateral_buckling.SINES,
            start=loads.millimetres(mode.start),
        ),
        say("The crane has {wheels}." if len(runway.input.cranes) == 1 else "The cranes have {wheels}.", wheels=wheels)
        if wheels
        else NOTHING,
        say("{name} governs.", name=row.name) if len(rows) > 1 else NOTHING,
    ]
    sheet.finding(_FACTOR.meaning, ENERGY, values=[factor, length], why=join(sentences))
    sheet.report("buckling_factor", factor)
    lowered = _weighted_loads(runway, sheet, mode, row, dead, length)
    _check_by_hand(member, mode, length, 2 * height * lowered * length / PI**2, asymmetry)
    return factor


def _is_outdone(loading: Loading, others: list[Loading]) -> bool:
    """On a simple span, whose loads all bend it one way."""
    return any(
        each != loading
        and each.uniform >= loading.uniform
        and each.wheels >= loading.wheels
        and each.singly <= loading.singly
        for each in others
    )


def _weighted_loads(
    runway: "Runway", sheet: Worksheet, mode: Buckling, row: Row, dead: Variable, length: Variable
) -> Variable:
    sheet.define(_PLACE)
    wheels, half_turn = loads.wheel_loads(sheet, runway.input, "vertical"), constant("180", DEGREES)
    terms = [
        wheel * sine(half_turn * Variable(symbol=f"z_{number}", quantity=Quantity.computed(place, "mm")) / length) ** 2
        for number, (wheel, position) in enumerate(zip(wheels, mode.positions, strict=True), 1)
        if 0 < (place := position - mode.start) < mode.length
    ]
    formula = row["dead"] * dead * length / 2
    return sheet.step(_LOWERED, formula + row.on_wheels * added(terms) if terms else formula, ENERGY)


def _check_by_hand(
    member: Member, mode: Buckling, length: Variable, lowering: Expression, asymmetry: Variable | None
) -> None:
    """With one sine, the energy equation is a quadratic in the factor."""
    p, sheet = member.p, member.p.sheet

    def moment(symbol: Symbol, value: float) -> Variable:
        return sheet.variable(symbol, Quantity.computed(value * size_in("kN·mm", "kN·m"), "kN·m"))

    values = [square := moment(_SQUARE, mode.root_mean_square)]
    if asymmetry:
        values.append(mean := moment(_MEAN, mode.mean))
        lowering = lowering - asymmetry * mean
    why = say("For a check by hand with one sine, from the moment diagram along that length.")
    sheet.finding("Weighted means of the factored moment", ENERGY, values=values, why=why)
    euler = sheet.step(_EULER, PI**2 * ELASTIC_MODULUS.on(sheet) * p[s.INERTIA_Y] / length**2, ENERGY)
    linear = sheet.step(_LINEAR, euler * sheet.step(_DRIVING, lowering, ENERGY) / (2 * square**2), ENERGY)
    formula = SHEAR_MODULUS.on(sheet) * p[s.TORSION] + euler * p[s.WARPING] / p[s.INERTIA_Y]
    constant_term = sheet.step(_CONSTANT, euler * sheet.step(_RESISTING, formula, ENERGY) / square**2, ENERGY)
    formula = square_root(linear**2 + constant_term) - linear
    why = say("One sine gives an upper bound on $λ_cr$. It is close where the moment does not change sign.")
    sheet.report("one_sine_factor", sheet.step(_ONE_SINE, formula, ENERGY, precision=Precision.RATIO, why=why))
