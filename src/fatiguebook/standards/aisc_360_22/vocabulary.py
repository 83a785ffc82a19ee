"""The types of detail and the questions that Table A-3.1 adds to those of every edition."""

from dataclasses import replace

from fatiguebook.checks.catalogue.types import TYPES, DetailType, NoCategory
from fatiguebook.checks.catalogue.vocabulary import FLAGS, MEASURES, SHARED
from fatiguebook.standards.aisc_360_22.cl_3_1_scope import YIELD_STRENGTH

_ON_BACKING = NoCategory(
    "The rows for this type are for welds with no backing left in.",
    "Give type: backed-splice, or have the bar removed and write backing_bar: false.",
)
_WELDED = TYPES["intermittent-fillet"]
_TYPES = {
    "groove-splice": replace(TYPES["groove-splice"], excluded=(("backing_bar", _ON_BACKING),)),
    "drilled-hole": replace(
        TYPES["eyebar"], title="Drilled or reamed hole", sketch="drilled-hole", words="open bolt hole net section"
    ),
    "end-welded-member": replace(
        _WELDED,
        title="Axial member with longitudinal end welds",
        sketch="end-welded-member",
        words="lap angle brace gusset fillet",
        conditions=("The welds are balanced about the member’s axis.",),
    ),
    "backed-splice": replace(
        _WELDED, title="Groove-welded splice on backing that stays", sketch="backed-splice", words="butt cjp bar tack"
    ),
    "plug-weld": replace(_WELDED, title="Base metal at a plug or slot weld", sketch="plug-weld", words="lap"),
    "plug-weld-shear": DetailType(
        "Shear on a plug or slot weld",
        "plug-weld-shear",
        "the shear stress on the weld at the faying surface",
        "lap",
        crack="at the faying surface",
        shear=True,
    ),
}
_FLAGS = {
    "pretensioned_bolt": ("Pretensioned bolt in the hole", "the hole holds a pretensioned bolt", "the hole is open"),
    "tacks_in_groove": (
        "Tack welds inside the groove",
        "the backing is tacked inside the groove",
        "the backing is tacked outside the groove",
    ),
}
VOCABULARY = replace(
    SHARED,
    types={**TYPES, **_TYPES},
    measures={**MEASURES, "yield_strength": YIELD_STRENGTH},
    flags={**FLAGS, **_FLAGS},
    for_any_detail=("yield_strength",),
)
