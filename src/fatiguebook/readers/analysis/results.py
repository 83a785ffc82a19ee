"""What every reader of results gives: one row for each place in each state, in one order and with one set of signs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Mark, Place, Row
from fatiguebook.record.data_file import ColumnUsed, Excerpt
from fatiguebook.record.problems import InputError

Indexes: TypeAlias = NDArray[np.intp]
Subject: TypeAlias = Literal["member", "node", "element", "path"]
#: `max` and `min` are an envelope's sides. A `peak` acts together but has no place in time. A `scalar` has no sign.
Role: TypeAlias = Literal["load", "max", "min", "peak", "mode", "scalar", "unloaded"]

#: Tension is positive. M3 compresses the +2 face, and M2 the +3 face.
FORCES = ("axial", "moment_2", "moment_3")
STRESSES = ("xx", "yy", "zz", "xy", "yz", "xz")
#: The `station` of a member's ends, and of a shell's surfaces.
START, END = 0.0, 1.0
TOP, BOTTOM = 1.0, 2.0


class State(NamedTuple):
    """`title` is another name for the case."""

    case: str
    step: str = ""
    role: Role = "load"
    title: str = ""


@dataclass(frozen=True)
class Choices:
    """What a job says of how to read the file."""

    sheet: str | None = None
    decimal: Mark | None = None
    columns: tuple[tuple[str, str], ...] = ()
    elements: tuple[str, ...] = ()


@dataclass(eq=False)
class Results:
    """`label`, `state`, `station`, `values` and `line` have an entry for each row. Numbers are in the file's units.

    A row's `station` is its distance along a member, its end, its surface or its integration point.
    """

    account: Account
    layout: str
    subject: Subject
    labels: Sequence[str]
    states: Sequence[State]
    label: Indexes
    state: Indexes
    station: Floats
    values: Floats
    line: Indexes
    columns: Sequence[ColumnUsed]
    stations: Literal["", "distances", "ends", "surfaces", "points"] = ""
    #: Whether the cases have names, so that a job must choose among them.
    has_names: bool = False
    #: Of each of `FORCES` or `STRESSES`, and of `length`, where the file gives them.
    units: Mapping[str, str] = field(default_factory=dict)
    #: Those of `FORCES` or `STRESSES` that the file lacks. They are zero in `values`.
    absent: tuple[str, ...] = ()
    #: Other names, each with the labels that have it.
    aliases: Mapping[str, Sequence[int]] = field(default_factory=dict)
    #: Of each label.
    coordinates: Floats | None = None
    #: Elements with as many nodes as one another, as rows of indexes to `labels`; -1 is a node with no results.
    cells: Sequence[Indexes] = ()
    is_numbered: bool = True
    #: Nothing in the file shows that its forces are local, and no envelope.
    is_unheaded: bool = False
    excerpt: Excerpt | None = None

    @property
    def place(self) -> Place:
        return self.account.place

    @property
    def components(self) -> tuple[str, ...]:
        return FORCES if self.subject == "member" else STRESSES


class Rows:
    """Gathers the rows of a listing."""

    def __init__(self, place: Place) -> None:
        self.place = place
        self.labels: dict[str, int] = {}
        self.states: dict[State, int] = {}
        self._rows: list[tuple[float, ...]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, label: str, state: State, station: float, values: Sequence[float], line: int) -> None:
        at, when = self.labels.setdefault(label, len(self.labels)), self.states.setdefault(state, len(self.states))
        self._rows.append((at, when, station, line, *values))

    def results(self, layout: str, subject: Subject, headings: Sequence[str], lines: int, **members: Any) -> Results:
        """`lines` is how many the file has."""
        if not self._rows:
            what = "member forces" if subject == "member" else "stresses"
            raise self.place.refusal(f"The file lists no {what}.", "Have the program print them, and run it again.")
        table = np.array(self._rows)
        label, state, line = (table[:, column].astype(np.intp) for column in (0, 1, 3))
        rows = label, state, table[:, 2], table[:, 4:], line
        account = account_of(self.place, line, lines)
        return Results(account, layout, subject, [*self.labels], [*self.states], *rows, used(headings), **members)


def used(headings: Sequence[str]) -> list[ColumnUsed]:
    return [ColumnUsed(heading=heading, use=heading) for heading in headings]


def account_of(place: Place, line: Indexes, lines: int) -> Account:
    """Every line of a listing that is not a row of results is left out."""
    account, edges = Account(place), np.concatenate([[0], np.sort(line), [lines + 1]])
    for at in np.flatnonzero(np.diff(edges) > 1).tolist():
        account.leave_out("not used", int(edges[at]) + 1, int(edges[at + 1]) - 1)
    return account


def on_the_section(actions: Sequence[float], end: float) -> tuple[float, float, float]:
    """`FORCES` from Fx, My and Mz, which act on a member's end by the right-hand rule."""
    sign = 1 if end == END else -1
    return sign * actions[0], -sign * actions[1], sign * actions[2]


def bad_line(place: Place, line: int, message: str = "This line is not a whole row of numbers.") -> InputError:
    return place.refusal(message, "Write the file again from the program, without editing it.", Row(line, []))


class WrongResults(InputError):
    """They are an analysis's, but of a kind that gives no range."""

    def __init__(self, place: Place, line: int | None, message: str, fix: str) -> None:
        super().__init__([place.problem(message, fix, Row(line, []) if line else None)])


def no_components(place: Place, line: int | None = None) -> InputError:
    message = (
        "This holds von Mises, principal or other derived stresses alone. They have no fixed direction, so the "
        "difference of two is no stress range."
    )
    return WrongResults(place, line, message, "Export the six stress components instead.")


def not_local(place: Place, line: int | None = None) -> InputError:
    message = "These forces are in global axes, so they do not give a member's axial force and bending."
    return WrongResults(place, line, message, "Export the forces in local axes; in OpenSees, record localForce.")
