"""Table A-3.1: fatigue categories. Its limits are the US ones, converted exactly."""

from typing import Any

from fatiguebook.checks.catalogue import common
from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.rows import Catalogue, Doubt, Row, Rule, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.units import converted
from fatiguebook.standards.aisc_360_22.citations import TABLE
from fatiguebook.standards.aisc_360_22.vocabulary import VOCABULARY


def _inches(number: str) -> float:
    return converted(Quantity.exact(number, "in"), "mm").number


_HIGH_STRENGTH = converted(Quantity.exact(90, "ksi"), "MPa").number
_SMOOTH = say("Surfaces are as rolled or cleaned, cut edges are no rougher than 1000 µin, and no corner is re-entrant.")
_BRIGHT = say(
    "The radius is at least 1 in, and is predrilled, or subpunched and reamed, or thermally cut and ground bright."
)
_NDT = say("The weld passes radiographic or ultrasonic testing to AWS D1.1, 8.12.2 or 8.13.2.")
_CJP = (common.FULL_PENETRATION, _NDT)
_LONG_AND_THIN = Doubt(
    "aisc-table-7-1",
    say(
        "Item 7.1 of Table A-3.1 is read as Category E for an attachment over 4 in long and at most 0.8 in thick. The "
        "program’s copy of that line is damaged and could be read as E′; two other transcriptions give E. Confirm it "
        "against the printed table."
    ),
)
_NOT_GROUND = NoCategory(
    "The rows for a transition radius need the ends of the weld to be ground smooth.",
    "Specify the grinding and write ground: true, or give the attachment as square-ended, with its length.",
)
_TOO_SHARP = NoCategory("The table covers no radius under 3/8 in.", "Enlarge the radius.")


def _item(category: str, number: str, *conditions: str, **more: Any) -> Row:
    return Row(category, f"item {number}", conditions, **more)


def _plain(geometry: Geometry) -> Row:
    if geometry.flag("unpainted_weathering_steel"):
        return _item("B", "1.2", _SMOOTH)
    return _item("A", "1.1", _SMOOTH, say("The steel is not unpainted weathering steel."))


def _re_entrant(geometry: Geometry, bright: str, number: str, *conditions: str) -> Row | NoCategory:
    band = geometry.band("radius", _inches("0.375"), _inches("1"))
    if not band:
        return _TOO_SHARP
    if band == 2 and geometry.flag("ground"):
        return _item(bright, number, _BRIGHT, *conditions)
    return _item("E′", number, say("The radius is at least 3/8 in."), *conditions)


def _access_hole(geometry: Geometry) -> Row | NoCategory:
    if geometry.flag("built_up"):
        return _re_entrant(geometry, "D", "3.3")
    return _re_entrant(geometry, "C", "1.4", say("The access hole conforms to Section J1.6."))


def _hole(geometry: Geometry) -> Row:
    drilled = say("The hole is drilled or reamed.")
    if geometry.flag("pretensioned_bolt"):
        return _item("C", "1.5", drilled, say("The hole holds a pretensioned bolt."))
    return _item("D", "1.5", drilled)


def _bolted_joint(geometry: Geometry) -> Row | NoCategory:
    if geometry.affirms("out_of_plane_bending"):
        return NoCategory("The table’s notes on joints that bend out of plane are not in the program’s source.")
    connection = geometry.choice("connection")
    if connection == "slip-critical":
        return _item("B", "2.1", common.SLIP_CRITICAL, common.IN_PLANE)
    if connection == "non-pretensioned":
        return NoCategory("The table has no row for bolts in shear that are not pretensioned.", "Pretension them.")
    if not geometry.band("stress_ratio", 0):
        return NoCategory("Item 2.2 is for a load that does not reverse.", "Make the joint slip-critical.")
    return _item("B", "2.2", say("The bolts are high-strength and pretensioned."), common.IN_PLANE)


