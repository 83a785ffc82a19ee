"""The keys of a screening, and how each member or node is held to its edition's own fatigue check."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, PrivateAttr, ValidationError, create_model

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.fatigue.mismatches import mismatches
from fatiguebook.checks.loadings.analysis import keys
from fatiguebook.checks.loadings.analysis.member import MemberForces, SectionKeys
from fatiguebook.checks.loadings.analysis.node import NodeStresses
from fatiguebook.checks.screening.survey import Ranking, Screened, Selection, Survey, ranked
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged
from fatiguebook.inputs.model import Fault, Reading, faults_in, one_way, with_keys
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import capitalized, say
from fatiguebook.record.result import CheckResult
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet

_MOST_SHEETS = 200
_PLACES = {"member": "members", "node": "nodes", "element": "elements"}
#: Within this, a full sheet bears out the utilization that was screened.
_AGREEMENT = 1e-6


def _sheets(value: Any) -> int:
    if not ((count := fields.bounded_number(value, "positive", _MOST_SHEETS).number).is_integer()):
        raise Unreadable("This is not a whole number.", "Give a count, such as 5.")
    return int(count)


class Group(SectionKeys):
    members: keys.Names | None = Field(None, description="Their names or numbers in the file.")
    nodes: Annotated[tuple[keys.NodeOrPoint, ...], fields.items(1, keys.MOST_NAMES)] | None = Field(
        None, description="Their numbers, or points such as [114 mm, 0 mm, 0 mm]."
    )
    elements: keys.Names | None = Field(None, description="Their numbers, for stresses at integration points.")
    detail: Detail | None = Field(None, description="For this group, in place of the check's.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [(key,) for key in _PLACES.values()], "What the group holds")
        for key in SectionKeys.model_fields:
            if key in keys and "members" not in keys:
                yield Fault((key,), "This key is for members.", "Remove it.")


@dataclass(frozen=True)
class Lot:
    """A group, or the whole file, with its detail and its loading."""

    detail: Detail
    selection: Selection
    survey: Survey


@dataclass(frozen=True)
class Screening:
    """`worst` has, for each lot, the full check of its worst member or node."""

    lots: list[Lot]
    surveys: list[Survey]
    worst: list[CheckResult]
    ranking: Ranking
    #: For each lot, whether one full check gave the utilizations of all, which are in proportion to their scores.
    in_proportion: list[bool]

    def name(self, rank: int) -> str:
        return self.surveys[int(self.ranking.group[rank])].names[int(self.ranking.entry[rank])]

    def verdicts(self) -> list[Verdict]:
        return list(np.where(self.ranking.exempt, "exempt", np.where(self.ranking.failing, "fail", "pass")).tolist())


class ScreeningCheck(Check):
    #: The edition's own fatigue check, and those of its keys that a screening has too.
    single: ClassVar[type[FatigueCheck]]
    shared_keys: ClassVar[tuple[str, ...]]

    kind: Annotated[str, fields.one_of("screening")]
    detail: Detail | None = Field(None, description="For every member or node, such as {category: C}.")
    loading: Annotated[Screened, fields.ByKind({"member": MemberForces, "node": NodeStresses})] = Field(
        description="A member or node loading without its location."
    )
    groups: Annotated[tuple[Group, ...], fields.items(0, 500)] = Field(
        (), description="What is checked, if not all: [{members}] or [{nodes}], with any detail or section of its own."
    )
    sheets: Annotated[int, fields.reads(_sheets, {"type": "integer"}), Judged("nothing: it changes no verdict")] = (
        Field(5, description="How many of the worst have a full sheet.")
    )

    _lots: list[Lot] = PrivateAttr()
    _count: int = PrivateAttr()

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        self._lots, key = [], _PLACES[self.loading.facts.subject]
        for at, group in enumerate(self.groups or [Group.model_construct()]):
            path = ("groups", at) if self.groups else ("loading",)
            if not (detail := group.detail or self.detail):
                yield Fault(("detail",), "This key is missing.", self._how_to_give("detail"))
            elif self.groups and not getattr(group, key):
                yield Fault(path, f"{self.loading.file[0]} has results for {key}.", f"Give {key}.")
            else:
                places = [keys.as_sought(each) for each in getattr(group, key) or ()] or None
                own = {name: value for name in SectionKeys.model_fields if (value := getattr(group, name))}
                is_shear = context.edition and detail.is_shear(context.edition)
                selection = Selection(self.loading.model_copy(update=own), key, places, not is_shear)
                try:
                    self._lots.append(Lot(detail, selection, selection.survey()))
                except ValidationError as error:
                    for fault in faults_in(error):
                        start = path if fault.path[0] in Group.model_fields else ("loading",)
                        yield fault._replace(path=(*start, *fault.path))
        if self._lots:
            self._count = len(np.unique(np.concatenate([lot.survey.label for lot in self._lots])))
            yield from self._check_of(self._lots[0], 0, self._lots[0].survey).value_faults(context)

    def part_ids(self) -> list[str]:
        return [f"{self.id}.{rank}" for rank in range(1, min(self.sheets, self._count) + 1)]

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        for lot in self._lots:
            yield from (doubt for doubt in mismatches(case, lot.detail, self.loading) if doubt.path[0] == "loading")
        if isinstance(self.loading, MemberForces):
            if any(lot.survey.leaves_out_minor_moment for lot in self._lots):
                yield self.loading.minor_moment_doubt().under("loading")
            sided = [(at, group.opposite_fibre) for at, group in enumerate(self.groups) if group.fibre]
            if fibres := {("groups", at, "fibre"): fibre for at, fibre in sided}:
                own = {("loading", *path): value for path, value in self.loading.with_other_sign().items()}
                yield from (replace(each, path=("loading", "file")) for each in self.loading.sign_doubts(own | fibres))
            # A bar has the same force all along it, but a table does not say that it lists ends alone.
            is_bent = any(each.section_modulus or each.minor_section_modulus for each in (self.loading, *self.groups))
            has_two = any(each.kind == "ends" for file in self.loading.facts.files for each in file.cautions)
            if self.loading.facts.stations == "ends" or (is_bent and has_two):
                why = say(
                    "The file has forces at the ends of members alone, and a greater moment may lie between them."
                )
                yield Doubt(("loading", "file"), why, name="member-ends", value=self.loading.signature)

    def _check_of(self, lot: Lot, entry: int, survey: Survey, *, any_track: bool = False, **more: Any) -> FatigueCheck:
        loading = lot.selection.alone(int(survey.label[entry]), None if any_track else int(survey.track[entry]))
        name = survey.names[entry]
        title = (
            say("Member {name}", name=name) if isinstance(loading, MemberForces) else capitalized(loading.named(name))
        )
        given: dict[str, Any] = {key: getattr(self, key) for key in self.shared_keys}
        given |= {"id": self.id, "kind": "fatigue", "title": title, "detail": lot.detail, "loading": loading} | more
        return self.single.model_construct(**given)

    def screen(self, setting: Setting) -> Screening:
        surveys, worst, utilizations, exempt, in_proportion = zip(
            *(self._screen_lot(lot, setting) for lot in self._lots), strict=True
        )
        ranking = ranked(surveys, utilizations, exempt)
        return Screening(self._lots, list(surveys), list(worst), ranking, list(in_proportion))

    def _screen_lot(self, lot: Lot, setting: Setting) -> tuple[Survey, CheckResult, Floats, NDArray[np.bool_], bool]:
        """The edition's check of the worst gives the utilization for a unit of score. Two others must bear that out."""
        survey = lot.survey
        if not self.loading.cycles:
            survey = lot.selection.survey(self._check_of(lot, 0, survey).strength(setting))

        def worked(entry: int, any_track: bool = False) -> CheckResult:
            return self._check_of(lot, entry, survey, any_track=any_track).run_with_parts(setting)[0]

        order = np.lexsort((-survey.ranges, -survey.score, survey.compressed)).tolist()
        worst, score = worked(order[0]), np.where(survey.compressed, 0, survey.score)
        utilization = score * ((worst.utilization or 0) / score[order[0]] if score[order[0]] else 0)
        least = order[max(int(np.count_nonzero(score)) - 1, 0)]
        trials = {least, int(survey.ranges.argmax())} - {order[0]}
        found = [(worst, order[0]), *((worked(entry), entry) for entry in trials)]
        if all(np.isclose(each.utilization or 0, utilization[at], _AGREEMENT, 1e-9) for each, at in found):
            # Where few cycles exempt the worst, they exempt all that would fail.
            return (
                survey,
                worst,
                utilization,
                survey.compressed | ((worst.verdict == "exempt") & (utilization > 1)),
                True,
            )
        results = [worked(entry, any_track=True) for entry in range(len(survey.names))]
        utilization = np.array([each.utilization or 0 for each in results])
        exempt = np.array([each.verdict == "exempt" for each in results])
        survey = survey.model_copy(update={"ranges": np.array([each.values["stress_range"].value for each in results])})
        return survey, results[np.lexsort((-utilization, exempt))[0]], utilization, exempt, False

    def every_row(self, setting: Setting) -> Iterator[tuple[str | float, ...]]:
        """The check, rank, name, group, category, range in MPa, utilization and verdict."""
        screening = self.screen(setting)
        ranking, categories = screening.ranking, [str(each.summary.category) for each in screening.worst]
        columns = (each.tolist() for each in (ranking.group, ranking.ranges, ranking.utilization))
        for rank, (group, *numbers, verdict) in enumerate(zip(*columns, screening.verdicts(), strict=True)):
            yield self.id, rank + 1, screening.name(rank), group + 1, categories[group], *numbers, verdict

    def run_with_parts(self, setting: Setting) -> list[CheckResult]:
        return self._work(self.open_sheet(setting), setting)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return self._work(sheet, setting)[0]

    def _work(self, sheet: Worksheet, setting: Setting) -> list[CheckResult]:
        from fatiguebook.checks.screening.overview import write_overview

        screening, parts = self.screen(setting), []
        for part_id, at, entry in zip(self.part_ids(), screening.ranking.group, screening.ranking.entry, strict=False):
            any_track = not screening.in_proportion[at]
            check = self._check_of(self._lots[at], entry, screening.surveys[at], any_track=any_track, id=part_id)
            parts.append(check.run_with_parts(setting)[0].model_copy(update={"part_of": self.id}))
        return [write_overview(sheet, setting, self, screening, parts).finish(sheet), *parts]


def screening_by(single: type[FatigueCheck], *shared_keys: str) -> type[ScreeningCheck]:
    """The screening of an edition whose fatigue check is `single`."""
    detail = single.model_fields["detail"].annotation
    assert detail
    group = with_keys(Group, detail=detail | None)
    groups: Any = Annotated[tuple[group, ...], fields.items(0, 500)]  # type: ignore[valid-type]
    shared: dict[str, Any] = {
        key: (single.model_fields[key].annotation, single.model_fields[key]) for key in shared_keys
    }
    model = with_keys(ScreeningCheck, detail=detail | None, groups=groups)
    model = create_model(model.__name__, __base__=model, **shared) if shared else model
    model.single, model.shared_keys = single, shared_keys
    return model
