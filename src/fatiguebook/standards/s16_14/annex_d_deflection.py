"""Table D.1: recommended limits on the deflection of a member, as a fraction of its span."""

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_LEAST
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause, table

SPAN = Symbol(name="L", meaning="Span", unit="mm")
DEFLECTION = Symbol(name="Δ", meaning="Deflection under specified loads", unit="mm")
CAPACITY = Symbol(name="Q", meaning="Crane capacity", unit="kN")
STATED_RATIO = Symbol(name="n_L", meaning="Span over the deflection limit")

CRANE_VERTICAL, CRANE_LATERAL = "crane-vertical", "crane-lateral"

#: The span over the limit, and the member that it is for.
FIXED_LIMITS = {
    CRANE_LATERAL: (600, say("A crane runway girder under the crane's lateral load.")),
    "industrial-inelastic-roof": (240, say("An industrial member under an inelastic roof covering.")),
    "industrial-elastic-roof": (180, say("An industrial member under an elastic roof covering.")),
    "industrial-floor": (300, say("An industrial floor member.")),
    "cracking-finishes": (360, say("A floor or roof member with finishes that can crack.")),
    "other-finishes": (300, say("A floor or roof member with finishes that do not crack.")),
}

_HEAVY_CRANE = Quantity.exact(225, "kN")
_LIMIT = Symbol(name="Δ_max", meaning="Deflection limit", unit="mm")


def crane_vertical(capacity: Variable) -> tuple[int, Prose]:
    side = contrast(capacity, _HEAVY_CRANE, AT_LEAST)
    why = say("A crane runway girder with {side}, under the greatest wheel loads with no impact.", side=side)
    return 600 if order(capacity.value, _HEAVY_CRANE.number) < 0 else 800, why


def tabulated_limit(sheet: Worksheet, deflection: Variable, span: Variable, ratio: int, why: Prose) -> Comparison:
    sheet.assume(say("Deflection limits are those that Annex D recommends, unless stated otherwise."), table("D.1"))
    return _compare(sheet, deflection, span, ratio, table("D.1"), why)


def stated_limit(sheet: Worksheet, deflection: Variable, span: Variable, ratio: Variable) -> Comparison:
    return _compare(sheet, deflection, span, ratio, clause("6.3.1.1"), say("The limit is the engineer's."))


def _compare(
    sheet: Worksheet, deflection: Variable, span: Variable, ratio: Variable | int, cite: Citation, why: Prose
) -> Comparison:
    limit = sheet.step(_LIMIT, span / ratio, cite, against=[deflection.quantity], why=why)
    sheet.report("deflection", deflection)
    sheet.report("deflection_limit", limit)
    return Comparison(say("Deflection"), cite, deflection, limit)
