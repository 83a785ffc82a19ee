"""`kind: node`: a stress along a fixed direction, or a principal range, at a node or at an element's points."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.loadings.analysis import keys, linear, working
from fatiguebook.checks.loadings.analysis.tensors import COMPONENT, TensorLoading, component, symbol_of
from fatiguebook.checks.loadings.cycles import lifetime_cycles
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.model import Fault, one_way
from fatiguebook.mechanics import stress_states
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import STRESSES, Indexes
from fatiguebook.readers.analysis.taking import Taken
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.expression import Expression, Operation, Variable, maximum
from fatiguebook.record.prose import Prose, capitalized, join, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

_CHANGE = Symbol(name="Δσ_ab", meaning="Change in a component between two states", unit="MPa")
_PRINCIPAL = [Symbol(name=f"Δσ_{name}", meaning="Principal stress of the change", unit="MPa") for name in "123"]
#: What a model in a plane has.
_OF_A_PLANE = {"xx", "yy", "xy"}
#: Every pair of states is compared at every point.
_MOST_PAIRS = 2e8


class NodeStresses(TensorLoading):
    """The nodes of a file, before one is chosen."""

    subjects = ("node", "element")
    # English: for a refusal.
    needs = "stresses at nodes or at integration points"

    kind: Annotated[str, fields.one_of("node")]
    stress: Annotated[str, fields.one_of("xx", "yy", "zz", "principal")] | None = Field(
        None, description="xx, yy or zz; or principal, for the greatest principal stress of the change between states."
    )
    direction: keys.Direction | None = Field(None, description="In place of stress: [x, y, z], of any length.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        yield from one_way(keys, [("stress",), ("direction",)], "The stress to follow")

    @property
    def is_principal(self) -> bool:
        return self.stress == "principal"

    @property
    def vector(self) -> list[float]:
        return [float(self.stress == axis * 2) for axis in "xyz"] if self.stress in STRESSES else super().vector

    @property
    def needed(self) -> set[str]:
        if not self.is_principal:
            return super().needed
        return _OF_A_PLANE if {"yz", "xz"} <= {*self.facts.absent} else {*STRESSES} - {"zz"}

    def file_faults(self) -> Iterator[Fault]:
        yield from super().file_faults()
        if self.is_principal and not self.cycles:
            message = f"Principal stresses turn from state to state, so {self.file[0]} gives no history of them."
            yield Fault(("stress",), message, "Give a direction, or xx, yy or zz; or give cycles.")
        elif self.is_principal and linear.envelopes(self.facts):
            message = f"An envelope's components in {self.file[0]} do not act together, so they make no tensor."
            yield Fault(("stress",), message, "Give a direction, or export the steps.")

    def row_faults(self, taken: Taken) -> Iterator[Fault]:
        if self.is_principal and len(taken.values) ** 2 / 2 * len(taken.label) > _MOST_PAIRS:
            message = f"{self.file[0]} has too many states and points to compare every pair."
            yield Fault(("stress",), message, "Choose fewer cases, or give a direction.")

    def stresses(self, taken: Taken) -> Floats:
        return linear.summed(self.facts, taken.values, self.weights[None])

    def ranges(self, taken: Taken) -> Floats:
        if not self.is_principal:
            return super().ranges(taken)
        return stress_states.principal_ranges(taken.values[: len(self.facts.states)]) * self.factor

    def in_compression(self, taken: Taken) -> np.ndarray[Any, np.dtype[np.bool_]]:
        return super().in_compression(taken) & (not self.is_principal)

    def points(self, taken: Taken) -> Indexes:
        return np.arange(len(taken.label))

    def describe(self, taken: Taken, track: int) -> Prose:
        return capitalized(listed([self.named(taken.names[taken.label[track]]), *self.side_of(taken, track)]))

    def named(self, label: str) -> Prose:
        if self.facts.subject == "element":
            return say("element {name}", name=label)
        return say("node {name}" if self.facts.is_numbered else "point {name}", name=label)

    def detail_doubts(self, case: Case, detail: Detail) -> Iterator[Doubt]:
        yield from super().detail_doubts(case, detail)
        peak = say(
            "A category is for nominal stress, and a model’s stress near a weld or a notch depends on its mesh. "
            "Confirm that this stress is nominal."
        )
        below = say("Integration points lie below the surface, where bending is less. Confirm that they serve.")
        reasons = [peak] * bool(detail.category or detail.type) + [below] * (self.facts.subject == "element")
        if reasons:
            yield Doubt(("loading", "file"), join(reasons), name="nominal-stress", value=self.signature)

    def _tabulate(
        self, sheet: Worksheet, track: int, values: Floats, needed: list[int], stress: Column | None = None
    ) -> None:
        shown = [at for at, name in enumerate(STRESSES) if name not in self.facts.absent]

        def cells(state: int) -> list[Cell]:
            row = [component(each) for each in values[state]]
            followed = Quantity.computed(np.dot([each.number for each in row], self.weights), "MPa")
            line = working.line_cell(self, state, int(self.taken.lines[state, track]))
            return [line, *(row[at] for at in shown), *[followed] * bool(stress)]

        sheet.stated("Point", self.describe(self.taken, track), self.origin)
        columns = [working.line_column(self), *self.component_columns(shown), *([stress] if stress else [])]
        envelope = say("An envelope’s extremes do not act together, so each component is taken at its worse one.")
        note = envelope if linear.envelopes(self.facts) else say("")
        working.tabulate(sheet, self, say("Components of stress"), columns, cells, needed, note)

    def work_states(self, sheet: Worksheet, setting: Setting, track: int) -> list[Variable]:
        if self.stress:
            sheet.stated("Stress followed", self.stress, self.origin)
        formula = self.normal_stress(sheet)
        values = linear.at_their_worst(self.facts, self.taken.values[:, track], self.weights)
        stepped = working.stepped(self, values @ self.weights)
        column = Column(heading=say("Stress $f_j$"), unit="MPa", formula=formula(lambda at: in_row(symbol_of(at))))
        self._tabulate(sheet, track, values, stepped, column)

        def in_state(state: int) -> Expression:
            return formula(lambda at: Variable(symbol=symbol_of(at), quantity=component(values[state, at])))

        return [working.state_step(sheet, self, state, in_state(state)) for state in stepped]

    def work_demand(self, sheet: Worksheet, setting: Setting, track: int, scale: Variable | None) -> Demand:
        if not (self.is_principal and self.cycles):
            return super().work_demand(sheet, setting, track, scale)
        sheet.stated("Stress followed", say("Principal stress of the change"), self.origin)
        if self.facts.absent:
            sheet.assume(say("The components of stress that the results lack are nil, as in a plane model."))
        values = self.taken.values[:, track]
        pair = stress_states.furthest_states(values[: len(self.facts.states)])
        sheet.define(COMPONENT, _CHANGE)
        self._tabulate(sheet, track, values, list(pair))
        changes = np.zeros(len(STRESSES))
        with sheet.without_notation():
            for at in np.flatnonzero(
                [component(a).number - component(b).number for a, b in values[list(pair)].T]
            ).tolist():
                later, earlier = (
                    Variable(symbol=f"{symbol_of(at)},{state + 1}", quantity=component(values[state, at]))
                    for state in pair
                )
                symbol = _CHANGE.model_copy(update={"name": f"Δ{symbol_of(at)}"})
                changes[at] = sheet.step(symbol, later - earlier, working.MECHANICS).value
        roots = stress_states.principal_stresses(changes)
        roots[np.abs(roots) < 1e-12 * np.abs(roots).max()] = 0
        first, second, third = (
            sheet.variable(symbol, Quantity.computed(root, "MPa"))
            for symbol, root in zip(_PRINCIPAL, roots, strict=True)
        )
        why = say(
            "The eigenvalues of the change from state {earlier} to state {later}, which is the greatest of any pair. "
            "A principal range has no sign, so it is never exempt.",
            earlier=pair[1] + 1,
            later=pair[0] + 1,
        )
        sheet.finding("Principal stresses of the change", working.MECHANICS, values=[first, second, third], why=why)
        size = maximum(first, Operation(operator="negate", operands=(third,)))
        stress_range = sheet.step(symbols.STRESS_RANGE, scale * size if scale else size, setting.edition.stress_range)
        return ConstantDemand(stress_range, *lifetime_cycles(sheet, setting, self.cycles, self.origin))


class NodeLoading(NodeStresses):
    node: keys.NodeOrPoint | None = Field(None, description="Its number, or a point such as [114 mm, 0 mm, 0 mm].")
    element: fields.Name | None = Field(None, description="In place of node, for stresses at integration points.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        yield from one_way(keys, [("node",), ("element",)], "The place")

    def file_faults(self) -> Iterator[Fault]:
        yield from super().file_faults()
        if self.element and self.facts.subject == "node":
            yield Fault(("element",), f"{self.file[0]} has stresses at nodes.", "Give node instead.")
        elif self.node and self.facts.subject == "element":
            yield Fault(("node",), f"{self.file[0]} has stresses at integration points.", "Give element instead.")

    def take(self) -> Taken:
        key, place = self.facts.subject, keys.as_sought(self.node or self.element or "")
        what = {key: place, "surface": self.surface}
        return self.extract(Taken, what, lambda chosen: chosen.take(chosen.find(key, place), surface=self.surface))
