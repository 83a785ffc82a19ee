"""`kind: hanger-rod`: the stress range in a rod, against a limit that the engineer states."""

from collections.abc import Iterator

from fatiguebook import plugin
from fatiguebook.plugin import Citation, Fault, Field, Limit, Symbol, say

RANGE_OF_FORCE = Symbol(name="ΔP", meaning="Force range", unit="kN")
AREA = Symbol(name="A_s", meaning="Stress area of the thread", unit="mm²")
STRESS = Symbol(name="f_sr", meaning="Stress range", unit="MPa")
ALLOWED = Symbol(name="F_a", meaning="Allowed stress range", unit="MPa")


class HangerRod(plugin.Calculation):
    description = "Stress range in a hanger rod"

    force_range: plugin.ForceRange = Field(description="From live load, such as 12 kN.")
    stress_area: plugin.Area = Field(description="Of the thread, such as 350 mm^2.")
    allowed_range: plugin.Strength = Field(description="Such as 40 MPa.")
    reference: plugin.Line = Field(description="Where the allowed range comes from.")

    def faults(self) -> Iterator[Fault]:
        if not self.reference:
            yield Fault(("reference",), "This is empty.", "Name the source of allowed_range.")

    def calculate(self, sheet: plugin.Worksheet) -> list[Limit]:
        force = sheet.given(RANGE_OF_FORCE, self.force_range.quantity, "Analysis", self.force_range.entered)
        area = sheet.given(AREA, self.stress_area.quantity, "Supplier", self.stress_area.entered)
        allowed = sheet.given(ALLOWED, self.allowed_range.quantity, self.reference, self.allowed_range.entered)
        sheet.assume(say("A hanger rod is pinned at both ends, so it does not bend."))
        stress = sheet.step(STRESS, force / area, Citation(document="Statics"))
        sheet.report("stress_range", stress)
        return [Limit("Thread", stress, allowed, Citation(document=self.reference))]
