"""A detail of a runway: its place, the cycles of each pass there, and their damage."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.check import assess
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.checks.loadings.constant import SECTION_MODULUS
from fatiguebook.checks.loadings.demand import VariableDemand
from fatiguebook.checks.loadings.history_sheet import CYCLE_COUNTING
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.envelope import first_peak, worst_section
from fatiguebook.mechanics.sn_curve import Curve, SNCurve
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14.cl_26_fatigue import FEW_CYCLES
from fatiguebook.standards.s16_14.runway import plots
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.duty import calendar
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.loads import ANALYSIS, FACTORS
from fatiguebook.standards.s16_14.runway.profile import Profile

TOP_FLANGE_ITEM = "top-flange-fatigue"

_HEIGHTS = {
    "bottom": say("Bottom"),
    "bottom-of-web": say("Bottom of web"),
    "top-of-web": say("Top of web"),
    "top": say("Top"),
}
_HEIGHT = Symbol(name="y", meaning="Height above the underside", unit="mm")
_FULL_RANGE = Symbol(name="f_1", meaning="Stress range at full load", unit="MPa")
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


def work_detail(
    p: Properties,
    detail: RunwayDetail,
    analysis: Analysis,
    setting: Setting,
    passes: Sequence[Quantity],
    *,
    advise: bool,
) -> tuple[Outcome, PlacedDetail]:
    sheet, edition, runway, profile = p.sheet, setting.edition, analysis.runway, Profile.of(p.section)
    edition.state_basis(sheet)
    text = "A runway's details take the bending stress from the wheel loads. None is exempted for compression."
    sheet.assume(say(text), edition.stress_range)
    described = detail.detail.on_flange(profile.flange(detail.height))
    described.state(sheet)
    rated = described.rate(sheet, edition)
    strength = rated.strength(sheet)
    impact = sheet.given(FACTORS["fatigue_impact"], runway.factors.fatigue_impact, runway.factors.source)
    days, period = calendar(sheet, runway, setting)
    days_in_life = days.value * period.value
    height = profile.height(detail.height)
    modulus = _modulus(p, detail, height)
    per_moment = impact.value * size_in("kN·m", "N·mm") / modulus.value

    def levels_at(at: float, scale: float) -> miner.Levels:
        daily = analysis.spectrum(at)
        return miner.Levels(daily.ranges * per_moment * scale, daily.cycles * days_in_life)

    def damage_at(at: float) -> float:
        return miner.damage(strength.sloped.sn, levels_at(at, strength.scale))

    def worst_levels(curve: SNCurve, scale: float) -> miner.Levels:
        if isinstance(detail.at, Amount):
            return levels_at(detail.at.value, scale)
        return levels_at(worst_section(analysis.beam, lambda at: miner.damage(curve, levels_at(at, scale))), scale)

    def is_relieved(at: float) -> bool:
        cycles = float(levels_at(at, 1).cycles.sum())
        return not rated.fatigue_sensitive and order(cycles, FEW_CYCLES.number) < 0

    at = _position(sheet, detail, analysis, damage_at, is_relieved)
    _hold_in_place(sheet, detail)
    formula = impact * _full_load_moment(sheet, setting, analysis, at) / modulus
    full_range = sheet.step(_FULL_RANGE, formula, edition.stress_range)
    load = analysis.moving_load(at, map(analysis.pass_of, runway.duty), per_moment)
    plots.plot_histories(sheet, load, 1 if height < profile.centroid else -1)
    sheet.refer_to(CYCLE_COUNTING)
    sheet.define(moving_sheet.PASSES)
    demand = VariableDemand(moving_sheet.over_the_life(sheet, load, passes), period)
    outcome = assess(sheet, edition, replace(rated, strength=lambda _: strength), demand)
    assert outcome.summary.demand
    equivalent = _equivalent(sheet, setting, strength, full_range, outcome.summary.demand)
    if advise and outcome.verdict == "fail":
        outcome = _advise(outcome, setting, strength, worst_levels, modulus, sum(count.number for count in passes))
    if profile.takes_side_thrust(detail.height):
        outcome = outcome.saying(_top_flange(sheet, detail, profile))
    placed = PlacedDetail(at, height, damage_at, equivalent)
    return replace(outcome, description=say("Fatigue under the crane duty")), placed


def _full_load_moment(sheet: Worksheet, setting: Setting, analysis: Analysis, at: float) -> Variable:
    """The largest range from the cranes that the duty uses, with their greatest wheel loads."""
    passes = list(dict.fromkeys(analysis.full_pass(level.cranes) for level in analysis.runway.duty))
    load = analysis.moving_load(at, passes, 1)
    worst = first_peak([each.crossing.greatest - each.crossing.least for each in load.passes])
    whose = say({(0,): "crane 1", (1,): "crane 2", (0, 1): "both cranes"}[passes[worst].cranes])
    level = say(" ({whose}, at full load)", whose=whose) if len(analysis.runway.cranes) > 1 else say(", at full load")
    moving_sheet.plot_line(sheet, load, load.passes[worst])
    moment = moving_sheet.range_in_a_pass(sheet, setting, load, load.passes[worst], level)
    sheet.report("moment_range", moment)
    return moment


def _modulus(p: Properties, detail: RunwayDetail, height: float) -> Variable:
    sheet = p.sheet
    level: Expression
    if isinstance(detail.height, Amount):
        level = give(sheet, _HEIGHT, detail.height, BY_ENGINEER)
    else:
        sheet.stated("Height in the section", _HEIGHTS[detail.height], BY_ENGINEER)
        if detail.height in ("bottom", "top"):
            modulus = p[(BOTTOM if detail.height == "bottom" else TOP).modulus_x]
            return _reported(sheet, modulus)
        level = p[BOTTOM.thickness] if detail.height == "bottom-of-web" else p[s.DEPTH] - p[TOP.thickness]
    arm = p[s.CENTROID] - level if height < p[s.CENTROID].value else level - p[s.CENTROID]
    return _reported(sheet, sheet.step(SECTION_MODULUS, p[s.INERTIA_X] / arm, GEOMETRY))


def _reported(sheet: Worksheet, modulus: Variable) -> Variable:
    sheet.report("section_modulus", modulus)
    return modulus


def _position(
    sheet: Worksheet,
    detail: RunwayDetail,
    analysis: Analysis,
    damage_at: Callable[[float], float],
    is_relieved: Callable[[float], bool],
) -> float:
    if isinstance(detail.at, Amount):
        position = give(sheet, moving_sheet.SECTION, detail.at, BY_ENGINEER)
    else:
        sheet.stated("Position along the girder", say("The worst"), BY_ENGINEER)
        at = worst_section(analysis.beam, damage_at)
        if not damage_at(at):  # With a cut-off, no section may take damage.
            at = analysis.sagging.at
        why = say("The section with the greatest damage; see the plot in {id}.", id=analysis.runway.id)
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
    equivalent = sheet.step(_EQUIVALENT, sheet.variable(symbols.DAMAGE, damage.quantity) * life, cite)
    sheet.report("equivalent_full_load_cycles", equivalent)
    return equivalent.quantity


def _advise(
    outcome: Outcome, setting: Setting, strength: Strength, worst: _WorstLevels, modulus: Variable, passes: float
) -> Outcome:
    """Another modulus or category can move the worst position, so each option is tried at its own."""
    curve, needed = strength.sloped.sn, modulus.quantity

    def damage(other: Curve, scale: float = 1) -> float:
        assert isinstance(other, SNCurve)
        return miner.damage(other, worst(other, scale))

    while verdict_of(damage(curve, scale := strength.scale * modulus.value / needed.number)) == "fail":
        needed = Quantity.at_least(needed.number / miner.greatest_scale(curve, worst(curve, scale)), "mm³")
    most = Quantity.at_most(passes / damage(curve, strength.scale))
    options = [
        say("{modulus} or more", modulus=Variable(symbol=modulus.symbol, quantity=needed)),
        say("at most {count} passes in the life, in the same mix", count=most),
    ]
    advice = remedies.with_category(options, setting.edition, strength, damage)
    advised = replace(outcome, remedies=advice.options)
    return advised if advice.remark in outcome.conclusion else advised.saying(advice.remark)


def _hold_in_place(sheet: Worksheet, detail: RunwayDetail) -> None:
    """A detail that passes at one place may fail at another, so the drawings must fix it."""
    if isinstance(detail.at, Amount):
        text = "Detail {id} is {at} from the left end of the girder, and nowhere else."
        sheet.condition(say(text, id=detail.id, at=detail.at.quantity))
    if isinstance(detail.height, Amount):
        text = "Detail {id} is at a height of {height} above the underside, or nearer to the neutral axis."
        sheet.condition(say(text, id=detail.id, height=detail.height.quantity))


def _top_flange(sheet: Worksheet, detail: RunwayDetail, profile: Profile) -> Prose:
    if profile.top_zone < profile.top_of_web and profile.into_web(detail.height) > 0:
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
    return say("Side thrust, torsion and local wheel stresses are not included: see the open items.")
