"""What would make a failing static check pass. A length is found by trying the clause itself, off the sheet."""

from collections.abc import Callable, Sequence

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import verdict_of
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import WEB_HEIGHT
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear

#: In mm: the least length that a job may give.
_SHORTEST = 100
_STEP = 10


def failing(comparisons: Sequence[Comparison]) -> list[Comparison]:
    return [each for each in comparisons if verdict_of(each.utilization) == "fail"]


def at_most(demand: Variable, limit: float) -> Prose:
    most = Variable(symbol=demand.symbol, quantity=Quantity.at_most(limit, demand.quantity.unit))
    return say("{most} or less", most=most)


def smaller_demand(comparisons: Sequence[Comparison], candidates: Sequence[Comparison]) -> list[Prose]:
    """Where one of `candidates` fails and nothing else does, the demand that it could take."""
    failed = failing(comparisons)
    if len(failed) != 1 or (only := failed[0]) not in candidates:
        return []
    assert only.demand
    assert only.resistance
    return [at_most(only.demand, only.resistance.value)]


def _longest_passing(too_long: float, trial: Callable[[Variable], Sequence[Comparison]]) -> Quantity | None:
    """A round length under `too_long` at which every comparison passes."""

    def length(steps: int) -> Quantity:
        return Quantity.exact(steps * _STEP, "mm")

    def passes(steps: int) -> bool:
        return not failing(trial(Variable(symbol="L", quantity=length(steps))))

    low, high = _SHORTEST // _STEP, -int(-too_long // _STEP)
    if low >= high or not passes(low):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return length(low)


def closer_braces(too_long: float, trial: Callable[[Variable], Sequence[Comparison]]) -> list[Prose]:
    found = _longest_passing(too_long, trial)
    return [say("braces against twist at most {length} apart", length=found)] if found else []


def for_shear(
    p: Properties, strength: Variable, spacing: Variable | None, comparisons: Sequence[Comparison]
) -> list[Prose]:
    """`comparisons` begin with the shear itself. Stiffeners are offered only where they need no tension field."""
    demand, unprinted = comparisons[0].demand, p.section.alone()
    assert demand
    options = smaller_demand(comparisons, comparisons[:1])
    if options and len(comparisons) == 1:
        widest = spacing.value if spacing else 3 * unprinted[WEB_HEIGHT].value + _STEP
        found = _longest_passing(
            widest, lambda a: shear.web_shear(unprinted, strength, demand, a, tension_field=False)[0]
        )
        options += [say("transverse stiffeners at most {spacing} apart", spacing=found)] if found else []
    return options
