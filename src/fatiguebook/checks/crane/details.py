"""A detail of a runway: its place, the cycles of each pass there, and their damage."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from fatiguebook.checks.check import BY_ENGINEER, Setting
from fatiguebook.checks.crane import plots
from fatiguebook.checks.crane.analysis import Analysis, Effect
from fatiguebook.checks.crane.duty import PASSES, calendar, letter
from fatiguebook.checks.crane.inputs import RunwayDetail
from fatiguebook.checks.crane.loads import ANALYSIS, FACTORS, millimetres, on_the_line, wheel_loads, where
from fatiguebook.checks.crane.model import height_in
from fatiguebook.checks.fatigue import assess
from fatiguebook.checks.fatigue.demand import StatedLevel, VariableDemand
from fatiguebook.checks.fatigue.loading import MOMENT_RANGE, SECTION_MODULUS
from fatiguebook.checks.fatigue.strength import Strength
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.static.values import give
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.envelope import worst_section
from fatiguebook.mechanics.sections import symbols as s
from fatiguebook.mechanics.sections.section import GEOMETRY, Properties
from fatiguebook.mechanics.sections.symbols import BOTTOM, TOP
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Cell, Column, Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.standards import symbols

TOP_FLANGE_ITEM = "top-flange-fatigue"

_POSITION = Symbol(name="x", meaning="Distance from the left end", unit="mm")
_HEIGHT = Symbol(name="y", meaning="Height above the underside", unit="mm")
_FULL_MOMENT = Symbol(name="ΔM_1", meaning="Moment range at full load", unit="kN·m")
_EXTREMES = (
    Symbol(name="M_1", meaning="Sagging moment at full load", unit="kN·m"),
    Symbol(name="M′_1", meaning="Hogging moment at full load", unit="kN·m"),
)
_FULL_RANGE = Symbol(name="f_1", meaning="Stress range at full load", unit="MPa")
_FULL_LIFE = Symbol(name="N_1", meaning="Cycles to failure at full load", unit=CYCLES)
_EQUIVALENT = Symbol(name="N_eq", meaning="Equivalent full-load cycles", unit=CYCLES)
_PER_PASS = Symbol(name="n", meaning="Cycles for each application of load")


@dataclass(frozen=True)
class PlacedDetail:
    """`damage_at` gives the damage that the detail would have at any section."""

    at: float
    height: float
    damage_at: Callable[[float], float]
    equivalent_cycles: Quantity | None


def work_detail(
    p: Properties, detail: RunwayDetail, analysis: Analysis, setting: Setting, passes: Sequence[Quantity]
) -> tuple[Outcome, PlacedDetail]:
    sheet, edition, runway, unprinted = p.sheet, setting.edition, analysis.runway, p.section.alone()
    edition.state_basis(sheet)
    text = "A runway's details take the bending stress from the wheel loads. None is exempted for compression."
    sheet.assume(say(text), edition.stress_range)
    detail.detail.state(sheet)
    rated = detail.detail.rate(sheet, edition)
    strength = rated.strength(sheet)
    impact = sheet.given(FACTORS["fatigue_impact"], runway.factors.fatigue_impact, runway.factors.source)
    _, period = calendar(sheet, runway, setting)
    height = height_in(unprinted, detail)
    modulus = _modulus(p, detail, height)
    per_moment = impact.value * 1e6 / modulus.value
    duties = [(analysis.pass_of(level), count.number) for level, count in zip(runway.duty, passes, strict=True)]
    curve, on_curve = strength.sloped.sn, per_moment * strength.scale

    def levels_at(at: float) -> list[miner.Level]:
        return [
            miner.Level(moment * on_curve, per_pass * count)
            for passing, count in duties
            for moment, per_pass in analysis.cycles(at, passing)
        ]

    def damage_at(at: float) -> float:
        return miner.damage(curve, levels_at(at))

    at = _position(sheet, detail, analysis, damage_at)
    formula = impact * _full_load_moment(sheet, analysis, at) / modulus
    full_range = sheet.step(_FULL_RANGE, formula, edition.stress_range, newtons=True)
    plots.plot_histories(sheet, analysis, at, per_moment if height < unprinted[s.CENTROID].value else -per_moment)
    demand = VariableDemand(_count(sheet, analysis, at, passes, modulus, per_moment), period)
    outcome = assess(sheet, edition, replace(rated, strength=lambda _: strength), demand)
    assert outcome.summary.demand
    if equivalent := _equivalent(sheet, setting, strength, full_range, outcome.summary.demand):
        outcome = outcome.saying(say("The duty does the damage of {cycles} at full load.", cycles=equivalent))
    if outcome.verdict == "fail":
        options = _options(strength, levels_at(at), modulus, sum(count for _, count in duties))
        outcome = replace(outcome, remedies=(*options, *outcome.remedies))
    if order(height, unprinted[s.DEPTH].value - unprinted[TOP.thickness].value) >= 0:
        outcome = outcome.saying(_top_flange(sheet))
    return replace(outcome, description="Fatigue under the crane duty"), PlacedDetail(at, height, damage_at, equivalent)


def _full_load_moment(sheet: Worksheet, analysis: Analysis, at: float) -> Variable:
    """Of the cranes that the duty uses, with their greatest wheel loads."""
    passes = dict.fromkeys(analysis.full_pass(level.cranes) for level in analysis.runway.duty)
    extremes = max((analysis.extremes(at, each) for each in passes), key=lambda pair: pair[0].effect + pair[1].effect)
    wheels = wheel_loads(sheet, analysis.runway, "vertical")
    senses = [(symbol, placing) for symbol, placing in zip(_EXTREMES, extremes, strict=True) if placing.wheels]
    moments = [
        sheet.step(
            symbol if len(senses) > 1 else _FULL_MOMENT,
            on_the_line(sheet, wheels, placing, "mm"),
            ANALYSIS,
            why=where(Effect(at, placing)),
            newtons=True,
        )
        for symbol, placing in senses
    ]
    moment = sheet.step(_FULL_MOMENT, moments[0] + moments[1], ANALYSIS) if len(senses) > 1 else moments[0]
    sheet.report("moment_range", moment)
    return moment


def _modulus(p: Properties, detail: RunwayDetail, height: float) -> Variable:
    sheet = p.sheet
    level: Expression
    if isinstance(detail.height, Amount):
        level = give(sheet, _HEIGHT, detail.height, BY_ENGINEER)
    else:
        sheet.stated("Height in the section", detail.height.replace("-", " ").capitalize(), BY_ENGINEER)
        if detail.height in ("bottom", "top"):
            modulus = p[(BOTTOM if detail.height == "bottom" else TOP).modulus_x]
            return _reported(sheet, modulus)
        level = p[BOTTOM.thickness] if detail.height == "bottom-of-web" else p[s.DEPTH] - p[TOP.thickness]
    arm = p[s.CENTROID] - level if height < p[s.CENTROID].value else level - p[s.CENTROID]
    return _reported(sheet, sheet.step(SECTION_MODULUS, p[s.INERTIA_X] / arm, GEOMETRY))


def _reported(sheet: Worksheet, modulus: Variable) -> Variable:
    sheet.report("section_modulus", modulus)
    return modulus


def _position(sheet: Worksheet, detail: RunwayDetail, analysis: Analysis, damage_at: Callable[[float], float]) -> float:
    if isinstance(detail.at, Amount):
        position = give(sheet, _POSITION, detail.at, BY_ENGINEER)
    else:
        sheet.stated("Position along the girder", "The worst", BY_ENGINEER)
        at = worst_section(analysis.beam, damage_at)
        if not damage_at(at):  # With a cut-off, no section may take damage.
            at = analysis.sagging.at
        position = sheet.variable(_POSITION, Quantity.exact(at, "mm"))
        why = say("The section with the greatest damage; see the plot in {id}.", id=analysis.runway.id)
        sheet.finding("Worst position", ANALYSIS, values=[position], why=why)
    sheet.report("position", position)
    return position.value


def _count(
    sheet: Worksheet, analysis: Analysis, at: float, passes: Sequence[Quantity], modulus: Variable, per_moment: float
) -> tuple[StatedLevel, ...]:
    rows: list[list[Cell]] = []
    levels = []
    for index, (duty, count) in enumerate(zip(analysis.runway.duty, passes, strict=True)):
        for moment, per_pass in analysis.cycles(at, analysis.pass_of(duty)):
            cycles = Quantity.computed(per_pass * count.number, CYCLES, Precision.COUNT)
            levels.append(StatedLevel(Quantity.computed(moment * per_moment, "MPa"), cycles))
            name = plain(f"{letter(index)}{', ' * bool(duty.name)}{duty.name}")
            figures = Quantity.computed(moment), levels[-1].stress_range, Quantity.exact(per_pass), count, cycles
            rows.append([plain(str(len(levels))), name, *figures])
    sheet.define(MOMENT_RANGE, _PER_PASS, PASSES)
    sheet.table(
        say(
            "Cycles counted in one pass, at {at}: $f_sr,i$ = $i_f$ × $ΔM$ / ${S}$", at=millimetres(at), S=modulus.symbol
        ),
        [
            Column(heading=say("Level $i$"), align="left"),
            Column(heading=say("Duty"), align="left"),
            Column(heading=say("Moment range $ΔM$"), unit="kN·m"),
            Column(heading=say("Range $f_sr,i$"), unit="MPa"),
            *(Column(heading=say(text)) for text in ("Per pass $n$", "Passes $N$", "Cycles $(nN)_i$")),
        ],
        rows,
        Citation(document="ASTM E1049"),
        note=say("By rainflow counting. A pass is a block that repeats, so every cycle closes."),
    )
    return tuple(levels)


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


def _options(strength: Strength, levels: list[miner.Level], modulus: Variable, passes: float) -> list[Prose]:
    curve = strength.sloped.sn
    needed = Quantity.at_least(modulus.value / miner.greatest_scale(curve, levels), "mm³")
    # Tabulated branches do not quite meet at the knee, so a value just over a passing one can fail.
    while verdict_of(miner.damage(curve, miner.scaled(levels, modulus.value / needed.number))) == "fail":
        needed = Quantity.at_least(needed.number * (1 + 1e-6), "mm³")
    most = Quantity.at_most(passes / miner.damage(curve, levels))
    return [
        say("{modulus} or more", modulus=Variable(symbol=modulus.symbol, quantity=needed)),
        say("at most {count} passes in the life, in the same mix", count=most),
    ]


def _top_flange(sheet: Worksheet) -> Prose:
    sheet.open_item(
        TOP_FLANGE_ITEM,
        say(
            "A detail at the top flange also takes stress from side thrust, torsion and the wheel itself, which is "
            "not in its damage sum. Confirm that it has been assessed for these."
        ),
    )
    return say("Side thrust, torsion and local wheel stresses are not included: see the open items.")
