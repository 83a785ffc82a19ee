"""Doubts about a runway's keys together: options that remove demand, its steel, and its duty."""

from collections.abc import Iterator

from fatiguebook.checks.loadings.cycles import few_days
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.standards.s16_14 import annex_d_deflection as deflection
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14.runway.crane_doubts import total
from fatiguebook.standards.s16_14.runway.fittings import doubts_about_fittings
from fatiguebook.standards.s16_14.runway.inputs import Duty
from fatiguebook.standards.s16_14.runway.model import MAX_LEVELS, RunwayInput

# These ratios are our own judgement. A cap or a thick plate may yield somewhat below the girder's grade.
_LEAST_OF_THE_GRADE = 0.7
_TENSILE_RATIOS = (1.03, 2.2)
_LEAST_HEAVIEST_LEVEL = 0.4
_FEWEST_DAYS = 10


def doubts_about_runway(runway: RunwayInput, case: Case) -> Iterator[Doubt]:
    yield from _length_factor(runway, case)
    for doubts in (_deflection_limits, _impact, doubts_about_fittings, _strengths, _light_duty, _idle_crane):
        yield from doubts(runway)
    yield from few_days(runway.days_per_year, _FEWEST_DAYS)


def _length_factor(runway: RunwayInput, case: Case) -> Iterator[Doubt]:
    usual = buckling.PINNED if runway.pinned else buckling.NOT_PINNED
    values = case.results[f"{runway.id}.buckling"].values
    analysed = max((each.value or 0 for name, each in values.items() if name.endswith("length_factor")), default=0)
    if runway.length_factor and order(runway.length_factor.number, max(usual, analysed)) < 0:
        why = say("Without it, Clause 13.6 gives this girder a factor of {factor}.", factor=Quantity.exact(usual))
        if analysed > usual:
            why = say(
                "The buckling analysis gives this girder a factor of {factor}.", factor=Quantity.computed(analysed)
            )
        yield Doubt(("length_factor",), why, instead(("length_factor",), None), Raised.IF_VERDICT_TURNS)


def _deflection_limits(runway: RunwayInput) -> Iterator[Doubt]:
    capacity = Variable(symbol=deflection.CAPACITY.name, quantity=runway.largest_crane.capacity.quantity)
    tabulated = {"vertical": deflection.crane_vertical(capacity)[0]}
    if runway.has_side_thrust:
        tabulated["lateral"] = deflection.FIXED_LIMITS[deflection.CRANE_LATERAL][0]
    for direction, ratio in tabulated.items():
        if (own := getattr(runway.deflection_limits, direction, None)) and order(own.number, ratio) < 0:
            why = say("This is looser than the span/{ratio} of Table D.1.", ratio=Quantity.exact(ratio))
            path = ("deflection_limits", direction)
            yield Doubt(path, why, instead(path, str(ratio)), Raised.IF_VERDICT_TURNS, f"{direction}-limit")


def _impact(runway: RunwayInput) -> Iterator[Doubt]:
    if runway.factors.impact.number < (greater := runway.factors.fatigue_impact).number:
        why = say("It is less than the impact factor for fatigue, {factor}.", factor=greater)
        path = ("factors", "impact")
        yield Doubt(path, why, instead(path, typed(greater)), Raised.QUIETLY_IF_VERDICT_TURNS)


def _strengths(runway: RunwayInput) -> Iterator[Doubt]:
    """A yield strength above the grade's is refused, and so is a tensile strength below it."""
    strength, tensile, steel = runway.yield_strength, runway.tensile_strength, runway.toughness
    if steel and strength.value < _LEAST_OF_THE_GRADE * steel.nominal_strength:
        why = say("This is far below the yield strength of Grade {grade}, which “toughness” names.", grade=steel.grade)
        readings = instead(("yield_strength",), as_key(steel.nominal_strength, "MPa"))
        yield Doubt(("yield_strength",), why, readings, value=f"{typed(strength)}; {steel.grade}")
    elif steel and tensile and tensile.value < steel.nominal_strength:
        why = say("This is below the yield strength of Grade {grade}, which “toughness” names.", grade=steel.grade)
        yield Doubt(("tensile_strength",), why, value=f"{typed(tensile)}; {steel.grade}")
    elif tensile and not _TENSILE_RATIOS[0] <= tensile.value / strength.value <= _TENSILE_RATIOS[1]:
        text = "A structural steel is unlikely to have this tensile strength with a yield strength of {strength}."
        why = say(text, strength=strength.quantity)
        yield Doubt(("tensile_strength",), why, value=f"{typed(tensile)}; {typed(strength)}")


def _share(runway: RunwayInput, level: Duty) -> float:
    """Of the greatest wheel loads."""
    if level.wheel_load:
        return level.wheel_load.number / 100
    return total(level.wheels or ()) / sum(total(runway.cranes[number].wheels) for number in level.cranes)


def _light_duty(runway: RunwayInput) -> Iterator[Doubt]:
    shares = [_share(runway, level) for level in runway.duty]
    if (heaviest := max(shares)) >= _LEAST_HEAVIEST_LEVEL:
        return
    text = "No level is above {share} of the greatest wheel loads, which is about what a crane weighs with no lift."
    why = say(text, share=Quantity.exact(round(100 * heaviest, 1), "%"))
    keys: dict[KeyPath, str | None] = {}
    for index, share in enumerate(shares):
        keys["duty", index, "wheels"] = None
        keys["duty", index, "wheel_load"] = _percent(share / heaviest)
    reading = OtherReading(keys, say("with the duty scaled so that its heaviest level is the full load"))
    yield Doubt(("duty",), why, (reading,), Raised.QUIETLY_IF_VERDICT_TURNS)


def _idle_crane(runway: RunwayInput) -> Iterator[Doubt]:
    idle = set(range(len(runway.cranes))).difference(*(level.cranes for level in runway.duty))
    for number in idle:
        levels = sorted(runway.duty, key=lambda level: -_share(runway, level))[: MAX_LEVELS - len(runway.duty)]
        added: dict[KeyPath, dict[str, str]] = {
            ("duty", index): {
                "crane": str(number + 1),
                "wheel_load": _percent(_share(runway, level)),
                "per_day": typed(level.per_day),
            }
            for index, level in enumerate(levels, len(runway.duty))
        }
        why = say("Crane {number} makes no pass, so it does no damage.", number=number + 1)
        reading = OtherReading(added, say("with the same duty for both cranes"))
        yield Doubt(("duty",), why, (reading,), Raised.IF_VERDICT_TURNS, "idle-crane")


def _percent(share: float) -> str:
    return f"{as_key(min(max(100 * share, 0.1), 100))}%"
