"""What the loadings that follow a stress in a finite-element model share: a direction, and its components."""

from collections.abc import Callable, Collection, Iterator

from pydantic import Field

from fatiguebook.checks.formulas import added
from fatiguebook.checks.loadings.analysis import keys, working
from fatiguebook.checks.loadings.analysis.loading import AnalysisLoading
from fatiguebook.inputs.model import Fault
from fatiguebook.mechanics import stress_states
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import BOTTOM, STRESSES, TOP
from fatiguebook.readers.analysis.taking import Taken
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.expression import Expression, Variable, square_root
from fatiguebook.record.prose import Prose, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

COMPONENT = Symbol(name="σ_ab", meaning="Component of stress in the model’s axes", unit="MPa")
_COSINE = Symbol(name="n_a", meaning="Cosine between the direction and an axis of the model")
_SURFACES = {TOP: say("top surface"), BOTTOM: say("bottom surface")}


class TensorLoading(AnalysisLoading):
    """What follows the stress along one direction in a finite-element model."""

    units: keys.StressUnits | None = Field(None, description="If the file has none, such as {stress: MPa, length: mm}.")
    columns: keys.StressColumns | None = Field(None, description="For other headings, such as {node: A, xx: SX}.")
    direction: keys.Direction | None = None
    surface: keys.Surface | None = Field(None, description="A shell's top or bottom. The worse if left out.")

    @property
    def vector(self) -> list[float]:
        return [each.number for each in self.direction] if self.direction else [1, 0, 0]

    @property
    def weights(self) -> Floats:
        return stress_states.normal_weights(self.vector)

    @property
    def needed(self) -> set[str]:
        return {name for name, weight in zip(STRESSES, self.weights, strict=True) if weight}

    def file_faults(self) -> Iterator[Fault]:
        if not any(self.vector):
            yield Fault(("direction",), "This points nowhere.", "Give a direction such as [1, 0, 0].")
        elif lacking := [name for name in self.facts.absent if name in self.needed]:
            message = f"{self.file[0]} lacks the stress components {', '.join(lacking)}, which this needs."
            yield Fault(("file",), message, "Export them, or name their headings under columns.")

    def normal_stress(self, sheet: Worksheet) -> Callable[[Callable[[int], Expression]], Expression]:
        """Write the direction's cosines. Return what makes n·σ·n from a function that gives each component."""
        sheet.define(COMPONENT)
        if self.direction:
            sheet.stated("Direction", listed(self.direction), self.origin)
        axes = {name: Quantity.exact(each) for name, each in zip("xyz", self.vector, strict=True) if each}
        if len(axes) == 1:
            return lambda component: component(int(self.weights.argmax()))
        sheet.define(_COSINE)
        parts = {name: Variable(symbol=f"d_{name}", quantity=each) for name, each in axes.items()}
        length = square_root(added(each**2 for each in parts.values()))
        with sheet.without_notation():
            n = {
                name: sheet.step(_COSINE.model_copy(update={"name": f"n_{name}"}), each / length, working.MECHANICS)
                for name, each in parts.items()
            }
        terms = {
            at: n[a] ** 2 if a == b else 2 * n[a] * n[b]
            for at, (a, b) in enumerate(map(tuple, STRESSES))
            if {a, b} <= {*n}
        }
        return lambda component: added(factor * component(at) for at, factor in terms.items())

    def component_columns(self, shown: Collection[int]) -> list[Column]:
        return [Column(heading=Prose(f"${symbol_of(at)}$"), unit="MPa", symbol=symbol_of(at)) for at in shown]

    def side_of(self, taken: Taken, point: int) -> list[Prose]:
        station, side = float(taken.station[point]), int(taken.side[point])
        if self.facts.stations == "points":
            found = [say("integration point {number}", number=int(station))]
        else:
            found = [_SURFACES[station]] if self.facts.stations == "surfaces" and station in _SURFACES else []
        return found + [say("row {number}", number=side)] * bool(side)


def symbol_of(at: int) -> str:
    return f"σ_{STRESSES[at]}"


def component(value: float) -> Quantity:
    """A solver's noise is printed as the nothing that it is."""
    return Quantity.briefly(value + 0.0, "MPa") if abs(value) > 1e-6 else Quantity.exact(0, "MPa")
