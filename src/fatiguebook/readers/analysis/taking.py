"""The rows that a check takes from a file: each of its points in each of its states, in kN, kN·m, MPa and mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import PlainSerializer, PlainValidator

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.mechanics.surface import ROUNDING
from fatiguebook.readers.analysis import file_units, states
from fatiguebook.readers.analysis.file_units import StatedUnits
from fatiguebook.readers.analysis.results import BOTTOM, END, START, TOP, Indexes, Results, State, Subject
from fatiguebook.readers.analysis.states import NO_LOAD, UNLOADED, Unfit
from fatiguebook.readers.grid.cells import Row
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.record.base import Record
from fatiguebook.record.data_file import DataFile

Array = Annotated[NDArray[Any], PlainValidator(np.asarray), PlainSerializer(lambda array: array.tolist())]
#: In mm. Stations that are closer are one.
SAME_STATION = 1.0
#: A point load on a joint of the mesh gives a station this many rows. More are steps that have lost their numbers.
_MOST_SIDES = 4
_STATIONS_LISTED = 30


class Facts(Record):
    """What holds for every point. `states` are in the job's order, and `cases` name them as a job would."""

    files: tuple[DataFile, ...]
    subject: Subject
    stations: str
    is_unheaded: bool
    is_numbered: bool
    absent: tuple[str, ...]
    units: tuple[str, ...]
    count: int
    cases: tuple[str, ...]
    states: tuple[State, ...]
    modes: int


class Taken(Record):
    """`values` and `lines` are by state and point; the permanent case, if there is one, comes last.

    Each point has an index to `names`, a station, and which of that station's rows it is: from 1, or 0 if it has one.
    """

    names: list[str]
    label: Array
    station: Array
    side: Array
    values: Array
    lines: Array


