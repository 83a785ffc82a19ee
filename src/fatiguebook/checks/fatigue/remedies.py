"""What would make a failing detail pass. Each number is rounded to the safe side and then tried."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import takewhile

from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.sn_curve import Curve, SNCurve
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.units import own_size, own_unit
from fatiguebook.record.worksheet import NOTHING, verdict_of


@dataclass(frozen=True)
class Advice:
    """`remark` is a sentence for the conclusion, about what would not pass."""

    options: tuple[Prose, ...] = ()
    remark: Prose = NOTHING


NONE = Advice()


def for_constant_range(edition: Edition, strength: Strength, demand: ConstantDemand) -> Advice:
    curve, stress_range, cycles = strength.curve.sn, demand.stress_range.value, demand.cycles.value
    allowed, on_curve = curve.resistance(cycles) / strength.scale, stress_range * strength.scale
    options = less_stress(edition, strength, demand, allowed)
    if (life := curve.constant_life(on_curve)) >= 1:
        count = _greatest(life, CYCLES, lambda count: on_curve / curve.resistance(count))
        options.append(say("at most {count}", count=count))
    return with_category(options, edition, strength, lambda other: stress_range / other.resistance(cycles))


def less_stress(edition: Edition, strength: Strength, demand: ConstantDemand, allowed: float) -> list[Prose]:
    """The ways to bring a nominal range down to what is `allowed`."""
    options = [_range_at_most(edition, strength, allowed)]
    if section := demand.section:
        unit, system = section.quantity.unit, edition.units
        least = section.value * demand.stress_range.value / allowed / own_size(unit, system)
        needed = Variable(symbol=section.symbol, quantity=Quantity.at_least(least, own_unit(unit, system)))
        options.append(say("{section} or more", section=needed))
    return options


def for_spectrum(edition: Edition, strength: Strength, levels: Iterable[miner.Level], largest: float) -> Advice:
    """`levels` and `largest` are nominal."""
    curve, on_curve = strength.sloped.sn, miner.scaled(levels, strength.scale)
    size = own_size("MPa", edition.units)
    limit = _greatest(
        largest * miner.greatest_scale(curve, on_curve) / size,
        own_unit("MPa", edition.units),
        lambda top: miner.damage(curve, miner.scaled(on_curve, top * size / largest)),
    )
    options = [
        say("all ranges reduced in proportion, the largest to at most {limit}", limit=limit),
        say(
            "at most {share} of the cycles at every level",
            share=Quantity.at_most(100 / miner.damage(curve, on_curve), "%"),
        ),
    ]

    def damage(other: Curve) -> float:
        return 0 if _sloped(other).spares_spectrum(largest) else miner.damage(_sloped(other), levels)

    return with_category(options, edition, strength, damage)


def for_threshold(edition: Edition, strength: Strength, stress_range: float) -> Advice:
    options = [_range_at_most(edition, strength, strength.sloped.sn.threshold / strength.scale)]
    return with_category(options, edition, strength, lambda other: stress_range / _sloped(other).threshold)


def _sloped(curve: Curve) -> SNCurve:
    assert isinstance(curve, SNCurve)
    return curve


def _range_at_most(edition: Edition, strength: Strength, limit: float) -> Prose:
    option = (
        "a nominal stress range of at most {limit}" if strength.range_factor else "a stress range of at most {limit}"
    )
    return say(option, limit=Quantity.at_most(limit / own_size("MPa", edition.units), own_unit("MPa", edition.units)))


def _greatest(estimate: float, unit: str, utilization: Callable[[float], float]) -> Quantity:
    # Tabulated branches do not quite meet at the knee, so a value just under a passing one can fail.
    limit = Quantity.at_most(estimate, unit)
    while verdict_of(utilization(limit.number)) == "fail":
        limit = Quantity.at_most(limit.number * (1 - 1e-6), unit)
    return limit


def with_category(
    options: list[Prose], edition: Edition, strength: Strength, utilization: Callable[[Curve], float]
) -> Advice:
    """Add the lowest category that would pass, or remark that none would."""
    passes = {name: verdict_of(utilization(curve)) == "pass" for name, curve in strength.alternatives.items()}
    if not passes:
        return Advice(tuple(options))
    if not any(passes.values()):
        remark = (
            "No category of {edition} would pass."
            if edition.has_all_constants
            else "No category whose constants are supplied would pass."
        )
        return Advice(tuple(options), say(remark, edition=edition.name))
    # Curves of different slopes cross, so a better category does not always pass where a worse one does.
    from_the_top = list(takewhile(passes.__getitem__, passes))
    category = from_the_top[-1] if from_the_top else [name for name in passes if passes[name]][-1]
    option = say(
        "a detail of Category {category}{better}{unwelded}{plain}",
        category=category,
        better=say(" or better") if from_the_top and category != edition.categories[0] else "",
        unwelded=say(" (plain metal, which means no weld)") if category == edition.categories[0] else "",
        plain=say(" with no factor on its resistance") if strength.resistance_factor else "",
    )
    return Advice((*options, option))
