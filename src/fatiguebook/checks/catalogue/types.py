"""The types of detail. A type means the same thing in every edition that has a rule for it."""

from dataclasses import dataclass

from fatiguebook.record.prose import say
from fatiguebook.record.sketch import SketchId


@dataclass(frozen=True)
class NoCategory:
    reason: str
    fix: str = "Change the detail, or give a curve of your own as curve, with its source."


@dataclass(frozen=True)
class DetailType:
    """`stress` says which stress the loading must give, and `crack` where the detail fails.

    `conditions` hold for every row of every edition, and so do the refusals of the flags that are `excluded`.
    `square_ended` is the type whose rows apply if it has no real radius. `words` are other names, for searching.
    """

    title: str
    sketch: SketchId
    stress: str
    words: str
    crack: str
    shear: bool = False
    conditions: tuple[str, ...] = ()
    excluded: tuple[tuple[str, NoCategory], ...] = ()
    square_ended: str = ""

    @property
    def weld_toe(self) -> bool:
        return self.crack in (_TOE, _TOE_OR_WELD, _TOE_OR_ROOT)


_MEMBER = say("the nominal stress in the member at the detail")
_NET = say("the stress on the net section")

_TOE = say("at the toe or the end of the weld")
_TOE_OR_WELD = say("at the toe of the weld or, if that is ground away, at a flaw within it")
_TOE_OR_ROOT = say("at the toe of the weld or, if the weld carries the load, at its root")
_IN_THE_WELD = say("at a flaw in the weld")
_THROAT = say("in the throat of the weld")
_EDGE = say("at an edge or on the surface of the metal")
_HOLE = say("at or beside a hole")
_THREAD = say("at the root of a thread")

_NO_BACKING = say("No backing bar is left under the weld.")
_BACKING_BAR = (
    "backing_bar",
    NoCategory(
        "The table has no row for a weld across the stress whose backing bar stays in place. The bar leaves a notch "
        "at the root, which neither grinding nor testing of the face takes away.",
        "Have the bar removed and write backing_bar: false, or give a curve of your own as curve, with its source.",
    ),
)
_UNWELDED = say("Nothing is welded to the metal at this place, not even a tack.")
_UNLOADED = say("The attachment takes no repeated load across the member.")
_CONTINUOUS_PLATE = say("The stressed plate runs on past the stiffener, and no gusset is welded along it there.")

