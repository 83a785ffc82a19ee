"""Annex L: the Charpy V-notch energy and test temperature recommended against brittle fracture."""

from dataclasses import dataclass

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause, table

SERVICE_TEMPERATURE = Symbol(name="T_s", meaning="Minimum service temperature", unit="°C")
COLDEST = -52
GRADES = (260, 300, 350, 400, 480, 700)
WELD_OVERLAP_ITEM = "s16-14-weld-toughness"

_ENERGY = dict(zip(GRADES, (20, 20, 27, 27, 27, 48), strict=True))
#: By member and loading: the table, and for each grade three test temperatures of the base metal and two of the weld.
#: A grade that is absent is not permitted.
_TABLES: dict[tuple[str, str], tuple[str, dict[int, tuple[int, int, int, int, int]]]] = {
    ("primary", "dynamic"): (
        "L.1",
        {
            260: (20, 0, -20, -30, -30),
            300: (20, 0, -20, -30, -30),
            350: (20, 0, -20, -30, -30),
            400: (20, 0, -20, -30, -30),
            480: (10, -10, -30, -30, -40),
            700: (0, -20, -35, -30, -40),
        },
    ),
    ("primary", "impact"): (
        "L.2",
        {
            260: (-30, -50, -70, -65, -75),
            300: (-25, -45, -65, -60, -70),
            350: (-20, -40, -60, -55, -65),
            400: (-20, -40, -60, -55, -65),
            480: (-20, -40, -60, -55, -65),
            700: (-10, -30, -40, -40, -45),
        },
    ),
    ("fracture-critical", "dynamic"): (
        "L.3",
        {
            260: (0, -20, -30, -30, -30),
            300: (0, -20, -30, -30, -30),
            350: (0, -20, -30, -30, -30),
            400: (0, -20, -30, -30, -40),
            480: (0, -20, -40, -40, -50),
        },
    ),
    ("fracture-critical", "impact"): (
        "L.4",
        {
            260: (-45, -65, -70, -70, -70),
            300: (-45, -60, -70, -70, -70),
            350: (-35, -50, -70, -70, -70),
            400: (-35, -50, -65, -70, -70),
            480: (-30, -45, -65, -70, -70),
        },
    ),
}
BASE_METAL, WELD_METAL = say("base metal"), say("weld metal")
_BANDS = (say("above 0 °C"), say("from 0 °C to above −30 °C"), say("from −30 °C to above −52 °C"))


@dataclass(frozen=True)
class Charpy:
    energy: Variable
    temperature: Variable


def table_for(member: str, loading: str) -> Citation:
    return table(_TABLES[member, loading][0])


def recommend(
    sheet: Worksheet, grade: int, member: str, loading: str, service: Variable
) -> tuple[Charpy, Charpy] | None:
    """For the base metal and the weld metal, or None where the grade is not permitted."""
    cite, row = table_for(member, loading), _TABLES[member, loading][1].get(grade)
    if row is None:
        sheet.finding("Grade", cite, why=say("Grade 700 QT is not permitted in a fracture-critical member."))
        return None
    band = sum(order(service.value, edge) <= 0 for edge in (0, -30))
    if any(order(service.value, edge) == 0 for edge in (0, -30)):
        sheet.assume(say("A service temperature on the edge of two columns takes the colder one."), clause("L.2"))
    base = _charpy(sheet, BASE_METAL, "b", _ENERGY[grade], row[band])
    why = say("{service} is in the column {band}.", service=service, band=_BANDS[band])
    sheet.finding("Base metal", cite, values=[base.energy, base.temperature], why=why)

    weld = _charpy(sheet, WELD_METAL, "w", _ENERGY[grade], row[4 if band == 2 else 3])
    sheet.finding("Weld metal", cite, values=[weld.energy, weld.temperature])
    if band == 2 and order(service.value, -40) > 0 and row[3] != row[4]:
        sheet.open_item(
            WELD_OVERLAP_ITEM,
            say(
                "The two weld-metal columns of Tables L.1 to L.4, as read, overlap from −30 °C to −40 °C. The colder "
                "test temperature is used. Confirm the headings against the printed standard."
            ),
        )
    return base, weld


def _charpy(sheet: Worksheet, metal: str, mark: str, energy: int, temperature: int) -> Charpy:
    symbols = (
        Symbol(name=f"CVN_{mark}", meaning=say("Recommended average Charpy energy, {metal}", metal=metal), unit="J"),
        Symbol(name=f"T_{mark}", meaning=say("Recommended test temperature, {metal}", metal=metal), unit="°C"),
    )
    values = zip(symbols, (energy, temperature), strict=True)
    return Charpy(*(sheet.variable(symbol, Quantity.exact(value, symbol.unit)) for symbol, value in values))