def _longitudinal_weld(geometry: Geometry) -> Row:
    weld = geometry.choice("weld")
    if weld == "fillet":
        return _item("B", "3.1", common.CONTINUOUS)
    if weld == "full-penetration" and not geometry.flag("backing_bar"):
        return _item("B", "3.1", common.CONTINUOUS, say("The groove weld has full penetration, and is back-gouged."))
    return _item("B′", "3.2", common.CONTINUOUS)


def _cover_plate_end(geometry: Geometry) -> Row | NoCategory:
    wider = geometry.flag("wider_than_flange")
    open_ended = wider and not geometry.flag("end_welds")
    thick, thin = geometry.exceeds("flange_thickness", _inches("0.8")), say("The flange is no thicker than 0.8 in.")
    if open_ended and thick:
        return NoCategory("Item 3.7 says that this detail is not permitted.", "Weld the plate across its end.")
    if open_ended:
        return _item("E′", "3.7", thin)
    number = "3.6" if wider else "3.5"
    plate = say(
        "The cover plate is welded across its end." if wider else "The cover plate is narrower than the flange."
    )
    return _item("E′", number, plate) if thick else _item("E", number, plate, thin)


def _end_welded(geometry: Geometry) -> Row:
    if geometry.exceeds("thickness", _inches("0.5")):
        return _item("E′", "4.1")
    return _item("E", "4.1", say("The member is no thicker than 0.5 in."))


