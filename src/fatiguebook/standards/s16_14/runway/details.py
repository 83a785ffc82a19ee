"""A detail of a runway: its place, the cycles of each pass there, and their damage."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.check import assess
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.checks.loadings.demand import VariableDemand
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.envelope import worst_section
from fatiguebook.mechanics.sn_curve import Curve, SNCurve
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.standards.s16_14.cl_26_fatigue import FEW_CYCLES
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.duty import calendar
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.loads import ANALYSIS
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.profile import Profile
from fatiguebook.standards.s16_14.runway.stresses import BendingAndTwist, Stress, stress_at
from fatiguebook.standards.s16_14.runway.torsion import doubt_second_order

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

TOP_FLANGE_ITEM = "top-flange-fatigue"

_FULL_LIFE = Symbol(name="N_1", meaning="Cycles to failure at full load", unit=CYCLES)
_EQUIVALENT = Symbol(name="N_eq", meaning="Equivalent full-load cycles", unit=CYCLES)

#: For a curve and a factor on the nominal ranges: those ranges, so factored, where the detail is worst off.
_WorstLevels = Callable[[SNCurve, float], miner.Levels]


@dataclass(frozen=True)
class PlacedDetail:
    """`damage_at` gives the damage that the detail would have at any section."""

    at: float
    height: float
    damage_at: Callable[[float], float]
    equivalent_cycles: Quantity | None


def work_detail(runway: "Runway", detail: RunwayDetail, sheet: Worksheet) -> tuple[Outcome, PlacedDetail]:
    setting, analysis, profile = runway.setting, runway.analysis, runway.profile
    sheet.title, sheet.notes = detail.title or say("Detail {id}", id=detail.id), detail.notes
    p, edition = runway.open(sheet), setting.edition
    edition.state_basis(sheet)
    described = detail.detail.on_flange(profile.flange(detail.height))
    described.state(sheet)
    rated = described.rate(sheet, edition)
    strength = rated.strength(sheet)
    days, period = calendar(sheet, runway.input, setting)
    stress = stress_at(runway, p, detail)

    def levels_at(at: float, scale: float, each_day: Callable[[float], miner.Levels] = stress.daily) -> miner.Levels:
        daily = each_day(at)
        return miner.Levels(daily.ranges * scale, daily.cycles * (days.value * period.value))

    def worst_levels(
        curve: SNCurve, scale: float, daily: Callable[[float], miner.Levels] = stress.daily
    ) -> miner.Levels:
        if isinstance(detail.at, Amount):
            return levels_at(detail.at.value, scale, daily)
        at = worst_section(analysis.beam, lambda at: miner.damage(curve, levels_at(at, scale, daily)))
        return levels_at(at, scale, daily)

    def damage_at(at: float) -> float:
        return miner.damage(strength.sloped.sn, levels_at(at, strength.scale))

    def is_relieved(at: float) -> bool:
        cycles = float(levels_at(at, 1).cycles.sum())
        return not rated.fatigue_sensitive and order(cycles, FEW_CYCLES.number) < 0

    at = _position(sheet, detail, analysis, damage_at, is_relieved, varies=stress.varies_along)
    _hold_in_place(sheet, detail, stress)
    full_range, levels = stress.work(at)
    outcome = assess(sheet, edition, replace(rated, strength=lambda _: strength), VariableDemand(levels, period))
    assert outcome.summary.demand
    equivalent = _equivalent(sheet, setting, strength, full_range, outcome.summary.demand)
    if runway.advise and outcome.verdict == "fail":
        passes = sum(count.number for count in runway.passes)
        outcome = _advise(outcome, setting, strength, worst_levels, stress.divisor, passes)
    if isinstance(stress, BendingAndTwist) and outcome.verdict == "pass":
        factor, curve = runway.second_order_factor, strength.sloped.sn
        amplified = partial(stress.daily, amplification=factor)
        damage = factor if math.isinf(factor) else miner.damage(curve, worst_levels(curve, strength.scale, amplified))
        outcome = doubt_second_order(sheet, outcome, damage)
    if profile.takes_side_thrust(detail.height) or detail.stress in ("wheel", "cap-weld"):
        outcome = outcome.saying(_top_flange(sheet, detail, profile, runway.input))
    placed = PlacedDetail(at, profile.height(detail.height), damage_at, equivalent)
    return replace(outcome, description=say("Fatigue under the crane duty")), placed


def _position(
    sheet: Worksheet,
    detail: RunwayDetail,
    analysis: Analysis,
    damage_at: Callable[[float], float],
    is_relieved: Callable[[float], bool],
    *,
    varies: bool,
) -> float:
    if isinstance(detail.at, Amount):
        position = give(sheet, moving_sheet.SECTION, detail.at, BY_ENGINEER)
    else:
        sheet.stated("Position along the girder", say("The worst"), BY_ENGINEER)
        at = worst_section(analysis.beam, damage_at)
        if not (varies and damage_at(at)):  # With a cut-off, no section may take damage.
            at = analysis.sagging.at
        why = say("The section with the greatest damage; see the plot in {id}.", id=analysis.runway.id)
        why = why if varies else say("Every section takes the same stress.")
        if is_relieved(at) and (failing := _failing_section(analysis, damage_at, is_relieved)):
            text = (
                "The section with the greatest damage, of those with {limit} or more. At {other} the damage is "
                "greater, but there are fewer cycles, and Clause 26.3.5 exempts the detail."
            )
            at, why = failing, say(text, limit=FEW_CYCLES, other=Quantity.exact(at, "mm"))
        position = sheet.variable(moving_sheet.SECTION, Quantity.exact(at, "mm"))
        sheet.finding("Worst position", ANALYSIS, values=[position], why=why)
    sheet.report("position", position)
    return position.value


def _failing_section(
    analysis: Analysis, damage_at: Callable[[float], float], is_relieved: Callable[[float], bool]
) -> float | None:
    """A pass is more cycles at some sections than at others, so the relief for few cycles may not hold at all."""
    at = worst_section(analysis.beam, lambda at: 0 if is_relieved(at) else damage_at(at))
    return at if not is_relieved(at) and verdict_of(damage_at(at)) == "fail" else None


def _equivalent(
    sheet: Worksheet, setting: Setting, strength: Strength, nominal: Variable, damage: Variable
) -> Quantity | None:
    """The count of full-load cycles that does the same damage, on the detail's own curve."""
    if not damage.value:
        return None
    cite = setting.edition.variable_amplitude
    on_curve = nominal
    if strength.scaling:
        local = strength.range_factor.variable * nominal if strength.range_factor else nominal
        formula = local / strength.resistance_factor.variable if strength.resistance_factor else local
        on_curve = sheet.step(
            Symbol(name="f′_1", meaning="That range, as read on the curve", unit="MPa"), formula, cite
        )
    life = strength.sloped.life(sheet, _FULL_LIFE, on_curve, cite)
    equivalent = sheet.step(
        _EQUIVALENT, sheet.variable(symbols.DAMAGE, damage.quantity) * life, cite, precision=Precision.ESTIMATE
    )
    sheet.report("equivalent_full_load_cycles", equivalent)
    return equivalent.quantity


