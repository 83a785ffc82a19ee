"""`kind: toughness`: the recommendation of Annex L, and whether the specified steel meets it."""

import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from fatiguebook.checks.formulas import AT_LEAST, AT_MOST
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import InputModel
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.result import Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import annex_l_toughness as toughness
from fatiguebook.standards.s16_14.annex_l_toughness import Charpy
from fatiguebook.standards.s16_14.kinds.static import SingleStaticCheck

_GRADES = {
    **{f"{grade}{kind}": grade for grade in (260, 300, 350, 400, 480) for kind in ("WT", "W")},
    **{f"{grade}{kind}": grade for grade in (350, 400, 480) for kind in ("AT", "A")},
    "700QT": 700,
}
_DESCRIPTION = "Notch toughness"
_FOOT_POUND = 4.4482216152605 * 0.3048

#: By spelling: the unit as printed, and its conversion.
_Units = Mapping[str, tuple[str, Callable[[float], float] | None]]
_TEMPERATURES: _Units = {"c": ("°C", None), "f": ("°F", lambda degrees: (degrees - 32) / 1.8)}
_ENERGIES: _Units = {"j": ("J", None)} | dict.fromkeys(
    ("ftlb", "ftlbs", "ftlbf"), ("ft·lbf", lambda work: work * _FOOT_POUND)
)


def _measure(known: _Units, least: float, most: float, example: str) -> Any:
    working = next(iter(known.values()))[0]

    def read(value: Any) -> Amount:
        printed, unit = split_number(fields.scalar(value))
        if (spelt := re.sub(r"deg(rees?)?|[\s°º·⋅*.-]", "", unit.lower())) not in known:
            raise Unreadable("The unit is missing or not understood.", f"Write, for example, {example}.")
        shown, convert = known[spelt]
        typed = Quantity.exact(printed, shown)
        amount = Amount(Quantity.computed(convert(typed.number), working), typed) if convert else Amount(typed)
        if not least <= amount.value <= most:
            raise Unreadable(f"This is outside {least} to {most} {working}.", "Check the number and its unit.")
        return amount

    return fields.reads(read, {"type": "string", "examples": [example]})


Temperature = Annotated[Amount, _measure(_TEMPERATURES, -200, 100, "-20 °C or -4 °F"), Likely(-110, 40)]
Energy = Annotated[Amount, _measure(_ENERGIES, 1, 1000, "27 J or 20 ft-lb"), Likely(10, 150)]


def _covered(service: Amount) -> Amount:
    if order(service.value, toughness.COLDEST) <= 0:
        raise Unreadable(
            "Annex L covers service above −52 °C only.", "Leave this check out, and seek specialist advice."
        )
    return service


class Specified(InputModel):
    energy: Energy = Field(description="The least average Charpy V-notch energy, such as 27 J.")
    temperature: Temperature = Field(description="Of the test, such as -20 °C.")


class Toughness(InputModel):
    grade: Annotated[str, fields.one_of(*_GRADES)] = Field(description="The CSA G40.21 grade, such as 350WT.")
    service_temperature: Annotated[Temperature, AfterValidator(_covered)] = Field(description="The lowest: -20 °C.")
    member: Annotated[str, fields.one_of("primary", "fracture-critical")] = Field(
        description="primary, or fracture-critical where its failure would bring the structure down."
    )
    strain_rate: Annotated[str, fields.one_of("dynamic", "impact")] = Field(
        description="dynamic (as from traffic), or impact (as from a dropped weight)."
    )
    base_metal: Specified | None = Field(None, description="What is specified: {energy, temperature}.")
    weld_metal: Specified | None = Field(None, description="What is specified: {energy, temperature}.")

    @property
    def nominal_strength(self) -> int:
        return _GRADES[self.grade]

    def assess(self, sheet: Worksheet) -> Outcome:
        sheet.stated("Steel", f"CSA G40.21 {self.grade}", BY_ENGINEER)
        sheet.stated(
            "Member",
            say("Primary tension") if self.member == "primary" else say("Fracture-critical"),
            BY_ENGINEER,
        )
        sheet.stated("Strain rate", say("Dynamic" if self.strain_rate == "dynamic" else "Impact"), BY_ENGINEER)
        service = give(sheet, toughness.SERVICE_TEMPERATURE, self.service_temperature, BY_ENGINEER)
        advice = toughness.recommend(sheet, self.nominal_strength, self.member, self.strain_rate, service)
        if advice is None:
            conclusion = say("Annex L does not permit this grade in a fracture-critical member.")
            return Outcome(_DESCRIPTION, "fail", Summary(), conclusion, (say("a grade of 480 or lower"),))
        metals = (
            ("base", toughness.BASE_METAL, advice[0], self.base_metal),
            ("weld", toughness.WELD_METAL, advice[1], self.weld_metal),
        )
        sentences, short = [], []
        for key, metal, recommended, specified in metals:
            wanted = say("{J} at {T}", J=recommended.energy.quantity, T=recommended.temperature.quantity)
            sheet.report(f"{key}_energy", recommended.energy)
            sheet.report(f"{key}_test_temperature", recommended.temperature)
            outcome = ""
            if specified:
                meets = self._meets(sheet, metal, recommended, specified)
                outcome = say(
                    ", which the specified {metal} meets" if meets else ", which the specified {metal} does not meet",
                    metal=metal,
                )
                short += [] if meets else [say("{metal} of {wanted}", metal=metal, wanted=wanted)]
            sentences.append(say("For {m}, Annex L recommends {wanted}{end}.", m=metal, wanted=wanted, end=outcome))
            condition = say("The {m} has an average Charpy V-notch energy of at least {w}.", m=metal, w=wanted)
            sheet.condition(condition, toughness.table_for(self.member, self.strain_rate))
        if not self.grade.endswith("T"):
            sentences.append(say("Grade {g} guarantees no toughness: it needs test reports (L.3).", g=self.grade))
        verdict: Verdict = "fail" if short else "pass" if self.base_metal and self.weld_metal else "info"
        remedies = (join(short, say(" and ")),) if short else ()
        return Outcome(_DESCRIPTION, verdict, Summary(), join(sentences), remedies)

    def _meets(self, sheet: Worksheet, metal: str, recommended: Charpy, specified: Specified) -> bool:
        symbols = (
            Symbol(
                name=f"{recommended.energy.symbol},s",
                meaning=say("Specified Charpy energy, {metal}", metal=metal),
                unit="J",
            ),
            Symbol(
                name=f"{recommended.temperature.symbol},s",
                meaning=say("Specified test temperature, {metal}", metal=metal),
                unit="°C",
            ),
        )
        energy = give(sheet, symbols[0], specified.energy, BY_ENGINEER)
        temperature = give(sheet, symbols[1], specified.temperature, BY_ENGINEER)
        tough_enough = order(energy.value, recommended.energy.value) >= 0
        meets = tough_enough and order(temperature.value, recommended.temperature.value) <= 0
        why = say(
            "{energy} and {temperature}: the recommendation is {met}.",
            energy=contrast(energy, recommended.energy, AT_LEAST),
            temperature=contrast(temperature, recommended.temperature, AT_MOST),
            met=say("met") if meets else say("not met"),
        )
        sheet.finding(
            say("Specified {metal}", metal=metal), toughness.table_for(self.member, self.strain_rate), why=why
        )
        return meets


class ToughnessCheck(Toughness, SingleStaticCheck):
    kind: Annotated[str, fields.one_of("toughness")]

    _of_strength = False
