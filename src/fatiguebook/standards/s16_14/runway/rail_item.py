"""The open item of a runway that states no rail, with what an ordinary one would do to it."""

from typing import Any

from fatiguebook.readers import units
from fatiguebook.record.prose import join, say
from fatiguebook.record.result import OpenItem, governing_check
from fatiguebook.standards.s16_14.runway.inputs import ORDINARY_RAIL, Rail
from fatiguebook.standards.s16_14.runway.parts import Runway

RAIL_ITEM = "rail-height"


def rail_item(runway: Runway) -> OpenItem:
    """Only the parts that a rail changes most are worked again, as every runway without one pays for this."""
    amounts: dict[str, Any] = {key: units.read_amount(text, units.LENGTH) for key, text in ORDINARY_RAIL.items()}
    given = runway.input.model_copy(update={"rail": Rail.model_construct(**amounts), "details": ()})
    railed = runway.on_a_rail = runway.on_a_rail or Runway(given, runway.setting, runway.analysis, advise=False)
    worst = governing_check([railed.part(name) for name in ("buckling", "biaxial", "sidesway")])
    assert worst
    assert worst.summary.utilization
    outcome = "“{title}” would fail, at a utilization of {ratio}"
    if worst.verdict != "fail":
        outcome = "“{title}” would have a utilization of {ratio}"
    sentences = [
        say(
            "No “rail” is stated, so the wheels are taken to bear on the top flange, exactly over the web. A rail "
            "raises them and puts them off centre, which lowers the resistance to buckling and twists the girder."
        ),
        say(
            "On a rail {height} high and {eccentricity} off centre, {outcome}. State the rail.",
            **{key: amount.quantity for key, amount in amounts.items()},
            outcome=say(outcome, title=worst.title, ratio=worst.summary.utilization),
        ),
    ]
    return OpenItem(id=RAIL_ITEM, text=join(sentences), other_utilization=worst.utilization)
