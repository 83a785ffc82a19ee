"""Table 6(B): situations S1 to S21, with the tabulation of Example 12 in Figure K2."""

from dataclasses import replace

from fatiguebook.checks.catalogue import common
from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.rows import Catalogue, Doubt, Row, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say
from fatiguebook.record.sketch import SketchId
from fatiguebook.standards.s16_1_m84.citations import TABLE_6B
from fatiguebook.standards.s16_1_m84.table_6a import STIFFENER

_EXAMPLE_12_ITEM = Doubt(
    id="s16-1-m84-example-12",
    text=say(
        "The program's source for Example 12 of Figure K2 is damaged. Its bands of radius are read as parting at 50, "
        "150 and 600 mm, its best category as B, and its last cell as E. Confirm the category against the printed "
        "figure."
    ),
)
# A letter for each band of radius, as far as the category changes.
_FILLET_TO_WEB = "ED"
_GROOVE_LONGITUDINAL = "EDCB"
_GROOVE_TO_WEB = "EDC"
#: By (equal thickness, reinforcement removed).
_GROOVE_TO_FLANGE = {(True, True): "EDCB", (True, False): "EDC", (False, True): "EDC", (False, False): "E"}


def _place(situation: str, example: int) -> str:
    return say("{situation}, Example {number}", situation=situation, number=example)


def _example_12(situation: str, category: str, conditions: tuple[str, ...], sketch: SketchId | None = None) -> Row:
    note = say("See item {id}.", id=_EXAMPLE_12_ITEM.id)
    return Row(category, _place(situation, 12), conditions, note, _EXAMPLE_12_ITEM, sketch)


def _ground_band(geometry: Geometry, letters: str) -> int:
    """Note 4 asks for ground ends in every band but the lowest, so an end that is not ground counts as the lowest."""
    band = geometry.band("radius", *common.RADII[: len(letters) - 1]) if len(letters) > 1 else 0
    return band if band and geometry.flag("ground") else 0


def _cover_plate_end(geometry: Geometry) -> Row | NoCategory:
    wider = geometry.flag("wider_than_flange")
    if wider and not geometry.flag("end_welds"):
        return NoCategory("S7 covers a plate wider than the flange only if it is welded across its end.")
    place = _place("S7", 7) if wider else _place("S6", 7)
    plate = (
        say("The cover plate has a square end, welded across.")
        if wider
        else say("The cover plate is narrower than the flange.")
    )
    if geometry.exceeds("flange_thickness", 20):
        return Row("F", place, (plate,))
    return Row("E", place, (plate, say("The flange is no thicker than 20 mm.")))


