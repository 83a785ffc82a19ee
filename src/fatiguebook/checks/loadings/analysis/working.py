"""The parts of a sheet that lead from a file's rows to a range, or to counted cycles."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import history_sheet
from fatiguebook.checks.loadings.constant import STRESS_MAX
from fatiguebook.checks.loadings.demand import VariableDemand
from fatiguebook.checks.loadings.shared_keys import assume_tension, state_file
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.records.channel import signal_unit
from fatiguebook.readers.records.counting import count
from fatiguebook.record.blocks import Cell, Column, Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, maximum
from fatiguebook.record.prose import Prose, first_few, join, listed, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.loadings.analysis.loading import AnalysisLoading

MECHANICS = Citation(document=say("Mechanics"), part=say("Elastic stress"))
STATE_STRESS = Symbol(name="f_j", meaning="Stress in state j, tension positive", unit="MPa")
PERMANENT = Symbol(name="f_p", meaning="Stress under the permanent case", unit="MPa")

#: With more states, only the highest and the lowest are steps; with more still, only those around them are rows.
_MOST_STEPS, _MOST_ROWS = 4, 40
_MOST_NAMED, _MOST_TRACKS = 8, 12


def state_source(sheet: Worksheet, loading: "AnalysisLoading") -> None:
    facts, source = loading.facts, loading.origin
    for file in facts.files[:_MOST_NAMED]:
        state_file(sheet, say("Results"), file, source)
    for file in facts.files[_MOST_NAMED:]:
        sheet.data_file(file)
    sheet.stated("Units of the results", listed(facts.units), source if loading.units else say("In the file"))
    named = first_few(facts.cases, _MOST_NAMED)
    sheet.stated("States", say("{named} ({count} states)", named=named, count=len(facts.states)), source)
    if loading.permanent:
        sheet.stated("Permanent case", loading.permanent, source)
    if facts.modes:
        sheet.assume(say("The modes among the results are no loads, and are left out."))
    sheet.not_checked(say("The analysis model: its results are taken as they stand."))


def list_tracks(sheet: Worksheet, setting: Setting, loading: "AnalysisLoading", governing: int) -> None:
    """Where there are several stresses to follow, say which governs and what the others see."""
    taken = loading.taken
    if len(ranges := loading.ranges(taken)) == 1:
        return
    others = (track for track in np.argsort(-ranges, kind="stable").tolist() if track != governing)
    compressed = loading.in_compression(taken)
    rows: list[list[Cell]] = [
        [
            loading.describe(taken, track),
            Quantity.computed(ranges[track], "MPa"),
            say("Governs" if track == governing else "Never in tension" if compressed[track] else ""),
        ]
        for track in [governing, *others][:_MOST_TRACKS]
    ]
    columns = [
        Column(heading=say("Point"), align="left"),
        Column(heading=say("Greatest range"), unit="MPa"),
        Column(heading=say("Finding"), align="left"),
    ]
    note = say("Each of these {count} is followed apart, and the worst is worked below.", count=len(ranges))
    if len(ranges) > _MOST_TRACKS:
        note = say(
            "Of {count} that are followed apart, these see the most. The worst is worked below.", count=len(ranges)
        )
    sheet.table(say("The points that are followed"), columns, rows, setting.edition.stress_range, note=note)


def state_name(loading: "AnalysisLoading", at: int) -> Prose:
    states = loading.facts.states
    if at == len(states):
        return say("{case}, permanent", case=loading.permanent)
    case, step, role, _ = states[at]
    if role == "unloaded":
        return say("Unloaded")
    if role in ("max", "min"):
        return say("{case}, highest" if role == "max" else "{case}, lowest", case=case)
    has_others = step and any(each.case == case and each.step != step for each in states[max(at - 1, 0) : at + 2])
    return say("{case}, step {step}", case=case, step=step) if has_others else plain(case)


def stepped(loading: "AnalysisLoading", stresses: Floats) -> list[int]:
    """The states whose stress is a step. The permanent case comes last."""
    count = len(loading.facts.states)
    extremes = sorted({int(stresses[:count].argmax()), int(stresses[:count].argmin())})
    return [*(range(count) if count <= _MOST_STEPS else extremes), *range(count, len(stresses))]


def tabulate(
    sheet: Worksheet,
    loading: "AnalysisLoading",
    caption: Prose,
    columns: Sequence[Column],
    cells: Callable[[int], Sequence[Cell]],
    needed: Sequence[int],
    note: Prose,
) -> None:
    """A row for each state; for a long history, for those nearest to the `needed` ones."""
    count = len(loading.taken.values)
    nearness = np.abs(np.arange(count)[:, None] - needed).min(axis=1)
    shown = np.sort(nearness.argsort(kind="stable")[:_MOST_ROWS]).tolist()
    rows = [
        [plain(at + 1 if at < len(loading.facts.states) else "p"), state_name(loading, at), *cells(at)] for at in shown
    ]
    if count > _MOST_ROWS:
        note = join([note, say("Of {count} states, those around the extremes are printed. All are used.", count=count)])
    first = [Column(heading=say("$j$"), align="left"), Column(heading=say("State"), align="left")]
    sheet.table(caption, [*first, *columns], rows, MECHANICS, note=note)


def line_column(loading: "AnalysisLoading") -> Column:
    return Column(heading=say("Line" if loading.facts.is_numbered or loading.facts.subject == "path" else "Point"))


def line_cell(loading: "AnalysisLoading", at: int, *lines: int) -> Prose:
    is_unloaded = at < len(loading.facts.states) and loading.facts.states[at].role == "unloaded"
    return plain("–") if is_unloaded else listed(str(line) for line in dict.fromkeys(lines))


def state_step(
    sheet: Worksheet, loading: "AnalysisLoading", at: int, formula: Expression, cite: Citation = MECHANICS
) -> Variable:
    """No load needs no working."""
    states = loading.facts.states
    if at == len(states):
        return sheet.step(PERMANENT, formula, cite)
    sheet.define(STATE_STRESS)
    symbol = STATE_STRESS.model_copy(update={"name": f"f_{at + 1}"})
    title = say("Stress in state {number}, {name}", number=at + 1, name=state_name(loading, at))
    with sheet.without_notation():
        if states[at].role == "unloaded":
            return sheet.variable(symbol, Quantity.exact(0, "MPa"))
        return sheet.step(symbol, formula, cite, title=title)


def as_range(
    sheet: Worksheet, setting: Setting, worked: Sequence[Variable], scale: Variable | None, *, has_permanent: bool
) -> tuple[Variable, Variable | None]:
    """The greatest range between the states and, with a permanent case, the greatest total stress."""
    cite, states = setting.edition.stress_range, sorted(worked[: len(worked) - has_permanent], key=lambda f: f.value)
    lowest, highest = states[0], states[-1]
    stress_range = sheet.step(symbols.STRESS_RANGE, scale * (highest - lowest) if scale else highest - lowest, cite)
    if not has_permanent:
        assume_tension(sheet, setting)
        return stress_range, None
    permanent = worked[-1]
    why = say("The point must stay out of tension in every state, and under the permanent case alone.")
    if scale:
        why = join([why, say("That case is taken with the scale or without it, whichever is worse.")])
        total = maximum(permanent, scale * permanent) + scale * maximum(highest, 0)
    else:
        total = maximum(permanent, permanent + highest)
    return stress_range, sheet.step(STRESS_MAX, total, cite, why=why)


def as_history(
    sheet: Worksheet, setting: Setting, loading: "AnalysisLoading", stresses: Floats, scale: Variable | None
) -> VariableDemand:
    unit, residue = signal_unit("MPa"), loading.counted_residue
    assert unit
    history = history_sheet.History(count([np.array(stresses)], residue), unit, loading.factor, residue)
    assume_tension(sheet, setting)
    cycles = history_sheet.count_cycles(sheet, setting, history, [scale] if scale else [], not loading.residue, None)
    times = loading.times_in_life(sheet, setting)
    return VariableDemand(history_sheet.over_the_life(sheet, setting, history, cycles, times.count, None), times.period)
