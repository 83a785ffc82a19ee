"""The faults and doubts between a runway's rail, welds and stiffeners, and the keys that need them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fatiguebook.inputs.doubts import Doubt
from fatiguebook.inputs.model import Fault
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import symbols as s
from fatiguebook.standards.s16_14.kinds.stiffeners import over_matching
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.model import RunwayInput


def fitting_faults(runway: "RunwayInput") -> Iterator[Fault]:
    section, has_inertia = runway.section.build(), bool(runway.rail and runway.rail.inertia)
    if runway.cap_weld and not section.cap:
        yield Fault(("cap_weld",), "The section has no cap.", "Remove it, or add cap or cap_plate to the section.")
    if runway.flange_weld and not section.welded:
        yield Fault(("flange_weld",), "A rolled section has no web-to-flange weld.", "Remove it.")
    if runway.flange_fillets and not (has_inertia or runway.bearing.wheel.value):
        message = "The web-to-flange welds cannot carry a wheel over no length."
        yield Fault(("bearing", "wheel"), message, "Give the length, or the rail's inertia.")
    if runway.intermediate_stiffeners and not runway.stiffener_spacing:
        yield Fault(("stiffener_spacing",), "This key is missing: intermediate_stiffeners needs it.", "Add it.")
    if runway.factors.fatigue_side_thrust and not runway.rail:
        yield Fault(("factors", "fatigue_side_thrust"), "Side thrust acts at the head of the rail.", "Add rail.")
    for index, detail in enumerate(runway.details):
        if detail.offset and not runway.factors.fatigue_side_thrust:
            fix = "Add fatigue_side_thrust to factors, or remove this."
            yield Fault(("details", index, "offset"), "This is used only for the stress from side thrust.", fix)
        if missing := _needed_by(detail, runway, welded=section.welded, has_inertia=has_inertia):
            yield Fault(("details", index, "stress"), f"This stress needs {missing}.", "Add that, or remove this.")


def _needed_by(detail: RunwayDetail, runway: "RunwayInput", *, welded: bool, has_inertia: bool) -> str:
    match detail.stress:
        case "wheel" if not has_inertia:
            return "the inertia of the worn rail, as rail.inertia"
        case "wheel" if welded and not runway.flange_weld:
            return "flange_weld, as fillets may be thinner than the web"
        case "cap-weld" if not runway.cap_weld:
            return "the size of the fillets, as cap_weld"
        case "flange-weld" if not runway.flange_fillets:
            return "the size of the fillets, as flange_weld"
        case _:
            return ""


def doubts_about_fittings(runway: "RunwayInput") -> Iterator[Doubt]:
    strength, section = runway.yield_strength, runway.section.build()
    for key, weld in (("cap_weld", runway.cap_weld), ("flange_weld", runway.flange_fillets)):
        yield from over_matching(weld.electrode_strength, strength, key, "electrode_strength") if weld else ()
    if plates := runway.bearing.plates:
        doubts = (*plates.doubts_beside(strength), *plates.doubts_on(section))
        yield from (doubt.under("bearing", "stiffeners") for doubt in doubts)
    if others := runway.intermediate_stiffeners:
        yield from (doubt.under("intermediate_stiffeners") for doubt in others.doubts_beside(strength))
    if runway.section.cap_plate and runway.cap_weld:
        ledge = abs(runway.section.cap_plate.width.value - section.alone()[s.WIDTH].value) / 2
        if ledge < runway.cap_weld.size.value:
            text = "The edges of the plate and the flange are only {ledge} apart, which is too little for this fillet."
            why = say(text, ledge=Quantity.exact(round(ledge, 1), "mm"))
            yield Doubt(("cap_weld", "size"), why, name="cap-weld-room")
