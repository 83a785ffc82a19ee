"""The keys that describe a detail, with their words."""

from collections.abc import Mapping
from dataclasses import dataclass

from fatiguebook.checks.catalogue.types import TYPES, DetailType
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.phrase import phrase

MEASURES = {
    "length": Symbol(name="L", meaning="Detail length along the stress", unit="mm"),
    "thickness": Symbol(name="t", meaning="Detail thickness", unit="mm"),
    "flange_thickness": Symbol(name="t_f", meaning="Flange thickness", unit="mm"),
    "radius": Symbol(name="R", meaning="Transition or corner radius", unit="mm"),
    "taper": Symbol(name="s", meaning="Taper, run for each unit of rise"),
    "stress_ratio": Symbol(name="R_s", meaning="Stress ratio, least over greatest"),
}

#: The label of each flag, then what it says when it is true and when it is false.
FLAGS = {
    "unpainted_weathering_steel": (
        phrase("Unpainted weathering steel"),
        phrase("the steel is unpainted weathering steel"),
        phrase("the steel is not unpainted weathering steel"),
    ),
    "ground": (
        phrase("Ground smooth"),
        phrase("the transition is ground smooth"),
        phrase("the transition is not ground smooth"),
    ),
    "inspected": (
        phrase("Weld proved sound by NDT"),
        phrase("the weld is proved sound by NDT"),
        phrase("the weld is not inspected by NDT"),
    ),
    "backing_bar": (
        phrase("Backing bar left in place"),
        phrase("the backing bar stays in place"),
        phrase("no backing bar is left"),
    ),
    "wider_than_flange": (
        phrase("Wider than the flange"),
        phrase("the plate is wider than the flange"),
        phrase("the plate is narrower than the flange"),
    ),
    "end_welds": (
        phrase("Welded across the end"),
        phrase("the end is welded across"),
        phrase("the end is not welded across"),
    ),
    "reinforcement_removed": (
        phrase("Weld reinforcement removed"),
        phrase("the reinforcement is removed"),
        phrase("the reinforcement is left on"),
    ),
    "quenched_and_tempered": (
        phrase("Grade 700Q or 700QT"),
        phrase("the steel is 700Q or 700QT"),
        phrase("the steel is not 700Q or 700QT"),
    ),
    "built_up": (phrase("Built-up member"), phrase("the member is built up"), phrase("the member is rolled")),
    "equal_thickness": (
        phrase("Equal thicknesses"),
        phrase("the thicknesses are equal"),
        phrase("the thicknesses differ"),
    ),
    "load_carrying": (
        phrase("Welds carry the load"),
        phrase("the welds carry the load"),
        phrase("the stressed plate is continuous"),
    ),
    "out_of_plane_bending": (
        phrase("Out-of-plane bending"),
        phrase("the joint bends out of plane"),
        phrase("the joint does not bend out of plane"),
    ),
}

#: The label of each choice, and what each of its values says.
CHOICES = {
    "weld": (
        phrase("Weld"),
        {
            "fillet": phrase("the welds are fillets"),
            "full-penetration": phrase("the welds are full-penetration grooves"),
            "partial-penetration": phrase("the welds are partial-penetration grooves"),
        },
    ),
    "transition": (
        phrase("Transition"),
        {
            "none": phrase("the sections are alike"),
            "taper": phrase("the transition is a taper"),
            "radius": phrase("the width changes on a radius"),
        },
    ),
    "attached_to": (
        phrase("Attached to"),
        {"flange": phrase("it is attached to a flange"), "web": phrase("it is attached to a web")},
    ),
    "connection": (
        phrase("Connection"),
        {
            "slip-critical": phrase("the joint is slip-critical"),
            "pretensioned": phrase("pretensioned high-strength bolts act in bearing"),
            "non-pretensioned": phrase("the bolts are not pretensioned"),
        },
    ),
}

CHOICE_NAMES = {
    "fillet": phrase("Fillet"),
    "full-penetration": phrase("Full-penetration"),
    "partial-penetration": phrase("Partial-penetration"),
    "none": phrase("None"),
    "taper": phrase("Taper"),
    "radius": phrase("Radius"),
    "flange": phrase("Flange"),
    "web": phrase("Web"),
    "slip-critical": phrase("Slip-critical"),
    "pretensioned": phrase("Pretensioned"),
    "non-pretensioned": phrase("Non-pretensioned"),
}


@dataclass(frozen=True)
class Vocabulary:
    """The types of detail, and the keys that describe them. An edition may add its own to those that all share."""

    types: Mapping[str, DetailType]
    measures: Mapping[str, Symbol]
    flags: Mapping[str, tuple[str, str, str]]
    choices: Mapping[str, tuple[str, Mapping[str, str]]]
    choice_names: Mapping[str, str]

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.measures, *self.flags, *self.choices)


SHARED = Vocabulary(TYPES, MEASURES, FLAGS, CHOICES, CHOICE_NAMES)
