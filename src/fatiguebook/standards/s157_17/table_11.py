"""Table 11: detail categories."""

from collections.abc import Mapping

from fatiguebook.checks.catalogue import common
from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.rows import Catalogue, Row, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say
from fatiguebook.record.sketch import SketchId
from fatiguebook.standards.s157_17.citations import table

CATEGORIES = ("A", "B", "C", "D", "E")

_TRANSVERSE_GROOVE = {"equal, removed": "EDCB", "equal, left on": "EDC", "web": "EDC", "unequal, removed": "ED"}
_BY_LENGTH = {"short": "C", "medium": "D", "long": "E"}
_GROOVE_EXAMPLES = {"short": say("Examples 6 and 18"), "medium": say("Example 18"), "long": say("Example 18")}
_FILLET_EXAMPLES = {
    "short": say("Examples 13, 15, 18 and 20"),
    "medium": say("Examples 14, 18 and 20"),
    "long": say("Examples 7, 16, 18 and 20"),
}
_LOCAL_STRESS_HELP = "Change the detail, or use hot_spot (Clause 23.6.2) with a reference category or a curve."


def _longitudinal_weld(geometry: Geometry) -> Row | NoCategory:
    weld = geometry.choice("weld")
    if weld == "partial-penetration":
        return NoCategory("The table has no row for partial-penetration groove welds.")
    conditions = (common.CONTINUOUS,) + (common.FULL_PENETRATION,) * (weld != "fillet")
    return Row("B", say("built-up members, Examples 3, 4, 5 and 7"), conditions)


def _splice(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    sound = (common.FULL_PENETRATION, common.SOUND)
    transition = geometry.choice("transition")
    if transition == "radius":
        return common.RADIUS_AS_TAPER
    if transition == "taper" and common.too_steep(geometry):
        return common.TOO_STEEP
    flush = geometry.flag("reinforcement_removed")
    category = "B" if flush else "C"
    if transition == "none":
        return Row(category, say("groove-welded splices, Examples 8 and 9"), sound + (common.FLUSH,) * flush)
    taper = common.GROUND_TAPER if flush else common.GENTLE_TAPER
    return Row(category, say("groove-welded splices, Examples 10 and 10a"), (*sound, taper), sketch="tapered-splice")


def _by_length(geometry: Geometry, place: str, examples: Mapping[str, str], *conditions: str) -> Row:
    length = common.reach(geometry)
    return Row(
        _BY_LENGTH[length],
        say("{place}, {examples}", place=place, examples=examples[length]),
        conditions + common.length_conditions(length),
    )


def _groove_attachment(geometry: Geometry) -> Row:
    place = say("longitudinally loaded groove-welded attachments")
    if not geometry.has_radius():
        return _by_length(geometry, place, _GROOVE_EXAMPLES, common.FULL_PENETRATION)
    band = geometry.band("radius", *common.RADII) if geometry.flag("ground") else None
    conditions = (common.FULL_PENETRATION, *common.radius_conditions(band or 0, common.GROUND_ENDS))
    note = say("The table lists no ground radius under 50 mm, so it counts as not ground.") if band == 0 else ""
    return Row("EDCB"[band or 0], say("{place}, Example 12", place=place), conditions, note, sketch="radius-attachment")


def _fillet_attachment(geometry: Geometry) -> Row:
    place = say("longitudinally loaded fillet-welded attachments")
    if not geometry.has_radius() or not geometry.flag("ground"):
        return _by_length(geometry, place, _FILLET_EXAMPLES)
    band = geometry.band("radius", 50)
    conditions = common.radius_conditions(band, common.GROUND_ENDS)
    return Row("ED"[band], say("{place}, Example 12", place=place), conditions, sketch="radius-attachment")


def _transverse_groove_attachment(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    if found := common.transverse_groove(geometry, _TRANSVERSE_GROOVE):
        return Row(found[0], say("transversely loaded groove-welded attachments, Example 12"), found[1])
    return NoCategory(
        "The table has no row for unequal thicknesses with the reinforcement left on.", _LOCAL_STRESS_HELP
    )


def _transverse_fillet(geometry: Geometry) -> Row:
    sketch: SketchId = "cruciform-joint" if geometry.flag("load_carrying") else "transverse-plate"
    return Row("E", say("fillet welds normal to the stress, Example 19"), sketch=sketch)


def _fastened_joint(geometry: Geometry) -> Row:
    if geometry.flag("out_of_plane_bending"):
        return Row("E", say("mechanically fastened connections, Example 17b"))
    category = "B" if not geometry.exceeds("stress_ratio", 0) else "DE"[geometry.band("stress_ratio", 0.5)]
    return Row(category, say("mechanically fastened connections, Example 17a"), (common.IN_PLANE,))


CATALOGUE = Catalogue(
    table("11"),
    {
        "plain-member": always(Row("A", say("plain members, Examples 1 and 2"), (common.SMOOTH_EDGES,))),
        "longitudinal-weld": _longitudinal_weld,
        "attachment-seam": _longitudinal_weld,
        "intermittent-fillet": always(Row("E", say("built-up members, fillet weld ends"))),
        "cover-plate-end": always(Row("E", say("built-up members, cover plates, Example 7"))),
        "groove-splice": _splice,
        "groove-attachment": _groove_attachment,
        "transverse-groove-attachment": _transverse_groove_attachment,
        "fillet-attachment": _fillet_attachment,
        "transverse-fillet-attachment": always(
            Row("E", say("transversely loaded fillet-welded attachments, Example 12"))
        ),
        "transverse-fillet": _transverse_fillet,
        "transverse-stiffener": always(Row("C", say("fillet welds normal to the stress, Example 6"))),
        "longitudinal-stiffener-end": _fillet_attachment,
        "fillet-weld-throat": always(Row("E", say("fillet-welded connections, Example 16"))),
        "bolted-joint": _fastened_joint,
        "riveted-joint": _fastened_joint,
        "bolt-in-tension": always(common.BOLT_IN_TENSION),
        "hss-truss-joint": always(
            NoCategory(
                "No category applies to a welded truss joint of hollow sections: its walls bend locally, so the "
                "nominal stress does not describe it.",
                "Use hot_spot (Clause 23.6.2) with a hot-spot design curve, given as curve in place of type.",
            )
        ),
    },
)
