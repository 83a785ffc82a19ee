"""A runway under traction and bumper forces: Clause 13.8.3 for each combination."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.record.blocks import Column
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import NOTHING, Worksheet, verdict_of
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_3_compression import COMPRESSION, MAJOR, MINOR, Strut
from fatiguebook.standards.s16_14.cl_13_8_beam_columns import euler_load
from fatiguebook.standards.s16_14.kinds import flexure
from fatiguebook.standards.s16_14.runway import loads, stability
from fatiguebook.standards.s16_14.runway.factoring import rows_of, tabulate, worked_column

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

_CITE = clause("13.8.3")
_MOMENTS = {TOP: bending.SAGGING, BOTTOM: bending.HOGGING}


@dataclass(frozen=True)
class _Sum:
    """`effects` are the force, the moment, the force's couple and the flange's lateral moment."""

    name: Prose
    case: stability.FlangeCase
    effects: tuple[Variable, ...]
    lateral_resistance: Variable
    formula: Expression


def check_axial(runway: "Runway", sheet: Worksheet) -> Outcome:
    member, given = runway.classified(sheet), runway.input
    span = give(sheet, loads.LONGEST, given.longest, given.source or BY_ENGINEER)
    unbraced = stability.unbraced_length(runway, sheet)
    force = runway.quote(sheet, COMPRESSION, "factored_longitudinal_force")
    text = (
        "A force along the rail compresses the whole girder, and its couple about the underside adds to the greatest "
        "moment. With $ω_1$ = 1.0 and the least resistances, one sum covers every case of the clause."
    )
    sheet.assume(say(text), _CITE)
    strut = Strut(member.p, member.strength, span, unbraced, unbraced)
    resistance = strut.least(force)
    sheet.report("compressive_resistance", resistance)
    eulers = [euler_load(strut, axis, force) for axis in (MAJOR, MINOR)]
    slender = strut.too_slender()
    if any(order(force.value, euler.value) >= 0 for euler in eulers):
        worst = Comparison(say("Compression alone"), clause("13.3"), force, resistance)
    else:
        sums = _sums(runway, member, resistance, eulers)
        _tabulate(sheet, sums)
        found = sums[first_peak([each.formula.value for each in sums])]
        worst = _work(sheet, found, resistance, eulers)
    outcome = decide(sheet, "Bending with forces along the rail", [worst, *slender], flexure.class_of(member))
    return outcome.advising(say("closer braces against twist"), say("a section with wider or thicker flanges"))


def _sums(runway: "Runway", member: bending.Member, resistance: Variable, eulers: list[Variable]) -> list[_Sum]:
    sheet, by_row = member.p.sheet, runway.loads.by_row
    cases = stability.flange_cases(runway, sheet, stability.quote_buckling(runway, sheet))
    lateral_resistances = {flange: bending.flange_resistance(member, flange) for flange in (TOP, BOTTOM)}
    sums = []
    for at, row in enumerate(rows_of(runway.input)):
        for case in cases:
            symbols = loads.LONGITUDINAL, _MOMENTS[case.compressed], loads.COUPLE, loads.FLANGE_MOMENTS[case.flange][1]
            sheet.define(*symbols)
            force, moment, couple, lateral = effects = tuple(by_row[symbol][at] for symbol in symbols)
            major, minor = (1 - force / euler for euler in eulers)
            formula = (
                force / resistance
                + (moment + couple) / (major * case.resistance)
                + lateral / (minor * lateral_resistances[case.flange])
            )
            # The clause is for the flange in compression. The other is held to the same sum, and shown if it fails.
            if case.flange is case.compressed or verdict_of(formula.value) == "fail":
                sums.append(_Sum(row.name, case, effects, lateral_resistances[case.flange], formula))
    return sums


def _work(sheet: Worksheet, worst: _Sum, resistance: Variable, eulers: list[Variable]) -> Comparison:
    force, moment, couple, lateral = worst.effects
    major, minor = (
        sheet.step(
            axis.symbol("U_1", say("Amplification of the moment")),
            1 / (1 - force / euler),
            clause("13.8.4"),
            precision=Precision.RATIO,
            why=say("{name} governs.", name=worst.name) if axis is MAJOR else NOTHING,
        )
        for axis, euler in zip((MAJOR, MINOR), eulers, strict=True)
    )
    formula = force / resistance + major * (moment + couple) / worst.case.resistance
    what = say("{case} ({name})", name=worst.name, case=worst.case.what)
    return Comparison(what, _CITE, formula=formula + minor * lateral / worst.lateral_resistance)


def _tabulate(sheet: Worksheet, sums: list[_Sum]) -> None:
    headings = (say("Force $N_lf$"), say("Moment"), say("Couple $M_N$"), say("Lateral moment"))
    columns = [
        (
            Column(heading=heading, unit=sums[0].effects[index].quantity.unit),
            [Quantity.computed(each.effects[index].value) for each in sums],
        )
        for index, heading in enumerate(headings)
    ]
    labels = {say("Combination"): [each.name for each in sums], say("Flange"): [each.case.what for each in sums]}
    total = worked_column(say("Sum"), "", [each.formula for each in sums])
    note = say("The effects are from the sheet of load effects. Each sum follows the formula below.")
    tabulate(sheet, say("Interaction under each combination"), labels, [*columns, total], _CITE, note)
