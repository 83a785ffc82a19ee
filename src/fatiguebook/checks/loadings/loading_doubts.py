"""What is doubted about any kind of loading: its stresses, its cycles, and the years that it covers."""

from collections.abc import Iterator, Sequence

from fatiguebook.checks.loadings.cycles import Rate, rates_in
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.inputs.model import InputModel
from fatiguebook.inputs.ranges import CYCLES_IN_A_LIFE, RANGE
from fatiguebook.record.numbers import significant
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity, order

#: A count from here up is no count of millions: a life seldom has so many.
_MOST_MILLIONS = 100
#: Beside a count as large as this, half a cycle is not worth typing.
_MANY = 1e5


def odd_stresses(
    case: Case, key: KeyPath, largest_range: float, peak: float = 0, readings: Sequence[OtherReading] = ()
) -> Iterator[Doubt]:
    """`key` is the one that did most to give these stresses. `readings` are for a range that is too small."""
    strongest, greatest = case.setting.edition.likely_strength, max(largest_range, peak)
    if order(largest_range, RANGE.least) < 0:
        why = say(
            "The largest stress range comes to only {range}, which is more often a slip of unit than a real loading.",
            range=Quantity.computed(largest_range, "MPa"),
        )
        yield Doubt(key, why, tuple(readings), Raised.IF_UNEXPLAINED, "small-range", as_key(largest_range, "MPa"))
    elif order(greatest, strongest) > 0:
        why = say(
            "The stress or its range comes to {stress}. Above about {limit} the metal is likely to yield, and an "
            "elastic range is not real.",
            stress=Quantity.computed(greatest, "MPa"),
            limit=Quantity.exact(strongest, "MPa"),
        )
        yield Doubt(key, why, (), Raised.IF_UNEXPLAINED, "large-stress", as_key(greatest, "MPa"))


def few_cycles(
    case: Case, key: KeyPath, counts: Sequence[Quantity | Rate], readings: Sequence[OtherReading] = ()
) -> Iterator[Doubt]:
    """`counts` are all that a loading has. `readings` take them in thousands, and then in millions."""
    total = sum(count.number if isinstance(count, Quantity) else count.in_life(case.setting) for count in counts)
    is_bare = len(counts) == 1 and isinstance(counts[0], Quantity)
    if order(total, CYCLES_IN_A_LIFE.least) < 0:
        why = say(
            "This loading has only {count} in all. So few are more often a day’s, or are in thousands or millions.",
            count=Quantity.exact(float(significant(total, 4)), CYCLES),
        )
        plausible = readings if total < _MOST_MILLIONS else readings[:1]
        yield Doubt(key, why, tuple(plausible), name="few-cycles", value=as_key(total))
    elif key in (("cycles",), ("passes",)) and is_bare and total <= case.setting.edition.likely_in_a_day:
        why = say("This is the count for the whole life, but it is more like a day’s trucks.")
        daily = instead(key, {"per_day": as_key(total)}, say("as a count for each day"))
        yield Doubt(key, why, daily, Raised.IF_VERDICT_TURNS, "few-cycles")


def low_count(case: Case, key: str, count: Quantity | Rate) -> Iterator[Doubt]:
    """Of a loading that has only one."""
    return few_cycles(case, (key,), [count], times_as_many([((key,), count)]))


def stray_fractions(counts: Sequence[tuple[KeyPath, Quantity | Rate]]) -> Iterator[Doubt]:
    """Of the counts typed in a job. Where a large one has a fraction too, they all come from rainflow counting."""
    bare = [(path, count) for path, count in counts if isinstance(count, Quantity)]
    small = [(path, count) for path, count in bare if count.number < _MOST_MILLIONS and count.number % 1]
    large = [count.number for _, count in bare if count.number >= _MANY]
    if small and large and not any(count % 1 for count in large):
        why = say("So small a count, and not a whole number, beside large ones is more often in thousands or millions.")
        value = "; ".join(typed(count) for _, count in small)
        yield Doubt(small[0][0], why, tuple(times_as_many(small)), Raised.QUIETLY_IF_VERDICT_TURNS, value=value)


def times_as_many(counts: Sequence[tuple[KeyPath, Quantity | Rate]]) -> list[OtherReading]:
    """Bare counts, read in thousands and then in millions."""
    bare = [(path, count) for path, count in counts if isinstance(count, Quantity)]
    return [OtherReading({path: as_key(count.number * times) for path, count in bare}) for times in (1e3, 1e6) if bare]


def short_period(case: Case, loading: InputModel) -> Iterator[Doubt]:
    """Rates whose years, even end to end, do not fill the life: the job's, or else its edition's."""
    life, rates = case.setting.life, list(rates_in(loading))
    spans = {rate.years.number for _, rate in rates if rate.years}
    if life and rates and all(rate.years for _, rate in rates) and order(sum(spans), life.number) < 0:
        if case.setting.design_life:
            why = say("The loading is counted for less than the {life} that the job states.", life=life)
        else:
            why = say(
                "The loading is counted for less than the default life of {life}. State “design_life”.", life=life
            )
        whole_life = OtherReading({(*path, "years"): None for path, _ in rates})
        yield Doubt((*rates[0][0], "years"), why, (whole_life,), Raised.IF_VERDICT_TURNS)
