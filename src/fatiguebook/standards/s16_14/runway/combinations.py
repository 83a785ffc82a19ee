"""A runway's `combinations`: the engineer's own rows of load factors, and the faults and doubts about them."""

from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely, typed
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.standards.s16_14.runway.inputs import Crane, Factors, multiplier

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.model import RunwayInput

MAX_COMBINATIONS = 12
LONGITUDINAL = ("traction", "bumper")

_LoadFactor = Annotated[Quantity, fields.between(0, 5), Likely(0.4, 2, zero=True)]
_FORCES = {"side_thrust": "side thrust", "traction": "traction", "bumper": "bumper force"}


class Combination(InputModel):
    name: Annotated[str, fields.text(60)] = Field("", description="For example: Travelling.")
    dead: Annotated[Quantity, fields.between(0.1, 5), Likely(0.8, 1.6)] = Field(
        description="The load factor on dead load."
    )
    live: _LoadFactor | None = Field(None, description="The load factor on wheel loads; none act if left out.")
    impact: Annotated[Quantity, multiplier("the impact factor for strength"), Likely(1, 2)] | None = Field(
        None, description="It multiplies live; 1.0 if left out."
    )
    side_thrust: _LoadFactor | None = Field(None, description="The load factor on side thrust, if it acts.")
    traction: _LoadFactor | None = Field(None, description="The load factor on traction, if it acts.")
    bumper: _LoadFactor | None = Field(None, description="The load factor on the bumper force, if it acts.")
    cranes: Annotated[str, fields.one_of("one", "both")] | None = Field(
        None, description="one, where either of two cranes acts alone; both if left out."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "impact" in keys and "live" not in keys:
            yield Fault(("impact",), "This multiplies live, which the row leaves out.", "Add live, or remove this.")

    @classmethod
    def of(cls, factors: Factors) -> "Combination":
        """The one combination of a runway that lists none."""
        return cls.model_construct(
            dead=factors.dead, live=factors.live, impact=factors.impact, side_thrust=factors.side_thrust
        )

    def factor(self, key: str) -> Quantity:
        stated: Quantity | None = getattr(self, key)
        return stated or Quantity.exact("1.0" if key == "impact" else "0")

    @property
    def on_wheels(self) -> float:
        return self.factor("live").number * self.factor("impact").number

    def acting(self, cranes: Sequence[Crane]) -> list[Sequence[Crane]]:
        """Each set of cranes that may act at once."""
        return [[crane] for crane in cranes] if self.cranes == "one" else [cranes]

    def longitudinal(self, cranes: Sequence[Crane]) -> float:
        """The greatest factored force along the rail, in kN."""
        return max(
            sum(self.factor(key).number * crane.force(key) for crane in acting for key in LONGITUDINAL)
            for acting in self.acting(cranes)
        )


def _is_used(runway: "RunwayInput", key: str) -> bool:
    return any(row.factor(key).number for row in runway.rows)


def combination_faults(runway: "RunwayInput") -> Iterator[Fault]:
    if not _is_used(runway, "live"):
        yield Fault(("combinations",), "No combination has wheel loads.", "Add live to one.")
    for index, crane in enumerate(runway.cranes):
        for key, what in _FORCES.items():
            if crane.force(key) and not _is_used(runway, key):
                fix = f"Give its load factor as {key} in a row of combinations."
                yield Fault(("cranes", index, key), f"No combination has this {what}.", fix)
            elif crane.force(key) and key in LONGITUDINAL and not runway.rail:
                yield Fault(("cranes", index, key), "The height of this force depends on the rail's.", "Add rail.")


def doubts_about_combinations(runway: "RunwayInput") -> Iterator[Doubt]:
    if not runway.combinations:
        return
    for key in LONGITUDINAL:
        rows = [index for index, row in enumerate(runway.rows) if row.factor(key).number]
        if rows and not any(crane.force(key) for crane in runway.cranes):
            why = say("No crane states the force that this factor is for, so it is taken as nil.")
            yield Doubt(("combinations", rows[0], key), why)
    for index, row in enumerate(runway.rows):
        if not row.on_wheels and any(row.factor(key).number for key in _FORCES):
            why = say("This row has a crane’s force, and not the wheels of the crane that applies it.")
            reading = instead(("combinations", index, "live"), "1.0")
            yield Doubt(("combinations", index), why, reading, Raised.IF_VERDICT_TURNS, "no-wheels")
    own = Combination.of(runway.factors)
    if why := _left_out(runway, own):
        factors = {key: typed(own.factor(key)) for key in ("dead", "live", "impact", "side_thrust")}
        reading = instead(
            ("combinations", len(runway.rows)), factors, say("with those factors as one more combination")
        )
        has_room = len(runway.rows) < MAX_COMBINATIONS
        yield Doubt(("combinations",), why, reading, Raised.IF_VERDICT_TURNS if has_room else Raised.ALWAYS)


def _left_out(runway: "RunwayInput", own: Combination) -> Prose:
    """What `factors` would check, and no row does."""
    loaded = [row for row in runway.rows if row.on_wheels]
    if order(max(row.on_wheels for row in loaded), own.on_wheels) < 0:
        return say("No combination puts as great a factor on the wheel loads as “factors” does.")
    thrust = max(row.factor("side_thrust").number for row in loaded)
    if any(crane.force("side_thrust") for crane in runway.cranes) and thrust < own.factor("side_thrust").number:
        return say("No combination with wheel loads puts as great a factor on the side thrust as “factors” does.")
    is_parted = len(runway.cranes) > 1 and all(row.cranes == "one" for row in loaded)
    return say("No combination with wheel loads has both cranes." * is_parted)
