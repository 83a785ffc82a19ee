"""Inputs that are possible, but are more often slips that would overstate the life."""

from collections.abc import Iterator

from fatiguebook.checks.crack_growth import symbols
from fatiguebook.checks.crack_growth.inputs import Factor, Paris
from fatiguebook.checks.evidence import report
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key, typed
from fatiguebook.mechanics.crack_growth import Crack, ParisLaw
from fatiguebook.readers.stress_intensity import in_working_unit
from fatiguebook.readers.units import Amount
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet

#: Comeau and Kulak's average for structural steel, in inches a cycle and ksi√in, with an exponent of 3.
_STEEL = 2.0e-10
_MM_IN_AN_INCH = 25.4
#: Laws of any exponent are compared here, in the middle of the range in which they are measured.
_COMPARED_AT = Quantity.exact(500, symbols.INTENSITY_UNIT)
#: With an exponent of 3, a coefficient for mm that is taken for metres is 32 times too slow.
_TIMES_SLOWER = 5
FINAL_DEPTH = Likely(0.5, 500)
THRESHOLD = Likely(10, 350)
# The rest are our own judgement. Growth goes with ΔK over E, and steel is about three times as stiff as aluminium.
_STIFFER = 3
#: In MPa√m, for steel. Residual stress holds the crack at a weld open, which keeps its threshold low.
_THRESHOLD_AT_A_WELD = 3
#: Times the average for steel: between the fastest laws for steel and the slowest for aluminium.
_LEAST_IN_ALUMINIUM = 8


def _rates(law: ParisLaw) -> tuple[float, float]:
    """The law's own, and that of an average steel."""
    usual = _STEEL * _MM_IN_AN_INCH * (_COMPARED_AT.number / in_working_unit("ksi", "in")) ** 3
    return law.coefficient * _COMPARED_AT.number**law.exponent, usual


def question_slow_law(sheet: Worksheet, law: ParisLaw) -> None:
    rate, usual = _rates(law)
    if rate * _TIMES_SLOWER < usual:
        text = say(
            "at $ΔK$ = {intensity} this law gives {rate}, far below the {usual} of an average structural steel.",
            intensity=_COMPARED_AT,
            rate=Quantity.computed(rate, symbols.RATE_UNIT, Precision.ESTIMATE),
            usual=Quantity.computed(usual, symbols.RATE_UNIT, Precision.ESTIMATE),
        )
        sheet.warn("Rate of growth", report("3.3.2"), text)
        sheet.open_item(
            "slow-crack-growth",
            say("A Paris law is far slower than is usual for steel. Confirm its coefficient and its units."),
            value=f"{as_key(law.coefficient)}; {as_key(law.exponent)}",
        )


def question_peak(sheet: Worksheet, peak: Quantity, largest_range: float) -> None:
    if order(peak.number, largest_range) < 0:
        text = say(
            "the peak stress of {peak} is less than the largest range. That holds only if part of the range is "
            "compressive, even with residual stress.",
            peak=peak,
        )
        sheet.warn(symbols.PEAK_STRESS.meaning, symbols.INTENSITY_LAW, text)


def question_shallower_crack(sheet: Worksheet, crack: Crack, critical: float, least: float, initial: Variable) -> None:
    """Where a factor falls steeply, a shallower crack is the more severe. `critical` is the toughness for each MPa."""
    if (depth := crack.first_depth_at(critical, least, initial.value)) is not None:
        text = say(
            "a shallower crack, of {depth}, would fracture under the peak stress. The results hold only for flaws "
            "of at least {initial}.",
            depth=Quantity.computed(depth, "mm"),
            initial=initial.quantity,
        )
        sheet.warn(symbols.CRITICAL_DEPTH.meaning, symbols.INTENSITY_LAW, text)


def low_peak(case: Case, peak: Amount, greatest_tension: float | None) -> Iterator[Doubt]:
    """Where the loading does not show its greatest tension, a range stands for it unless part is compressive."""
    least = (case.value("stress_range") or 0) if greatest_tension is None else greatest_tension
    if order(peak.value, least) < 0:
        shown, path = Quantity.computed(least, "MPa"), ("peak_stress",)
        if greatest_tension is None:
            why = say("It is less than the largest range, {range}, so part of that must be compressive.", range=shown)
        else:
            why = say("The loading itself reaches a tension of {stress}.", stress=shown)
        raised = Raised.IF_VERDICT_TURNS if greatest_tension is None else Raised.ALWAYS
        value = f"{as_key(peak.value, 'MPa')}; {as_key(least, 'MPa')}"
        yield Doubt(path, why, instead(path, as_key(least, "MPa")), raised, value=value)


def law_for_steel(case: Case, paris: Paris) -> Iterator[Doubt]:
    """A law that is slow even for steel has an item of its own."""
    rate, usual = _rates(paris.law(None))
    if case.is_aluminium and usual / _TIMES_SLOWER <= rate < _LEAST_IN_ALUMINIUM * usual:
        why = say("This law is as slow as one for steel, and cracks grow far faster in aluminium.")
        path, faster = ("paris", "coefficient"), paris.coefficient.number * _STIFFER**paris.exponent.number
        value = f"{typed(paris.coefficient)}; {typed(paris.exponent)}; {paris.units}"
        yield Doubt(path, why, instead(path, as_key(faster)), name="law-for-steel", value=value)


def high_threshold(case: Case, threshold: Amount) -> Iterator[Doubt]:
    most = _THRESHOLD_AT_A_WELD / (_STIFFER if case.is_aluminium else 1)
    if THRESHOLD.holds(threshold.value) and order(threshold.value, most * in_working_unit("MPa", "m")) > 0:
        text = "At a weld, or under a high mean stress, a threshold is seldom above {likely}."
        why, path = say(text, likely=Quantity.exact(most, "MPa√m")), ("threshold",)
        yield Doubt(path, why, instead(path, as_key(most, "MPa√m")), Raised.IF_VERDICT_TURNS)


def lessened_stress(magnification: Quantity | Factor) -> Iterator[Doubt]:
    key = "stress_magnification"
    factors: dict[KeyPath, Quantity] = (
        {(key,): magnification}
        if isinstance(magnification, Quantity)
        else {(key, index, "factor"): point.factor for index, point in enumerate(magnification)}
    )
    if low := [path for path, factor in factors.items() if factor.number < 1]:
        why = say("A magnification below 1 takes stress away from the crack.")
        yield Doubt((key,), why, (OtherReading(dict.fromkeys(low, "1")),), Raised.IF_VERDICT_TURNS)


def deep_fracture(case: Case) -> Iterator[Doubt]:
    if (depth := case.value("final_depth") or 0) > FINAL_DEPTH.most:
        text = "The crack is grown to {depth} before it fractures, which few parts can hold. Give “final_depth”."
        why = say(text, depth=Quantity.computed(depth, "mm"))
        yield Doubt(("toughness",), why, (), Raised.IF_UNEXPLAINED, "final-depth", as_key(depth, "mm"))
