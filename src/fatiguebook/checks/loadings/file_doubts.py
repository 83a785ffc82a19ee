"""What a file's own words and columns cast in doubt, unless the job has settled it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fatiguebook.checks.loadings.cycles import Rate
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.readers.records.channel import SignalUnit, signal_unit
from fatiguebook.readers.units import Amount
from fatiguebook.record.data_file import Caution, DataFile
from fatiguebook.record.inspection import ReadAs
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity

if TYPE_CHECKING:
    from fatiguebook.checks.loadings.history import HistoryLoading
    from fatiguebook.checks.loadings.spectrum import SpectrumLoading

_SHORT_OF_A_LIFE = say("The cycles may be for less time than the job counts them for.")
_REASONS = {
    "rate": _SHORT_OF_A_LIFE,
    "period": _SHORT_OF_A_LIFE,
    "life": _SHORT_OF_A_LIFE,
    "multiple": say("The numbers may be multiples, but they are read as they stand."),
    "percent": say("The counts may be percentages, but they are read as they stand."),
    "amplitude": say("The stresses may be amplitudes, which are half ranges, but they are not doubled."),
    "unit": say("That is not the unit in which the stresses are read."),
    "factor": say("The stresses may still need a factor."),
    "half": say("The counts may be half cycles, but they are read as whole ones."),
    "cumulative": say("The counts may be running totals, but each is read as that of one level."),
    "log": say("The numbers may be logarithms, but they are read as they stand."),
    "peak": say("The stresses may be peaks, but they are read as ranges."),
    "extremes": say("The maxima and minima lie further apart than the ranges that are read."),
    "lower": say("The stresses may be the lower ends of bands, which understate the damage."),
    "index": say("This column is read as the cycles, but it may only number the rows."),
    "summary": say("This row is read as data, but it may sum up those above it."),
    "unused": say("This column is not read, but it looks as if it could change the loading."),
    "unheaded": say("This column has no heading and is not read, so the headings may be over the wrong columns."),
    "run-out": say("Some tests may be run-outs, but all are read as failures."),
    "outcome": say("This test is read as a failure, but it may be a run-out."),
    "averaged": say("The record may hold averages or peaks, and not every sample."),
    "peaks": say("This column may hold one value for each cycle or interval, and so none of the ranges between."),
    "channel": say("This column is read as the record, but it may not be the gauge."),
    "mixed": say("The rows above have another name in this column, so several gauges may be joined in one record."),
    "width": say("This row has more or fewer cells than the headings, so its sample may be another column’s."),
    "lone": say("This value stands alone, far outside the signal, so it may mark a missing sample."),
    "early": say("This test is read as a run-out, but it ended sooner than those that failed under as much stress."),
    "unsigned": say("The record may hold magnitudes, which lose the ranges that pass through zero."),
    "order": say("The times are not in order, so the rows may have been sorted."),
    "clipped": say("The signal may be clipped, and so lack its peaks."),
    "beyond": say("This row is not read as a sample, but its value lies outside all those that are."),
    "sign": say("This compression has no minus sign, so it is read as tension, and the ranges may be too small."),
    "matrix": say("The file is a matrix, but only one of its columns is read. Remove “columns”."),
    "sheet": say("This other sheet is not read, but it may hold more of the same."),
    "states": say("This may part a station’s rows into states, but they are read as its sides, with no range between."),
    "envelope": say("This case may be one side of an envelope, but its forces are read as acting together."),
    "compression": say("The file may take compression as positive, but it is read as tension."),
    "sorted": say("The rows seem to have been sorted, so the sides of a repeated station may be wrongly paired."),
    "numbered": say("This is read as a sample, but it may be the column’s heading."),
}
_OF_ANY_TABLE = {"multiple", "amplitude", "unit", "factor", "log", "summary", "unused", "unheaded", "half", "percent"}
_OF_A_RECORD = {"factor", "multiple", "channel", "lone", "averaged", "peaks", "mixed", "width", "numbered"}
_OF_A_RECORD |= {"unsigned", "order", "clipped", "beyond", "unused"}
_OF_A_TIME = ("rate", "period", "life")
#: In days. Without a design life, a period that is longer than this may be the life.
_LONG_ENOUGH = 10 * 365
_ROUNDING = 1.05
#: One shift on five days a week is twice this share of the time.
_LEAST_IN_USE = 0.12
_HEEDED: dict[ReadAs, set[str]] = {
    "spectrum": _OF_ANY_TABLE
    | {*_OF_A_TIME, "peak", "extremes", "lower", "index", "cumulative", "sign", "sheet", "matrix"},
    "tests": _OF_ANY_TABLE | {"peak", "extremes", "run-out", "outcome", "early", "sheet"},
    "schedule": _OF_ANY_TABLE | set(_OF_A_TIME),
    "record": _OF_A_RECORD,
    "results": {"factor", "multiple", "unused", "states", "envelope"},
}


def heeded(file: DataFile, read_as: ReadAs, *, has_multiple: bool = False) -> list[Caution]:
    """The cautions that matter for this use of a file, apart from those about its unit, which depend on the job.

    A multiple in a heading settles the file's words about one, unless the job `has_multiple` in its place.
    """
    kinds = _HEEDED[read_as] - {"unit"}
    if not has_multiple and any(each.unit.startswith("×") for each in file.columns):
        kinds.discard("multiple")
    return [each for each in file.cautions if each.kind in kinds]


def in_words(caution: Caution) -> str:
    return f'{caution.where}: "{caution.text}". {_REASONS[caution.kind]}'


def _doubt(
    file: DataFile,
    caution: Caution,
    key: str = "",
    readings: tuple[OtherReading, ...] = (),
    *,
    path: KeyPath = ("file",),
    common: bool = False,
) -> Doubt:
    """`key` is the one that settles it, if one can."""
    is_named = path == ("file",) and caution.where  # the item begins with the key and its value
    where = caution.where if is_named else ", ".join(filter(None, (file.name, caution.where)))
    quoted = say("In {where}: “{text}”.", where=where, text=caution.text.rstrip("."))
    settled = say(
        "Settle it with “{key}”." if key else "Correct the file, or confirm that it is read rightly.", key=key
    )
    kind = "period" if caution.kind in _OF_A_TIME else caution.kind
    # A life that is shorter than the job's is a plain statement, so it matters only if the verdict turns on it.
    raised = Raised.IF_VERDICT_TURNS if caution.kind == "life" and readings else Raised.ALWAYS
    name = f"file-{kind}-{re.split('[/.]', file.name.rpartition('/')[2])[0]}" if common else f"file-{kind}"
    return Doubt(
        path, join([quoted, say(_REASONS[caution.kind]), settled]), readings, raised, name, caution.text, common
    )


def _life_in_days(case: Case) -> float | None:
    life = case.setting.life
    return life.number * 365 if life else None


def _plainest_short_time(case: Case, file: DataFile) -> list[Caution]:
    """The first rate or period that is short of the job's life; failing those, a stated life that is."""
    life = _life_in_days(case) or _LONG_ENOUGH
    short = [each for each in file.cautions if each.kind in _OF_A_TIME and (each.number or 0) * _ROUNDING < life]
    return sorted(short, key=lambda each: each.kind == "life")[:1]


