"""`kind: edition-comparison`: an existing detail under the edition that it was built to, and under the current one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.fatigue.mismatches import mismatches
from fatiguebook.checks.fatigue.sn_plot import plot_two_curves
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.checks.loadings.kinds import OnlyConstant
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.model import Fault, Reading, reading
from fatiguebook.record.blocks import Cell, Column, in_row
from fatiguebook.record.prose import Prose, capitalized, join, plain, say
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_1_m84.edition import Detail1984, S16Of1984
from fatiguebook.standards.s16_14.detail import SteelDetail
from fatiguebook.standards.s16_14.kinds.described_twice import described_twice

_SAYS = {
    "pass": say("passes"),
    "fail": say("fails"),
    "exempt": say("is exempt"),
    "info": say("is not judged"),
}
ORIGINAL = S16Of1984()


def _in_original_edition(value: Any, info: ValidationInfo) -> Detail:
    return Detail1984.model_validate(value, context=replace(reading(info), edition=ORIGINAL))


class EditionComparison(Check):
    kind: Annotated[str, fields.one_of("edition-comparison")]
    detail: SteelDetail = Field(description="Under the current edition. A type serves both editions.")
    original_detail: (
        Annotated[Detail, PlainValidator(_in_original_edition, json_schema_input_type=Detail1984)] | None
    ) = Field(None, description="The same detail under the original edition, such as {category: E}.")
    loading: OnlyConstant = Field(description="A constant range: the original edition has no rule for a spectrum.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.original_detail is None and not self.detail.type:
            message = "This key is missing: the same letter is not the same category in both editions."
            yield Fault(("original_detail",), message, "Add it, or give detail a type, which serves both.")
        elif self.original_detail is None:
            for path, message, fix in self._original().value_faults(replace(context, edition=ORIGINAL)):
                yield Fault(("detail", *path), message, f"{fix} Or add original_detail, with its category then.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from mismatches(case, self.detail, self.loading)
        if self.original_detail:
            yield from described_twice(self.detail, self.original_detail)

    def case_at(self, path: KeyPath, case: Case) -> Case:
        if path == ("original_detail",):
            return replace(case, setting=replace(case.setting, edition=ORIGINAL))
        return case

    def _original(self) -> Detail:
        """Without its own description, the detail as it was built: by its type alone."""
        keys = {key: getattr(self.detail, key) for key in ("type", "source", *self.detail.geometry)}
        return self.original_detail or Detail1984.model_construct(**keys)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        current, original = setting.edition, ORIGINAL
        original.introduce(sheet)
        current.state_basis(sheet)
        original.state_basis(sheet)
        sheet.assume(say("Where two editions are compared, the current one decides the verdict."))
        self.detail.state(sheet)
        if self.original_detail:
            with sheet.part("Original", "original"):
                self.original_detail.state(sheet)
        demand = self.loading.demand(sheet, setting)
        with sheet.part("Original", "original"):
            old = self._original().rate(sheet, original)
            then, old_strength = _under(sheet, original, old, demand)
        new = self.detail.rate(sheet, current)
        # One stress acts under both editions, and only the original has a letter that says it is a shear.
        now, new_strength = _under(sheet, current, replace(new, shear=new.shear or old.shear), demand)

        sheet.table(
            say("The two editions side by side"),
            [
                Column(heading=say("Edition"), align="left"),
                Column(heading=say("Category"), align="left"),
                Column(heading=say("Range"), unit="MPa", symbol="f_sr"),
                Column(heading=say("Resistance"), unit="MPa", symbol="F_sr"),
                Column(heading=say("Utilization"), formula=in_row("f_sr") / in_row("F_sr")),
                Column(heading=say("Finding"), align="left"),
            ],
            [_row(original, then, say("for information")), _row(current, now, say("governs"))],
            current.constant_amplitude,
        )
        if old_strength and new_strength:
            point = (demand.cycles.value, demand.stress_range.value)
            curves = (current.name, new_strength), (original.name, old_strength)
            plot_two_curves(
                sheet, *curves, point, say("Demand, {stress_range}", stress_range=demand.stress_range.quantity)
            )
        conclusion = join([_governs(current, now, original, then), now.conclusion])
        return replace(
            now, description=say("Fatigue, compared with {name}", name=original.name), conclusion=conclusion
        ).finish(sheet)


def _under(
    sheet: Worksheet, edition: Edition, rated: RatedDetail, demand: ConstantDemand
) -> tuple[Outcome, Strength | None]:
    """The outcome and, unless the detail is exempt before it is needed, its strength."""
    used: list[Strength] = []

    def strength(sheet: Worksheet) -> Strength:
        used.append(rated.strength(sheet))
        return used[0]

    watched: RatedDetail = replace(rated, strength=strength)
    outcome = check_constant_amplitude(sheet, edition, watched, demand, plot=False)
    if outcome.summary.utilization:
        sheet.report("utilization", outcome.summary.utilization)
    return outcome, used[0] if used else None


def _row(edition: Edition, outcome: Outcome, role: str) -> list[Cell]:
    summary, dash = outcome.summary, plain("–")
    return [
        plain(edition.name),
        plain(summary.category),
        summary.demand.quantity if summary.demand else dash,
        summary.resistance.quantity if summary.resistance else dash,
        summary.utilization or dash,
        say("{finding}; {role}", finding=capitalized(_SAYS[outcome.verdict]), role=role),
    ]


def _governs(current: Edition, now: Outcome, original: Edition, then: Outcome) -> Prose:
    superseded = (
        "Under the superseded {original} it also {then}, which is for information."
        if then.verdict == now.verdict
        else "Under the superseded {original} it {then}, which is for information."
    )
    return join(
        [
            say("{current} governs, and under it the detail {now}.", current=current.name, now=_SAYS[now.verdict]),
            say(superseded, original=original.name, then=_SAYS[then.verdict]),
        ]
    )