@dataclass(frozen=True)
class Chosen:
    """A file with a job's states and units."""

    results: Results
    files: tuple[DataFile, ...]
    cases: tuple[str, ...] | None
    permanent: str | None
    units: StatedUnits

    @property
    def name(self) -> str:
        return self.results.place.file

    @cached_property
    def _states(self) -> list[int]:
        return states.choose_states(self.results, self.cases)

    @cached_property
    def _every_state(self) -> list[int]:
        return self._states + ([states.choose_permanent(self.results, self.permanent)] if self.permanent else [])

    def facts(self) -> Facts:
        results, units = self.results, file_units.sizes(self.results, self.units)[1]
        chosen = self._every_state[: len(self._states)]
        return Facts(
            files=self.files,
            subject=results.subject,
            stations=results.stations,
            is_unheaded=results.is_unheaded,
            is_numbered=results.is_numbered,
            absent=results.absent,
            units=tuple(dict.fromkeys(units.values())),
            count=len(results.labels),
            cases=tuple(self.cases or states.case_names(results)),
            states=tuple(State(UNLOADED, role="unloaded") if at == NO_LOAD else results.states[at] for at in chosen),
            modes=sum(state.role == "mode" for state in results.states),
        )

    def coordinates(self, key: str) -> Floats:
        if self.results.coordinates is None:
            raise Unfit(key, f"{self.name} has no coordinates.", "Use results that do, such as a .frd or a .vtu file.")
        return self.results.coordinates * file_units.length_size(self.results, self.units)

    @cached_property
    def _by_label(self) -> dict[str, int]:
        return {label: at for at, label in enumerate(self.results.labels)}

    def find(self, key: str, place: str | Sequence[float]) -> list[int]:
        """The label with this name, or those at this point."""
        results, noun = self.results, self.results.subject
        if not isinstance(place, str):
            gaps = np.linalg.norm(self.coordinates(key) - place, axis=1)
            if gaps.min() > ROUNDING * (1 + 1e-9):
                nearest = ", ".join(f"{each:g} mm" for each in self.coordinates(key)[gaps.argmin()])
                raise Unfit(key, f"{self.name} has no node at this point.", f"The nearest is at [{nearest}].")
            return np.flatnonzero(gaps <= gaps.min() + 1e-6).tolist()
        if not results.is_numbered:
            raise Unfit(
                key, f"The points of {self.name} have no numbers.", "Give a point, such as [114 mm, 0 mm, 0 mm]."
            )
        found = [self._by_label[place]] if place in self._by_label else list(results.aliases.get(place, ()))
        if len(found) > 1:
            message = f'{self.name} has more than one {noun} "{place}".'
            raise Unfit(key, message, f"Choose from {quoted(results.labels[at] for at in found)}.")
        if not found:
            raise Unfit(key, f'{self.name} has no {noun} "{place}".', f"It has {quoted(results.labels[:21])}.")
        return found

    def take(self, labels: Sequence[int] | None, at: str | float | None = None, surface: str | None = None) -> Taken:
        """With no `labels`, all of them. `at` is an end, or a distance in mm."""
        results = self.results
        distinct = sorted(set(self._every_state) - {NO_LOAD})
        slots = np.full(len(results.states), -1)
        slots[distinct] = range(len(distinct))
        wanted = np.full(len(results.labels), labels is None)
        wanted[list(labels or ())] = True
        rows = np.flatnonzero((slots[results.state] >= 0) & wanted[results.label])
        if len(lacking := np.flatnonzero(wanted & (np.bincount(results.label[rows], minlength=len(wanted)) == 0))):
            raise self._lacks(int(lacking[0]), distinct[0], None)
        station = results.station[rows]
        if results.stations == "distances":
            station = station * file_units.length_size(results, self.units)
        if at is not None or surface:
            kept = self._at(station, at) if at is not None else self._on(station, results.label[rows], surface or "")
            rows, station = rows[kept], station[kept]
        place, first = _places(results.label[rows], station, SAME_STATION if results.stations == "distances" else 0)
        key = place * len(distinct) + slots[results.state[rows]]
        counts = np.bincount(key, minlength=len(first) * len(distinct)).reshape(-1, len(distinct))
        if not counts.all():
            where, slot = np.argwhere(counts == 0)[0]
            raise self._lacks(int(results.label[rows[first[where]]]), distinct[slot], float(station[first[where]]))
        point, side, found = _sides(rows, key, counts)
        self._refuse_repeats(found, side)
        values, lines = results.values[found] * file_units.sizes(results, self.units)[0], results.line[found]
        order = [len(distinct) if state == NO_LOAD else slots[state] for state in self._every_state]
        if NO_LOAD in self._every_state:
            values = np.concatenate([values, np.zeros_like(values[:1])])
            lines = np.concatenate([lines, np.zeros_like(lines[:1])])
        taken = np.flatnonzero(wanted)
        return Taken.model_construct(
            names=list(results.labels) if labels is None else [results.labels[each] for each in taken.tolist()],
            label=np.searchsorted(taken, results.label[rows[first]])[point],
            station=station[first][point],
            side=side,
            values=values[order],
            lines=lines[order],
        )

    def _at(self, station: Floats, at: str | float) -> NDArray[np.bool_]:
        if self.results.stations == "ends":
            if not isinstance(at, str):
                raise Unfit("at", f"{self.name} has forces at the ends of members alone.", "Write start or end.")
            return np.asarray(station == (START if at == "start" else END))
        distance = at if not isinstance(at, str) else station.min() if at == "start" else station.max()
        if not (near := np.abs(station - distance) <= SAME_STATION * (1 + 1e-9)).any():
            size, unit = file_units.length_size(self.results, self.units), self.results.units.get("length")
            listed = [f"{each / size:.6g} {unit or self.units.length}" for each in np.unique(station.round(3))]
            fix = f"Choose from its stations: {', '.join(listed[:_STATIONS_LISTED])}"
            message = f"{self.name} has no station here for this member, and forces are never interpolated."
            raise Unfit("at", message, fix + (" and others." if listed[_STATIONS_LISTED:] else "."))
        return np.asarray(near)

    def _on(self, station: Floats, label: Indexes, surface: str) -> NDArray[np.bool_]:
        kept = (station == (TOP if surface == "top" else BOTTOM)) & (self.results.stations == "surfaces")
        if len(lacking := np.setdiff1d(label, label[kept])):
            message = f"{self.name} names no {surface} surface at {self.results.labels[lacking[0]]}."
            raise Unfit("surface", message, "Remove surface, or list both surfaces of the shell.")
        return np.asarray(kept)

    def _lacks(self, label: int, state: int, station: float | None) -> Unfit:
        results, (case, step, *_) = self.results, self.results.states[state]
        where = f" at {station:g} mm" if results.stations == "distances" and station is not None else ""
        named = f'{results.subject} {results.labels[label]}{where} in case "{case}"' + f", step {step}" * bool(step)
        return Unfit("cases", f"{self.name} has no row for {named}.", "Export every case for all that is checked.")

    def _refuse_repeats(self, found: Indexes, side: Indexes) -> None:
        """A listing repeats a node for each material or element. In a table, only a member's station may repeat."""
        results = self.results
        has_states = any(column.use in ("case", "step") for column in results.columns)
        if results.excerpt and side.max() > (_MOST_SIDES if results.subject == "member" and has_states else 1):
            last = found[:, side.argmax()].max()
            fix = "Give the rows a Case or a Step column, or name it under columns; for a shell, add a Surface."
            message = f"{results.labels[results.label[last]]} has {side.max()} rows for one place and one case."
            raise results.place.refusal(message, fix, Row(int(results.line[last]), []))


def _places(label: Indexes, station: Floats, within: float) -> tuple[Indexes, Indexes]:
    """Each row's place, counted along each label in turn, and a row of each place."""
    if not station.any():
        present = np.bincount(label) > 0
        place = (np.cumsum(present) - 1)[label]
        first = np.empty(np.count_nonzero(present), dtype=np.intp)
        first[place] = np.arange(len(place))
        return place, first
    order = np.lexsort((station, label))
    is_new = np.concatenate([[True], (np.diff(label[order]) != 0) | (np.diff(station[order]) > within)])
    place = np.empty(len(order), dtype=np.intp)
    place[order] = np.cumsum(is_new) - 1
    return place, order[is_new]


def _sides(rows: Indexes, key: Indexes, counts: Indexes) -> tuple[Indexes, Indexes, Indexes]:
    """Each point's place and side, and its row in each state. A state with one row at a place has it on every side."""
    sides = counts.max(axis=1)
    if sides.max() == 1:
        found = np.empty(counts.size, dtype=np.intp)
        found[key] = rows
        return np.arange(len(sides)), sides - 1, found.reshape(counts.shape).T
    point = np.repeat(np.arange(len(sides)), sides)
    side = np.arange(len(point)) - (np.cumsum(sides) - sides)[point]
    last = counts[point].T - 1
    starts = (np.cumsum(counts) - counts.ravel()).reshape(counts.shape)[point].T
    offsets = np.where(side == sides[point] - 1, last, np.minimum(side, last))
    return point, np.where(sides[point] > 1, side + 1, 0), rows[key.argsort(kind="stable")][starts + offsets]
