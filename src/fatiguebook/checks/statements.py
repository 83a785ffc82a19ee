"""What the editions say alike, each under its own citation.

A topic ties a line of the "not checked" list to the checks that cover it after all.
"""

from fatiguebook.checks.formulas import AT_MOST
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

STATIC_STRENGTH = "static strength"
DISTORTION = "distortion"
WEBS = "web slenderness"
BOLTS = "bolts in tension"
LOW_CYCLE = "low-cycle limit"

_LEFT_OUT = {
    STATIC_STRENGTH: "Static strength and stability under factored loads, which the standard also requires.",
    DISTORTION: "Detailing against distortion-induced fatigue.",
    WEBS: "The slenderness of girder webs.",
    BOLTS: "High-strength bolts in cyclic tension.",
    LOW_CYCLE: "The low-cycle limit on the greatest stress.",
}


def leave_out(sheet: Worksheet, topic: str, cite: Citation) -> None:
    sheet.not_checked(say(_LEFT_OUT[topic]), cite, topic=topic)


def assume_elastic_analysis(sheet: Worksheet, cite: Citation) -> None:
    sheet.assume(
        say(
            "Stresses come from an elastic analysis under specified (unfactored) loads, and include bending from "
            "joint eccentricities. Only live load makes a range."
        ),
        cite,
    )


def relief_without_tension(sheet: Worksheet, greatest_stress: Variable, cite: Citation, rule: str) -> Prose | None:
    """Why a detail that is never in tension is exempt under `rule`, or None if it reaches tension."""
    side = contrast(greatest_stress, Quantity.exact(0), AT_MOST)
    if greatest_stress.value > 0:
        why = say("{side}: the detail reaches tension, so the whole range counts.", side=side)
        sheet.finding("Net tension", cite, why=why)
        return None
    sheet.finding("Net tension", cite, why=say("{side}: the detail is never in tension.", side=side))
    sheet.assume(
        say("The stated stresses are totals that include the permanent load; the exemption depends on this."), cite
    )
    return say(
        "The total stress never reaches tension ({stress}), so {rule} asks for no fatigue check.",
        stress=greatest_stress,
        rule=rule,
    )
