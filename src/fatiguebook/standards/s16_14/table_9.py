"""Table 9: detail categories."""

from fatiguebook.checks.catalogue import common
from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.rows import Catalogue, Doubt, Row, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say
from fatiguebook.standards.s16_14.citations import table

_TRANSVERSE_GROOVE_ITEM = Doubt(
    id="s16-14-transverse-groove",
    text=say(
        "The categories for transversely loaded groove-welded attachments are taken from the matching rows of "
        "CSA S157-17 Table 11, as the program's source for CSA S16-14 Table 9 is illegible there. Confirm the "
        "category against the printed Table 9."
    ),
)
_NOT_PRETENSIONED_ITEM = Doubt(
    id="bolts-not-pretensioned",
    text=say(
        "“connection: non-pretensioned”: Table 9 gives such a joint Category D, but Clause 22.2.2 requires "
        "pretensioned high-strength bolts in a connection under cyclic load. Confirm that the joint may stay as it is."
    ),
)
_TRANSVERSE_GROOVE = {"equal, removed": "EDCB", "equal, left on": "EDC", "web": "EDC", "unequal, removed": "ED"}
_FASTENED = say("mechanically fastened connections, Example 17")


def _plain(geometry: Geometry) -> Row:
    place = say("plain members, Examples 1 and 2")
    if geometry.flag("unpainted_weathering_steel"):
        return Row("B", place, (common.SMOOTH_EDGES,))
    return Row("A", place, (common.SMOOTH_EDGES, say("The steel is not unpainted weathering steel.")))


def _cope(geometry: Geometry) -> Row | NoCategory:
    if geometry.band("radius", 35) and geometry.flag("ground"):
        return Row(
            "E1",
            say("plain members, Example 2a"),
            (say("The corner has a radius of at least 35 mm, ground smooth."),),
        )
    return NoCategory("The table covers a cope only if its radius is at least 35 mm and it is ground smooth.")


def _longitudinal_weld(geometry: Geometry) -> Row:
    place = say("built-up members, Examples 3, 4, 5 and 7")
    weld = geometry.choice("weld")
    if weld == "fillet":
        return Row("B", place, (common.CONTINUOUS,))
    if weld == "full-penetration" and not geometry.flag("backing_bar"):
        return Row("B", place, (common.CONTINUOUS, common.FULL_PENETRATION, common.NO_BACKING))
    return Row("B1", place, (common.CONTINUOUS,))


def _cover_plate_end(geometry: Geometry) -> Row:
    place = say("built-up members, cover plates, Example 7")
    wider = geometry.flag("wider_than_flange")
    if (wider and not geometry.flag("end_welds")) or geometry.exceeds("flange_thickness", 20):
        return Row("E1", place)
    plate = (
        say("The cover plate is welded across its end.")
        if wider
        else say("The cover plate is narrower than the flange.")
    )
    return Row("E", place, (plate, say("The flange is no thicker than 20 mm.")))


