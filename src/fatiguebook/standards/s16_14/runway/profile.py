"""A girder's section as a detail meets it: the heights of its flanges, its web and its cap."""

from dataclasses import dataclass
from typing import Self

from fatiguebook.readers.units import Amount
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Section

#: In mm: how far a dimension may be from the section's own, and still be that one rounded.
ROUNDING = 1.0


@dataclass(frozen=True)
class Profile:
    """Heights are in mm above the underside. `top_zone` is where the top flange, or the toes of its cap, begin.

    `half_widths` are those of the bottom flange, of the top flange, and of the wider of that and its cap.
    """

    bottom_flange: Quantity
    top_flange: Quantity
    top_of_web: float
    top_zone: float
    top: float
    centroid: float
    welded: bool
    half_widths: tuple[float, float, float]

    @classmethod
    def of(cls, section: Section) -> Self:
        p = section.alone()
        bottom, web, *upper = p.plates()
        flanges = p[s.BOTTOM.thickness].quantity, p[s.TOP.thickness].quantity
        top_zone = min(plate.bottom for plate in upper)
        halves = bottom.width / 2, upper[0].width / 2, max(plate.width for plate in upper) / 2
        return cls(*flanges, web.top, top_zone, p[s.HEIGHT].value, p[s.CENTROID].value, section.welded, halves)

    def height(self, typed: str | Amount) -> float:
        if isinstance(typed, Amount):
            return typed.value
        named = {"bottom-of-web": self.bottom_flange.number, "top-of-web": self.top_of_web, "top": self.top}
        return named.get(typed, 0)

    def side(self, typed: str | Amount) -> str:
        return "bottom" if self.height(typed) < self.centroid else "top"

    def flange(self, typed: str | Amount) -> Quantity:
        """The thickness of the flange on the same side of the neutral axis."""
        return self.bottom_flange if self.side(typed) == "bottom" else self.top_flange

    def arm(self, typed: str | Amount) -> float:
        return abs(self.height(typed) - self.centroid)

    def tip(self, typed: str | Amount) -> float:
        """Of the flange on the same side of the neutral axis, from the centre of the web."""
        return self.half_widths[0 if self.side(typed) == "bottom" else -1]

    def offset(self, typed: str | Amount, stated: Amount | None) -> float:
        """Unless it is stated, a detail on an outer face is at the tip, and any other is at the web."""
        return stated.value if stated else self.tip(typed) if typed in ("bottom", "top") else 0

    def into_web(self, typed: str | Amount) -> float:
        """The distance from the nearer flange, which is negative within one."""
        height = self.height(typed)
        return min(height - self.bottom_flange.number, self.top_of_web - height)

    def takes_side_thrust(self, typed: str | Amount) -> bool:
        return order(self.height(typed) + ROUNDING, self.top_zone) >= 0