def days(caution: Caution) -> str:
    return as_key(caution.number or 0, "day" if caution.number == 1 else "days")


def _against_duration(file: DataFile, cautions: list[Caution], duration: object) -> Iterator[Doubt]:
    """Where the job states a longer time than any that the file does."""
    timed = [each for each in cautions if each.number]
    if (
        isinstance(duration, Amount)
        and timed
        and all((each.number or 0) * _ROUNDING < duration.value for each in timed)
    ):
        longest = max(timed, key=lambda each: each.number or 0)
        yield _doubt(file, longest, "duration", instead(("duration",), days(longest)))


def _against_repeats(case: Case, file: DataFile, repeats: Quantity | Rate) -> Iterator[Doubt]:
    """Where the file's own time, so often repeated, is a small part of the life. One repeat says that it is all."""
    life = _life_in_days(case) or _LONG_ENOUGH
    times = repeats.per_day.number * life if isinstance(repeats, Rate) else repeats.number
    timed = [each for each in file.cautions if each.kind in ("rate", "period") and each.number]
    longest = max(timed, key=lambda each: each.number or 0, default=None)
    if longest and times != 1 and times * (longest.number or 0) < life * _LEAST_IN_USE:
        reading = OtherReading({("duration",): days(longest), ("repeats",): None})
        yield _doubt(file, longest, "duration", (reading,))