TYPES = {
    "plain-member": DetailType(
        say("Plain base metal"),
        "plain-member",
        _MEMBER,
        "rolled flame cut edge weathering unwelded",
        crack=_EDGE,
        conditions=(_UNWELDED,),
    ),
    "cope": DetailType(say("Re-entrant corner of a cope"), "cope", _MEMBER, "notch coped beam", crack=_EDGE),
    "eyebar": DetailType(say("Eyebar head or pin plate"), "eyebar", _NET, "hanger link hole", crack=_HOLE),
    "longitudinal-weld": DetailType(
        say("Continuous weld along a built-up member"),
        "longitudinal-weld",
        _MEMBER,
        "web to flange plate girder box seam backing bar",
        crack=_IN_THE_WELD,
    ),
    "attachment-seam": DetailType(
        say("Continuous weld along a cover plate or stiffener"),
        "attachment-seam",
        _MEMBER,
        "longitudinal horizontal",
        crack=_IN_THE_WELD,
    ),
    "intermittent-fillet": DetailType(
        say("End of an intermittent fillet weld"), "intermittent-fillet", _MEMBER, "stitch skip", crack=_TOE
    ),
    "cover-plate-end": DetailType(
        say("End of a welded cover plate"),
        "cover-plate-end",
        say("the stress in the flange at the end of the plate"),
        "doubler",
        crack=_TOE,
    ),
    "bolted-cover-plate-end": DetailType(
        say("Cover plate with a slip-critical bolted end"),
        "bolted-cover-plate-end",
        say("the stress in the flange at the end of the plate"),
        "retrofit",
        crack=_HOLE,
    ),
    "groove-splice": DetailType(
        say("Full-penetration groove-welded splice"),
        "groove-splice",
        _MEMBER,
        "butt cjp transition taper flange",
        crack=_TOE_OR_WELD,
        conditions=(_NO_BACKING,),
        excluded=(_BACKING_BAR,),
    ),
    "weld-access-hole": DetailType(
        say("Weld access hole at a splice"),
        "weld-access-hole",
        _MEMBER,
        "rat hole mouse hole",
        crack=_HOLE,
        conditions=(_NO_BACKING,),
        excluded=(_BACKING_BAR,),
    ),
    "groove-attachment": DetailType(
        say("Groove-welded attachment, loaded longitudinally"),
        "groove-attachment",
        _MEMBER,
        "gusset lug bracket radius",
        crack=_TOE,
        conditions=(_UNLOADED,),
        square_ended="groove-attachment",
    ),
    "transverse-groove-attachment": DetailType(
        say("Groove-welded attachment, loaded transversely"),
        "transverse-attachment",
        _MEMBER,
        "gusset bracing radius",
        crack=_TOE_OR_WELD,
        conditions=(_NO_BACKING,),
        excluded=(_BACKING_BAR,),
        square_ended="groove-attachment",
    ),
    "fillet-attachment": DetailType(
        say("Fillet-welded attachment, loaded longitudinally"),
        "fillet-attachment",
        _MEMBER,
        "gusset lug clip cleat radius",
        crack=_TOE,
        conditions=(_UNLOADED,),
        square_ended="fillet-attachment",
    ),
    "transverse-fillet-attachment": DetailType(
        say("Fillet-welded attachment, loaded transversely"),
        "transverse-attachment",
        _MEMBER,
        "gusset bracing radius",
        crack=_TOE,
        square_ended="fillet-attachment",
    ),
    "transverse-fillet": DetailType(
        say("Fillet welds across the stress"),
        "cruciform-joint",
        say("the stress in the loaded plate"),
        "cruciform tee root",
        crack=_TOE_OR_ROOT,
    ),
    "transverse-stiffener": DetailType(
        say("Toe of a transverse stiffener weld"),
        "transverse-stiffener",
        say("the flexural stress at the weld toe"),
        "web flange bearing intermediate connection plate",
        crack=_TOE,
        conditions=(_CONTINUOUS_PLATE,),
    ),
    "longitudinal-stiffener-end": DetailType(
        say("End of a fillet-welded longitudinal stiffener"),
        "longitudinal-stiffener-end",
        _MEMBER,
        "horizontal web",
        crack=_TOE,
        square_ended="longitudinal-stiffener-end",
    ),
    "fillet-weld-throat": DetailType(
        say("Shear on the throat of a fillet weld"),
        "fillet-weld-throat",
        say("the shear stress on the weld throat"),
        "lap weld metal",
        shear=True,
        crack=_THROAT,
    ),
    "stud": DetailType(say("Base metal at a shear stud"), "stud", _MEMBER, "connector composite", crack=_TOE),
    "stud-shear": DetailType(
        say("Shear on a stud"),
        "stud-shear",
        say("the shear stress on the nominal area of the stud"),
        "connector composite",
        shear=True,
        crack=_IN_THE_WELD,
    ),
    "bolted-joint": DetailType(
        say("Base metal at a bolted joint"),
        "bolted-joint",
        say("the stress on the gross section if the joint is slip-critical, and otherwise on the net section"),
        "bolt hole splice bearing mechanically fastened",
        crack=_HOLE,
    ),
    "riveted-joint": DetailType(
        say("Base metal at a riveted joint"), "riveted-joint", _NET, "rivet hole mechanically fastened", crack=_HOLE
    ),
    "threaded-rod": DetailType(
        say("Anchor rod or threaded part"),
        "threaded-rod",
        say("the stress on the tensile stress area, with bending"),
        "anchor bolt thread",
        crack=_THREAD,
    ),
    "hss-base-plate": DetailType(
        say("HSS fillet-welded to a base plate"),
        "hss-base-plate",
        say("the shear stress on the fillet weld"),
        "tube pole mast hollow section",
        shear=True,
        crack=_THROAT,
    ),
    "bolt-in-tension": DetailType(
        say("High-strength bolt in tension"),
        "bolt-in-tension",
        say("the stress on the nominal area of the bolt"),
        "A325 A490 F1852 F2280 prying",
        crack=_THREAD,
    ),
    "plate-through-web": DetailType(
        say("Plate through, or against, a web"),
        "plate-through-web",
        _MEMBER,
        "penetration slot flange intersecting Comeau Kulak",
        crack=_TOE_OR_ROOT,
    ),
    "tapered-gusset": DetailType(
        say("Gusset with a tapered end"), "tapered-gusset", _MEMBER, "lateral bracing Comeau Kulak", crack=_TOE
    ),
    "hss-truss-joint": DetailType(
        say("Welded HSS truss joint"),
        "hss-truss-joint",
        _MEMBER,
        "tube tubular hollow section chord brace K-joint",
        crack=_TOE,
    ),
}
