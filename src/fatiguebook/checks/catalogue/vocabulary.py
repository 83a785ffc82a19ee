"""The keys that describe a detail, with their words."""

from collections.abc import Mapping
from dataclasses import dataclass

from fatiguebook.checks.catalogue.types import TYPES, DetailType
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import say

MEASURES = {
    "length": Symbol(name="L_a", meaning="Detail length along the stress", unit="mm"),
    "thickness": Symbol(name="t_a", meaning="Detail thickness", unit="mm"),
    "flange_thickness": Symbol(name="t_f", meaning="Flange thickness", unit="mm"),
    "radius": Symbol(name="R", meaning="Transition or corner radius", unit="mm"),
    "taper": Symbol(name="s", meaning="Taper, run for each unit of rise"),
    "stress_ratio": Symbol(name="R_s", meaning="Stress ratio, least over greatest"),
}

#: The label of each flag, then what it says when it is true and when it is false.
FLAGS = {
    "unpainted_weathering_steel": (
        say("Unpainted weathering steel"),
        say("the steel is unpainted weathering steel"),
        say("the steel is not unpainted weathering steel"),
    ),
    "ground": (
        say("Ground smooth"),
        say("the transition is ground smooth"),
        say("the transition is not ground smooth"),
    ),
    "inspected": (
        say("Weld proved sound by NDT"),
        say("the weld is proved sound by NDT"),
        say("the weld is not inspected by NDT"),
    ),
    "backing_bar": (
        say("Backing bar left in place"),
        say("the backing bar stays in place"),
        say("no backing bar is left"),
    ),
    "wider_than_flange": (
        say("Wider than the flange"),
        say("the plate is wider than the flange"),
        say("the plate is narrower than the flange"),
    ),
    "end_welds": (
        say("Welded across the end"),
        say("the end is welded across"),
        say("the end is not welded across"),
    ),
    "reinforcement_removed": (
        say("Weld reinforcement removed"),
        say("the reinforcement is removed"),
        say("the reinforcement is left on"),
    ),
    "quenched_and_tempered": (
        say("Grade 700Q or 700QT"),
        say("the steel is 700Q or 700QT"),
        say("the steel is not 700Q or 700QT"),
    ),
    "built_up": (say("Built-up member"), say("the member is built up"), say("the member is rolled")),
    "equal_thickness": (
        say("Equal thicknesses"),
        say("the thicknesses are equal"),
        say("the thicknesses differ"),
    ),
    "load_carrying": (
        say("Welds carry the load"),
        say("the welds carry the load"),
        say("the stressed plate is continuous"),
    ),
    "out_of_plane_bending": (
        say("Out-of-plane bending"),
        say("the joint bends out of plane"),
        say("the joint does not bend out of plane"),
    ),
}

#: The label of each choice, and what each of its values says.
CHOICES = {
    "weld": (
        say("Weld"),
        {
            "fillet": say("the welds are fillets"),
            "full-penetration": say("the welds are full-penetration grooves"),
            "partial-penetration": say("the welds are partial-penetration grooves"),
        },
    ),
    "transition": (
        say("Transition"),
        {
            "none": say("the sections are alike"),
            "taper": say("the transition is a taper"),
            "radius": say("the width changes on a radius"),
        },
    ),
    "attached_to": (
        say("Attached to"),
        {"flange": say("it is attached to a flange"), "web": say("it is attached to a web")},
    ),
    "connection": (
        say("Connection"),
        {
            "slip-critical": say("the joint is slip-critical"),
            "pretensioned": say("pretensioned high-strength bolts act in bearing"),
            "non-pretensioned": say("the bolts are not pretensioned"),
        },
    ),
}

CHOICE_NAMES = {
    "fillet": say("Fillet"),
    "full-penetration": say("Full-penetration"),
    "partial-penetration": say("Partial-penetration"),
    "none": say("None"),
    "taper": say("Taper"),
    "radius": say("Radius"),
    "flange": say("Flange"),
    "web": say("Web"),
    "slip-critical": say("Slip-critical"),
    "pretensioned": say("Pretensioned"),
    "non-pretensioned": say("Non-pretensioned"),
}


@dataclass(frozen=True)
class Vocabulary:
    """The types of detail, and the keys that describe them. An edition may add its own to those that all share."""

    types: Mapping[str, DetailType]
    measures: Mapping[str, Symbol]
    flags: Mapping[str, tuple[str, str, str]]
    choices: Mapping[str, tuple[str, Mapping[str, str]]]
    choice_names: Mapping[str, str]
    #: The keys that have a use besides finding a row, so that any detail may have them.
    for_any_detail: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.measures, *self.flags, *self.choices)


SHARED = Vocabulary(TYPES, MEASURES, FLAGS, CHOICES, CHOICE_NAMES)
