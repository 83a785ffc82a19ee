"""A post-weld treatment, whose gain is the engineer's statement."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.details.category import Category
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Judged
from fatiguebook.inputs.model import Fault, InputModel, one_way
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

GAIN = Symbol(name="k_t", meaning="Gain in resistance from treatment")

STATED_GAIN = Citation(document=say("Engineer’s reference"))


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

    def state(self, sheet: Worksheet, cite: Citation, untreated: str) -> Variable | None:
        """Record the treatment, and return its factor if the gain is one."""
        sheet.stated("Post-weld treatment", self.treatment, self.reference)
        factor = sheet.given(GAIN, self.factor, self.reference) if self.factor else None
        gain = (
            say("the resistance is multiplied by {factor}", factor=factor)
            if factor
            else say("Category {old} becomes Category {new}", old=untreated, new=self.category or "")
        )
        why = say("On the engineer’s reference, {gain}. The standard itself gives no gain.", gain=gain)
        sheet.finding("Post-weld treatment", cite, why=why)
        sheet.refer_to(Reference(document=say("{what}: {source}", what=STATED_GAIN.document, source=self.reference)))
        sheet.assume(
            say(
                "The gain from a post-weld treatment is the engineer’s statement. It holds for this detail, stress "
                "ratio and loading, and no crack starts sooner elsewhere, such as at the weld root."
            ),
            cite,
        )
        sheet.condition(say("The weld toe is treated: {treatment}.", treatment=self.treatment.rstrip(".")), cite)
        return factor
