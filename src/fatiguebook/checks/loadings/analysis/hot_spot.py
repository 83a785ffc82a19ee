"""`kind: hot-spot`: the surface stress ahead of a weld, extrapolated to its toe."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field, PrivateAttr

from fatiguebook.checks.axes import linear_axis
from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings.analysis import keys, linear, working
from fatiguebook.checks.loadings.analysis.tensors import TensorLoading, component, symbol_of
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading, Raised
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault
from fatiguebook.mechanics import surface
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Indexes
from fatiguebook.readers.analysis.states import Unfit
from fatiguebook.readers.analysis.taking import Array, Chosen, Taken
from fatiguebook.readers.units import Amount
from fatiguebook.record.base import Record
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import Prose, capitalized, listed, plain, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet


class Rule(NamedTuple):
    """`distances` and the size of an `element` are in thicknesses for type a, and in mm for type b."""

    distances: tuple[float, ...]
    weights: tuple[float, ...]
    element: float
    equation: str


RULES = {
    "a-linear": Rule((0.4, 1.0), (1.67, -0.67), 0.4, "2.7"),
    "a-quadratic": Rule((0.4, 0.9, 1.4), (2.52, -2.24, 0.72), 0.4, "2.8"),
    "a-coarse": Rule((0.5, 1.5), (1.5, -0.5), 1.0, "2.9"),
    "b-fine": Rule((4, 8, 12), (3, -3, 1), 4, "2.10"),
    "b-coarse": Rule((5, 15), (1.5, -0.5), 10, "2.11"),
}
# English: it is the title of the document.
IIW = Reference(document="IIW-1823-07", title="Recommendations for fatigue design of welded joints and components")
THICKNESS = Symbol(name="t", meaning="Thickness of the plate at the toe", unit="mm")
_AT_A_POINT = Symbol(name="σ_k", meaning="Surface stress normal to the toe, at reference point k", unit="MPa")
_POINTS = "ABC"
#: In mm. The resistance of a thicker plate is less.
_THICK = 25
_MOST_PLOTTED = 80


class Reach(Record):
    """The nodes ahead of a toe. `shares` has, for each reference point, what it takes of each of `taken.names`.

    `along` is each node's distance from the toe, and `on_line` whether it lies on the line from there.
    """

    taken: Taken
    shares: Array
    along: Array
    on_line: Array
    span: float


class HotSpotLoading(TensorLoading):
    subjects = ("node", "path")
    # English: for a refusal.
    needs = "stresses at the nodes of a surface, or along a path"

    kind: Annotated[str, fields.one_of("hot-spot")]
    toe: keys.NodeOrPoint = Field(description="A node, a point such as [114 mm, 0 mm, 0 mm], or a distance on a path.")
    direction: keys.Direction | None = Field(None, description="Along the surface, away from the weld: [x, y, z].")
    rule: Annotated[str, fields.one_of(*RULES)] = Field(description="Type a is on a plate's face, and b on its edge.")
    thickness: ranges.PlateThickness | None = Field(None, description="Of the plate at the toe, which type a needs.")

    _reach: Reach = PrivateAttr()

    @property
    def _unit(self) -> float:
        """In mm, that of the rule's distances."""
        return self.thickness.value if self.thickness and self.rule.startswith("a") else 1.0

    @property
    def _distances(self) -> list[float]:
        return [each * self._unit for each in RULES[self.rule].distances]

    def edition_faults(self, edition: Edition | None) -> Iterator[Fault]:
        yield from super().edition_faults(edition)
        if edition and edition.hot_spot_categories is None:
            message = f"{edition.name} has no curve for the hot-spot stress of {self.file[0]}; it takes nominal stress."
            yield Fault(("kind",), message, "Use kind: member or node, or give this check another standard.")
        if self.rule.startswith("a") and not self.thickness:
            yield Fault(("thickness",), f"This key is missing: {self.rule} needs it.", self._how_to_give("thickness"))

    def detail_faults(self, detail: Detail, edition: Edition) -> Iterator[Fault]:
        allowed = edition.hot_spot_categories or ()
        if getattr(detail, "hot_spot", None):
            message = f"The stress from {self.file[0]} is a hot spot's already, so its concentration would count twice."
            yield Fault(("detail", "hot_spot"), message, "Remove it, and give a curve for hot-spot stress.")
        elif detail.type or (detail.category and detail.category not in allowed):
            message = f"This is for nominal stress, but {self.file[0]} is read for hot-spot stress."
            fix = "Give a curve for hot-spot stress, such as curve: {gamma: 2e12, slope: 3, source: ...} for FAT 100."
            key = "type" if detail.type else "category"
            yield Fault(("detail", key), message, f"Give category: {' or '.join(allowed)}." if allowed else fix)

    def file_faults(self) -> Iterator[Fault]:
        name, is_path = self.file[0], self.facts.subject == "path"
        if is_path and self.direction:
            yield Fault(("direction",), f"{name} is a path, which has its own direction.", "Remove it.")
        elif not (is_path or self.direction):
            yield Fault(("direction",), f"This key is missing: {name} is no path.", self._how_to_give("direction"))
        elif is_path != isinstance(self.toe, Amount):
            fix = "Give its distance along the path, such as 0 mm." if is_path else "Give a node or a point."
            yield Fault(("toe",), f"This is no place in {name}.", fix)
        elif linear.envelopes(self.facts):
            message = f"An envelope's stresses in {name} do not act together, so they cannot be extrapolated."
            yield Fault(("cases",), message, "Export the steps.")
        else:
            yield from super().file_faults()

    def take(self) -> Taken:
        what = {"toe": keys.as_sought(self.toe), "along": self.vector, "at": self._distances, "surface": self.surface}
        self._reach = self.extract(Reach, what, self._ahead_of_the_toe)
        return self._reach.taken

    def _ahead_of_the_toe(self, chosen: Chosen) -> Reach:
        coordinates, toe = chosen.coordinates("toe"), keys.as_sought(self.toe)
        origin = coordinates[chosen.find("toe", toe)[0]] if isinstance(toe, str) else np.array(toe, dtype=np.float64)
        direction = np.array(self.vector) / np.linalg.norm(self.vector)
        blends = []
        for distance in self._distances:
            if not (blend := surface.blend_at(coordinates, chosen.results.cells, origin, direction, distance)):
                message = f"The reference point {distance:g} mm from the toe is off the mesh of {chosen.name}."
                raise Unfit(
                    "toe", message, "Check toe, direction, thickness and units. The line must lie on the surface."
                )
            blends.append(blend)
        nodes, along = surface.on_the_line(coordinates, origin, direction)
        near = nodes[along <= 1.5 * self._distances[-1]]
        plotted = near[:: -(-len(near) // _MOST_PLOTTED) or 1].tolist()
        labels = sorted({*plotted, *(node for blend in blends for node in blend.nodes)})
        shares = [[dict(zip(*blend[:2], strict=True)).get(label, 0.0) for label in labels] for blend in blends]
        taken = chosen.take(labels, surface=self.surface)
        sides = [taken.station[taken.label == at].tolist() for at in range(len(labels))]
        is_shared = (np.bincount(np.flatnonzero(np.diff(along) < 1e-6), minlength=len(nodes)) > 0) & (along > 0.1)
        if any(each != sides[0] for each in sides) or np.isin(nodes[is_shared], near).any():
            message = f"Ahead of the toe, {chosen.name} has several stresses at some points and not at others."
            raise Unfit("toe", message, "Export the averaged stresses of this plate alone.")
        return Reach(
            taken=taken,
            shares=np.array(shares),
            along=(coordinates[labels] - origin) @ direction,
            on_line=np.isin(labels, nodes),
            span=max(blend.span for blend in blends),
        )

    def _at_nodes(self, taken: Taken) -> Floats:
        """By state, node and surface."""
        values = np.where(np.abs(taken.values) > 1e-6, taken.values, 0)
        return np.asarray(values @ self.weights).reshape(len(values), len(taken.names), -1)

    def stresses(self, taken: Taken) -> Floats:
        return np.asarray(
            np.einsum("k,kn,snt->st", RULES[self.rule].weights, self._reach.shares, self._at_nodes(taken))
        )

    def points(self, taken: Taken) -> Indexes:
        return np.flatnonzero(taken.label == 0)

    def describe(self, taken: Taken, track: int) -> Prose:
        if isinstance(self.toe, str):
            toe = say("node {name}", name=self.toe)
        else:
            toe = listed(each.quantity for each in (self.toe if isinstance(self.toe, tuple) else [self.toe]))
        return capitalized(listed([toe, *self.side_of(taken, track)]))

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if self.thickness and order(self.thickness.value, _THICK) > 0:
            why = say(
                "Over {limit}, a plate’s resistance falls with its thickness, and no reduction is made here. Confirm "
                "that the curve allows for it.",
                limit=Quantity.exact(_THICK, "mm"),
            )
            yield Doubt(("thickness",), why, name="hot-spot-thickness")
        if self.direction and case.result.verdict != "fail":
            why = say("Along another line from the toe the check fails. This one may run under the weld, or inward.")
            axes = [[float(sign * (at == axis)) for at in range(3)] for axis in range(3) for sign in (1, -1)]
            lines = [[-each for each in self.vector], *(each for each in axes if each != self.vector)]
            readings = tuple(OtherReading({("direction",): [as_key(part + 0.0) for part in each]}) for each in lines)
            yield Doubt(("direction",), why, readings, Raised.QUIETLY_IF_VERDICT_TURNS, "hot-spot-direction")
        if self._reach.span > (most := RULES[self.rule].element * self._unit) + surface.ROUNDING:
            why = say(
                "A reference point lies between nodes that are {span} apart, but the rule is for elements of up to "
                "{most}. A coarse mesh understates the stress at the toe.",
                span=Quantity.briefly(self._reach.span, "mm"),
                most=Quantity.briefly(most, "mm"),
            )
            yield Doubt(("rule",), why, name="hot-spot-mesh", value=f"{self.rule}; {self.signature}")

    def work_states(self, sheet: Worksheet, setting: Setting, track: int) -> list[Variable]:
        rule = RULES[self.rule]
        cite = Citation(document=IIW.document, part=say("Eq. {number}", number=rule.equation))
        self._state_basis(sheet, track)
        at_points = self._at_nodes(self.taken)[:, :, track] @ self._reach.shares.T
        stresses = self.stresses(self.taken)[:, track]
        stepped = working.stepped(self, stresses)
        self._tabulate_nodes(sheet, track, stepped)
        names = [f"σ_{name}" for name in _POINTS[: len(rule.weights)]]

        def extrapolated(at: list[Variable]) -> Expression:
            total = rule.weights[0] * at[0]
            for weight, each in zip(rule.weights[1:], at[1:], strict=True):
                term = each if abs(weight) == 1 else abs(weight) * each
                total = total + term if weight > 0 else total - term
            return total

        def cells(state: int) -> list[Cell]:
            return [Quantity.computed(each, "MPa") for each in (*at_points[state], stresses[state])]

        def in_state(state: int) -> Expression:
            pairs = zip(names, at_points[state], strict=True)
            return extrapolated(
                [Variable(symbol=name, quantity=Quantity.computed(each, "MPa")) for name, each in pairs]
            )

        columns = [Column(heading=Prose(f"${name}$"), unit="MPa", symbol=name) for name in names]
        columns.append(Column(heading=say("At the toe $f_j$"), unit="MPa", formula=extrapolated([*map(in_row, names)])))
        places = zip(_POINTS, self._distances, strict=False)
        note = say(
            "From the toe, the reference points lie at: {places}.",
            places=listed(say("{name} at {at}", name=name, at=Quantity.briefly(at, "mm")) for name, at in places),
        )
        working.tabulate(sheet, self, say("Stress at the reference points"), columns, cells, stepped, note)
        worked = [working.state_step(sheet, self, state, in_state(state), cite) for state in stepped]
        self._plot(sheet, track, stresses[: len(self.facts.states)])
        return worked

    def _state_basis(self, sheet: Worksheet, track: int) -> None:
        sheet.refer_to(IIW)
        sheet.define(_AT_A_POINT)
        sheet.stated("Weld toe", self.describe(self.taken, track), self.origin)
        sheet.stated("Extrapolation", self.rule, self.origin)
        if self.thickness:
            give(sheet, THICKNESS, self.thickness, self.origin)
        sheet.assume(say("The line from a toe lies on the plate’s surface, and any misalignment is in the model."))
        sheet.assume(say("The rules of extrapolation are IIW’s as other programs quote them; its text was not seen."))
        if self.facts.subject == "path":
            sheet.assume(say("A path’s columns hold the surface stress normal to the toe."))
        sheet.not_checked(say("Cracking from a weld’s root, which hot-spot stress does not cover."))

    def _tabulate_nodes(self, sheet: Worksheet, track: int, states: list[int]) -> None:
        """The rows of the file that each reference point is interpolated from."""
        reach, taken, formula = self._reach, self.taken, self.normal_stress(sheet)
        shown, normal = np.flatnonzero(self.weights).tolist(), self._at_nodes(taken)[:, :, track]
        rows: list[list[Cell]] = []
        loaded = (at for at in states if at == len(self.facts.states) or self.facts.states[at].role != "unloaded")
        for state in loaded:
            for name, shares in zip(_POINTS, reach.shares, strict=False):
                for node in sorted(np.flatnonzero(shares).tolist(), key=reach.along.__getitem__):
                    point = np.flatnonzero(taken.label == node)[track]
                    rows.append(
                        [
                            *(working.state_name(self, state), plain(name)),
                            plain("–" if self.facts.subject == "path" else taken.names[node]),
                            working.line_cell(self, state, int(taken.lines[state, point])),
                            Quantity.briefly(round(reach.along[node], 6) + 0.0, "mm"),
                            *(component(taken.values[state, point, at]) for at in shown),
                            Quantity.briefly(shares[node]),
                            Quantity.computed(normal[state, node] * shares[node], "MPa"),
                        ]
                    )
        part = in_row("share") * formula(lambda at: in_row(symbol_of(at)))
        columns = [
            *(Column(heading=say(name), align="left") for name in (say("State"), say("Point"), say("Node"))),
            working.line_column(self),
            Column(heading=say("From the toe"), unit="mm"),
            *self.component_columns(shown),
            Column(heading=say("Share"), symbol="share"),
            Column(heading=say("Part of $σ_k$"), unit="MPa", formula=part),
        ]
        note = say("A reference point’s stress is the sum of its parts, which interpolates linearly between the nodes.")
        sheet.table(say("Stress at the nodes"), columns, rows, working.MECHANICS, note=note)

    def _plot(self, sheet: Worksheet, track: int, stresses: Floats) -> None:
        reach, normal = self._reach, self._at_nodes(self.taken)[:, :, track]
        change = normal[stresses.argmax()] - normal[stresses.argmin()]
        model = sorted(zip(reach.along[reach.on_line].tolist(), change[reach.on_line].tolist(), strict=True))
        references, toe = (reach.shares @ change).tolist(), float(np.ptp(stresses))
        fitted = np.polynomial.Polynomial.fit(self._distances, references, len(references) - 1)
        line = [(at, float(fitted(at))) for at in np.linspace(0, self._distances[-1], 15).tolist()]
        series = [
            Series(role="trace", points=tuple(model), label="In the model"),
            Series(role="tests", points=tuple(model), label="Nodes"),
            Series(role="compared", points=tuple(line), label="Extrapolation"),
            Series(
                role="reference", points=tuple(zip(self._distances, references, strict=True)), label="Reference points"
            ),
            Series(
                role="demand", points=((0, toe),), label=say("At the toe, {value}", value=Quantity.computed(toe, "MPa"))
            ),
        ]
        heights = [height for each in series for _, height in each.points]
        sheet.plot(
            say("The change in surface stress between the lowest state and the highest, before any scale."),
            Axis(label="From the toe, mm", scale="linear", low=0, high=1.55 * self._distances[-1]),
            linear_axis("Stress range, MPa", min(heights), max(heights)),
            [each for each in series if each.points],
            shape="strip",
        )
