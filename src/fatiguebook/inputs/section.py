"""The `section` of a check: a W shape with or without a cap, welded plates, or typed dimensions and properties."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.inputs.section_doubts import TypedValues, channel_expected
from fatiguebook.inputs.steel import MASS_PER_LENGTH, Inertia, Size, Thickness, Warping
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import forms, table
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Fact, Section

_PLATE_KEYS = ("web", "flanges", "top_flange", "bottom_flange")
#: A typed property further than this factor from that of the bare plates is taken for a slip.
_PLAUSIBLE = 2.5

_BY_THE_REST = Judged("section_doubts, against the table or the dimensions")
_Area = Annotated[fields.Area, _BY_THE_REST]
_Modulus = Annotated[fields.SectionModulus, _BY_THE_REST]
_Inertia = Annotated[Inertia, _BY_THE_REST]
_Depth = Annotated[Size, Likely(50, 6000)]
_Width = Annotated[Size, Likely(25, 2000)]
_WebThickness = Annotated[Size, Likely(2, 110)]


def _shape(family: table.Family) -> Any:
    example = "W610x125 or W24x84" if family == "W" else "C380x50.4 or C15x33.9"

    def read(value: Any) -> table.Shape:
        if shape := table.find(name := fields.scalar(value), family):
            return shape
        near = table.neighbours(name, family)
        fix = f"The nearest are {', '.join(near)}." if near else f"Write a name such as {example}."
        raise Unreadable(f"The table has no such {'W shape' if family == 'W' else 'channel'}.", fix)

    return fields.reads(read, {"type": "string", "examples": example.split(" or ")})


_Mass = Annotated[Amount, MASS_PER_LENGTH, _BY_THE_REST]


class _Values(InputModel):
    depth: _Depth | None = Field(None, description="Overall, such as 612 mm.")
    flange_width: _Width | None = Field(None, description="For example: 229 mm.")
    flange_thickness: Thickness | None = Field(None, description="For example: 19.6 mm.")
    web_thickness: _WebThickness | None = Field(None, description="For example: 11.9 mm.")
    mass: _Mass | None = Field(None, description="In kg/m.")
    area: _Area | None = Field(None, description="Gross.")
    inertia_x: _Inertia | None = Field(None, description="About the major axis, such as 986e6 mm^4.")
    modulus_x: _Modulus | None = Field(None, description="Elastic, about the major axis.")
    plastic_modulus_x: _Modulus | None = Field(None, description="About the major axis.")
    inertia_y: _Inertia | None = Field(None, description="About the minor axis.")
    modulus_y: _Modulus | None = Field(None, description="Elastic, about the minor axis.")
    plastic_modulus_y: _Modulus | None = Field(None, description="About the minor axis.")
    torsion_constant: _Inertia | None = Field(None, description="St. Venant's J.")
    warping_constant: Annotated[Warping, _BY_THE_REST] | None = Field(None, description="Cw, such as 3440e9 mm^6.")
    source: fields.Line = Field("", description="Where the typed values come from.")

    def fact(self, amount: Amount) -> Fact:
        return Fact(amount.quantity, self.source or BY_ENGINEER, amount.entered)

    def stated(self) -> dict[Symbol, Fact]:
        keys = s.DIMENSIONS | s.PROPERTIES
        return {symbol: self.fact(amount) for key, symbol in keys.items() if (amount := getattr(self, key))}

    def amounts(self, keys: Collection[str]) -> dict[str, Amount]:
        return {key: amount for key in keys if (amount := getattr(self, key))}

    def implausible(self, keys: dict[str, Symbol], expected: Section, whose: str) -> Iterator[Fault]:
        p = expected.alone()
        for key, symbol in keys.items():
            if (amount := getattr(self, key)) and not 1 / _PLAUSIBLE <= amount.value / p[symbol].value <= _PLAUSIBLE:
                message = f"This is far from {whose} {p[symbol].quantity}."
                yield Fault((key,), message, "Check the number, its power of ten and its unit.")


def _name_or_keys(model: type[InputModel]) -> PlainValidator:
    def read(value: Any, info: ValidationInfo) -> InputModel:
        return model.model_validate({"shape": value} if isinstance(value, str) else value, context=info.context)

    return PlainValidator(read, json_schema_input_type=str | model)


class Cap(_Values):
    shape: Annotated[table.Shape, _shape("channel")] = Field(description="A C or MC shape, such as C380x50.4.")
    centroid: Annotated[Size, _BY_THE_REST] | None = Field(None, description="From the back of the web.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for key in s.PROPERTIES:
            if key not in forms.CHANNEL_VALUES and getattr(self, key):
                yield Fault((key,), "A capped section does not use this value of its channel.", "Remove it.")
        yield from self.implausible(forms.CHANNEL_VALUES, forms.channel(self.shape, {}), "the tabulated")
        if any(getattr(self, key) for key in s.DIMENSIONS):
            for key in ("area", "inertia_x", "plastic_modulus_x", "inertia_y", "torsion_constant"):
                if not getattr(self, key):
                    message = "This key is missing: the tabulated value does not hold for other dimensions."
                    yield Fault((key,), message, self._how_to_give(key))

    def build(self) -> Section:
        centroid = {s.BACK_TO_CENTROID: self.fact(self.centroid)} if self.centroid else {}
        return forms.channel(self.shape, self.stated() | centroid)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if typed := self.amounts(forms.CHANNEL_VALUES):
            yield from TypedValues("cap", typed, channel_expected(self.shape, typed)).doubts()

    def room(self) -> float:
        """The width of the flat between its fillets."""
        return (self.depth.value if self.depth else self.shape.number("depth")) - 2 * self.shape.number("fillet_toe")


class FlangePlate(InputModel):
    width: _Width = Field(description="For example: 400 mm.")
    thickness: Thickness = Field(description="For example: 25 mm.")


class WebPlate(InputModel):
    height: _Depth = Field(description="Clear between the flanges, such as 1200 mm.")
    thickness: Annotated[Size, Likely(2, 75)] = Field(description="For example: 14 mm.")


class SectionInput(_Values):
    shape: Annotated[table.Shape, _shape("W")] | None = Field(None, description="Such as W610x125 or W24x84.")
    cap: Annotated[Cap, _name_or_keys(Cap)] | None = Field(None, description="A channel on the top flange, toes down.")
    cap_plate: FlangePlate | None = Field(None, description="A plate on the top flange: {width, thickness}.")
    web: WebPlate | None = Field(None, description="Of a welded girder: {height, thickness}.")
    flanges: FlangePlate | None = Field(None, description="Two equal flange plates: {width, thickness}.")
    top_flange: FlangePlate | None = Field(None, description="{width, thickness}.")
    bottom_flange: FlangePlate | None = Field(None, description="{width, thickness}.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        needed: tuple[str, ...]
        if any(key in keys for key in _PLATE_KEYS):
            unequal = "top_flange" in keys or "bottom_flange" in keys
            needed = ("web", "top_flange", "bottom_flange") if unequal else ("web", "flanges")
            barred = ("shape", "cap", "cap_plate", *s.DIMENSIONS, *(["flanges"] if unequal else []))
            form = "a welded girder, which takes web with flanges, or with top_flange and bottom_flange"
        else:
            capped = "cap" in keys or "cap_plate" in keys
            needed = () if "shape" in keys else ("shape",) if capped else tuple(s.DIMENSIONS)
            barred = ("cap_plate",) if "cap" in keys else ()
            form = "a section with a cap" if capped else "a section with no shape and no plates"
        for key in needed:
            if key not in keys:
                yield Fault((key,), f"This key is missing for {form}.", cls._how_to_give(key))
        for key in barred:
            if key in keys:
                yield Fault((key,), f"This key does not belong to {form}.", "Remove it.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return self.form_faults()

    def form_faults(self) -> Iterator[Fault]:
        bare = self._bare()
        p = bare.alone()
        web, height = p[s.WEB].value, p[s.WEB_HEIGHT].value
        if height < 2 * web or any(p[f.width].value <= max(web, p[f.thickness].value) for f in (s.TOP, s.BOTTOM)):
            fix = "Check the dimensions: the web must be deeper, and each flange wider, than the plates are thick."
            yield Fault((), "These dimensions do not make an I-section.", fix)
            return
        yield from self.implausible(s.PROPERTIES, bare, "the section's own")
        if self.modulus_x and not bare.symmetric:
            yield Fault(("modulus_x",), "Unequal flanges give two elastic moduli.", "State inertia_x in its place.")
        if self.cap_plate and self.cap_plate.thickness.value >= self.cap_plate.width.value:
            yield Fault(("cap_plate",), "The plate is no wider than it is thick.", "Check its width and thickness.")
        if self.cap and (width := p[s.WIDTH]).value > self.cap.room():
            room = Quantity.computed(self.cap.room(), "mm")
            message = f"The {width.quantity} flange does not fit the {room} between the channel's fillets."
            yield Fault(("cap",), message, "Use a wider channel.")
        elif self.cap and self.cap.build().alone()[s.WIDTH].value > p[s.DEPTH].value / 2:
            yield Fault(("cap",), "The channel's toes reach below the middle of the beam.", "Use a smaller channel.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if not (typed := self.amounts(s.DIMENSIONS | s.PROPERTIES if self.shape else s.PROPERTIES)):
            return
        bare = self._bare()
        p = bare.alone()
        expected = {key: p[symbol].value for key, symbol in s.PROPERTIES.items()}
        expected |= {key: self.shape.number(key) for key in s.DIMENSIONS} if self.shape else {}
        fillets = not bare.welded and s.AREA not in bare.facts
        whole = self._with_cap if self.cap or self.cap_plate else None
        yield from TypedValues("section", typed, expected, fillets, whole).doubts()

    def build(self) -> Section:
        return self._with_cap(self.stated())

    def _with_cap(self, stated: dict[Symbol, Fact]) -> Section:
        beam = self._beam(stated)
        if plate := self.cap_plate:
            return forms.capped(beam, forms.plate(self.fact(plate.width), self.fact(plate.thickness)))
        return forms.capped(beam, self.cap.build()) if self.cap else beam

    def _bare(self) -> Section:
        """The beam with no typed property."""
        return self._beam({symbol: fact for symbol, fact in self.stated().items() if symbol in s.DIMENSIONS.values()})

    def _beam(self, stated: dict[Symbol, Fact]) -> Section:
        if self.shape:
            return forms.rolled(self.shape, stated)
        top, bottom = self.flanges or self.top_flange, self.flanges or self.bottom_flange
        if not (self.web and top and bottom):
            return forms.symmetric(say("Rolled I-section"), stated, welded=False)
        facts = stated | {s.WEB_HEIGHT: self.fact(self.web.height), s.WEB: self.fact(self.web.thickness)}
        if (top.width.value, top.thickness.value) == (bottom.width.value, bottom.thickness.value):
            facts |= {s.WIDTH: self.fact(top.width), s.THICKNESS: self.fact(top.thickness)}
            return forms.symmetric(say("Welded plate girder"), facts, welded=True)
        for flange, plate in ((s.TOP, top), (s.BOTTOM, bottom)):
            facts |= {flange.width: self.fact(plate.width), flange.thickness: self.fact(plate.thickness)}
        return forms.unequal_flanges(say("Welded plate girder with unequal flanges"), facts)


SectionField = Annotated[SectionInput, _name_or_keys(SectionInput)]
