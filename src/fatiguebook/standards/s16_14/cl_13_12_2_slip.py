"""Clause 13.12.2, with Table 3: bolts in a slip-critical connection, under specified loads."""

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_12_bolts import Group

SHEAR = Symbol(name="V_sp", meaning="Specified shear", unit="kN")
TENSION = Symbol(name="T_sp", meaning="Specified tension", unit="kN")

#: The column of Table 3 for each grade that is turned by the nut. Twist-off bolts always take the last.
COLUMNS = {"A325M": 0, "A325": 0, "A490M": 1, "A490": 1, "F1852": 2, "F2280": 2}
_OTHER = 2
#: For each class of surface: the slip coefficient, and the resistance factor in each column.
_TABLE_3 = {"A": ("0.30", ("1.00", "0.92", "0.78")), "B": ("0.52", ("1.04", "0.96", "0.81"))}

_COEFFICIENT = Symbol(name="k_sl", meaning="Mean slip coefficient")
_FACTOR = Symbol(name="c_sl", meaning="Resistance factor for slip")
_RESISTANCE = Symbol(name="V_s", meaning="Slip resistance", unit="kN")
_CITE = clause("13.12.2.2")


def table_3(sheet: Worksheet, grade: str, surface: str, *, turn_of_nut: bool) -> tuple[Variable, Variable]:
    column = COLUMNS[grade] if turn_of_nut else _OTHER
    coefficient, factors = _TABLE_3[surface]
    values = (
        sheet.variable(_COEFFICIENT, Quantity.exact(coefficient)),
        sheet.variable(_FACTOR, Quantity.exact(factors[column])),
    )
    why = (
        "A twist-off bolt is never turned by the nut."
        if COLUMNS[grade] == _OTHER
        else "The bolts are turned by the nut."
        if turn_of_nut
        else "The bolts are not turned by the nut."
    )
    sheet.finding(say("Class {surface} surfaces", surface=surface), table("3"), values=values, why=say(why))
    return values


def slip_resistance(
    bolts: Group, planes: Variable, coefficient: Variable, factor: Variable, shear: Variable, *, long_slots: bool
) -> Variable:
    """13.12.2.2."""
    formula = 0.53 * factor * coefficient * planes * bolts.count * bolts.area * bolts.strength
    why = say("The holes are long slots." if long_slots else "")
    formula = 0.75 * formula if long_slots else formula
    return bolts.sheet.step(_RESISTANCE, formula, _CITE, against=[shear.quantity], why=why)


def against_slip(bolts: Group, shear: Variable, resistance: Variable, tension: Variable | None) -> Comparison:
    """13.12.2.2, or 13.12.2.3 with tension."""
    if not tension:
        return Comparison(say("Slip"), _CITE, shear, resistance)
    formula = shear / resistance + 1.9 * tension / (bolts.count * bolts.area * bolts.strength)
    return Comparison(say("Slip with tension"), clause("13.12.2.3"), formula=formula)
