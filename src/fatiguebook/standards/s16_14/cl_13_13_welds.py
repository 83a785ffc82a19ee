"""Clause 13.13.2.2: fillet welds under a concentric force."""

from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import added, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, minimum, sine, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import DEGREES
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI_WELD

ELECTRODE = Symbol(name="X_u", meaning="Ultimate strength of the electrode", unit="MPa")
LEG = Symbol(name="D_w", meaning="Leg size", unit="mm")
LENGTH = Symbol(name="L_w", meaning="Effective length", unit="mm")
ANGLE = Symbol(name="θ", meaning="Angle between the weld and the force", unit=DEGREES)

THROAT_AREA = Symbol(name="A_wt", meaning="Throat area", unit="mm²")
_ORIENTATION = Symbol(name="M_w", meaning="Factor for several orientations")
WELD_METAL = Symbol(name="V_w", meaning="Resistance of the weld metal", unit="kN")
BASE_METAL = Symbol(name="V_m", meaning="Resistance of the fusion face", unit="kN")
RESISTANCE = Symbol(name="V_r", meaning="Factored shear resistance", unit="kN")
_FLOW = Symbol(name="v_w", meaning="Resistance of one fillet, per length", unit="kN/m")

_CITE = clause("13.13.2.2")


@dataclass(frozen=True)
class Segment:
    leg: Variable
    length: Variable
    angle: Variable


@dataclass(frozen=True)
class Fillet:
    """A continuous fillet weld, made with a matching electrode."""

    leg: Variable
    electrode: Variable


def flow_resistance(sheet: Worksheet, weld: Fillet) -> Variable:
    """13.13.2.2, for a unit length of one fillet that is loaded along its axis."""
    sheet.condition(say("Continuous fillet welds are made with an electrode that matches the steel."), table("4"))
    formula = 0.67 * PHI_WELD.on(sheet) * weld.leg / square_root(2) * weld.electrode
    return sheet.step(_FLOW, formula, _CITE)


def of_segment(symbol: Symbol, number: int) -> Symbol:
    name = f"{symbol.name}{'' if '_' in symbol.name else '_'}{number}"
    return Symbol(
        name=name, meaning=say("{what}, weld {number}", what=say(symbol.meaning), number=number), unit=symbol.unit
    )


def fillet_welds(
    sheet: Worksheet, force: Variable, segments: Sequence[Segment], electrode: Variable, base: Variable | None
) -> Comparison:
    """`base` is the base metal's tensile strength, where its fusion face is to be checked."""
    phi = PHI_WELD.on(sheet)
    steepest = max((segment.angle for segment in segments), key=lambda angle: angle.value)
    several = any(segment.angle.value != steepest.value for segment in segments)
    sheet.define(THROAT_AREA, WELD_METAL, *[_ORIENTATION] * several, *[BASE_METAL] * bool(base))
    parts: list[Expression] = []
    with sheet.without_notation():
        for number, weld in enumerate(segments, 1):
            throat = sheet.step(of_segment(THROAT_AREA, number), weld.leg * weld.length / square_root(2), _CITE)
            direction = constant("1.00") + constant("0.50") * sine(weld.angle) ** 1.5
            formula, why = 0.67 * phi * throat * electrode * direction, say("With one orientation, $M_w$ = 1.0.")
            if several:
                factor = (0.85 + weld.angle.in_unit(DEGREES) / 600) / (0.85 + steepest.in_unit(DEGREES) / 600)
                symbol = of_segment(_ORIENTATION, number)
                formula, why = formula * sheet.step(symbol, factor, _CITE, precision=Precision.RATIO), say("")
            part: Expression = sheet.step(of_segment(WELD_METAL, number), formula, _CITE, why=why)
            if base:
                formula = 0.67 * phi * weld.leg * weld.length * base
                part = minimum(part, sheet.step(of_segment(BASE_METAL, number), formula, _CITE))
            parts.append(part)
    resistance = sheet.step(RESISTANCE, added(parts), _CITE, against=[force.quantity])
    return Comparison(say("Fillet welds"), _CITE, force, resistance)
