"""Where the rail puts a wheel's forces: above the shear centre, and to one side of the web."""

from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import TOP, Flange
from fatiguebook.standards.s16_14.cl_13_3_compression import shear_centre_height
from fatiguebook.standards.s16_14.runway.inputs import Rail

HEIGHT = Symbol(name="h_r", meaning="Height of the rail", unit="mm")
ECCENTRICITY = Symbol(name="e", meaning="Eccentricity of the wheels", unit="mm")
ABOVE_SHEAR_CENTRE = Symbol(name="a_s", meaning="Rail head above the shear centre", unit="mm")
ABOVE_FLANGE = Symbol(name="a_f", meaning="Rail head above the top flange's centre", unit="mm")

_SHEAR_CENTRE = Symbol(name="y_s", meaning="Height of the shear centre", unit="mm")


def eccentricity(sheet: Worksheet, rail: Rail) -> Variable:
    return give(sheet, ECCENTRICITY, rail.eccentricity, rail.source or BY_ENGINEER)


def locate_head(p: Properties, rail: Rail) -> tuple[Variable, Variable]:
    """Above the shear centre, and above the centre of the top flange."""
    sheet, height = p.sheet, give(p.sheet, HEIGHT, rail.height, rail.source or BY_ENGINEER)
    text = (
        "The rail is at most {height} high, with any pad, and no wheel bears more than {offset} from the web's centre."
    )
    sheet.condition(say(text, height=rail.height.quantity, offset=rail.eccentricity.quantity))
    if p.section.symmetric:
        centre = p[s.CENTROID]
    else:
        centre = sheet.step(_SHEAR_CENTRE, shear_centre_height(p), GEOMETRY, why=say("Above the underside."))
    above_centre = sheet.step(ABOVE_SHEAR_CENTRE, p[s.HEIGHT] + height - centre, GEOMETRY)
    half = p[TOP.thickness] / 2
    formula = height + p[s.HEIGHT] - p[s.DEPTH] + half if p.section.cap else height + half
    return above_centre, sheet.step(ABOVE_FLANGE, formula, GEOMETRY)


def on_flange(
    flange: Flange, thrust: Expression | None, wheels: Expression, lever: Variable, offset: Variable, apart: Variable
) -> Expression:
    """The flange analogy: a torque is a couple of lateral forces on the two flanges, which are `apart`."""
    if thrust is None:
        return wheels * offset / apart
    return (thrust * (1 + lever / apart) if flange is TOP else thrust * lever / apart) + wheels * offset / apart
