"""A screening's own sheet: its counts, its ranked table and its picture."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.analysis import working
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.screening import pictures
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, capitalized, join, listed, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity, told_apart
from fatiguebook.record.result import CheckResult
from fatiguebook.record.verdict import VERDICT_NAMES, Verdict
from fatiguebook.record.worksheet import UNITY, Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.screening.check import Screening, ScreeningCheck

_ROWS = 30
_LEFT_OUT_NAMED = 12
_CITE = Citation(document=say("Screening"))
_GREATEST_DAMAGE = Symbol(name="D_max", meaning="Greatest damage of all that are screened")
_NOUNS = {"member": say("members"), "node": say("nodes"), "element": say("elements")}
_HEADINGS = {"member": say("Member"), "node": say("Node"), "element": say("Element")}


def write_overview(
    sheet: Worksheet, setting: Setting, check: "ScreeningCheck", screening: "Screening", parts: Sequence[CheckResult]
) -> Outcome:
    ranking, loading = screening.ranking, check.loading
    sheet.own_notation = setting.edition.notation
    loading.state_use(sheet)
    working.state_source(sheet, loading)
    noun, checked, failing = _NOUNS[loading.facts.subject], len(ranking.label), int(ranking.failing.sum())
    left_out = loading.facts.count - checked
    for name, count in (("checked", checked), ("failing", failing), ("left_out", left_out)):
        sheet.report(f"count_{name}", Quantity.exact(count))
    counts = say(
        "Checked: {checked} {noun}. Failing: {failing}. Exempt: {exempt}. In no group, and not checked: {left_out}.",
        checked=Quantity.exact(checked),
        noun=noun,
        failing=Quantity.exact(failing),
        exempt=Quantity.exact(int(ranking.exempt.sum())),
        left_out=Quantity.exact(left_out),
    )
    sheet.finding("Screening", _CITE, why=join([say("Each counts once, at its worst point."), counts]))
    if left_out:
        _list_left_out(sheet, check, screening, noun, left_out)
    if check.loading.sheet:
        sheet.not_checked(say("Any {noun} on the other sheets of {file}.", noun=noun, file=check.loading.file[0]))
    governing = max(parts, key=lambda part: (part.verdict == "fail", part.verdict == "pass", part.utilization or 0))
    sheet.report("stress_range", governing.values["stress_range"])
    _state_damage(sheet, setting, screening, has_sum=not loading.cycles)
    if check.groups:
        _tabulate_groups(sheet, screening, noun)
    pictures.draw(sheet, screening, noun)
    _tabulate(sheet, check, screening, parts)
    assert (governing.verdict == "fail") == bool(failing)
    conclusion = [
        say(
            "Of {checked} {noun}, the number that fail is {failing}."
            if failing
            else "Of {checked} {noun}, none fails.",
            checked=Quantity.exact(checked),
            noun=noun,
            failing=Quantity.exact(failing),
        ),
        say("{title} is the worst; see {id}.", title=governing.title, id=governing.id),
        say("Another {count} are in no group, and are not checked." * bool(left_out), count=Quantity.exact(left_out)),
    ]
    return Outcome("Fatigue screening", governing.verdict, governing.summary, join(conclusion))


def _list_left_out(sheet: Worksheet, check: "ScreeningCheck", screening: "Screening", noun: Prose, count: int) -> None:
    labels = np.setdiff1d(np.arange(check.loading.facts.count), screening.ranking.label)[:_LEFT_OUT_NAMED].tolist()
    named = listed(screening.lots[0].selection.names(labels))
    named = say("{named} and others", named=named) if count > len(labels) else named
    text = "The {noun} of {file} that are in no group ({count}): {named}."
    sheet.not_checked(say(text, noun=noun, file=check.loading.file[0], count=Quantity.exact(count), named=named))


def _state_damage(sheet: Worksheet, setting: Setting, screening: "Screening", *, has_sum: bool) -> None:
    def damage(result: CheckResult) -> float:
        if has_sum:
            return (result.values["damage"].value or 0) if "damage" in result.values else 0
        life = result.values.get("cycles_to_failure")
        return (result.values["cycles"].value or 0) / life.value if life and life.value else 0

    decided = [each for each in screening.worst if each.verdict != "exempt"]
    if not any("cycles_to_failure" in each.values for each in decided):
        return
    worst, cite = max(decided, key=damage), setting.edition.variable_amplitude
    if has_sum or not damage(worst):
        greatest = sheet.variable(_GREATEST_DAMAGE, _ratio(damage(worst)))
        sheet.finding("Greatest damage", cite, values=[greatest], why=say("{title}.", title=worst.title))
    else:
        cycles = sheet.variable(symbols.LIFETIME_CYCLES, Quantity.briefly(worst.values["cycles"].value or 0, CYCLES))
        life = sheet.variable(symbols.LIFE, Quantity.computed(worst.values["cycles_to_failure"].value or 0, CYCLES))
        why = say("{title}.", title=worst.title)
        greatest = sheet.step(
            _GREATEST_DAMAGE, cycles / life, cite, precision=Precision.RATIO, against=[UNITY], why=why
        )
    sheet.report("damage", greatest)


def _ratio(value: float) -> Quantity:
    return told_apart(Quantity.computed(value, "", Precision.RATIO), UNITY)[0]


def _tabulate_groups(sheet: Worksheet, screening: "Screening", noun: Prose) -> None:
    ranking = screening.ranking
    rows = [
        [
            *(plain(at + 1), plain(worst.summary.category), plain(Quantity.exact(len(survey.names)))),
            plain(Quantity.exact(int((ranking.failing & (ranking.group == at)).sum()))),
            plain(worst.title),
            worst.summary.utilization or plain("–"),
        ]
        for at, (survey, worst) in enumerate(zip(screening.surveys, screening.worst, strict=True))
    ]
    columns = [
        *(Column(heading=heading, align="left") for heading in (say("Group"), say("Category"))),
        *(Column(heading=heading) for heading in (capitalized(noun), say("Failing"))),
        Column(heading=say("Worst"), align="left"),
        Column(heading=say("Utilization")),
    ]
    sheet.table(say("Groups"), columns, rows, _CITE)


def _tabulate(sheet: Worksheet, check: "ScreeningCheck", screening: "Screening", parts: Sequence[CheckResult]) -> None:
    ranking, is_member = screening.ranking, check.loading.facts.subject == "member"
    has_limit = bool(check.loading.cycles) and all(screening.in_proportion)
    verdicts: list[Verdict] = screening.verdicts()
    rows: list[list[Cell]] = []
    for rank in range(min(max(_ROWS, len(parts)), len(ranking.label))):
        at, entry, stress_range, ratio = (
            each[rank] for each in (ranking.group, ranking.entry, ranking.ranges, ranking.utilization)
        )
        where = []
        if is_member and screening.in_proportion[at]:
            survey = screening.surveys[at]
            alone = screening.lots[at].selection.alone(int(survey.label[entry]), None)
            where = [alone.describe(alone.taken, int(survey.track[entry]))]
        allowed = Quantity.computed(stress_range / ratio, "MPa") if ratio else plain("–")
        rows.append(
            [
                *(plain(rank + 1), plain(screening.name(rank)), *((where or [plain("–")]) * is_member)),
                *(plain(screening.worst[at].summary.category), Quantity.computed(stress_range, "MPa")),
                *([allowed] * has_limit),
                _ratio(ratio) if ratio or not (has_limit or ranking.exempt[rank]) else plain("–"),
                plain(capitalized(VERDICT_NAMES[verdicts[rank]])),
                plain(parts[rank].id if rank < len(parts) else ""),
            ]
        )
    columns = [
        Column(heading=say("Rank"), align="left"),
        Column(heading=_HEADINGS[check.loading.facts.subject], align="left"),
        *[Column(heading=say("Point"), align="left")] * is_member,
        Column(heading=say("Category"), align="left"),
        Column(heading=say("Range"), unit="MPa", symbol="range"),
        *[Column(heading=say("Allowed"), unit="MPa", symbol="allowed")] * has_limit,
        Column(heading=say("Utilization"), formula=in_row("range") / in_row("allowed") if has_limit else None),
        Column(heading=say("Finding"), align="left"),
        Column(heading=say("Sheet"), align="left"),
    ]
    note = say("The range that is allowed comes from the full check of the group’s worst." * has_limit)
    if len(rows) < len(ranking.label):
        rest = say("These are the worst {count}. An export of the results has every row.", count=len(rows))
        note = join([note, rest])
    sheet.table(say("Ranking"), columns, rows, _CITE, note=note)
