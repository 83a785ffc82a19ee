"""The types of detail. A type means the same thing in every edition that has a rule for it."""

from dataclasses import dataclass

from fatiguebook.record.phrase import phrase
from fatiguebook.record.sketch import SketchId


@dataclass(frozen=True)
class DetailType:
    """`stress` says which stress the loading must give. `words` are other names, for searching."""

    title: str
    sketch: SketchId
    stress: str
    words: str = ""
    weld_toe: bool = True
    shear: bool = False


_MEMBER = phrase("the nominal stress in the member at the detail")
_NET = phrase("the stress on the net section")

TYPES = {
    "plain-member": DetailType(
        phrase("Plain base metal"), "plain-member", _MEMBER, "rolled flame cut edge weathering unwelded", weld_toe=False
    ),
    "cope": DetailType(phrase("Re-entrant corner of a cope"), "cope", _MEMBER, "notch coped beam", weld_toe=False),
    "eyebar": DetailType(phrase("Eyebar head or pin plate"), "eyebar", _NET, "hanger link hole", weld_toe=False),
    "longitudinal-weld": DetailType(
        phrase("Continuous weld along a built-up member"),
        "longitudinal-weld",
        _MEMBER,
        "web to flange plate girder box seam backing bar",
        weld_toe=False,
    ),
    "attachment-seam": DetailType(
        phrase("Continuous weld along a cover plate or stiffener"),
        "attachment-seam",
        _MEMBER,
        "longitudinal horizontal",
        weld_toe=False,
    ),
    "intermittent-fillet": DetailType(
        phrase("End of an intermittent fillet weld"), "intermittent-fillet", _MEMBER, "stitch skip"
    ),
    "cover-plate-end": DetailType(
        phrase("End of a welded cover plate"),
        "cover-plate-end",
        phrase("the stress in the flange at the end of the plate"),
        "doubler",
    ),
    "bolted-cover-plate-end": DetailType(
        phrase("Cover plate with a slip-critical bolted end"),
        "bolted-cover-plate-end",
        phrase("the stress in the flange at the end of the plate"),
        "retrofit",
        weld_toe=False,
    ),
    "groove-splice": DetailType(
        phrase("Full-penetration groove-welded splice"), "groove-splice", _MEMBER, "butt cjp transition taper flange"
    ),
    "weld-access-hole": DetailType(
        phrase("Weld access hole at a splice"), "weld-access-hole", _MEMBER, "rat hole mouse hole", weld_toe=False
    ),
    "groove-attachment": DetailType(
        phrase("Groove-welded attachment, loaded longitudinally"),
        "groove-attachment",
        _MEMBER,
        "gusset lug bracket radius",
    ),
    "transverse-groove-attachment": DetailType(
        phrase("Groove-welded attachment, loaded transversely"),
        "transverse-attachment",
        _MEMBER,
        "gusset bracing radius",
    ),
    "fillet-attachment": DetailType(
        phrase("Fillet-welded attachment, loaded longitudinally"),
        "fillet-attachment",
        _MEMBER,
        "gusset lug clip cleat radius",
    ),
    "transverse-fillet-attachment": DetailType(
        phrase("Fillet-welded attachment, loaded transversely"),
        "transverse-attachment",
        _MEMBER,
        "gusset bracing radius",
    ),
    "transverse-fillet": DetailType(
        phrase("Fillet welds across the stress"),
        "cruciform-joint",
        phrase("the stress in the loaded plate"),
        "cruciform tee root",
    ),
    "transverse-stiffener": DetailType(
        phrase("Toe of a transverse stiffener weld"),
        "transverse-stiffener",
        phrase("the flexural stress at the weld toe"),
        "web flange bearing intermediate connection plate",
    ),
    "longitudinal-stiffener-end": DetailType(
        phrase("End of a fillet-welded longitudinal stiffener"), "longitudinal-stiffener-end", _MEMBER, "horizontal web"
    ),
    "fillet-weld-throat": DetailType(
        phrase("Shear on the throat of a fillet weld"),
        "fillet-weld-throat",
        phrase("the shear stress on the weld throat"),
        "lap weld metal",
        weld_toe=False,
        shear=True,
    ),
    "stud": DetailType(phrase("Base metal at a shear stud"), "stud", _MEMBER, "connector composite"),
    "stud-shear": DetailType(
        phrase("Shear on a stud"),
        "stud-shear",
        phrase("the shear stress on the nominal area of the stud"),
        "connector composite",
        weld_toe=False,
        shear=True,
    ),
    "bolted-joint": DetailType(
        phrase("Base metal at a bolted joint"),
        "bolted-joint",
        phrase("the stress on the gross section if the joint is slip-critical, and otherwise on the net section"),
        "bolt hole splice bearing mechanically fastened",
        weld_toe=False,
    ),
    "riveted-joint": DetailType(
        phrase("Base metal at a riveted joint"),
        "riveted-joint",
        _NET,
        "rivet hole mechanically fastened",
        weld_toe=False,
    ),
    "threaded-rod": DetailType(
        phrase("Anchor rod or threaded part"),
        "threaded-rod",
        phrase("the stress on the tensile stress area, with bending"),
        "anchor bolt thread",
        weld_toe=False,
    ),
    "hss-base-plate": DetailType(
        phrase("HSS fillet-welded to a base plate"),
        "hss-base-plate",
        phrase("the shear stress on the fillet weld"),
        "tube pole mast hollow section",
        weld_toe=False,
        shear=True,
    ),
    "bolt-in-tension": DetailType(
        phrase("High-strength bolt in tension"),
        "bolt-in-tension",
        phrase("the stress on the nominal area of the bolt"),
        "A325 A490 F1852 F2280 prying",
        weld_toe=False,
    ),
    "hss-truss-joint": DetailType(
        phrase("Welded HSS truss joint"), "hss-truss-joint", _MEMBER, "tube tubular hollow section chord brace K-joint"
    ),
}