def _splice(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    sound = (common.FULL_PENETRATION, common.SOUND)
    transition = geometry.choice("transition")
    if transition == "taper" and common.too_steep(geometry):
        return common.TOO_STEEP
    if transition == "radius" and not geometry.band("radius", 600):
        return common.RADIUS_AS_TAPER
    sketches: dict[str, SketchId] = {"taper": "tapered-splice", "radius": "radius-splice"}
    sketch = sketches.get(transition)
    shape = {"none": (), "taper": (common.GENTLE_TAPER,), "radius": common.radius_conditions(3)}[transition]
    if not geometry.flag("reinforcement_removed"):
        return Row("C", say("S10, Examples 8 to 11"), sound + shape, sketch=sketch)
    if transition == "none":
        return Row("B", say("S8, Examples 8 and 9"), (*sound, common.FLUSH))
    if transition == "taper" and geometry.flag("quenched_and_tempered"):
        return NoCategory("S9 asks for a transition of 600 mm radius in 700Q and 700QT steel.")
    ground = (common.GROUND_TAPER, common.NOT_QUENCHED) if transition == "taper" else (common.FLUSH, *shape)
    return Row("B", say("S9, Examples 10 and 11"), sound + ground, sketch=sketch)


def _groove_attachment(geometry: Geometry) -> Row:
    if geometry.has_radius() and (band := _ground_band(geometry, _GROOVE_LONGITUDINAL)):
        conditions = common.radius_conditions(band, common.GROUND_ENDS)
        return _example_12("S11", _GROOVE_LONGITUDINAL[band], conditions, "radius-attachment")
    length = common.reach(geometry)
    if length == "medium":
        return _example_12("S11", "D", common.length_conditions(length))
    row = _example_12("S11", "E", ())
    if length == "short":
        return replace(
            row, note=say("Note 1 gives D only from 50 mm, and no row favours a shorter one. {note}", note=row.note)
        )
    return row


def _transverse_groove_attachment(geometry: Geometry) -> Row | NoCategory:
    if not geometry.flag("inspected"):
        return common.NOT_INSPECTED
    letters = _GROOVE_TO_WEB
    conditions: tuple[str, ...] = (common.SOUND,)
    if geometry.choice("attached_to") == "flange":
        equal, removed = geometry.flag("equal_thickness"), geometry.flag("reinforcement_removed")
        letters = _GROOVE_TO_FLANGE[equal, removed]
        conditions += (common.EQUAL_THICKNESS,) * equal + (common.REINFORCEMENT_OFF,) * removed
    band = _ground_band(geometry, letters)
    return _example_12("S11", letters[band], conditions + common.radius_conditions(band, common.GROUND_ENDS))


def _fillet_attachment(geometry: Geometry) -> Row:
    on_web = geometry.choice("attached_to") == "web"
    if on_web and geometry.has_radius() and _ground_band(geometry, _FILLET_TO_WEB):
        return _example_12("S15", "D", common.radius_conditions(1, common.GROUND_ENDS), "radius-attachment")
    length = common.reach(geometry)
    if length == "short":
        return Row("C", say("S13, Examples 14 and 15"), common.length_conditions(length))
    if length == "medium":
        return Row("D", _place("S14", 14), common.length_conditions(length))
    if on_web:
        return _example_12("S15", "E", ())
    return Row(
        "E", _place("S16", 16), note=say("S16 is also used under 100 mm, where the length is too great for S14.")
    )


def _transverse_fillet_attachment(geometry: Geometry) -> Row | NoCategory:
    if geometry.choice("attached_to") == "flange":
        return NoCategory("S15 covers a transversely loaded fillet-welded attachment only on a web.")
    band = _ground_band(geometry, _FILLET_TO_WEB)
    return _example_12("S15", _FILLET_TO_WEB[band], common.radius_conditions(band, common.GROUND_ENDS))


def _bolted_joint(geometry: Geometry) -> Row | NoCategory:
    match geometry.choice("connection"):
        case "slip-critical":
            if geometry.flag("out_of_plane_bending"):
                return common.BENDS_OUT_OF_PLANE
            return Row("B", _place("S19", 17), (common.SLIP_CRITICAL, common.IN_PLANE))
        case "pretensioned":
            return Row("B", _place("S20", 17), (say("The bolts are high-strength and pretensioned."),))
        case _:
            return Row("D", _place("S21", 17))


CATALOGUE = Catalogue(
    TABLE_6B,
    {
        "plain-member": always(Row("A", say("S1, Examples 1 and 2"), (common.SMOOTH_EDGES,))),
        "longitudinal-weld": always(Row("B", say("S2, Examples 3, 4 and 5"), (common.CONTINUOUS,))),
        "attachment-seam": always(Row("B", _place("S3", 7), (common.CONTINUOUS,))),
        "intermittent-fillet": always(Row("E", "S12")),
        "cover-plate-end": _cover_plate_end,
        "groove-splice": _splice,
        "groove-attachment": _groove_attachment,
        "transverse-groove-attachment": _transverse_groove_attachment,
        "fillet-attachment": _fillet_attachment,
        "transverse-fillet-attachment": _transverse_fillet_attachment,
        "transverse-stiffener": always(Row("C", _place("S4", 6), curve=STIFFENER)),
        "longitudinal-stiffener-end": always(Row("E", _place("S5", 7))),
        "fillet-weld-throat": always(Row("W", _place("S17", 16))),
        "stud": always(Row("C", _place("S13", 13))),
        "stud-shear": always(Row("W", _place("S18", 13))),
        "bolted-joint": _bolted_joint,
        "bolt-in-tension": always(common.BOLT_IN_TENSION),
        "plate-through-web": always(common.PLATE_THROUGH_WEB),
        "tapered-gusset": always(common.TAPERED_GUSSET),
        "hss-truss-joint": always(common.HSS_TRUSS),
    },
)
