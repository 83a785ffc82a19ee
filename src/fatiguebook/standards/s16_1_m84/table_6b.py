"""Table 6(B): situations S1 to S21, with the tabulation of Example 12 in Figure K2."""

from dataclasses import replace

from fatiguebook.record.prose import say
from fatiguebook.record.result import OpenItem
from fatiguebook.record.sketch import SketchId
from fatiguebook.standards.catalogue import common
from fatiguebook.standards.catalogue.geometry import Geometry
from fatiguebook.standards.catalogue.rows import Catalogue, NoCategory, Row, always
from fatiguebook.standards.s16_1_m84.citations import TABLE_6B
from fatiguebook.standards.s16_1_m84.table_6a import STIFFENER

_EXAMPLE_12_ITEM = OpenItem(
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


def _example_12(situation: str, category: str, conditions: tuple[str, ...], sketch: SketchId | None = None) -> Row:
    note = f"See item {_EXAMPLE_12_ITEM.id}."
    return Row(category, f"{situation}, Example 12", conditions, note, _EXAMPLE_12_ITEM, sketch)


def _ground_band(geometry: Geometry, letters: str) -> int:
    """Note 4 asks for ground ends in every band but the lowest, so an end that is not ground counts as the lowest."""
    band = geometry.band("radius", *common.RADII[: len(letters) - 1]) if len(letters) > 1 else 0
    return band if band and geometry.flag("ground") else 0


def _cover_plate_end(geometry: Geometry) -> Row | NoCategory:
    wider = geometry.flag("wider_than_flange")
    if wider and not geometry.flag("end_welds"):
        return NoCategory("S7 covers a plate wider than the flange only if it is welded across its end.")
    place = "S7, Example 7" if wider else "S6, Example 7"
    plate = (
        "The cover plate has a square end, welded across." if wider else "The cover plate is narrower than the flange."
    )
    if geometry.exceeds("flange_thickness", 20):
        return Row("F", place, (plate,))
    return Row("E", place, (plate, "The flange is no thicker than 20 mm."))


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
        return Row("C", "S10, Examples 8 to 11", sound + shape, sketch=sketch)
    if transition == "none":
        return Row("B", "S8, Examples 8 and 9", (*sound, common.FLUSH))
    if transition == "taper" and geometry.flag("quenched_and_tempered"):
        return NoCategory("S9 asks for a transition of 600 mm radius in 700Q and 700QT steel.")
    ground = (common.GROUND_TAPER, common.NOT_QUENCHED) if transition == "taper" else (common.FLUSH, *shape)
    return Row("B", "S9, Examples 10 and 11", sound + ground, sketch=sketch)


def _groove_attachment(geometry: Geometry) -> Row:
    if geometry.has_radius() and (band := _ground_band(geometry, _GROOVE_LONGITUDINAL)):
        conditions = common.radius_conditions(band, common.GROUND_ENDS)
        return _example_12("S11", _GROOVE_LONGITUDINAL[band], conditions, "radius-attachment")
    length = common.reach(geometry)
    if length == "medium":
        return _example_12("S11", "D", common.length_conditions(length))
    row = _example_12("S11", "E", ())
    if length == "short":
        return replace(row, note=f"Note 1 gives D only from 50 mm, and no row favours a shorter one. {row.note}")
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
        return Row("C", "S13, Examples 14 and 15", common.length_conditions(length))
    if length == "medium":
        return Row("D", "S14, Example 14", common.length_conditions(length))
    if on_web:
        return _example_12("S15", "E", ())
    return Row("E", "S16, Example 16", note="S16 is also used under 100 mm, where the length is too great for S14.")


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
            return Row("B", "S19, Example 17", (common.SLIP_CRITICAL, common.IN_PLANE))
        case "pretensioned":
            return Row("B", "S20, Example 17", ("The bolts are high-strength and pretensioned.",))
        case _:
            return Row("D", "S21, Example 17")


CATALOGUE = Catalogue(
    TABLE_6B,
    {
        "plain-member": always(Row("A", "S1, Examples 1 and 2", (common.SMOOTH_EDGES,))),
        "longitudinal-weld": always(Row("B", "S2, Examples 3, 4 and 5", (common.CONTINUOUS,))),
        "attachment-seam": always(Row("B", "S3, Example 7", (common.CONTINUOUS,))),
        "intermittent-fillet": always(Row("E", "S12")),
        "cover-plate-end": _cover_plate_end,
        "groove-splice": _splice,
        "groove-attachment": _groove_attachment,
        "transverse-groove-attachment": _transverse_groove_attachment,
        "fillet-attachment": _fillet_attachment,
        "transverse-fillet-attachment": _transverse_fillet_attachment,
        "transverse-stiffener": always(Row("C", "S4, Example 6", curve=STIFFENER)),
        "longitudinal-stiffener-end": always(Row("E", "S5, Example 7")),
        "fillet-weld-throat": always(Row("W", "S17, Example 16")),
        "stud": always(Row("C", "S13, Example 13")),
        "stud-shear": always(Row("W", "S18, Example 13")),
        "bolted-joint": _bolted_joint,
        "bolt-in-tension": always(common.BOLT_IN_TENSION),
        "hss-truss-joint": always(common.HSS_TRUSS),
    },
)
