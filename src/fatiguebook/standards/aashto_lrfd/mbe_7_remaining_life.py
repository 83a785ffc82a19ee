"""Section 7 of the Manual for Bridge Evaluation: the remaining fatigue life of a detail under growing traffic."""

import math
from dataclasses import dataclass, replace

from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.fatigue.remaining_life import YEARS_LEFT
from fatiguebook.checks.formulas import AT_MOST, because, constant, exceeds
from fatiguebook.inputs.measures import DEFAULT
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, log, maximum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.art_6_6_1_2_fatigue import FATIGUE_I, FATIGUE_II
from fatiguebook.standards.aashto_lrfd.citations import mbe

#: The resistance factor R_R of each level of life, for the categories in this order.
_CATEGORIES = ("A", "B", "B′", "C", "C′", "D", "E", "E′")
LIFE_LEVELS = {
    "minimum": "1.0 1.0 1.0 1.0 1.0 1.0 1.0 1.0",
    "evaluation-1": "1.5 1.3 1.3 1.3 1.3 1.3 1.2 1.3",
    "evaluation-2": "2.2 1.7 1.6 1.7 1.7 1.7 1.4 1.6",
    "mean": "2.9 2.0 1.9 2.1 2.1 2.0 1.6 1.9",
}
PRESENCE = Symbol(name="R_p", meaning="Multiple presence factor")
_RESISTANCE_FACTOR = Symbol(name="R_R", meaning="Resistance factor for the level of life")
_ESTIMATE = Symbol(name="R_s", meaning="Factor for the quality of the stress estimate")
_EFFECTIVE = Symbol(name="(Δf)_eff", meaning="Effective stress range", unit="MPa")
_GREATEST = Symbol(name="(Δf)_max", meaning="Greatest stress range expected", unit="MPa")
_AVAILABLE = Symbol(name="N_av", meaning="Cycles available", unit=CYCLES)
USED = Symbol(name="N_1", meaning="Cycles used to date", unit=CYCLES)
_TO_COME = Symbol(name="N_2", meaning="Cycles over the further years", unit=CYCLES)
_UNTIL_LIMIT = Symbol(name="Y_L", meaning="Years until the traffic reaches its limit")
_UNLIMITED = Symbol(name="Y_0", meaning="Remaining years if the traffic had no limit")
_LIFE = Symbol(name=YEARS_LEFT.name, meaning="Remaining fatigue life, in years")


@dataclass(frozen=True)
class Growth:
    """The traffic from today on. Its counts are trucks a day in one lane, and `each` is the cycles of a truck."""

    today: Variable
    each: Variable
    rate: Variable
    limit: Variable | None = None
    until_limit: Variable | None = None

    def yearly(self, trucks: Variable) -> Expression:
        return 365 * self.each * trucks

    def cycles_in(self, years: Expression) -> Expression:
        """Over the next `years`. The equations for the life are this, turned round."""
        g = self.rate
        if not g.value:
            return self.yearly(self.today) * years
        if self.limit and self.until_limit and exceeds(years, self.until_limit):
            return self.cycles_in(self.until_limit) + self.yearly(self.limit) * (years - self.until_limit)
        return self.yearly(self.today) * (1 + g) * ((1 + g) ** years - 1) / g


def multiple_presence(sheet: Worksheet, span: Variable, trucks: Variable, lanes: Variable) -> Variable:
    """7.2.2.1."""
    cite, feet = mbe("Eq. 7.2.2.1-1"), span.in_unit("ft")
    sheet.assume(say("$R_p$ takes the trucks of all lanes and both directions, and is at least 1.0."), cite)
    fitted = constant("0.988") + constant("6.87e-5") * feet + constant("4.01e-6") * trucks + constant("0.0107") / lanes
    if not (order(feet.value, 30) > 0 > order(feet.value, 220) and 2 <= lanes.value <= 4):
        text = (
            "The equation for $R_p$ was fitted for spans between 30 and 220 ft and for 2 to 4 lanes, and "
            "is used outside "
            "that range in {checks}. Confirm the factor, or state it."
        )
        sheet.open_item("mbe-multiple-presence", say(text, checks=sheet.id))
    return sheet.step(PRESENCE, maximum(fitted, constant("1.0")), cite, precision=Precision.RATIO)


