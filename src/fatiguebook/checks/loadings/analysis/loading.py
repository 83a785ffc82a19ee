"""What the loadings from an analysis share: a file, its states, and the range that a point sees between them."""

import json
from abc import abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import asdict
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, PrivateAttr

from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings import file_doubts, shared_keys
from fatiguebook.checks.loadings.analysis import keys, working
from fatiguebook.checks.loadings.cycles import CYCLES_HELP, Rate, cycles_field, lifetime_cycles
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.checks.loadings.loading_doubts import low_count, odd_stresses
from fatiguebook.checks.loadings.repeats import RepeatedLoading
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.model import Fault, InFile, InputModel, Reading, one_way, rejection
from fatiguebook.mechanics.rainflow import Floats, Residue
from fatiguebook.readers.analysis.file_units import StatedUnits
from fatiguebook.readers.analysis.library import Extract, Library, Source
from fatiguebook.readers.analysis.results import Choices, Indexes
from fatiguebook.readers.analysis.states import UNLOADED, Unfit
from fatiguebook.readers.analysis.taking import Chosen, Facts, Taken
from fatiguebook.readers.units import STRESS
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.expression import Variable
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet


class AnalysisLoading(RepeatedLoading):
    """A *track* is one stress that is followed through the states, such as that of one fibre at one station."""

    #: What the rows of its file may be of, and what to say if they are not.
    subjects: ClassVar[tuple[str, ...]]
    needs: ClassVar[str]

    file: keys.Files = Field(description="The program's results; or a list of files, one for each step.")
    sheet: fields.Name | None = Field(None, description=shared_keys.SHEET_HELP)
    decimal: shared_keys.DecimalMark | None = Field(None, description=shared_keys.DECIMAL_HELP)
    cases: keys.Names | None = Field(None, description="The states in order, such as [unloaded, Truck].")
    cycles: Annotated[Quantity | Rate, cycles_field("positive"), ranges.BY_THE_TOTAL] | None = Field(
        None, description=f"For the greatest range between the states. {CYCLES_HELP}"
    )
    residue: Annotated[Residue, fields.one_of("half", "repeat")] | None = Field(
        None, description="With repeats: half for states that happen once; repeat for a block that repeats."
    )
    permanent: fields.Name | None = Field(
        None, description="The case of permanent load, for the compression exemption."
    )
    units: InputModel | None = None
    columns: InputModel | None = None

    _library: Library = PrivateAttr()
    _facts: Facts = PrivateAttr()
    _taken: Taken | None = PrivateAttr(None)
    _track: int | None = PrivateAttr(None)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("cycles",), ("repeats",), ("duration",)], "The count")
        if "cycles" in keys and "residue" in keys:
            yield Fault(("residue",), "This key is for a history, which has repeats.", "Remove it.")
        if "permanent" in keys and "cycles" not in keys:
            yield Fault(("permanent",), "A history is never exempt, so it takes no permanent load.", "Remove it.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if faults := [*self.repeat_faults(context, has_clock=False), *self.edition_faults(context.edition)]:
            yield from faults
            return
        self._library = context.records.results
        self._facts = self.extract(Facts, "facts", self._sound_facts)
        if not self.cycles and any(state.role in ("max", "min", "peak") for state in self.facts.states):
            message = f"These cases of {self.file[0]} hold an envelope, whose rows have no order in time."
            yield Fault(("cases",), message, "Give cycles in place of repeats, or export the steps.")
        elif faults := list(self.file_faults()):
            yield from faults
        elif taken := self.take():
            self._taken = taken
            yield from list(self.row_faults(taken)) or self.range_faults(float(self.ranges(taken).max()))

    def edition_faults(self, edition: Edition | None) -> Iterator[Fault]:
        if edition and self.permanent and not edition.exempts_under_permanent_load:
            message = f"A permanent case serves the exemption of CSA S16 alone, and this check is to {edition.name}."
            yield Fault(("permanent",), message, f"Remove it. The whole range from {self.file[0]} then counts.")
        if edition and not self.cycles and (refusal := edition.refuses_histories):
            yield Fault(("repeats" if self.repeats else "duration",), refusal, "Give cycles, for the greatest range.")

    def file_faults(self) -> Iterator[Fault]:
        """Faults in its own keys, once the file's facts are known."""
        return iter(())

    def row_faults(self, taken: Taken) -> Iterator[Fault]:
        """Faults in its own keys, once the rows are known."""
        return iter(())

    def range_faults(self, largest: float) -> Iterator[Fault]:
        if largest > STRESS.largest:
            message = f"{self.file[0]} gives a range of {Quantity.computed(largest, 'MPa')}, which no metal can carry."
            yield Fault(("file",), message, "Check units and scale, and any section properties.")

    def _sound_facts(self, chosen: Chosen) -> Facts:
        if chosen.results.subject not in self.subjects:
            raise Unfit("kind", f"{chosen.name} does not hold {self.needs}.", "Check kind and file.")
        return chosen.facts()

    def extract(self, kind: type[Extract], what: Any, take: Callable[[Chosen], Extract]) -> Extract:
        """What `take` makes of the file. `what` holds all that it depends on, besides the states and the units."""
        columns = tuple(sorted((key, heading) for key, heading in self.columns or () if heading))
        choices = Choices(self.sheet, self.decimal, columns, getattr(self, "elements", None) or ())
        source, units = Source(self.file, len(self.file) > 1, choices), StatedUnits(**dict(self.units or ()))
        stated = {"file": self.file, "cases": self.cases, "permanent": self.permanent} | asdict(choices) | asdict(units)
        request = json.dumps([what, self.subjects, {key: each for key, each in stated.items() if each}], sort_keys=True)
        try:
            return self._library.extract(
                source, request, kind, lambda read, files: take(Chosen(read, files, self.cases, self.permanent, units))
            )
        except Unreadable as error:
            raise rejection([Fault((getattr(error, "key", "file"),), error.message, error.fix)]) from None
        except InputError as error:
            raise rejection([Fault(("file",), InFile(error.problems), "")]) from None

    @property
    def facts(self) -> Facts:
        return self._facts

    @property
    def taken(self) -> Taken:
        assert self._taken
        return self._taken

    def take(self) -> Taken | None:
        """The rows of its own place. A screening's loading has none."""
        return None

    @abstractmethod
    def stresses(self, taken: Taken) -> Floats:
        """By state and track, in MPa before the scale. An envelope gives each track's highest and its lowest."""

    @abstractmethod
    def points(self, taken: Taken) -> Indexes:
        """The point of each track."""

    @abstractmethod
    def describe(self, taken: Taken, track: int) -> Prose:
        """Which of a member's or a node's tracks this is."""

    @abstractmethod
    def work_states(self, sheet: Worksheet, setting: Setting, track: int) -> list[Variable]:
        """Write the way from the file to the stresses of `working.stepped`, and return those."""

    def ranges(self, taken: Taken) -> Floats:
        return np.asarray(np.ptp(self.stresses(taken)[: len(self.facts.states)], axis=0) * self.factor)

    def in_compression(self, taken: Taken) -> np.ndarray[Any, np.dtype[np.bool_]]:
        """The tracks that never reach tension, under the permanent case alone or with any state."""
        if not self.permanent:
            return np.zeros(len(self.points(taken)), dtype=bool)
        stresses = self.stresses(taken)
        permanent = np.maximum(stresses[-1], self.factor * stresses[-1])
        return np.asarray(permanent + self.factor * stresses[:-1].max(axis=0).clip(min=0) <= 0)

    @property
    def counted_residue(self) -> Residue:
        is_once = isinstance(self.repeats, Quantity) and self.repeats.number <= 1
        return self.residue or ("half" if is_once else "repeat")

    def contenders(self) -> list[Self]:
        """Itself on each track that may govern, the greatest range first; none, once it is on one."""
        if self._track is not None:
            return []
        tracks = np.argsort(-self.ranges(self.taken), kind="stable")
        if self.cycles:
            tracks = np.concatenate([tracks[:1], tracks[~self.in_compression(self.taken)[tracks]][:1]])
        return [self.on_track(track) for track in dict.fromkeys(tracks.tolist())]

    def on_track(self, track: int) -> Self:
        chosen = self.model_copy()
        chosen._track = track
        return chosen

    def at_rows(self, taken: Taken, track: int | None) -> Self:
        """A screening's loading, at one of its members or nodes."""
        located = self.model_copy()
        located._taken, located._track = taken, track
        return located

    @property
    def greatest_tension(self) -> float | None:
        return float(self.stresses(self._taken)[: len(self.facts.states)].max()) * self.factor if self._taken else None

    def demand(self, sheet: Worksheet, setting: Setting) -> Demand:
        if self._track is None:
            return self.contenders()[-1].demand(sheet, setting)
        scale = self.state_use(sheet)
        working.state_source(sheet, self)
        working.list_tracks(sheet, setting, self, self._track)
        return self.work_demand(sheet, setting, self._track, scale)

    def work_demand(self, sheet: Worksheet, setting: Setting, track: int, scale: Variable | None) -> Demand:
        worked = self.work_states(sheet, setting, track)
        stresses = self.stresses(self.taken)[:, track]
        if not self.cycles and np.ptp(stresses):
            return working.as_history(sheet, setting, self, stresses, scale)
        stress_range, greatest = working.as_range(sheet, setting, worked, scale, has_permanent=bool(self.permanent))
        if self.cycles:
            return ConstantDemand(stress_range, *lifetime_cycles(sheet, setting, self.cycles, self.origin), greatest)
        times = self.times_in_life(sheet, setting)
        return ConstantDemand(stress_range, times.count, times.period)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        for file in self.facts.files:
            yield from file_doubts.of_results(file)
        if other := self.with_other_sign():
            yield from self.sign_doubts(other)
        if self.cycles:
            yield from low_count(case, "cycles", self.cycles)
        yield from odd_stresses(case, ("file",), case.value("stress_range") or 0)
        if case.result.verdict != "fail" and all(state.role != "unloaded" for state in self.facts.states):
            why = say("The structure is never taken as unloaded, and two positions of one load often have one sign.")
            reading = instead(("cases",), [UNLOADED, *self.facts.cases], say("with “unloaded” among the states"))
            yield Doubt(("cases",), why, reading, Raised.QUIETLY_IF_VERDICT_TURNS, "unloaded", self.signature)

    def with_other_sign(self) -> dict[KeyPath, str | None]:
        """The keys that give the worst of taking compression as positive. A range alone has no sign."""
        return {("permanent",): None} if self.permanent else {}

    def sign_doubts(self, keys: Mapping[KeyPath, str | None]) -> Iterator[Doubt]:
        reading = OtherReading(keys, say("with compression positive, and no exemption"))
        return file_doubts.of_kind(self.facts.files, "compression", (reading,))

    def detail_doubts(self, case: Case, detail: Detail) -> Iterator[Doubt]:
        if detail.is_shear(case.setting.edition) and detail.type != "hss-base-plate":
            why = say("The loading gives a normal stress, but this detail is checked on a shear stress.")
            yield Doubt(("loading", "kind"), why, name="kind-of-stress", value=detail.type or detail.category or "")

    @property
    def signature(self) -> str:
        """For a confirmation, which lapses when the results change."""
        return "; ".join(f"{file.name} {file.sha256[:12]}" for file in self.facts.files)
