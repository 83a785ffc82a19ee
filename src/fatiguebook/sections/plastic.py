"""The plastic neutral axis and modulus of a section made of rectangles."""

from collections.abc import Sequence
from itertools import pairwise

from fatiguebook.record.blocks import Cell, Column, in_row
from fatiguebook.record.expression import Expression, maximum, total
from fatiguebook.record.prose import plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections.section import GEOMETRY, Plate, Properties
from fatiguebook.sections.symbols import AREA, PLASTIC_AXIS


def equal_area_height(plates: Sequence[Plate]) -> float:
    missing = sum(plate.width * (plate.top - plate.bottom) for plate in plates) / 2
    for low, high in pairwise(sorted({level for plate in plates for level in (plate.bottom, plate.top)})):
        width = sum(plate.width for plate in plates if plate.bottom <= low < plate.top)
        if width * (high - low) >= missing:
            return low + missing / width
        missing -= width * (high - low)
    raise ValueError("the section has no area")


def _plates(section: Properties) -> list[Plate]:
    plates = section.plates()
    if not (section.section.cap and section.cap.falls_short(AREA)):
        return plates
    share = section.cap.share(AREA).value
    section.sheet.assume(say("For the plastic modulus, a channel with a smaller typed area loses it evenly."))
    return [*plates[:3], *(plate._replace(width=share * plate.width) for plate in plates[3:])]


def plastic_axis(section: Properties) -> Expression:
    axis = section.sheet.variable(PLASTIC_AXIS, Quantity.computed(equal_area_height(_plates(section)), "mm"))
    why = say("Above the underside, where the areas above and below are equal.")
    section.sheet.finding(PLASTIC_AXIS.meaning, GEOMETRY, values=[axis], why=why)
    return axis


def plastic_modulus(section: Properties) -> Expression:
    axis = section[PLASTIC_AXIS].value
    areas: dict[tuple[float, float, str], float] = {}
    for plate in _plates(section):
        sides = (
            (say("{plate}, below"), plate.bottom, min(plate.top, axis)),
            (say("{plate}, above"), max(plate.bottom, axis), plate.top),
        )
        for side, low, high in sides:
            if high - low > 1e-9 * axis:
                piece = (low, high, say(side, plate=plate.name))
                areas[piece] = areas.get(piece, 0) + plate.width * (high - low)
    rows: list[list[Cell]] = [
        [plain(name), *(Quantity.computed(value) for value in (low, high, area, arm)), _moment(area * arm)]
        for (low, high, name), area in sorted(areas.items())
        for arm in [abs((low + high) / 2 - axis)]
    ]
    middle, neutral = (in_row("y_1") + in_row("y_2")) / 2, section[PLASTIC_AXIS]
    section.sheet.table(
        say("First moments of area about the plastic neutral axis"),
        [
            Column(heading=say("Part"), align="left"),
            Column(heading=say("From"), unit="mm", symbol="y_1"),
            Column(heading=say("To"), unit="mm", symbol="y_2"),
            Column(heading=say("Area $A_i$"), unit="mm²", symbol="A_i"),
            Column(
                heading=say("Arm $a_i$"), unit="mm", symbol="a_i", formula=maximum(middle - neutral, neutral - middle)
            ),
            Column(heading=say("$(Aa)_i$"), unit="mm³", formula=in_row("A_i") * in_row("a_i")),
        ],
        rows,
        GEOMETRY,
        note=say("Heights are above the underside. Each part is a rectangle: fillets are left out."),
    )
    return total("(Aa)_i", [row[-1] for row in rows if isinstance(row[-1], Quantity)])


def _moment(value: float) -> Quantity:
    return Quantity.computed(value, "mm³")
