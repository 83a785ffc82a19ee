"""What would make a failing detail pass. Each number is rounded to the safe side and then tried."""

from collections.abc import Callable, Sequence

from fatiguebook.checks.fatigue.demand import ConstantDemand
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import verdict_of
from fatiguebook.standards.edition import Edition


def for_constant_range(edition: Edition, curve: SNCurve, demand: ConstantDemand) -> list[Prose]:
    stress_range, cycles = demand.stress_range.value, demand.cycles.value
    resistance = curve.resistance(cycles)
    options = [say("a stress range of at most {limit}", limit=Quantity.at_most(resistance, "MPa"))]
    if section := demand.section:
        needed = Quantity.at_least(section.value * stress_range / resistance, section.quantity.unit)
        options.append(say("{section} or more", section=Variable(symbol=section.symbol, quantity=needed)))
    count = _greatest(curve.life(stress_range), CYCLES, lambda count: stress_range / curve.resistance(count))
    if count.number >= 1:
        options.append(say("at most {count}", count=count))
    return options + _lowest_category(edition, lambda other: stress_range / other.resistance(cycles))


def for_spectrum(edition: Edition, curve: SNCurve, levels: Sequence[miner.Level], largest: float) -> list[Prose]:
    limit = _greatest(
        largest * miner.greatest_scale(curve, levels),
        "MPa",
        lambda top: miner.damage(curve, miner.scaled(levels, top / largest)),
    )
    return [
        say("all ranges reduced in proportion, the largest to at most {limit}", limit=limit),
        say(
            "at most {share} of the cycles at every level",
            share=Quantity.at_most(100 / miner.damage(curve, levels), "%"),
        ),
        *_lowest_category(edition, lambda other: miner.damage(other, levels)),
    ]


def _greatest(estimate: float, unit: str, utilization: Callable[[float], float]) -> Quantity:
    # Tabulated branches do not quite meet at the knee, so a value just under a passing one can fail.
    limit = Quantity.at_most(estimate, unit)
    while verdict_of(utilization(limit.number)) == "fail":
        limit = Quantity.at_most(limit.number * (1 - 1e-6), unit)
    return limit


def _lowest_category(edition: Edition, utilization: Callable[[SNCurve], float]) -> list[Prose]:
    for category, curve in reversed(list(edition.curves.items())):
        if verdict_of(utilization(curve)) == "pass":
            return [say("a detail of Category {category} or better", category=category)]
    return []
