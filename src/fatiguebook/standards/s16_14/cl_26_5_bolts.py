"""Clause 26.5 and Table 7: high-strength bolts in cyclic tension."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import join, named_unit, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause, table

PERMISSIBLE_STRESS = Symbol(name="F_b", meaning="Permissible bolt stress", unit="MPa")
PRETENSION = Symbol(name="T_0", meaning="Minimum bolt pretension", unit="kN")

#: Each grade's column in the two tables below.
GRADES = {"A325": 0, "A325M": 0, "F1852": 0, "A490": 1, "A490M": 1, "F2280": 1}

_PERMISSIBLE_STRESS = (214, 262)
MOST_PRYING = Quantity.exact("0.30")
#: Size: its diameter in mm, and its minimum tensions in kN.
_TABLE_7 = {
    "1/2 in": (12.7, (53, 67)),
    "5/8 in": (15.875, (85, 107)),
    "M16": (16, (91, 114)),
    "3/4 in": (19.05, (125, 157)),
    "M20": (20, (142, 178)),
    "7/8 in": (22.225, (174, 218)),
    "M22": (22, (176, 220)),
    "M24": (24, (205, 257)),
    "1 in": (25.4, (227, 285)),
    "M27": (27, (267, 334)),
    "1-1/8 in": (28.575, (249, 356)),
    "M30": (30, (326, 408)),
    "1-1/4 in": (31.75, (316, 454)),
    "1-3/8 in": (34.925, (378, 538)),
    "M36": (36, (475, 595)),
    "1-1/2 in": (38.1, (458, 658)),
}
# An inch size that is typed to a tenth of a millimetre is still that size.
_SAME_SIZE = 0.051


def permissible_stress(sheet: Worksheet, grade: str, diameter: Variable) -> Variable:
    stress = sheet.variable(PERMISSIBLE_STRESS, Quantity.exact(_PERMISSIBLE_STRESS[GRADES[grade]], "MPa"))
    sheet.finding(say("Permissible stress, {grade}", grade=grade), clause("26.5"), values=[stress])
    _pretension(sheet, grade, diameter)
    sheet.condition(say("The connected parts are arranged to keep prying low."), clause("26.5"))
    return stress


def _pretension(sheet: Worksheet, grade: str, diameter: Variable) -> None:
    for name, (tabulated, tensions) in _TABLE_7.items():
        if abs(tabulated - diameter.value) <= _SAME_SIZE:
            size = join([name.removesuffix(" in"), named_unit("in")]) if name.endswith(" in") else name
            pretension = sheet.variable(PRETENSION, Quantity.exact(tensions[GRADES[grade]], "kN"))
            why = say("The limits hold only for a bolt that is pretensioned to at least this.")
            sheet.finding(say("Pretension, {size}", size=size), table("7"), values=[pretension], why=why)
            sheet.report("pretension", pretension)
            condition = "{size} {grade} bolts are pretensioned to at least {tension}."
            sheet.condition(say(condition, size=size, grade=grade, tension=pretension.quantity), table("7"))
            return
    rule = say("70% of their specified minimum tensile strength")
    sheet.finding("Pretension", table("7"), why=say("The table does not list this diameter; see the open items."))
    sheet.condition(say("Bolts of a size not in Table 7 are pretensioned to {rule}.", rule=rule), table("7"))
    sheet.open_item(
        "bolt-pretension",
        say("Table 7 does not list the diameter of these bolts. Confirm it, and a pretension of {rule}.", rule=rule),
        value=f"{diameter.value:g} mm",
    )