def effective_range(sheet: Worksheet, stress_range: Variable, presence: Variable) -> Variable:
    """7.2.2."""
    sheet.assume(
        say("$R_s$ is 1.0: no credit is taken for a refined analysis or for measured trucks."), mbe("Art. 7.2.2")
    )
    quality = sheet.given(_ESTIMATE, Quantity.exact("1.0"), DEFAULT)
    return sheet.step(_EFFECTIVE, presence * quality * FATIGUE_II * stress_range, mbe("Eq. 7.2.2-1"))


def lasts_for_ever(sheet: Worksheet, stress_range: Variable, presence: Variable, threshold: Variable) -> bool:
    """7.2.4."""
    greatest = sheet.step(
        _GREATEST, presence * FATIGUE_I * stress_range, mbe("Art. 7.2.4"), against=[threshold.quantity]
    )
    is_finite = exceeds(greatest, threshold)
    sheet.explain(
        because(contrast(greatest, threshold, AT_MOST), f"the life is {'finite' if is_finite else 'infinite'}")
    )
    return not is_finite


def resistance_factor(sheet: Worksheet, category: str, level: str) -> Variable:
    """7.2.5.1. The minimum life is that of the design curve."""
    factor = sheet.variable(_RESISTANCE_FACTOR, Quantity.exact(LIFE_LEVELS[level].split()[_CATEGORIES.index(category)]))
    sheet.finding(f"Resistance factor, {level.replace('-', ' ')} life", mbe("Art. 7.2.5"), values=[factor])
    if level != "minimum":
        text = (
            "The resistance factor $R_R$ of {checks} is for a life other than the minimum, and rests on one "
            "transcription. Confirm it against the Manual, and that the owner accepts this level of life."
        )
        sheet.open_item("mbe-resistance-factor", say(text, checks=sheet.id))
    return factor


def available_cycles(sheet: Worksheet, curve: SlopedCurve, factor: Variable, effective: Variable) -> Variable:
    """7.2.5.1."""
    return sheet.step(_AVAILABLE, factor * curve.upper.gamma / effective**3, mbe("Eq. 7.2.5.1-2"))


def used_cycles(sheet: Worksheet, traffic: Growth, first_year: Variable, age: Variable) -> Variable:
    """7.2.5.1. The traffic is taken to have changed by the same ratio each year."""
    today, a = traffic.today, age.in_unit("years")
    if math.isclose(today.value, first_year.value, rel_tol=1e-9):
        years = a + 1
    else:
        years = (1 - first_year / today) / ((today / first_year) ** (1 / a) - 1) + 1
    return sheet.step(USED, traffic.yearly(today) * years, mbe("Eq. 7.2.5.1-3"))


def with_limit(sheet: Worksheet, traffic: Growth) -> Growth:
    if not (traffic.limit and traffic.rate.value):
        return traffic
    formula = log(traffic.limit / traffic.today) / log(1 + traffic.rate)
    return replace(traffic, until_limit=sheet.step(_UNTIL_LIMIT, formula, mbe("Eqs. 7.2.5.1-5 to -8")))


def cycles_to_come(sheet: Worksheet, traffic: Growth, further: Variable) -> Variable:
    why = say("The sum that the equations for the life turn round.")
    return sheet.step(_TO_COME, traffic.cycles_in(further.in_unit("years")), mbe("Art. 7.2.5.1"), why=why)


def remaining_life(
    sheet: Worksheet, traffic: Growth, available: Variable, used: Variable, further: Quantity
) -> Quantity:
    """7.2.5.1."""
    if not exceeds(available, used):
        why = because(contrast(available, used, AT_MOST), "no life remains")
        sheet.finding("Remaining fatigue life", mbe("Eq. 7.2.5.1-1"), why=why)
        return Quantity.exact(0, "years")
    g, left, cite = traffic.rate, available - used, mbe("Eq. 7.2.5.1-4")
    steady = left / traffic.yearly(traffic.today)
    years = log(g / (1 + g) * steady + 1) / log(1 + g) if g.value else steady
    if traffic.limit and (until := traffic.until_limit) and exceeds(years, until):
        unlimited = sheet.step(_UNLIMITED, years, cite, against=[until.quantity])
        sheet.explain(because(contrast(unlimited, until, AT_MOST), "the traffic reaches its limit first"))
        years = left / traffic.yearly(traffic.limit) - ((1 + g) ** until - 1) / (g * (1 + g) ** (until - 1)) + until
        cite = mbe("Eqs. 7.2.5.1-5 to -8")
    life = sheet.step(_LIFE, years, cite, precision=Precision.ESTIMATE, against=[further])
    return life.quantity.model_copy(update={"unit": "years"})