def _advise(
    outcome: Outcome, setting: Setting, strength: Strength, worst: _WorstLevels, modulus: Variable | None, passes: float
) -> Outcome:
    """Another modulus or category can move the worst position, so each option is tried at its own."""
    curve, options = strength.sloped.sn, []

    def damage(other: Curve, scale: float = 1) -> float:
        assert isinstance(other, SNCurve)
        return miner.damage(other, worst(other, scale))

    if modulus:
        needed = modulus.quantity
        while verdict_of(damage(curve, scale := strength.scale * modulus.value / needed.number)) == "fail":
            needed = Quantity.at_least(needed.number / miner.greatest_scale(curve, worst(curve, scale)), "mm³")
        options.append(say("{modulus} or more", modulus=Variable(symbol=modulus.symbol, quantity=needed)))
    most = Quantity.at_most(passes / damage(curve, strength.scale))
    options.append(say("at most {count} passes in the life, in the same mix", count=most))
    advice = remedies.with_category(options, setting.edition, strength, damage)
    advised = replace(outcome, remedies=advice.options)
    return advised if advice.remark in outcome.conclusion else advised.saying(advice.remark)


def _hold_in_place(sheet: Worksheet, detail: RunwayDetail, stress: Stress) -> None:
    """A detail that passes at one place may fail at another, so the drawings must fix it."""
    if isinstance(detail.at, Amount) and stress.varies_along:
        text = "Detail {id} is {at} from the left end of the girder, and nowhere else."
        sheet.condition(say(text, id=detail.id, at=detail.at.quantity))
    if isinstance(detail.height, Amount) and detail.takes_bending:
        text = "Detail {id} is at a height of {height} above the underside, or nearer to the neutral axis."
        sheet.condition(say(text, id=detail.id, height=detail.height.quantity))
    if detail.offset and detail.offset.value:
        text = "Detail {id} is at most {offset} from the centre of the web."
        sheet.condition(say(text, id=detail.id, offset=detail.offset.quantity))


def _top_flange(sheet: Worksheet, detail: RunwayDetail, profile: Profile, given: RunwayInput) -> Prose:
    conclusion = say("Side thrust, torsion and local wheel stresses are not included: see the open items.")
    if given.factors.fatigue_side_thrust is not None or not detail.takes_bending:
        conclusion = say("Other local stresses from the wheels are not included: see the open items.")
        text = say(
            "A detail at the top flange takes local stresses from a wheel that are not in its damage sum, such as "
            "bending of the web under an eccentric rail, and local shear. Confirm that it has been assessed for these."
        )
    elif profile.top_zone < profile.top_of_web and profile.into_web(detail.height) > 0:
        text = say(
            "A detail within the depth of the cap channel also takes stress from side thrust and torsion, most of all "
            "at the channel’s toes, which is not in its damage sum. Confirm that it has been assessed for these."
        )
    else:
        text = say(
            "A detail at the top flange also takes stress from side thrust, torsion and the wheel itself, which is "
            "not in its damage sum. Confirm that it has been assessed for these."
        )
    at = typed(detail.at) if isinstance(detail.at, Amount) else detail.at
    kind, height = detail.detail.type or detail.detail.category, as_key(profile.height(detail.height), "mm")
    sheet.open_item(TOP_FLANGE_ITEM, text, value=" ".join(filter(None, (sheet.id, kind, at, height))))
    return conclusion
