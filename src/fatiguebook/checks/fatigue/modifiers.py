"""The keys of a detail that change its range or its resistance."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import Field, ValidationInfo

from fatiguebook.checks import fields
from fatiguebook.checks.check import BY_ENGINEER, give
from fatiguebook.checks.doubts import Case, Doubt
from fatiguebook.checks.fatigue import ranges
from fatiguebook.checks.likely import Judged, Likely
from fatiguebook.checks.model import Fault, InputModel, Reading, one_way, reading
from fatiguebook.checks.side_by_side import swapped
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import EDITIONS
from fatiguebook.standards.edition import Edition

WELD_LEG = Symbol(name="H", meaning="Weld leg size", unit="mm")
PLATE_THICKNESS = Symbol(name="t_p", meaning="Thickness of the loaded plate", unit="mm")
NOTCH_FACTOR = Symbol(name="K_f", meaning="Fatigue notch factor")
SCF = Symbol(name="SCF", meaning="Hot-spot stress concentration factor")
REFERENCE_SCF = Symbol(name="SCF_r", meaning="SCF of the reference detail")
ASSESSED_SCF = Symbol(name="SCF_a", meaning="SCF of the assessed detail")
GAIN = Symbol(name="k_t", meaning="Gain in resistance from treatment")

STATED_GAIN = Citation(document=phrase("Engineer’s reference"))

_PRIMES = str.maketrans(dict.fromkeys("'′’‘ʹʼ´`", "1"))
_ALL_CATEGORIES = sorted({category for edition in EDITIONS.values() for category in edition.categories})
_PLATES = (1, 1000)
#: In thicknesses of the plate, by our own judgement. A larger weld adds nothing.
_LARGEST_LEG = 2


def _category(value: Any, info: ValidationInfo) -> str:
    category = fields.scalar(value).upper().replace(" ", "").translate(_PRIMES)
    edition = reading(info).edition
    if edition and category not in edition.categories:
        others = " and ".join(name for name, other in EDITIONS.items() if category in other.categories)
        elsewhere = f" It belongs to {others}, and letters differ between standards." if others else ""
        raise Unreadable(
            f"{edition.name} has no such category.{elsewhere}",
            f"Choose from: {', '.join(sorted(edition.categories))}. Or give a type, or a curve of your own.",
        )
    return category


Category = Annotated[str, fields.reads(_category, {"type": "string", "examples": _ALL_CATEGORIES})]
Concentration = Annotated[Quantity, fields.between(1, 100), Likely(1, 30)]
RelativeScf = Annotated[Quantity, fields.between(0.1, 100), Likely(0.8, 30)]


class Cruciform(InputModel):
    weld_leg: Annotated[fields.Length, Likely(3, 50)] = Field(description="The leg of the fillet welds, such as 10 mm.")
    plate_thickness: ranges.PlateThickness = Field(description="Of the loaded plate, such as 20 mm.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for key in ("weld_leg", "plate_thickness"):
            if not _PLATES[0] <= getattr(self, key).value <= _PLATES[1]:
                yield Fault((key,), f"This is outside {_PLATES[0]} to {_PLATES[1]} mm.", "Check the number and unit.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if self.weld_leg.value > _LARGEST_LEG * self.plate_thickness.value:
            why = say("The weld is far larger than the plate that it joins is thick.")
            yield swapped(("weld_leg", self.weld_leg), ("plate_thickness", self.plate_thickness), why)

    def factor(self, sheet: Worksheet, edition: Edition, source: str) -> Variable:
        leg = give(sheet, WELD_LEG, self.weld_leg, source)
        plate = give(sheet, PLATE_THICKNESS, self.plate_thickness, source)
        condition = say(
            "The fillet welds have a leg of at least {leg}, on a loaded plate no thicker than {plate}.",
            leg=leg.quantity,
            plate=plate.quantity,
        )
        sheet.condition(condition, edition.provisions["cruciform root cracks"])
        factor = edition.cruciform_factor(sheet, leg, plate)
        sheet.report("cruciform_factor", factor)
        return factor


class HotSpot(InputModel):
    scf: Concentration | None = Field(None, description="Hot-spot over nominal stress, for a hot-spot design curve.")
    reference_scf: RelativeScf | None = Field(None, description="Of the detail whose category or curve is given.")
    assessed_scf: RelativeScf | None = Field(None, description="Of the detail that is being checked.")
    source: fields.Line = Field("", description="The model, measurement or literature that gave the factors.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("reference_scf", "assessed_scf"), ("scf",)], "The stress concentration")

    def given(self, sheet: Worksheet, edition: Edition) -> list[Variable]:
        """The one SCF, or those of the reference and the assessed detail."""
        cite = edition.provisions["hot-spot stress"]
        sheet.assume(say("A detail that is checked by hot-spot stress would crack at a weld toe."), cite)
        if self.scf:
            text = "The hot-spot curve was calibrated in the way that the SCF was found, to the standard's reliability."
            sheet.assume(say(text), cite)
        factors = ((SCF, self.scf), (REFERENCE_SCF, self.reference_scf), (ASSESSED_SCF, self.assessed_scf))
        return [sheet.given(symbol, value, self.source or BY_ENGINEER) for symbol, value in factors if value]


class Improvement(InputModel):
    treatment: fields.Name = Field(description="What is done to the weld toe, such as hammer peening.")
    reference: fields.Name = Field(description="The literature that shows the gain for this detail and loading.")
    category: Category | None = Field(None, description="The category of the treated detail.")
    factor: Annotated[Quantity, fields.between(1, 3), Judged("the gain, in detail_doubts")] | None = Field(
        None, description="The gain in resistance, as a factor on the stress range, such as 1.3."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("category",), ("factor",)], "The gain")

    def state(self, sheet: Worksheet, edition: Edition, untreated: str) -> Variable | None:
        """Record the treatment, and return its factor if the gain is one."""
        cite = edition.provisions.get("post-weld treatment", STATED_GAIN)
        sheet.stated("Post-weld treatment", self.treatment, self.reference)
        factor = sheet.given(GAIN, self.factor, self.reference) if self.factor else None
        gain = (
            say("the resistance is multiplied by {factor}", factor=factor)
            if factor
            else say("Category {old} becomes Category {new}", old=untreated, new=self.category or "")
        )
        why = say("On the engineer’s reference, {gain}. The standard itself gives no gain.", gain=gain)
        sheet.finding("Post-weld treatment", cite, why=why)
        sheet.refer_to(Reference(document=phrase("{what}: {source}", what=STATED_GAIN.document, source=self.reference)))
        sheet.assume(
            say(
                "The gain from a post-weld treatment is the engineer’s statement. It holds for this detail, stress "
                "ratio and loading, and no crack starts sooner elsewhere, such as at the weld root."
            ),
            cite,
        )
        sheet.condition(say("The weld toe is treated: {treatment}.", treatment=self.treatment.rstrip(".")), cite)
        edition.state_treatment(sheet)
        return factor
