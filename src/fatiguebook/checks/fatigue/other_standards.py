"""`compare`: the same detail and loading under other standards, side by side. The check's own decides the verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any, cast

from pydantic import Field, PlainValidator, ValidationError, ValidationInfo

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Check, Setting, Standard, own_refusal
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.sn_plot import line_of, sn_axes
from fatiguebook.checks.loadings.cycles import rates_in
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.model import (
    UNKNOWN_KEY,
    UNKNOWN_KIND,
    Fault,
    InputModel,
    Reading,
    faults_in,
    reading,
    rejection,
)
from fatiguebook.readers.structured import dotted
from fatiguebook.record.blocks import Cell, Column, When, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.notation import renamed
from fatiguebook.record.plot import Role, Series
from fatiguebook.record.prose import Prose, capitalized, join, listed, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.verdict import VERDICT_NAMES
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.fatigue.check import FatigueCheck

MOST_COMPARED = 6
#: The kind of a result that is worked for comparison alone.
KIND = "comparison"
#: Its ratios decide nothing, so they give up the symbols of those that do.
_FOR_INFORMATION = {symbols.UTILIZATION.name: "U_c", symbols.DAMAGE.name: "D_c"}
#: Keys of a detail that state something under one standard, and so never pass to another.
_STATEMENTS = ("category", "curve", "fit", "improvement", "hot_spot", "notch_factor")
_ROLES: tuple[Role, ...] = ("compared", "second compared", "third compared")
_REFERENCE_CYCLES = Quantity.exact("2e6", CYCLES)


def _under_its_standard(value: Any, info: ValidationInfo) -> Detail | None:
    context, named = reading(info), info.data.get("standard")
    if not (named and (edition := context.configured.get(named.name))):
        return None  # the standard is at fault, and says so itself
    try:
        return edition.detail_model.model_validate(value, context=replace(context, edition=edition))
    except ValidationError as error:
        raise rejection([own_refusal(edition, fault, value) or fault for fault in faults_in(error)]) from None


class OtherStandard(InputModel):
    standard: Standard = Field(description="Such as AISC 360-22.")
    detail: Annotated[Detail, PlainValidator(_under_its_standard, json_schema_input_type=dict[str, Any])] | None = (
        Field(
            None, description="Its keys under that standard, such as category. Without them, the check's type serves."
        )
    )


@dataclass(frozen=True)
class Twin:
    """The check as another edition reads it."""

    edition: Edition
    check: "FatigueCheck"

    def work(self, setting: Setting, check_id: str, beside: Check) -> tuple[Outcome, CheckResult]:
        setting = replace(setting, edition=self.edition)
        sheet = self.check.model_copy(update={"id": check_id, "kind": KIND}).open_sheet(setting)
        with sheet.in_notation(_FOR_INFORMATION):
            outcome = self.check.outcome(sheet, setting)
        if outcome.summary.utilization:
            sheet.report("compared_utilization", outcome.summary.utilization)
        lead = say("This is for comparison with {id}, and decides nothing.", id=beside.id)
        conclusion = join([lead, _finding(self.edition, outcome), renamed(outcome.conclusion, _FOR_INFORMATION)])
        description = say("{id} under {standard}, for comparison", id=beside.id, standard=self.edition.name)
        return outcome, sheet.finish(description, "info", Summary(category=outcome.summary.category), conclusion)


def read_twins(check: "FatigueCheck", raw: Mapping[str, Any], context: Reading) -> list[Twin]:
    """`raw` has the check's keys as they were typed. Whatever another edition refuses is raised as a fault of
    its entry.
    """
    twins, faults = [], list(_one_loading_faults(check, context))
    for index, entry in enumerate(check.compare if context.edition and not faults else ()):
        if not (edition := context.configured.get(entry.standard.name)):
            continue  # the job's own keys for it are at fault
        detail = raw["compare"][index].get("detail") or _by_type(raw["detail"], edition)
        if detail is None:
            message = (
                "This key is missing: a category, a curve or a factor of one standard is never carried to another."
            )
            faults.append(Fault(("compare", index, "detail"), message, "Add it, or give the check's detail a type."))
            continue
        keys = {"id": check.id, "kind": check.kind, "detail": detail, "loading": raw["loading"]}
        try:
            twin = edition.kinds["fatigue"].model_validate(keys, context=replace(context, edition=edition))
        except ValidationError as error:
            faults += [_at_entry(index, edition, own_refusal(edition, each, keys) or each) for each in faults_in(error)]
        else:
            twins.append(Twin(edition, cast("FatigueCheck", twin)))
    if faults:
        raise rejection(faults)
    return twins


def _one_loading_faults(check: "FatigueCheck", context: Reading) -> Iterator[Fault]:
    open_ended = getattr(check.loading, "duration", None) or any(not rate.years for _, rate in rates_in(check.loading))
    if open_ended and not context.life_is_stated:
        message = "Standards differ in their default lives, so this would not be one loading under them all."
        yield Fault(("compare",), message, "Give the job a design_life, or give the rate its years.")


def _by_type(keys: Mapping[str, Any], edition: Edition) -> dict[str, Any] | None:
    """The keys that describe what is built, as far as `edition` has them."""
    if any(key in keys for key in _STATEMENTS):
        return None
    return {
        key: value
        for key, value in keys.items()
        if key in edition.detail_model.model_fields and key != "fatigue_sensitive"
    }


def _at_entry(index: int, edition: Edition, fault: Fault) -> Fault:
    fix = fault.fix + " This entry may have a detail of its own." * (fault.path[:1] == ("detail",))
    if fault.message in (UNKNOWN_KEY, UNKNOWN_KIND):
        fix = "Give a loading and a detail that both standards take, or make two checks."
    return Fault(("compare", index, "standard"), f"Under {edition.name}, {dotted(fault.path)}: {fault.message}", fix)


def _finding(edition: Edition, outcome: Outcome) -> Prose:
    template = {
        "pass": say("Under {standard} it would pass, at {ratio}."),
        "fail": say("Under {standard} it would fail, at {ratio}."),
    }.get(outcome.verdict, say("Under {standard} it would be exempt."))
    return say(template, standard=edition.name, ratio=outcome.summary.utilization or "")


def side_by_side(sheet: Worksheet, worked: Sequence[tuple[str, Edition, Outcome]]) -> Outcome:
    """Each has its id, its edition and its outcome. The first is the check's own, and is returned with the others'
    findings.
    """
    (_, edition, own), *others = worked
    sheet.assume(say("Where standards are compared, the check’s own decides the verdict. Each gives its own category."))
    _tabulate(sheet, worked)
    _plot(sheet, worked)
    findings = [_finding(other, outcome) for _, other, outcome in others]
    return own.saying(say("{standard} decides the verdict.", standard=edition.name), *findings)


def _tabulate(sheet: Worksheet, worked: Sequence[tuple[str, Edition, Outcome]]) -> None:
    """A damage sum has no one resistance, so its curve is read at a count that all share."""
    is_summed, dash = any(outcome.damage_sum for _, _, outcome in worked), plain("–")
    rows, ratios = [], []
    for number, (check_id, edition, outcome) in enumerate(worked, 1):
        summary = outcome.summary
        stresses: list[Cell] = [dash] if is_summed else [dash, dash]
        if is_summed and outcome.allowed:
            curve, gain = outcome.allowed
            stresses = [Quantity.computed(gain * curve.resistance(_REFERENCE_CYCLES.number), "MPa")]
        elif summary.demand and summary.resistance and summary.demand.quantity.unit:
            stresses = [summary.demand.quantity, summary.resistance.quantity]
            ratios.append(When(row=number, formula=in_row("demand") / in_row("resistance")))
        finding = capitalized(VERDICT_NAMES[outcome.verdict])
        cells = (plain(number), plain(check_id), plain(edition.name), plain(summary.category), *stresses)
        rows.append([*cells, summary.utilization or dash, finding])
    of_stresses = (
        [Column(heading=say("Nominal resistance at {cycles}", cycles=_REFERENCE_CYCLES), unit="MPa")]
        if is_summed
        else [
            Column(heading=say("Demand"), unit="MPa", symbol="demand"),
            Column(heading=say("Resistance"), unit="MPa", symbol="resistance"),
        ]
    )
    sheet.table(
        say("The standards side by side"),
        [
            *(
                Column(heading=each, align="left")
                for each in (say("No."), say("Check"), say("Standard"), say("Category"))
            ),
            *of_stresses,
            Column(heading=say("Utilization"), cases=tuple(ratios)),
            Column(heading=say("Finding"), align="left"),
        ],
        rows,
        Citation(document=say("Comparison")),
        note=say(
            "Each row has its own standard’s factors, and is worked on the sheets that it names. Only "
            "the first decides."
        ),
    )


def _plot(sheet: Worksheet, worked: Sequence[tuple[str, Edition, Outcome]]) -> None:
    drawn = [
        (at, edition, outcome, outcome.allowed) for at, (_, edition, outcome) in enumerate(worked) if outcome.allowed
    ]
    if not drawn:
        return
    first = drawn[0][2]
    points = tuple(point for point in first.points if min(point) >= 1)
    x, y = sn_axes(points, [allowed for *_, allowed in drawn], {})
    series = [
        Series(
            role=_ROLES[(at - 1) % len(_ROLES)] if at else "governing",
            points=line_of(*allowed, x),
            label=say("{what}: {source}", what=at + 1, source=listed([edition.name, outcome.summary.category])),
            tags=(str(at + 1),),
        )
        for at, edition, outcome, allowed in drawn
    ]
    if points:
        role: Role = "levels" if first.damage_sum else "demand"
        series.append(Series(role=role, points=points, label=say("Nominal loading")))
    sheet.plot(say("The nominal range that each standard allows, with its factors taken into its curve."), x, y, series)