def _is_unsettled(stated: Quantity | None, said: float | None) -> bool:
    """Whether the job leaves a factor out, or gives less than the file does. A plain 1 says that there is none."""
    return stated is None or (stated.number != 1 and stated.number < (said or 1) * 0.999)


def _is_another_unit(caution: Caution, read_in: str) -> bool:
    named, own = signal_unit(caution.word), signal_unit(read_in)
    return bool(own and (not named or (named.factor, named.is_strain) != (own.factor, own.is_strain)))


def _other_units(file: DataFile, read_in: str) -> list[Caution]:
    """Unless the file also names the unit that is used, as one with columns in two does. A unit alone always counts."""
    named = [each for each in file.cautions if each.kind == "unit"]
    others = [each for each in named if _is_another_unit(each, read_in)]
    return (others if others == named else [each for each in others if each.number])[:1]


def _unit_ratio(caution: Caution, read_in: str) -> float:
    named, own = signal_unit(caution.word), signal_unit(read_in)
    return float(named.factor / own.factor) if named and own and named.is_strain == own.is_strain else 1


def _scaled(factor: float | None, scale: float, path: KeyPath = ()) -> tuple[OtherReading, ...]:
    label = say("with the stresses multiplied by {factor}", factor=Quantity.exact(float(as_key(factor or 1))))
    return instead((*path, "scale"), as_key(factor * scale), label) if factor and factor != 1 else ()


def of_spectrum(case: Case, file: DataFile, loading: "SpectrumLoading") -> Iterator[Doubt]:
    unit = file.columns[0].unit
    if loading.duration:
        times = [each for each in file.cautions if each.kind in ("rate", "period")]
        yield from _against_duration(file, times, loading.duration)
    elif loading.repeats:
        yield from _against_repeats(case, file, loading.repeats)
    else:
        for caution in _plainest_short_time(case, file):
            readings = instead(("duration",), days(caution)) if caution.number else ()
            yield _doubt(file, caution, "duration" if caution.number else "repeats", readings)
    for caution in _other_units(file, unit):
        yield _doubt(file, caution, "unit" * bool(loading.unit), _scaled(_unit_ratio(caution, unit), loading.factor))
    counts = {"percent": 0.01, "half": 0.5}
    for caution in heeded(file, "spectrum", has_multiple=bool(loading.multiple)):
        if caution.kind in ("multiple", *counts):
            if _is_unsettled(loading.multiple, factor := counts.get(caution.kind, caution.number)):
                yield _doubt(file, caution, "multiple", instead(("multiple",), as_key(factor)) if factor else ())
        elif caution.kind == "amplitude":
            if loading.amplitude is None:
                yield _doubt(file, caution, "amplitude", _scaled(2, loading.factor))
        elif caution.kind == "factor":
            if _is_unsettled(loading.scale, caution.number):
                yield _doubt(file, caution, "scale", _scaled(caution.number, loading.factor))
        elif caution.kind not in _OF_A_TIME:
            yield _doubt(file, caution, "sheet" * (caution.kind == "sheet"))