def _splice(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    transition = geometry.choice("transition")
    if transition == "taper" and common.too_steep(geometry):
        return common.TOO_STEEP
    flush = geometry.flag("reinforcement_removed")
    if transition == "none":
        return _item("B", "5.1", *_CJP, common.FLUSH) if flush else _item("C", "5.4", *_CJP)
    if transition == "radius":
        if not flush or not geometry.band("radius", _inches("24")):
            return common.RADIUS_AS_TAPER
        radius = say("The radius is at least 24 in, and is tangent at the end of the weld.")
        return _item("B", "5.3", *_CJP, common.FLUSH, radius, sketch="radius-splice")
    if not flush:
        return _item("C", "5.4", *_CJP, common.GENTLE_TAPER, sketch="tapered-splice")
    category = "B′" if geometry.band("yield_strength", _HIGH_STRENGTH) else "B"
    return _item(category, "5.2", *_CJP, common.GROUND_TAPER, sketch="tapered-splice")


def _backed_splice(geometry: Geometry) -> Row:
    if geometry.flag("tacks_in_groove"):
        return _item("D", "5.5", *_CJP, say("The tack welds of the backing are inside the groove."))
    return _item(
        "E", "5.5", *_CJP, say("The tack welds of the backing are at least 1/2 in from the edge of the plate.")
    )


def _transverse_fillet(geometry: Geometry) -> Row:
    if geometry.flag("load_carrying"):
        note = say("That is for the toe. The root is checked too, and the lesser governs.")
        return Row("C", "items 5.6 and 5.7", note=note, cruciform=True)
    note = say("A plate that is 2 in or more along the stress is a fillet-attachment.")
    return _item("C", "5.8", note=note, sketch="transverse-plate")


def _radius_conditions(least: str) -> tuple[str, ...]:
    return (common.GROUND_ENDS, *([say("The transition radius is {least}.", least=least)] if least else []))


def _is_unground(geometry: Geometry, band: int) -> bool:
    """Every row asks for the grinding. The lowest makes it a condition, and the others need it to be stated."""
    return not geometry.flag("ground") if band else geometry.denies("ground")


def _by_radius(geometry: Geometry, letters: str, number: str, *conditions: str, **more: Any) -> Row | NoCategory:
    """`letters` has a category for each band: under 2 in, and from 2, 6 and 24 in."""
    radii = ("2", "6", "24")[: len(letters) - 1]
    band = geometry.band("radius", *map(_inches, radii))
    if _is_unground(geometry, band):
        return _NOT_GROUND
    least = f"at least {radii[band - 1]} in" if band else ""
    return _item(letters[band], number, *conditions, *_radius_conditions(least), **more)


def _over_two_inches(geometry: Geometry, number: str, *conditions: str, **more: Any) -> Row | NoCategory:
    """In these rows a radius of exactly 2 in is on the lower side."""
    large = geometry.exceeds("radius", _inches("2"))
    if _is_unground(geometry, large):
        return _NOT_GROUND
    return _item("D" if large else "E", number, *conditions, *_radius_conditions("over 2 in" * large), **more)


def _by_length(geometry: Geometry) -> Row:
    if not geometry.band("length", _inches("2")):
        return _item("C", "7.1", say("The attachment is shorter than 2 in along the stress."))
    if not geometry.exceeds("length", _inches("4")):
        short = say("The attachment is no longer than 4 in along the stress.")
        if geometry.exceeds_multiple("length", 12, "thickness"):
            return _item("E", "7.1", short)
        return _item("D", "7.1", short, say("The attachment is no longer than 12 thicknesses."))
    if geometry.exceeds("thickness", _inches("0.8")):
        return _item("E′", "7.1")
    return _item("E", "7.1", say("The attachment is no thicker than 0.8 in."), open_item=_LONG_AND_THIN)


def _groove_attachment(geometry: Geometry) -> Row | NoCategory:
    if not geometry.has_radius():
        return _by_length(geometry)
    if geometry.denies("inspected"):
        return common.NOT_INSPECTED
    return _by_radius(geometry, "EDCB", "6.1", *_CJP, sketch="radius-attachment")


def _transverse_groove_attachment(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    equal, removed = geometry.flag("equal_thickness"), geometry.flag("reinforcement_removed")
    conditions = (*_CJP, *(common.EQUAL_THICKNESS,) * equal, *(common.REINFORCEMENT_OFF,) * removed)
    if equal:
        return _by_radius(geometry, *(("EDCB", "6.2(a)") if removed else ("EDC", "6.2(b)")), *conditions)
    return _over_two_inches(geometry, "6.3(a)", *conditions) if removed else _item("E", "6.3(b)", *conditions)


def _fillet_attachment(geometry: Geometry) -> Row | NoCategory:
    if geometry.has_radius():
        return _over_two_inches(geometry, "7.2", sketch="radius-attachment")
    return _by_length(geometry)


def _no_row(instead: str) -> Rule:
    return always(NoCategory("The table has no row for this type.", f"If it fits the detail, give type: {instead}."))


CATALOGUE = Catalogue(
    TABLE,
    {
        "plain-member": _plain,
        "cope": lambda geometry: _re_entrant(geometry, "C", "1.3"),
        "weld-access-hole": _access_hole,
        "drilled-hole": _hole,
        "bolted-joint": _bolted_joint,
        "riveted-joint": always(_item("D", "2.3")),
        "eyebar": always(_item("E", "2.4")),
        "longitudinal-weld": _longitudinal_weld,
        "attachment-seam": _no_row("longitudinal-weld"),
        "intermittent-fillet": always(_item("E", "3.4")),
        "cover-plate-end": _cover_plate_end,
        "end-welded-member": _end_welded,
        "groove-splice": _splice,
        "backed-splice": _backed_splice,
        "transverse-fillet": _transverse_fillet,
        "transverse-stiffener": always(_item("C", "5.8")),
        "groove-attachment": _groove_attachment,
        "transverse-groove-attachment": _transverse_groove_attachment,
        "transverse-fillet-attachment": lambda geometry: _over_two_inches(geometry, "6.4"),
        "fillet-attachment": _fillet_attachment,
        "longitudinal-stiffener-end": _no_row("fillet-attachment"),
        "stud": always(_item("C", "8.1")),
        "fillet-weld-throat": always(_item("F", "8.2")),
        "plug-weld": always(_item("E", "8.3")),
        "plug-weld-shear": always(_item("F", "8.4")),
        "threaded-rod": always(_item("G", "8.5")),
        "bolt-in-tension": always(
            NoCategory(
                "This type's stress is on the nominal area, and Category G is for the smaller tensile area.",
                "Use a check of kind: bolt-fatigue, or give type: threaded-rod with the range on the tensile area.",
            )
        ),
    },
    VOCABULARY,
    units="us",
)
