"""A spectrum of ranges, by the Miner sum."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fatiguebook.checks import symbols
from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.counted_cycles import plot_histogram, state_gate
from fatiguebook.checks.fatigue.miner_table import LEVEL_CYCLES, LEVEL_DAMAGE, MinerTable, tabulate
from fatiguebook.checks.fatigue.sn_plot import plot_sn_curve
from fatiguebook.checks.fatigue.spared_spectrum import EXTENDED_DAMAGE, spare
from fatiguebook.checks.loadings.demand import LIFE_IN_YEARS, CountedLevels, StatedLevel, VariableDemand, as_arrays
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, unity_summary
from fatiguebook.mechanics import miner
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Total, Variable, total
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import UNITY, Worksheet

_DESCRIPTION = "Fatigue under variable amplitude"
_TERMS_WRITTEN_OUT = 12


def miner_sum(
    sheet: Worksheet, edition: Edition, strength: Strength, levels: Sequence[StatedLevel], symbol: Symbol
) -> tuple[Variable, MinerTable]:
    """Tabulate the damage of nominal `levels`, and sum it as `symbol`."""
    cite = edition.variable_amplitude
    sheet.assume(say("Damage adds linearly (Palmgren-Miner), whatever the order of the cycles."), cite)
    if isinstance(levels, CountedLevels) and levels.is_history:
        plot_histogram(sheet, strength, levels.arrays)
    table = tabulate(sheet, strength, levels, cite)
    if strength.evidence:
        strength.evidence.warn_of_levels(sheet, strength.sloped.sn, miner.scaled(as_arrays(levels), strength.scale))
    damage = sheet.step(symbol, _sum(LEVEL_DAMAGE, table.damages), cite, precision=Precision.RATIO, against=[UNITY])
    return damage, table


def account_for_gates(
    sheet: Worksheet, edition: Edition, strength: Strength, spectra: Sequence[Sequence[StatedLevel]], damage: Variable
) -> None:
    """Say what gates dropped from the `spectra` whose sum is `damage`."""
    if gated := [levels.gated for levels in spectra if isinstance(levels, CountedLevels) and levels.gated]:
        state_gate(sheet, strength, gated, damage, edition.variable_amplitude)


def check_variable_amplitude(
    sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: VariableDemand, *, plot: bool = True
) -> Outcome:
    strength, largest = detail.strength(sheet), demand.largest
    is_spared = strength.sloped.sn.spares_spectrum(largest.number * strength.scale)
    summed, table = miner_sum(sheet, edition, strength, demand.levels, EXTENDED_DAMAGE if is_spared else symbols.DAMAGE)
    damage = spare(sheet, edition, strength, largest, summed) if is_spared else summed
    verdict = explain_verdict(sheet, damage)
    cycles = sheet.variable(symbols.LIFETIME_CYCLES, table.cycles)
    account_for_gates(sheet, edition, strength, [demand.levels], summed)
    edition.note_spectrum(sheet, strength, largest, damage)
    levels = as_arrays(demand.levels)
    sheet.report("stress_range", largest)
    sheet.report("cycles", cycles)
    sheet.report("damage", damage)
    equivalent, life = _equivalent_and_life(sheet, edition, strength.sloped, demand, damage, cycles)

    conclusion = [
        say(
            "The damage sum of {damage} {relation} the limit of 1.0 for {curve}.",
            damage=damage.quantity,
            relation=exceeds_or_not(verdict == "fail"),
            curve=strength.label,
        ),
        say("") if is_spared else _worst_row(table),
        life,
    ]
    if verdict == "fail" and (relief := edition.few_cycles_relief(sheet, cycles, detail.fatigue_sensitive)):
        verdict = "exempt"
        conclusion.append(relief)
    if plot:
        point = (cycles.value, equivalent.number)
        plot_sn_curve(
            sheet, edition, strength, point, say("Equivalent, {equivalent}", equivalent=equivalent), table.points
        )
    summary = unity_summary(damage, detail.category)
    advice = remedies.for_spectrum(edition, strength, levels, largest.number) if verdict == "fail" else remedies.NONE
    allowed = replace(strength.sloped.sn, threshold_is_floor=False), 1 / strength.scale
    points = tuple((count, stress_range / strength.scale) for count, stress_range in table.points)
    said = join([*conclusion, advice.remark])
    return Outcome(_DESCRIPTION, verdict, summary, said, advice.options, allowed, points, summed)


def _sum(symbol: Symbol, terms: tuple[Quantity, ...]) -> Total:
    """A sum that is written out where it is short; otherwise the table's own total stands for it."""
    if len(terms) > _TERMS_WRITTEN_OUT:
        terms = (Quantity.computed(math.fsum(term.number for term in terms), symbol.unit),)
    return total(symbol.name, terms)


def _worst_row(table: MinerTable) -> Prose:
    if len(table.damages) == 1 or table.worst is None:
        return say("")
    return say("{row} does the most damage, {share} of the sum.", row=table.worst[0], share=table.worst[1])


def _equivalent_and_life(
    sheet: Worksheet, edition: Edition, curve: SlopedCurve, demand: VariableDemand, damage: Variable, cycles: Variable
) -> tuple[Quantity, Prose]:
    """The constant range that does the same damage in the same cycles, and the life in a sentence."""
    if not damage.value:
        sheet.report("cycles_to_failure", Quantity.computed(math.inf, CYCLES))
        sheet.report("equivalent_range", nothing := Quantity.exact(0, "MPa"))
        return nothing, say("These ranges do no damage, so the life is unbounded.")
    cite = edition.variable_amplitude
    why = say("For the same mix of ranges; $nN$ is the total of ${each}$.", each=LEVEL_CYCLES.name)
    life = sheet.step(symbols.LIFE, cycles / damage, cite, against=[cycles.quantity], why=why)
    sheet.report("cycles_to_failure", life)
    equivalent = curve.range_for_life(sheet, symbols.EQUIVALENT_RANGE, life, cite)
    sheet.explain(say("It does the same damage in the same number of cycles."))
    if curve.sn.is_cut_off(equivalent.value):
        sheet.explain(say("It is read on the line carried on below the cut-off."))
    sheet.report("equivalent_range", equivalent)
    if demand.period is None:
        return equivalent.quantity, say("The fatigue life is {life} of this spectrum.", life=life.quantity)
    years = sheet.step(
        LIFE_IN_YEARS,
        demand.period / damage,
        edition.general,
        precision=Precision.ESTIMATE,
        against=[demand.period.quantity],
    )
    sheet.report("life_years", years)
    sentence = say("The fatigue life is {life}, or {years} at this rate.", life=life.quantity, years=years.quantity)
    return equivalent.quantity, sentence
