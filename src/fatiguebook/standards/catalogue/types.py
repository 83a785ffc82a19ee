"""The types of detail. A type means the same thing in every edition that has a rule for it."""

from dataclasses import dataclass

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


_MEMBER = "the nominal stress in the member at the detail"
_NET = "the stress on the net section"

TYPES = {
    "plain-member": DetailType(
        "Plain base metal", "plain-member", _MEMBER, "rolled flame cut edge weathering unwelded", weld_toe=False
    ),
    "cope": DetailType("Re-entrant corner of a cope", "cope", _MEMBER, "notch coped beam", weld_toe=False),
    "eyebar": DetailType("Eyebar head or pin plate", "eyebar", _NET, "hanger link hole", weld_toe=False),
    "longitudinal-weld": DetailType(
        "Continuous weld along a built-up member",
        "longitudinal-weld",
        _MEMBER,
        "web to flange plate girder box seam backing bar",
        weld_toe=False,
    ),
    "attachment-seam": DetailType(
        "Continuous weld along a cover plate or stiffener",
        "attachment-seam",
        _MEMBER,
        "longitudinal horizontal",
        weld_toe=False,
    ),
    "intermittent-fillet": DetailType(
        "End of an intermittent fillet weld", "intermittent-fillet", _MEMBER, "stitch skip"
    ),
    "cover-plate-end": DetailType(
        "End of a welded cover plate", "cover-plate-end", "the stress in the flange at the end of the plate", "doubler"
    ),
    "bolted-cover-plate-end": DetailType(
        "Cover plate with a slip-critical bolted end",
        "bolted-cover-plate-end",
        "the stress in the flange at the end of the plate",
        "retrofit",
        weld_toe=False,
    ),
    "groove-splice": DetailType(
        "Full-penetration groove-welded splice", "groove-splice", _MEMBER, "butt cjp transition taper flange"
    ),
    "weld-access-hole": DetailType(
        "Weld access hole at a splice", "weld-access-hole", _MEMBER, "rat hole mouse hole", weld_toe=False
    ),
    "groove-attachment": DetailType(
        "Groove-welded attachment, loaded longitudinally", "groove-attachment", _MEMBER, "gusset lug bracket radius"
    ),
    "transverse-groove-attachment": DetailType(
        "Groove-welded attachment, loaded transversely", "transverse-attachment", _MEMBER, "gusset bracing radius"
    ),
    "fillet-attachment": DetailType(
        "Fillet-welded attachment, loaded longitudinally", "fillet-attachment", _MEMBER, "gusset lug clip cleat radius"
    ),
    "transverse-fillet-attachment": DetailType(
        "Fillet-welded attachment, loaded transversely", "transverse-attachment", _MEMBER, "gusset bracing radius"
    ),
    "transverse-fillet": DetailType(
        "Fillet welds across the stress", "cruciform-joint", "the stress in the loaded plate", "cruciform tee root"
    ),
    "transverse-stiffener": DetailType(
        "Toe of a transverse stiffener weld",
        "transverse-stiffener",
        "the flexural stress at the weld toe",
        "web flange bearing intermediate connection plate",
    ),
    "longitudinal-stiffener-end": DetailType(
        "End of a fillet-welded longitudinal stiffener", "longitudinal-stiffener-end", _MEMBER, "horizontal web"
    ),
    "fillet-weld-throat": DetailType(
        "Shear on the throat of a fillet weld",
        "fillet-weld-throat",
        "the shear stress on the weld throat",
        "lap weld metal",
        weld_toe=False,
        shear=True,
    ),
    "stud": DetailType("Base metal at a shear stud", "stud", _MEMBER, "connector composite"),
    "stud-shear": DetailType(
        "Shear on a stud",
        "stud-shear",
        "the shear stress on the nominal area of the stud",
        "connector composite",
        weld_toe=False,
        shear=True,
    ),
    "bolted-joint": DetailType(
        "Base metal at a bolted joint",
        "bolted-joint",
        "the stress on the gross section if the joint is slip-critical, and otherwise on the net section",
        "bolt hole splice bearing mechanically fastened",
        weld_toe=False,
    ),
    "riveted-joint": DetailType(
        "Base metal at a riveted joint", "riveted-joint", _NET, "rivet hole mechanically fastened", weld_toe=False
    ),
    "threaded-rod": DetailType(
        "Anchor rod or threaded part",
        "threaded-rod",
        "the stress on the tensile stress area, with bending",
        "anchor bolt thread",
        weld_toe=False,
    ),
    "hss-base-plate": DetailType(
        "HSS fillet-welded to a base plate",
        "hss-base-plate",
        "the shear stress on the fillet weld",
        "tube pole mast hollow section",
        weld_toe=False,
        shear=True,
    ),
    "bolt-in-tension": DetailType(
        "High-strength bolt in tension",
        "bolt-in-tension",
        "the stress on the nominal area of the bolt",
        "A325 A490 F1852 F2280 prying",
        weld_toe=False,
    ),
    "hss-truss-joint": DetailType(
        "Welded HSS truss joint", "hss-truss-joint", _MEMBER, "tube tubular hollow section chord brace K-joint"
    ),
}
