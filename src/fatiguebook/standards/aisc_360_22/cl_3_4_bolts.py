"""Section 3.4: bolts and threaded parts in tension."""

from fatiguebook.checks import symbols
from fatiguebook.checks.formulas import PI, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aisc_360_22.citations import NAME, equation, section

_AREA = Symbol(name="A_t", meaning="Net tensile area", unit="mm²")
#: What the thread takes from the diameter: in inches times the threads to an inch, and in pitches.
UNIFIED, METRIC = constant("0.9743", "in"), constant("0.9382")


def unified_area(sheet: Worksheet, diameter: Variable, threads: Variable) -> Variable:
    """Equation A-3-7."""
    return sheet.step(_AREA, PI / 4 * (diameter - UNIFIED / threads) ** 2, equation(7))


def metric_area(sheet: Worksheet, diameter: Variable, pitch: Variable) -> Variable:
    """Equation A-3-7M."""
    sheet.assume(say("A metric thread takes Equation A-3-7M, which is for that form of thread."), section("3.4"))
    return sheet.step(_AREA, PI / 4 * (diameter - METRIC * pitch) ** 2, Citation(document=NAME, part="Eq. A-3-7M"))


def bolt_range(sheet: Worksheet, tension: Variable, prying: Variable, area: Variable, pretensioned: bool) -> Variable:
    """3.4. A pretensioned bolt in an all-steel grip takes 20% of the load, and any other takes it all."""
    cite, force = section("3.4"), tension + prying
    sheet.assume(say("Bolt forces are the greatest, dead load included, and are taken to rise from zero."), cite)
    if not pretensioned:
        return sheet.step(symbols.STRESS_RANGE, force / area, cite, why=say("The bolt takes all the load and prying."))
    sheet.condition(say("The bolts are pretensioned to Table J3.1, with nothing but steel in their grip."), cite)
    if prying.value:
        sheet.assume(say("The 20% that a pretensioned bolt takes is of the prying too."), cite)
        text = (
            "Section 3.4 does not say whether a pretensioned bolt’s 20% covers prying, and it is taken to. The "
            "Commentary trusts Category G for such a bolt only while prying is small. Confirm both for {checks}."
        )
        sheet.open_item("aisc-bolt-prying", say(text, checks=sheet.id))
    why = say("A pretensioned bolt takes 20% of the load.")
    return sheet.step(symbols.STRESS_RANGE, constant("0.20") * force / area, cite, why=why)
