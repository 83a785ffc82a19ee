"""The options of a history that can take damage away, and the modulus that turns its strain into stress."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fatiguebook.checks.loadings.cycles import Rate
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.readers.units import Amount
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

if TYPE_CHECKING:
    from fatiguebook.checks.loadings.history import HistoryLoading


def of_history(case: Case, history: "HistoryLoading", samples: int, gaps: int) -> Iterator[Doubt]:
    likely = Likely(*case.setting.edition.likely_modulus)
    if (modulus := history.elastic_modulus) and not likely.holds(modulus.value):
        yield likely.doubt([(("elastic_modulus",), modulus)])
    if history.gate:
        why = say("The ranges below the gate are not summed or counted. Confirm that they are noise.")
        yield Doubt(("gate",), why, instead(("gate",), None), Raised.IF_VERDICT_TURNS)
    if history.residue == "half" and history.is_repeated:
        why = say("The history is repeated, so its end joins its start and the ranges left open close as whole cycles.")
        yield Doubt(("residue",), why, instead(("residue",), "repeat"), Raised.IF_VERDICT_TURNS)
    if not (history.repeats or history.duration) and case.result.verdict != "fail":
        why = say(
            "Neither “repeats” nor “duration” is given, so this one history stands for the whole life. If it does "
            "happen only once, say so with “repeats: 1”."
        )
        yield Doubt(("repeats",), why, value=str(samples))
    if gaps:
        yield from _gaps(history, samples, gaps)


def _gaps(history: "HistoryLoading", samples: int, gaps: int) -> Iterator[Doubt]:
    whole, repeats = (samples + gaps) / samples, history.repeats
    keys: dict[tuple[str | int, ...], str] = {}
    if isinstance(history.duration, Amount):
        keys[("duration",)] = as_key(history.duration.value / whole, "days")
    elif isinstance(repeats, Rate):
        keys["repeats", "per_day"] = f"{repeats.per_day.number * whole:.9e}"
    elif not history.duration:  # a duration from the file is already that of the samples alone
        keys[("repeats",)] = f"{(repeats.number if repeats else 1) * whole:.9e}"
        keys[("residue",)] = history.counted_residue
    why = say(
        "Gaps are {share} of the record, and any cycles within them are not counted.",
        share=Quantity.computed(100 * gaps / (samples + gaps), "%", Precision.ESTIMATE),
    )
    readings = (OtherReading(keys, say("with the gaps loaded as the rest is")),) if keys else ()
    raised = Raised.ALWAYS if gaps > samples else Raised.IF_VERDICT_TURNS
    yield Doubt(("gaps",), why, readings, raised, value=f"{gaps}/{samples + gaps}")