def of_record(file: DataFile, loading: "HistoryLoading", unit: SignalUnit) -> Iterator[Doubt]:
    periods = [each for each in file.cautions if each.kind == "period" and each.word]
    yield from _against_duration(file, periods, loading.duration)
    for caution in _other_units(file, unit.name):
        yield _doubt(file, caution, "unit", _scaled(_unit_ratio(caution, unit.name), loading.factor))
    for caution in heeded(file, "record"):
        if caution.kind in ("factor", "multiple"):
            if _is_unsettled(loading.scale, caution.number):
                yield _doubt(file, caution, "scale", _scaled(caution.number, loading.factor))
        elif caution.kind == "channel":
            yield _doubt(file, caution, "column", instead(("column",), caution.word) if caution.word else ())
        elif caution.kind == "lone":
            marks = [as_key(each) for each in loading.missing_values or ()]
            marks += [repr(each.number) for each in file.cautions if each.kind == "lone"]
            label = say("with that value as a gap")
            skipped = OtherReading({("missing_values",): marks, ("gaps",): "skip"}, label)
            if loading.missing_values != ():  # which says that every reading is true
                yield _doubt(file, caution, "missing_values", (skipped,))
        else:
            yield _doubt(file, caution)


def of_results(file: DataFile) -> Iterator[Doubt]:
    for caution in heeded(file, "results"):
        yield _doubt(file, caution, {"unused": "columns", "factor": "scale"}.get(caution.kind, ""))


def of_kind(files: Iterable[DataFile], kind: str, readings: tuple[OtherReading, ...] = ()) -> Iterator[Doubt]:
    """For a caution that matters only to some uses of a file, and to the verdict where it has `readings`."""
    for file in files:
        for doubt in (_doubt(file, each, "", readings) for each in file.cautions if each.kind == kind):
            yield replace(doubt, raised=Raised.IF_VERDICT_TURNS) if readings else doubt


def of_tests(file: DataFile) -> Iterator[Doubt]:
    for caution in (*_other_units(file, file.columns[0].unit), *heeded(file, "tests")):
        yield _doubt(file, caution, {"outcome": "columns", "sheet": "sheet"}.get(caution.kind, ""))


def of_schedule(case: Case, file: DataFile, keys: Mapping[str, Any]) -> Iterator[Doubt]:
    """For one row, whose `keys` are as a job would hold them. Every row that one caution touches shares its item."""
    loading = keys.get("loading")
    loading = loading if isinstance(loading, dict) else {}
    given = {each.use: each.unit for each in file.columns}
    cycles = _plain(loading.get("cycles")) if "cycles" in given else None
    scale, unit = _plain(loading.get("scale")) or 1, given.get("stress_range", "")
    in_loading: KeyPath = ("loading",)

    def doubt(caution: Caution, readings: tuple[OtherReading, ...] = ()) -> Doubt:
        return _doubt(file, caution, "", readings if loading else (), path=(), common=True)

    def times_cycles(factor: float | None) -> tuple[OtherReading, ...]:
        return instead((*in_loading, "cycles"), as_key(cycles * factor)) if cycles and factor else ()

    for caution in _plainest_short_time(case, file) if cycles else ():
        life = _life_in_days(case)
        yield doubt(caution, times_cycles(life / caution.number if life and caution.number else None))
    for caution in _other_units(file, unit):
        yield doubt(caution, _scaled(_unit_ratio(caution, unit), scale, in_loading))
    for caution in heeded(file, "schedule"):
        if caution.kind == "multiple":
            yield doubt(caution, times_cycles(caution.number))
        elif caution.kind in ("amplitude", "factor"):
            yield doubt(caution, _scaled(2 if caution.kind == "amplitude" else caution.number, scale, in_loading))
        elif caution.kind not in _OF_A_TIME:
            yield doubt(caution)


def _plain(typed: object) -> float | None:
    try:
        return float(typed) if isinstance(typed, str) else None
    except ValueError:
        return None
