"""A detail's `type` and geometry, and its row in the edition's catalogue."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated, Any, ClassVar

from pydantic import Field, ValidationInfo

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.questions import Given
from fatiguebook.checks.catalogue.rows import Path, Row
from fatiguebook.checks.catalogue.types import DetailType, NoCategory
from fatiguebook.checks.catalogue.vocabulary import CHOICES, SHARED, Vocabulary
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.fields import Flag, one_of
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, reading
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import closest
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

#: The measures that a splice with each transition does not have. The table would pass over them.
_NOT_WITH_TRANSITION = {"none": ("taper", "radius"), "radius": ("taper",)}


def _type(value: Any, info: ValidationInfo) -> str:
    if edition := reading(info).edition:
        with suppress(Unreadable):  # so that no other edition is imported
            return fields.choose(value, edition.catalogue.vocabulary.types)
    types = search.types_of(editions := reading(info).editions)
    try:
        return fields.choose(value, types)
    except Unreadable:
        typed = fields.scalar(value)
        found = search.find([typed[:100]], editions)[:4] if typed else []
        guesses = [guess] if (guess := closest(typed, types)) else found
        hint = f"Did you mean {' or '.join(guesses)}? " if guesses else ""
        raise Unreadable("The catalogue has no such type.", f"{hint}`fatiguebook details` lists them.") from None


def _flag(what: str) -> Any:
    return Field(None, description=f"True if {what}, otherwise false.")


class DetailGeometry(InputModel):
    #: An edition that adds keys here gives the vocabulary of its catalogue.
    vocabulary: ClassVar[Vocabulary] = SHARED

    type: Annotated[str, fields.reads(_type, {"type": "string", "maxLength": 60})] | None = Field(
        None, description="A type from the catalogue; `fatiguebook details` lists them."
    )
    length: Annotated[fields.Length, Likely(3, 1e5)] | None = Field(
        None, description="Of the attachment, along the stress, such as 120 mm."
    )
    thickness: ranges.PlateThickness | None = Field(None, description="Of the attachment, such as 16 mm.")
    flange_thickness: ranges.PlateThickness | None = Field(None, description="Under the cover plate, such as 19 mm.")
    radius: Annotated[fields.Distance, Likely(0, 5e3)] | None = Field(
        None, description="Of the transition or corner; 0 mm if it is square."
    )
    taper: Annotated[Quantity, fields.number("not negative", 1e3), Likely(1, 50, zero=True)] | None = Field(
        None, description="The run for each unit of rise: 2.5 for a slope of 1 in 2.5."
    )
    stress_ratio: Annotated[Quantity, fields.between(-1e6, 1e6), Judged("the loading, in loadings")] | None = Field(
        None, description="The least total stress over the greatest, tension positive."
    )
    unpainted_weathering_steel: Flag | None = _flag("the steel is unpainted weathering steel")
    ground: Flag | None = _flag("the radius and the ends of its weld are ground smooth")
    inspected: Flag | None = _flag("non-destructive testing proves the weld sound")
    backing_bar: Flag | None = _flag("a backing bar stays in place")
    wider_than_flange: Flag | None = _flag("the cover plate is wider than the flange")
    end_welds: Flag | None = _flag("the cover plate is welded across its end")
    reinforcement_removed: Flag | None = _flag("the weld is ground flush")
    quenched_and_tempered: Flag | None = _flag("the steel is G40.21 700Q or 700QT")
    built_up: Flag | None = _flag("the member is built up from plates")
    equal_thickness: Flag | None = _flag("the attachment is as thick as the flange")
    load_carrying: Flag | None = _flag("the stressed plate is interrupted, so that the welds carry its load")
    out_of_plane_bending: Flag | None = _flag("the joint bends the connected parts out of plane, as a single lap does")
    weld: Annotated[str, one_of(*CHOICES["weld"][1])] | None = Field(
        None, description="One of fillet, full-penetration and partial-penetration."
    )
    transition: Annotated[str, one_of(*CHOICES["transition"][1])] | None = Field(
        None, description="The change of section at the splice: none, taper or radius."
    )
    attached_to: Annotated[str, one_of(*CHOICES["attached_to"][1])] | None = Field(
        None, description="Either flange or web."
    )
    connection: Annotated[str, one_of(*CHOICES["connection"][1])] | None = Field(
        None, description="One of slip-critical, pretensioned and non-pretensioned."
    )

    @property
    def geometry(self) -> Given:
        stated = {key: value for key in self.vocabulary.keys if (value := getattr(self, key)) is not None}
        return {key: value.quantity if isinstance(value, Amount) else value for key, value in stated.items()}

    @property
    def described(self) -> DetailType | None:
        return self.vocabulary.types.get(self.type or "")

    def geometry_faults(self, edition: Edition, editions: Mapping[str, Edition]) -> Iterator[Fault]:
        assert self.type
        if self.type not in edition.catalogue.rules and (unknown := edition.catalogue.unknown):
            yield Fault(("type",), unknown.reason, unknown.fix)
            return
        if self.type not in edition.catalogue.rules:
            others = " and ".join(name for name, other in editions.items() if self.type in other.catalogue.rules)
            message = f"{edition.catalogue.cite} has no row for this type; it is in {others}."
            yield Fault(("type",), message, "State a category on your own judgement, or give a curve.")
            return
        asked_here = (*edition.catalogue.keys.get(self.type, ()), *self.vocabulary.for_any_detail)
        for key in (key for key in self.geometry if key not in asked_here):
            takes = [each for each in search.geometry_keys(self.type, editions) if each in type(self).model_fields]
            if key not in takes:
                fix = f"Remove it. This type takes {', '.join(takes) or 'no geometry'}."
                yield Fault((key,), f"This plays no part in the category of a {self.type}.", fix)
        for key in _NOT_WITH_TRANSITION.get(self.transition or "", ()):
            if isinstance(measure := self.geometry.get(key), Quantity) and measure.number:
                fix = f"Remove it, or write transition: {key}."
                yield Fault((key,), f"This contradicts transition: {self.transition}.", fix)
        for key, refusal in self.vocabulary.types[self.type].excluded:
            if getattr(self, key):
                yield Fault((key,), refusal.reason, refusal.fix)
        paths = edition.catalogue.paths(self.type, self.geometry)
        if len(paths) > 1:
            yield from self._missing(paths, edition)
        elif isinstance(none := paths[0].outcome, NoCategory):
            because = f"In {edition.catalogue.cite}, no category applies where {_as_text(paths[0])}. "
            yield Fault(("type",), (because if paths[0].reasons else "") + none.reason, none.fix)

    def _missing(self, paths: list[Path], edition: Edition) -> Iterator[Fault]:
        """A fault for each key that is needed whatever the others are. The last names those that may be."""
        open_keys = [key for key in dict.fromkeys(k for p in paths for k in p.asked) if key not in self.geometry]
        with_rows = [path for path in paths if isinstance(path.outcome, Row)] or paths
        needed = [key for key in open_keys if all(key in path.asked for path in with_rows)] or open_keys[:1]
        perhaps = ", ".join(key for key in open_keys if key not in needed)
        for key in needed:
            more = f" Depending on it, the table may also need: {perhaps}." if perhaps and key == needed[-1] else ""
            message = f"This key is missing: {edition.catalogue.cite} needs it for a {self.type}."
            yield Fault((key,), message, self._how_to_give(key) + more)

    def row(self, edition: Edition) -> Row:
        """For a type whose geometry has no faults."""
        row = self.outcome(edition)
        assert isinstance(row, Row)
        return row

    def outcome(self, edition: Edition) -> Row | NoCategory:
        """For a type whose geometry is complete."""
        assert self.type
        (path,) = edition.catalogue.paths(self.type, self.geometry)
        return path.outcome

    def state_geometry(self, sheet: Worksheet, source: str, *, reference: bool = False) -> None:
        assert self.type
        sheet.stated("Reference detail" if reference else "Detail type", self.type, source or BY_ENGINEER)
        for key, value in self.geometry.items():
            if isinstance(value, Quantity):
                typed = getattr(self, key)
                sheet.given(
                    self.vocabulary.measures[key], value, source or BY_ENGINEER, getattr(typed, "entered", None)
                )
            elif isinstance(value, bool):
                sheet.stated(self.vocabulary.flags[key][0], say("Yes") if value else say("No"), source or BY_ENGINEER)
            else:
                sheet.stated(
                    self.vocabulary.choices[key][0], self.vocabulary.choice_names[value], source or BY_ENGINEER
                )

    def look_up(self, sheet: Worksheet, edition: Edition, *, reference: bool = False) -> Row:
        """Find the row, and record the reasoning, the sketch and what the row asks of the fabricator.

        A `reference` detail only lends its curve to the one that is built.
        """
        assert self.type
        kind, cite = self.vocabulary.types[self.type], edition.catalogue.cite
        (path,), row = edition.catalogue.paths(self.type, self.geometry), self.row(edition)
        reasoning = "{title}: {reasons}, so Category {category}." if path.reasons else "{title}: Category {category}."
        why = [
            say(reasoning, title=kind.title, reasons=path.reasoning, category=row.category),
            plain(row.note),
            say("Row: {place}. Use {stress}.", place=row.place, stress=kind.stress),
            say("The crack starts {site}.", site=kind.crack),
        ]
        sheet.finding("Reference category" if reference else "Detail category", cite, why=join(why))
        if conditions := (*row.conditions, *kind.conditions):
            sheet.finding("Conditions", cite, why=join(map(plain, conditions)))
        whose = "Reference detail: {text}" if reference else "{text}"
        for condition in conditions:
            sheet.condition(say(whose, text=condition), cite)
        if row.open_item:
            sheet.open_item(row.open_item.id, say(row.open_item.text))
        sheet.sketch(row.sketch or kind.sketch, say(whose, text=kind.title))
        if not reference:
            sheet.assume(
                say("A detail from the catalogue is built as it is described, and meets its row's conditions.")
            )
        return row


def _as_text(path: Path) -> str:
    return path.reasoning.replace("$", "")
