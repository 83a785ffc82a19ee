"""Clause 13.8: an I-section under axial compression and bending."""

from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_LEAST, PI, because, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, maximum, minimum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS
from fatiguebook.standards.s16_14.cl_13_3_compression import MAJOR, MINOR, Mode, Strut

_BETA = Symbol(name="β", meaning="Factor on minor-axis bending")
_LATERAL = Symbol(name="C_rl", meaning="Compressive resistance out of the plane of the web", unit="kN")
_GRADIENT = clause("13.8.5")


@dataclass(frozen=True)
class Bending:
    """About one axis. `resistance` is that of 13.5, and `gradient` is ω1, which only a braced frame has."""

    moment: Variable
    resistance: Variable
    gradient: Variable | None


def _gradient_symbol(axis: Mode) -> Symbol:
    return axis.symbol("ω_1", say("Equivalent moment factor"))


def end_moment_gradient(sheet: Worksheet, axis: Mode, ratio: Variable) -> Variable:
    """13.8.5 a)."""
    formula = maximum(0.6 - 0.4 * ratio, 0.4)
    return sheet.step(_gradient_symbol(axis), formula, _GRADIENT, precision=Precision.RATIO)


def fixed_gradient(sheet: Worksheet, axis: Mode, why: Prose, *, concentrated: bool = False) -> Variable:
    """13.8.5 b), which no moment diagram exceeds, or c)."""
    symbol = _gradient_symbol(axis)
    gradient = sheet.variable(symbol, Quantity.exact("0.85" if concentrated else "1.0"))
    sheet.finding(symbol.meaning, _GRADIENT, values=[gradient], why=why)
    return gradient


def euler_load(strut: Strut, axis: Mode, force: Variable) -> Variable:
    """13.8.4."""
    p, sheet, cite = strut.p, strut.p.sheet, clause("13.8.4")
    inertia, length = (s.INERTIA_X, strut.length_x) if axis is MAJOR else (s.INERTIA_Y, strut.length_y)
    formula = PI**2 * ELASTIC_MODULUS.on(sheet) * p[inertia] / length**2
    return sheet.step(axis.symbol("C_e", say("Euler load"), "kN"), formula, cite, against=[force.quantity])


def _amplification(strut: Strut, axis: Mode, force: Variable, gradient: Variable) -> Variable | None:
    """13.8.4. None where the force reaches the Euler load."""
    sheet, cite, euler = strut.p.sheet, clause("13.8.4"), euler_load(strut, axis, force)
    if order(force.value, euler.value) >= 0:
        sheet.explain(because(contrast(force, euler, AT_LEAST), "the member buckles under the force alone"))
        return None
    symbol = axis.symbol("U_1", say("Amplification of the moment"))
    return sheet.step(symbol, gradient / (1 - force / euler), cite, precision=Precision.RATIO)


def beam_column(
    strut: Strut, force: Variable, major: Bending, minor: Bending | None, unbraced: Variable, *, plastic: bool
) -> dict[str, Comparison]:
    """13.8.2 for a `plastic` section, of Class 1 or 2, and otherwise 13.8.3. `unbraced` is the resistance of 13.6.

    The strut's lengths have K = 1. The comparisons are named `section`, `member`, `buckling` and `moment`. Where the
    force reaches an Euler load there is one, named `axial`, which fails.
    """
    sheet, number = strut.p.sheet, "13.8.2" if plastic else "13.8.3"
    squash, in_plane, lateral = strut.cross_section if major.gradient else None, strut.major, strut.lateral
    factors = {
        axis: _amplification(strut, axis, force, bent.gradient)
        for axis, bent in ((MAJOR, major), (MINOR, minor))
        if bent and bent.gradient
    }
    if None in factors.values():
        return {"axial": Comparison(say("Compression alone"), clause("13.3"), force, strut.least(force))}
    weak = lateral[0].resistance
    if len(lateral) > 1:
        weak = sheet.step(_LATERAL, minimum(*(each.resistance for each in lateral)), clause(f"{number} c)"))
    beta = None
    if plastic and minor:
        formula = minimum(0.6 + 0.4 * lateral[0].parameter, 0.85)
        beta = sheet.step(_BETA, formula, clause(number), precision=Precision.RATIO)

    def term(bent: Bending, resistance: Variable, *multipliers: Expression | None) -> Expression:
        first, *others = (*filter(None, multipliers), bent.moment)
        for each in others:
            first = first * each
        return first / resistance

    def total(
        axial: Expression, resistance: Variable, floored: tuple[Mode, ...], beta: Expression | None
    ) -> Expression:
        u = {
            axis: maximum(each, constant("1.0")) if axis in floored else each for axis, each in factors.items() if each
        }
        result = force / axial + term(major, resistance, constant("0.85") if plastic else None, u.get(MAJOR))
        return result + term(minor, minor.resistance, beta, u.get(MINOR)) if minor else result

    formulas = {}
    if squash:
        formula = total(squash, major.resistance, (MAJOR, MINOR), constant("0.6") if plastic else None)
        formulas["section"] = say("Cross-sectional strength"), " a)", formula
    overall = minimum(in_plane.resistance, weak) if minor else in_plane.resistance
    formulas["member"] = say("Overall member strength"), " b)", total(overall, major.resistance, (), beta)
    formulas["buckling"] = say("Lateral-torsional buckling strength"), " c)", total(weak, unbraced, (MAJOR,), beta)
    moments = major.moment / unbraced
    formulas["moment"] = say("Moments alone"), "", moments + minor.moment / minor.resistance if minor else moments
    return {
        name: Comparison(what, clause(number + item), formula=formula)
        for name, (what, item, formula) in formulas.items()
    }