def _splice(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    sound = (common.FULL_PENETRATION, common.SOUND)
    transition = geometry.choice("transition")
    if transition == "taper" and common.too_steep(geometry):
        return common.TOO_STEEP
    flush = geometry.flag("reinforcement_removed")
    if transition == "none":
        return Row(
            "B" if flush else "C", say("groove-welded splices, Examples 8 and 9"), sound + (common.FLUSH,) * flush
        )
    if transition == "radius":
        if not flush or not geometry.band("radius", 600):
            return common.RADIUS_AS_TAPER
        conditions = (*sound, common.FLUSH, *common.radius_conditions(3))
        return Row("B", say("groove-welded splices, Example 11"), conditions, sketch="radius-splice")
    category = "C" if not flush else "B1" if geometry.flag("quenched_and_tempered") else "B"
    taper = common.GROUND_TAPER if flush else common.GENTLE_TAPER
    grade = (common.NOT_QUENCHED,) * (category == "B")
    return Row(
        category, say("groove-welded splices, Examples 10 and 10a"), (*sound, taper, *grade), sketch="tapered-splice"
    )


def _access_hole(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    conditions = (common.FULL_PENETRATION, common.SOUND, say("Any grinding runs in the direction of the stress."))
    return Row("D" if geometry.flag("built_up") else "C", say("groove-welded splices, weld access holes"), conditions)


def _by_length(geometry: Geometry, place: str) -> Row:
    length = common.reach(geometry)
    if length != "long":
        return Row("C" if length == "short" else "D", place, common.length_conditions(length))
    if geometry.band("thickness", 25):
        return Row("E1", place)
    return Row("E", place, (say("The attachment is thinner than 25 mm."),))


def _by_radius(geometry: Geometry, place: str, letters: str) -> Row:
    """`letters` has a category for each band of radius. An end that is not ground counts as the lowest."""
    band = geometry.band("radius", *common.RADII[: len(letters) - 1])
    if band and not geometry.flag("ground"):
        band = 0
    conditions = common.radius_conditions(band, common.GROUND_ENDS) or (
        say("The attachment ends on a transition radius."),
    )
    return Row(letters[band], say("{place}, Example 12", place=place), conditions, sketch="radius-attachment")


def _groove_attachment(geometry: Geometry) -> Row:
    place = say("longitudinally loaded groove-welded attachments")
    if geometry.has_radius():
        return _by_radius(geometry, place, "EDCB")
    return _by_length(geometry, say("{place}, Example 18", place=place))


def _fillet_attachment(geometry: Geometry) -> Row:
    place = say("longitudinally loaded fillet-welded attachments")
    if geometry.has_radius():
        return _by_radius(geometry, place, "ED")
    return _by_length(geometry, say("{place}, Examples 14, 18 and 20", place=place))


def _transverse_groove_attachment(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    place = say("transversely loaded groove-welded attachments, Example 12")
    if found := common.transverse_groove(geometry, _TRANSVERSE_GROOVE):
        note = say("The category is that of CSA S157-17 Table 11; see item {id}.", id=_TRANSVERSE_GROOVE_ITEM.id)
        return Row(found[0], place, found[1], note, _TRANSVERSE_GROOVE_ITEM)
    return Row("E", place, (common.FULL_PENETRATION, common.SOUND))


def _transverse_fillet_attachment(geometry: Geometry) -> Row:
    place = say("transversely loaded fillet-welded attachments, Example 12")
    if geometry.band("radius", 50) and geometry.flag("ground"):
        return Row("D", place, common.radius_conditions(1, common.GROUND_ENDS))
    return Row("E", place)


def _transverse_fillet(geometry: Geometry) -> Row:
    place = say("fillet welds normal to the stress, Example 19")
    if geometry.flag("load_carrying"):
        return Row("C", place, note=say("The table's note reduces it for cracking from the root."), cruciform=True)
    note = say("A plate that is 50 mm or more along the stress, welds included, is a fillet-attachment.")
    return Row("C", place, common.length_conditions("short"), note, sketch="transverse-plate")


def _bolted_joint(geometry: Geometry) -> Row | NoCategory:
    match geometry.choice("connection"):
        case "slip-critical":
            if geometry.flag("out_of_plane_bending"):
                return common.BENDS_OUT_OF_PLANE
            return Row("B", _FASTENED, (common.SLIP_CRITICAL, common.IN_PLANE))
        case "pretensioned":
            return Row("B", _FASTENED, (say("The bolts are high-strength and pretensioned."),))
        case _:
            return Row("D", _FASTENED, open_item=_NOT_PRETENSIONED_ITEM)


CATALOGUE = Catalogue(
    table("9"),
    {
        "plain-member": _plain,
        "cope": _cope,
        "eyebar": always(Row("E", say("plain members, eyebar heads and pin plates"))),
        "longitudinal-weld": _longitudinal_weld,
        "attachment-seam": _longitudinal_weld,
        "cover-plate-end": _cover_plate_end,
        "bolted-cover-plate-end": always(Row("B", say("built-up members, Example 22"), (common.SLIP_CRITICAL,))),
        "groove-splice": _splice,
        "weld-access-hole": _access_hole,
        "groove-attachment": _groove_attachment,
        "transverse-groove-attachment": _transverse_groove_attachment,
        "fillet-attachment": _fillet_attachment,
        "transverse-fillet-attachment": _transverse_fillet_attachment,
        "transverse-fillet": _transverse_fillet,
        "transverse-stiffener": always(Row("C1", say("fillet welds normal to the stress, Example 6"))),
        "longitudinal-stiffener-end": _fillet_attachment,
        "fillet-weld-throat": always(Row("E", say("fillet-welded connections, Example 16"))),
        "stud": always(Row("C", say("longitudinally loaded fillet-welded attachments, Example 13"))),
        "bolted-joint": _bolted_joint,
        "riveted-joint": always(Row("D", say("mechanically fastened connections, riveted"))),
        "threaded-rod": always(Row("E", say("anchor rods and threaded parts"))),
        "hss-base-plate": always(Row("E1", say("fillet-welded HSS to base plate, Example 21"))),
        "bolt-in-tension": always(common.BOLT_IN_TENSION),
        "plate-through-web": always(common.PLATE_THROUGH_WEB),
        "tapered-gusset": always(common.TAPERED_GUSSET),
        "hss-truss-joint": always(common.HSS_TRUSS),
    },
)
