"""A spectrum that does no damage because even its largest range would last for ever, where its curve says so."""

from fatiguebook.checks import symbols
from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import LONGEST_ID
from fatiguebook.inputs.likely import as_key
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, lift
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet, verdict_of

EXTENDED_DAMAGE = Symbol(name="D_e", meaning="Sum on the curve carried on below the threshold")


def spare(sheet: Worksheet, edition: Edition, strength: Strength, largest: Quantity, extended: Variable) -> Variable:
    """The damage, which is none. `extended` is what it would be if one range were larger."""
    threshold, cite = strength.sloped.threshold, edition.constant_amplitude
    assert threshold
    on_curve = largest if strength.scale == 1 else Quantity.computed(largest.number * strength.scale, "MPa")
    peak = sheet.variable(Symbol(name="f_sr,top", meaning="Largest range on the curve", unit="MPa"), on_curve)
    why = say("{side}, so no range does damage.", side=contrast(peak, threshold, ("<", "≤", ">")))
    sheet.finding("Below the threshold", cite, values=[peak], why=why)
    sheet.assume(say("A spectrum whose largest range would last for ever on its own does no damage."), cite)
    sheet.report("extended_damage", extended)
    if verdict_of(extended.value) == "fail":
        text = say(
            "The loading does no damage only because its largest range, {largest}, is within the threshold of "
            "{threshold}. One larger range would make the rest count, and their sum is {sum}. Confirm that the loading "
            "misses no such range.",
            largest=on_curve,
            threshold=threshold.quantity,
            sum=extended.quantity,
        )
        sheet.open_item(f"below-limit-{sheet.id}"[:LONGEST_ID].rstrip(), text, value=as_key(extended.value))
    return sheet.step(symbols.DAMAGE, lift(0), cite, precision=Precision.RATIO)
