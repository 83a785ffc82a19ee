"""Warning where a fitted curve is read beyond its tests."""

from dataclasses import dataclass, replace

from fatiguebook.inputs.doubts import LONGEST_ID
from fatiguebook.inputs.likely import as_key
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.citation import Citation
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import TOLERANCE, Quantity, order, told_apart
from fatiguebook.record.worksheet import Worksheet


@dataclass(frozen=True)
class Evidence:
    """In the check `fit`, specimens failed at ranges from `low` to `high`, in MPa on the curve."""

    fit: str
    low: float
    high: float
    cite: Citation

    def scaled(self, factor: float) -> "Evidence":
        return replace(self, low=self.low * factor, high=self.high * factor)

    def warn_of_range(self, sheet: Worksheet, stress_range: float, resistance: float) -> None:
        outside = [
            say(name, value=self._clear_of_ends(value))
            for name, value in (
                (say("the stress range ({value})"), stress_range),
                (say("the resistance ({value})"), resistance),
            )
            if value and (order(value, self.low) < 0 or order(value, self.high) > 0)
        ]
        if outside:
            subject = "{first} lies" if len(outside) == 1 else "{first} and {last} lie"
            self._warn(sheet, say(subject, first=outside[0], last=outside[-1]), stress_range, resistance)

    def warn_of_levels(self, sheet: Worksheet, curve: SNCurve, levels: miner.Levels) -> None:
        damages = miner.damages(curve, levels)
        outside = (levels.ranges < self.low * (1 - TOLERANCE)) | (levels.ranges > self.high * (1 + TOLERANCE))
        if beyond := float(damages[outside].sum()):
            share = Quantity.computed(100 * beyond / float(damages.sum()), "%", Precision.ESTIMATE)
            ends = float(levels.ranges[outside].min()), float(levels.ranges[outside].max())
            self._warn(sheet, say("{share} of the damage comes from ranges", share=share), *ends)

    def _clear_of_ends(self, value: float) -> Quantity:
        shown = Quantity.computed(value, "MPa")
        for end in (self.low, self.high):
            shown, _ = told_apart(shown, Quantity.computed(end))
        return shown

    def _warn(self, sheet: Worksheet, subject: Prose, *ranges: float) -> None:
        text = say(
            "the fitted curve is extrapolated: {subject} outside the {low} to {high} that the tests of {fit} cover.",
            subject=subject,
            low=Quantity.computed(self.low, "MPa"),
            high=Quantity.computed(self.high, "MPa"),
            fit=self.fit,
        )
        sheet.warn("Range of the tests", self.cite, text)
        sheet.open_item(
            f"extrapolated-{self.fit}"[:LONGEST_ID].rstrip(),
            say(
                "The design line of {fit} is used beyond the ranges at which its specimens failed, where its survival "
                "and confidence are not assured. Confirm that the line may be extended.",
                fit=self.fit,
            ),
            value="; ".join(as_key(each, "MPa") for each in ranges),
        )
