"""Wording and geometry that several editions' tables share. The categories stay with each edition."""

from typing import Literal

from fatiguebook.checks.catalogue.questions import Geometry
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.record.prose import say

SMOOTH_EDGES = say("Surfaces are as rolled or cleaned, and cut edges are no rougher than 25 µm.")
CONTINUOUS = say("The welds are continuous, and nothing else is attached at this place.")
NO_BACKING = say("Backing bars are removed.")
FULL_PENETRATION = say("The groove weld has full penetration.")
SOUND = say("The weld is proved sound by non-destructive testing.")
FLUSH = say("The weld is ground flush, in the direction of the stress.")
GENTLE_TAPER = say("The transition is no steeper than 1 in 2.5.")
GROUND_TAPER = say("The weld is ground, in the direction of the stress, to a slope no steeper than 1 in 2.5.")
GROUND_ENDS = say("The ends of the weld are ground smooth into the radius.")
REINFORCEMENT_OFF = say("The weld reinforcement is removed.")
#: The conditions that leave a weld with no toe.
GRINDING = frozenset({FLUSH, GROUND_TAPER, GROUND_ENDS})
GROUND_ACROSS = say("Any grinding runs across the direction of the stress.")
EQUAL_THICKNESS = say("The attachment is as thick as the flange.")
NOT_QUENCHED = say("The steel is not 700Q or 700QT.")
IN_PLANE = say("The joint is arranged so that it does not bend out of plane.")
SLIP_CRITICAL = say("The joint is slip-critical, with pretensioned high-strength bolts.")

NOT_INSPECTED = NoCategory(
    "The table covers this weld only where non-destructive testing proves it sound.",
    "Specify the testing and write inspected: true, or give a curve of your own as curve.",
)
TOO_STEEP = NoCategory(
    "The table covers no transition steeper than 1 in 2.5.", "Ease the taper, or give a curve of your own as curve."
)
RADIUS_AS_TAPER = NoCategory(
    "The table has no row for this radiused transition.",
    "If it is nowhere steeper than 1 in 2.5, give it as transition: taper, with its steepest slope.",
)
BENDS_OUT_OF_PLANE = NoCategory("The row for slip-critical joints excludes those that bend out of plane.")
HSS_TRUSS = NoCategory(
    "No category applies to a welded HSS truss joint: its walls bend locally, so the nominal stress does not describe "
    "it. The joints that Comeau and Kulak (1979) tested reached only 0.15 to 0.51 of the life of even Category E1 of "
    "CSA S16-14, so the lowest category is not a safe guess.",
    "In place of type, give a curve from the literature as curve, or the id of an sn-fit check of tests as fit.",
)
PLATE_THROUGH_WEB = NoCategory(
    "The table has no row for a plate that passes through a web, or butts against one. Comeau and Kulak (1979, 3.2.2.5 "
    "and 5.3) found Category E reasonable, if inspection shows no unfused area at the ends of the plate. Yet one of "
    "their results reached only 0.64 of that category's life, and other tests with unfused areas fell lower.",
    "State a category on your own judgement, with its source, or give the id of an sn-fit check of tests as fit. "
    "The sample comeau-kulak.yaml fits theirs, as T3.",
)
TAPERED_GUSSET = NoCategory(
    "The table has no row for a tapered end, and a taper is not a transition radius. Comeau and Kulak (1979, 3.2.1.5 "
    "and 5.3) found that it lasts no longer than a square end: their gussets were Category E.",
    "Give type: fillet-attachment, with the gusset's length and thickness and no radius. The sample "
    "comeau-kulak.yaml fits their tests, as T1.",
)
BOLT_IN_TENSION = NoCategory(
    "A bolt in tension has no category: CSA S16-14 limits its greatest stress and its prying instead.",
    "Use a check of kind: bolt-fatigue, to CSA S16-14 or CSA S16-19.",
)

#: The radii, in mm, that part the bands of a transition.
RADII = (50, 150, 600)

Reach = Literal["short", "medium", "long"]


def reach(geometry: Geometry) -> Reach:
    """Under 50 mm is short. Otherwise, from 100 mm or over 12 thicknesses is long."""
    match geometry.band("length", 50, 100):
        case 0:
            return "short"
        case 1 if not geometry.exceeds_multiple("length", 12, "thickness"):
            return "medium"
        case _:
            return "long"


def length_conditions(length: Reach) -> tuple[str, ...]:
    return {
        "short": (say("The attachment is shorter than 50 mm along the stress."),),
        "medium": (say("The attachment is shorter than 100 mm along the stress, and no longer than 12 thicknesses."),),
        "long": (),
    }[length]


def radius_conditions(band: int, *others: str) -> tuple[str, ...]:
    """What a radius in the `band` of RADII asks for. The lowest band asks for nothing."""
    return (say("The transition radius is at least {radii} mm.", radii=RADII[band - 1]), *others) if band else ()


def too_steep(geometry: Geometry) -> bool:
    return not geometry.band("taper", 2.5)


def transverse_groove(geometry: Geometry, categories: dict[str, str]) -> tuple[str, tuple[str, ...]] | None:
    """The category and conditions of a transversely loaded attachment, from a letter for each band of radius.

    None stands for a flange of unequal thickness whose reinforcement is left on. An end that is not ground counts as
    the lowest band, as it does under longitudinal loading alone.
    """
    case = "web"
    conditions: tuple[str, ...] = ()
    if geometry.choice("attached_to") == "flange":
        equal, removed = geometry.flag("equal_thickness"), geometry.flag("reinforcement_removed")
        if not equal and not removed:
            return None
        case = "unequal, removed" if not equal else "equal, removed" if removed else "equal, left on"
        conditions = (EQUAL_THICKNESS,) * equal + (REINFORCEMENT_OFF,) * removed
    letters = categories[case]
    band = geometry.band("radius", *RADII[: len(letters) - 1])
    if band and geometry.denies("ground"):
        band = 0
    return letters[band], (FULL_PENETRATION, SOUND, GROUND_ACROSS, *conditions, *radius_conditions(band, GROUND_ENDS))
