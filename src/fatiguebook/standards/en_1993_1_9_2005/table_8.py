"""Tables 8.4 and 8.5: the details on which two transcriptions agree, and that a type describes with no guess."""

from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.rows import Catalogue, Doubt, Row, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say
from fatiguebook.standards.en_1993_1_9_2005.citations import clause
from fatiguebook.standards.en_1993_1_9_2005.cl_7_strength import STUD

_STATE_IT = "Give category, from your copy of the tables, in place of type and its geometry."
_ATTACHMENT = Doubt(
    "en-1993-1-9-attachment",
    say(
        "A fillet-attachment is taken to stand on the face of a plate, and to be thinner than it is high (Table 8.4, "
        "detail 1). On an edge it is Category 40, and lying flat it is in Table 8.5. Confirm how each one stands."
    ),
)
_THROAT = Doubt(
    "en-1993-1-9-throat",
    say(
        "Category 80 is for shear along a fillet weld. A force across the weld is detail 3 of Table 8.5, at Category "
        "36*. Confirm that each fillet-weld-throat is loaded along its length."
    ),
)
_STUD = Doubt(
    "en-1993-1-9-stud",
    say(
        "Shear on a stud belongs to EN 1994-2, which the program does not hold. It is worked as Category 90 on a slope "
        "of 8 with no cut-off, under the job’s partial factors. Confirm the factors and limits of that part."
    ),
)


def _attachment(geometry: Geometry) -> Row | NoCategory:
    if geometry.has_radius():
        return NoCategory("The rows for a radius depend on where the gusset stands, which no key tells.", _STATE_IT)
    category = ("80", "71", "63", "56")[geometry.band_up_to("length", 50, 80, 100)]
    stands = say("The attachment stands on the face of the plate, and is thinner than it is high.")
    return Row(category, "Table 8.4, detail 1", (stands,), open_item=_ATTACHMENT)


def _stiffener(geometry: Geometry) -> Row | NoCategory:
    band = geometry.band_up_to("length", 50, 80)
    if band == 2:
        return NoCategory("Table 8.4 has no row for a transverse attachment with a length over 80 mm.", _STATE_IT)
    within = say("From toe to toe, the stiffener and its welds measure at most {most} mm.", most=(50, 80)[band])
    return Row(("80", "71")[band], "Table 8.4, detail 7", (within,), "The length is read as from toe to toe.")


def _cover_plate_end(geometry: Geometry) -> Row | NoCategory:
    if geometry.flag("wider_than_flange") and not geometry.flag("end_welds"):
        return NoCategory("A cover plate that is wider than the flange needs a weld across its end.", "Weld it across.")
    is_thinner = geometry.exceeds_multiple("flange_thickness", 1, "thickness")
    categories = ("56*", "50", "45", "40") if is_thinner else ("50", "45", "40", "36")
    category = categories[geometry.band_up_to("flange_thickness", 20, 30, 50)]
    return Row(category, "Table 8.5, detail 6", (say("The cover plate is at least 300 mm long."),))


CATALOGUE = Catalogue(
    clause("Tables 8.4 and 8.5"),
    {
        "fillet-attachment": _attachment,
        "transverse-stiffener": _stiffener,
        "stud": always(Row("80", "Table 8.4, detail 9")),
        "cover-plate-end": _cover_plate_end,
        "fillet-weld-throat": always(Row("80 τ", "Table 8.5, detail 8", open_item=_THROAT)),
        "stud-shear": always(Row(STUD, "Table 8.5, detail 10", open_item=_STUD)),
    },
    unknown=NoCategory("No row of EN 1993-1-9:2005 that the program holds fits this type without a guess.", _STATE_IT),
)
