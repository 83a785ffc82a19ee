"""The dimensions and properties of an I-section. Flange 1 is the top and flange 2 the bottom."""

from dataclasses import dataclass

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import say

DEPTH = Symbol(name="d", meaning="Depth", unit="mm")
WIDTH = Symbol(name="b", meaning="Flange width", unit="mm")
THICKNESS = Symbol(name="t", meaning="Flange thickness", unit="mm")
WEB = Symbol(name="w", meaning="Web thickness", unit="mm")
WEB_HEIGHT = Symbol(name="h", meaning="Clear depth of the web", unit="mm")
HEIGHT = Symbol(name="d_o", meaning="Overall depth", unit="mm")
FLANGE_DISTANCE = Symbol(name="h_o", meaning="Distance between flange centres, d − t", unit="mm")

MASS = Symbol(name="μ", meaning="Mass", unit="kg/m")
AREA = Symbol(name="A", meaning="Area", unit="mm²")
CENTROID = Symbol(name="y_e", meaning="Height of the elastic neutral axis", unit="mm")
PLASTIC_AXIS = Symbol(name="y_p", meaning="Height of the plastic neutral axis", unit="mm")
INERTIA_X = Symbol(name="I_x", meaning="Moment of inertia, major axis", unit="mm⁴")
MODULUS_X = Symbol(name="S_x", meaning="Least elastic modulus, major axis", unit="mm³")
PLASTIC_X = Symbol(name="Z_x", meaning="Plastic modulus, major axis", unit="mm³")
INERTIA_Y = Symbol(name="I_y", meaning="Moment of inertia, minor axis", unit="mm⁴")
MODULUS_Y = Symbol(name="S_y", meaning="Elastic modulus, minor axis", unit="mm³")
PLASTIC_Y = Symbol(name="Z_y", meaning="Plastic modulus, minor axis", unit="mm³")
TORSION = Symbol(name="J", meaning="St. Venant torsional constant", unit="mm⁴")
WARPING = Symbol(name="C_w", meaning="Warping torsional constant", unit="mm⁶")

#: Of a channel alone.
BACK_TO_CENTROID = Symbol(name="x", meaning="Back of the web to the centroid", unit="mm")
FILLET = Symbol(name="d_k", meaning="Depth of a fillet beyond the flange", unit="mm")
PLATE_WIDTH = Symbol(name="b_p", meaning="Width of the cap plate", unit="mm")
PLATE_THICKNESS = Symbol(name="t_p", meaning="Thickness of the cap plate", unit="mm")


@dataclass(frozen=True)
class Flange:
    """The symbols of one flange. Its `width` and `thickness` leave out a cap; the others include it."""

    name: str
    width: Symbol
    thickness: Symbol
    area: Symbol
    modulus_x: Symbol
    inertia_y: Symbol
    modulus_y: Symbol
    plastic_y: Symbol


def _flange(name: str, number: int) -> Flange:
    return Flange(
        name,
        Symbol(name=f"b_{number}", meaning=say("Width of the {name} flange", name=name), unit="mm"),
        Symbol(name=f"t_{number}", meaning=say("Thickness of the {name} flange", name=name), unit="mm"),
        Symbol(name=f"A_{number}", meaning=say("Area of the {name} flange", name=name), unit="mm²"),
        Symbol(name=f"S_x{number}", meaning=say("Elastic modulus to the {name} fibre", name=name), unit="mm³"),
        Symbol(name=f"I_y{number}", meaning=say("Lateral inertia of the {name} flange", name=name), unit="mm⁴"),
        Symbol(name=f"S_y{number}", meaning=say("Lateral elastic modulus of the {name} flange", name=name), unit="mm³"),
        Symbol(name=f"Z_y{number}", meaning=say("Lateral plastic modulus of the {name} flange", name=name), unit="mm³"),
    )


TOP, BOTTOM = _flange(say("top"), 1), _flange(say("bottom"), 2)

#: By their names in the table of shapes and in a job.
DIMENSIONS = {"depth": DEPTH, "flange_width": WIDTH, "flange_thickness": THICKNESS, "web_thickness": WEB}
PROPERTIES = {
    "mass": MASS,
    "area": AREA,
    "inertia_x": INERTIA_X,
    "modulus_x": MODULUS_X,
    "plastic_modulus_x": PLASTIC_X,
    "inertia_y": INERTIA_Y,
    "modulus_y": MODULUS_Y,
    "plastic_modulus_y": PLASTIC_Y,
    "torsion_constant": TORSION,
    "warping_constant": WARPING,
}
