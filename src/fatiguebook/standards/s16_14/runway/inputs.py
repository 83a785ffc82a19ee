"""The parts of a crane runway's input: its cranes, factors, duty and details."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, GetJsonSchemaHandler, PlainValidator, ValidationInfo

from fatiguebook.checks.catalogue.types import TYPES
from fatiguebook.checks.loadings.cycles import unambiguous_count
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.inputs.steel import Inertia, Span, within
from fatiguebook.readers import units
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.standards.s16_14.kinds.deflection import SpanRatio
from fatiguebook.standards.s16_14.kinds.stiffeners import BearingPlates, FilletInput
from fatiguebook.standards.s16_14.runway.crane_doubts import doubts_about_crane
from fatiguebook.standards.s16_14.runway.detail_doubts import DetailCase, doubts_about_detail
from fatiguebook.standards.s16_14.runway.girder_detail import GirderDetail

MAX_WHEELS = 12
GRAVITY = 9.80665
WORST = "worst"
THROAT = "fillet-weld-throat"
HEIGHTS = ("bottom", "bottom-of-web", "top-of-web", "top")

#: Our own choice, for showing what a rail would do to a runway that states none.
ORDINARY_RAIL = {"height": "135 mm", "eccentricity": "6 mm"}

_TONNES = ("t", "tonne", "tonnes")


class _OneOrMore(BeforeValidator):
    def __get_pydantic_json_schema__(self, core_schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"anyOf": [handler(core_schema), {"type": "string"}]}


#: One value stands for a list of one.
ONE_OR_MORE = _OneOrMore(lambda value: [value] if isinstance(value, str) else value)

WheelLoad = Annotated[Amount, within(units.FORCE, 0.01, 10_000, "a wheel"), Likely(1, 1500)]
WheelLoads = Annotated[tuple[WheelLoad, ...], fields.items(1, MAX_WHEELS), ONE_OR_MORE]
Thrust = Annotated[Amount, within(units.FORCE, 0, 10_000, "a side thrust"), Likely(0.1, 300, zero=True)]
_AlongTheRail = Annotated[
    Amount, within(units.FORCE, 0, 100_000, "a force along the rail"), Likely(0.5, 3000, zero=True)
]
Spacing = Annotated[Span, Likely(100, 15_000)]
Limit = Annotated[SpanRatio, Likely(200, 3000)]


def _capacity(value: Any) -> Amount:
    printed, unit = split_number(fields.scalar(value))
    if unit.lower() in ("ton", "tons"):
        raise Unreadable("A ton may be metric or US.", "Write tonnes as t, or give kN or kip.")
    if unit.lower() in _TONNES and abs(float(printed)) < 1e5:
        capacity = Amount(Quantity.computed(float(printed) * GRAVITY, "kN"), Quantity.exact(printed, "t"))
    else:
        capacity = units.read_amount(fields.scalar(value), units.FORCE)
    fields.check_sign(capacity.value, "positive")
    return capacity


class Crane(InputModel):
    name: Annotated[str, fields.text(60)] = Field("", description="How the drawings know it.")
    capacity: Annotated[Amount, fields.reads(_capacity, {"type": "string"}), Likely(2, 10_000)] = Field(
        description="Such as 20 t or 200 kN."
    )
    wheels: WheelLoads = Field(description="The greatest load on each wheel of one rail, specified, without impact.")
    spacings: Annotated[tuple[Spacing, ...], fields.items(0, MAX_WHEELS), ONE_OR_MORE] = Field(
        (), description="Between neighbouring wheels."
    )
    side_thrust: Annotated[tuple[Thrust, ...], fields.items(1, MAX_WHEELS), ONE_OR_MORE] = Field(
        description="The specified lateral force at each wheel: one value, or a list. 0 kN if something else takes it."
    )
    traction: _AlongTheRail | None = Field(None, description="The specified force along one rail, from braking.")
    bumper: _AlongTheRail | None = Field(None, description="The specified force on the end stop of one rail.")
    bumper_height: Annotated[Amount, within(units.LENGTH, 0, 10_000, "a bumper"), Likely(50, 2000)] | None = Field(
        None, description="Of the bumper, above the head of the rail."
    )
    source: fields.Line = Field("", description="The maker's data sheet.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "bumper" in keys or "bumper_height" in keys:
            yield from one_way(keys, [("bumper", "bumper_height")], "The bumper force")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        count = len(self.wheels)
        if len(self.spacings) != count - 1:
            message = f"There must be one spacing fewer than there are wheels: {count - 1}, not {len(self.spacings)}."
            yield Fault(("spacings",), message, "Give the distance between each pair of neighbouring wheels.")
        if len(self.side_thrust) not in (1, count):
            yield Fault(("side_thrust",), f"There are {count} wheels.", "Give one force for all, or one for each.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return doubts_about_crane(self)

    def force(self, key: str) -> float:
        """In kN: its `traction`, its `bumper` force, or all of its `side_thrust`."""
        return sum(each.value for each in (self.thrusts if key == "side_thrust" else [getattr(self, key)]) if each)

    @property
    def thrusts(self) -> tuple[Amount, ...]:
        return self.side_thrust * (len(self.wheels) // len(self.side_thrust))


def multiplier(what: str) -> Any:
    def read(value: Any) -> Quantity:
        fix = f"State {what} from your building code or crane guide, as a multiplier of at least 1."
        printed, rest = split_number(typed) if re.match(r"[\d.]", typed := fields.scalar(value)) else ("0", "")
        if rest or not 1 <= float(printed) <= 5:
            raise Unreadable("This must be a number from 1 to 5. An allowance of 10% is the factor 1.1.", fix)
        return Quantity.exact(printed)

    return fields.reads(read, {"type": ["number", "string"]})


class Factors(InputModel):
    """None is in CSA S16-14, so none has a default."""

    dead: Annotated[Quantity, multiplier("the load factor on dead load"), Likely(1, 1.6)] = Field(
        description="The load factor on dead load."
    )
    live: Annotated[Quantity, multiplier("the load factor on wheel loads"), Likely(1.1, 2)] = Field(
        description="The load factor on wheel loads."
    )
    side_thrust: Annotated[Quantity, multiplier("the load factor on side thrust"), Likely(1, 2)] = Field(
        description="The load factor on side thrust."
    )
    impact: Annotated[Quantity, multiplier("the impact factor for strength"), Likely(1, 2)] = Field(
        description="The impact factor for strength."
    )
    fatigue_impact: Annotated[Quantity, multiplier("the impact factor for fatigue"), Likely(1, 2)] = Field(
        description="For fatigue; 1.0 for none."
    )
    fatigue_side_thrust: Annotated[Quantity, fields.between(0, 1), Likely(0.1, 1, zero=True)] | None = Field(
        None, description="The share of side thrust that each pass has, from 0 to 1. It needs rail."
    )
    source: fields.Name = Field(description="The code or guide that the factors come from.")


class Rail(InputModel):
    height: Annotated[Amount, within(units.LENGTH, 0, 1000, "a rail's height"), Likely(25, 250)] = Field(
        description="From the top of the girder or its cap to the head of the rail, with any pad."
    )
    eccentricity: Annotated[Amount, within(units.LENGTH, 0, 500, "an eccentricity"), Likely(1, 50, zero=True)] = Field(
        description="The most that a wheel bears to one side of the web's centre, such as 6 mm."
    )
    inertia: Annotated[Inertia, Likely(2e4, 2e8)] | None = Field(
        None, description="Of the worn rail, such as 21e6 mm^4. It spreads a wheel along the web."
    )
    source: fields.Line = Field("", description="Where the rail's values come from.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if not self.eccentricity.value:
            why = say("No rail is laid exactly over the web, and no wheel runs exactly on its centre.")
            reading = instead(("eccentricity",), ORDINARY_RAIL["eccentricity"])
            yield Doubt(("eccentricity",), why, reading, Raised.IF_VERDICT_TURNS)


def _word_or_keys(model: type[InputModel], read_word: Callable[[Any], Any], word: Any) -> PlainValidator:
    def read(value: Any, info: ValidationInfo) -> Any:
        return read_word(value) if isinstance(value, str) else model.model_validate(value, context=info.context)

    return PlainValidator(read, json_schema_input_type=word | model)


FlangeWeld = Annotated[
    FilletInput | str, _word_or_keys(FilletInput, lambda value: fields.choose(value, ["complete"]), Literal["complete"])
]


class Bearing(InputModel):
    wheel: Annotated[fields.Distance, Likely(10, 800, zero=True)] = Field(
        description="The length over which the rail spreads a wheel on the flange."
    )
    support: Annotated[fields.Distance, Likely(10, 1000, zero=True)] = Field(
        description="The length of bearing at a support."
    )
    stiffeners: Annotated[BearingPlates | bool, _word_or_keys(BearingPlates, fields.read_flag, bool)] = Field(
        False, description="True where each support has bearing stiffeners; or their {width, thickness, clip, weld}."
    )

    @property
    def plates(self) -> BearingPlates | None:
        return self.stiffeners if isinstance(self.stiffeners, BearingPlates) else None


class DeflectionLimits(InputModel):
    vertical: Limit | None = Field(None, description="1000 for span/1000; Table D.1 if left out.")
    lateral: Limit | None = Field(None, description="The same, sideways.")


def _share(value: Any) -> Quantity:
    printed, unit = split_number(fields.scalar(value))
    if unit != "%" or not 0.1 <= float(printed) <= 100:
        raise Unreadable(
            "This must be a percentage of the greatest wheel loads, up to 100%.",
            "Write, for example, 80%. It is not the share of the rated lift: the crane's own weight stays.",
        )
    return Quantity.exact(printed, "%")


class Duty(InputModel):
    name: Annotated[str, fields.text(60)] = Field("", description="For example: Full ladle.")
    crane: Annotated[str, fields.one_of("1", "2", "both")] | None = Field(
        None, description="With two cranes: 1, 2, or both in tandem."
    )
    wheel_load: Annotated[Quantity, fields.reads(_share, {"type": "string"}), Likely(5, 100)] | None = Field(
        None, description="As a share of the greatest wheel loads, such as 80%."
    )
    wheels: Annotated[tuple[WheelLoad, ...], fields.items(1, 2 * MAX_WHEELS), ONE_OR_MORE] | None = Field(
        None, description="Or the load on each wheel."
    )
    per_day: Annotated[Quantity, fields.between(1e-4, 1e5), BeforeValidator(unambiguous_count), Likely(0.001, 5000)] = (
        Field(description="Passes a day. Out and back is two.")
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("wheel_load",), ("wheels",)], "The load")

    @property
    def cranes(self) -> tuple[int, ...]:
        return (0, 1) if self.crane == "both" else (int(self.crane or 1) - 1,)


def _word_or_length(*words: str) -> Any:
    def read(value: Any) -> str | Amount:
        if re.match(r"[^\W\d]", typed := fields.scalar(value)):
            try:
                return fields.choose(typed.lower().removesuffix(" position"), words)
            except Unreadable as error:
                raise Unreadable(error.message, f"{error.fix} Or give a length.") from None
        length = units.read_amount(typed, units.LENGTH)
        fields.check_sign(length.value, "not negative")
        return length

    return fields.reads(read, {"type": "string", "examples": [*words, "450 mm"]})


class RunwayDetail(InputModel):
    id: Annotated[str, fields.text(20, required=True)] = Field(description="A short name, such as F1.")
    title: fields.Line = Field("", description="What the detail is.")
    detail: GirderDetail = Field(description="As in a fatigue check: {category: C1}, or a type with its geometry.")
    at: Annotated[str | Amount, _word_or_length(WORST), Judged("doubts_about_detail")] = Field(
        description="From the left end, or worst."
    )
    height: Annotated[str | Amount, _word_or_length(*HEIGHTS), Judged("doubts_about_detail")] = Field(
        description=f"Above the underside, or one of: {', '.join(HEIGHTS)}."
    )
    offset: Annotated[fields.Distance, Likely(3, 1000, zero=True)] | None = Field(
        None, description="From the web's centre, for side thrust. If left out: the tip at top or bottom, or else nil."
    )
    stress: Annotated[str, fields.one_of("bending", "wheel", "cap-weld", "flange-weld")] = Field(
        "bending", description="bending; wheel, for the local stress under one; or shear in cap-weld or flange-weld."
    )
    notes: fields.Markdown = Field("", description="Your own notes, in Markdown.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        kind = TYPES[self.detail.type] if self.detail.type else None
        if kind and kind.shear and self.takes_bending:
            message = "This type is checked on shear stress, and this detail takes the girder's bending stress."
            fix = "Give stress: cap-weld or flange-weld, or check it on its own, with kind: fatigue."
            yield Fault(("detail", "type"), message, fix)
        elif kind and not self.takes_bending and self.detail.type != THROAT:
            message = "The category of this type is for stress along the girder, which this detail does not take."
            yield Fault(("detail", "type"), message, f"State its category, or use type: {THROAT}.")
        if self.offset and not self.takes_bending:
            yield Fault(("offset",), "This is used only with the bending stress.", "Remove it.")

    @property
    def takes_bending(self) -> bool:
        return self.stress == "bending"

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        assert isinstance(case, DetailCase)
        return doubts_about_detail(self, case)
