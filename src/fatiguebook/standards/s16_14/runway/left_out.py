"""What a runway lists as not checked. Each optional key takes its subject off the list."""

from collections.abc import Iterator

from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import NAME, clause
from fatiguebook.standards.s16_14.runway.model import RunwayInput


def leave_out(sheet: Worksheet, given: RunwayInput) -> None:
    for text, number in _subjects(given):
        sheet.not_checked(text, clause(number) if number else None)
    if not given.toughness:
        sheet.not_checked(say("The notch toughness of a runway girder."), Citation(document=NAME, part=say("Annex L")))


def _subjects(given: RunwayInput) -> Iterator[tuple[Prose, str]]:
    if not given.rail:
        text = "Torsion of a runway girder, from an eccentric rail and from side thrust at the top of the rail."
        yield say(text), "14.10"
        yield say("Sidesway of a runway girder's web."), ""
    if any(detail.stress == "wheel" for detail in given.details):
        yield say("Local stresses under a wheel in the top flange, and local bending and shear in the web."), ""
    else:
        yield say("Local stresses under a wheel in the top flange, the web and the weld between them."), ""
    if not given.factors.fatigue_side_thrust:
        yield say("Stress ranges in a runway girder from side thrust and torsion."), "26.3.1"
    yield say("Fatigue of any detail of a runway girder that is not listed, or under a stress that is not."), "26.3.1"
    section = given.section.build()
    if section.cap and not given.cap_weld:
        yield say("The strength of the welds of a runway girder's cap."), "14.2.3"
    if section.welded and not given.flange_weld:
        yield say("The strength of a runway girder's web-to-flange welds."), "14.2.3"
    if given.bearing.stiffeners is True:
        yield say("The strength of a runway girder's bearing stiffeners."), "14.4.2"
    yield say("The strength of a runway girder's splices and braces, and any openings or copes in it."), ""
    yield (
        say("The rail and its fastenings, the girder's connections and tie-backs, and the structure that carries it."),
        "",
    )
    if not any(crane.traction for crane in given.cranes):
        yield say("Traction along a runway girder."), ""
    if not any(crane.bumper for crane in given.cranes):
        yield say("The force of a crane on its end stop."), ""
    if given.has_longitudinal_force:
        yield say("The end stops, and the shear and bearing that the couple of a force along the rail adds."), ""
    yield say("Skewing, wind, earthquake and temperature, and any other combination of loads."), ""
    if given.continuous:
        yield say("Holding a continuous runway girder down against uplift, and settlement of its supports."), ""
