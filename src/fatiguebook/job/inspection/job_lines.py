"""The lines of a job that would read a file. What the file only hints at is a comment, and nothing is guessed."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping

from fatiguebook.checks.loadings import file_doubts
from fatiguebook.inputs.likely import as_key
from fatiguebook.readers.grid.cells import letters
from fatiguebook.readers.records.channel import signal_unit
from fatiguebook.readers.records.record import OpenRecord
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.inspection import ReadAs

#: No key takes this, so a job that still has one is refused.
_TO_FILL = "???"
_HEADS = {
    "spectrum": ("loading:", "  kind: spectrum"),
    "record": ("loading:", "  kind: history"),
    "tests": ("- id: T1", "  kind: sn-fit"),
    "schedule": ("schedules:",),
}


def of_table(read_as: ReadAs, keys: Mapping[str, str], file: DataFile | None = None, *, is_short: bool = False) -> str:
    hints = list(_hints(file, read_as)) if file else []
    if is_short and not any("duration" in line for line in hints):
        hints.append(f"repeats: {_TO_FILL}  # how often these cycles happen in the life")
    return _lines(read_as, keys, hints)


def of_record(keys: Mapping[str, str], record: OpenRecord, file: DataFile, *, is_chosen: bool, has_others: bool) -> str:
    channel, more = record.channel, []
    if has_others:
        unchosen = f"{_TO_FILL}  # one of the channels; {letters(channel.index)} is the one that is shown"
        more.append(f"column: {_text(channel.name) if is_chosen else unchosen}")
    if not (unit := signal_unit(channel.unit)) or (unit.name == "strain" and channel.unit == channel.name):
        more.append(f"unit: {_TO_FILL}  # MPa, ksi, microstrain or strain")
    if not unit or unit.is_strain:
        more.append(f"{'# ' * (not unit)}elastic_modulus: {_TO_FILL}  # for strain, such as 200 GPa for steel")
    clock = ', or "from file"' if record.clock or channel.step else ""
    more.append(f"duration: {_TO_FILL}  # the service that the record stands for, such as 1 day{clock}")
    if record.gaps:
        more.append(f"# gaps: skip  # samples missing: {record.gaps:,}")
    return _lines("record", keys, [*more, *_hints(file, "record")])


def _hints(file: DataFile, read_as: ReadAs) -> Iterator[str]:
    said = set()
    for caution in file_doubts.heeded(file, read_as):
        number = as_key(caution.number) if caution.number else _TO_FILL
        of_spectrum = {
            **dict.fromkeys(("rate", "period"), f"duration: {file_doubts.days(caution)}"),
            "multiple": f"multiple: {number}",
            "percent": "multiple: 0.01",
            "half": "multiple: 0.5",
            "amplitude": "amplitude: true",
            "factor": f"scale: {number}",
        }
        of_a_record = dict.fromkeys(("factor", "multiple"), f"scale: {number}")
        of_a_record["lone"] = f"missing_values: [{caution.number!r}]"
        line = (of_spectrum if read_as == "spectrum" else of_a_record).get(caution.kind, "")
        if line and (caution.number or "duration" not in line) and line not in said:
            said.add(line)
            yield f"# {line}  # if that is what {caution.where} means"


def _lines(read_as: ReadAs, keys: Mapping[str, str], more: Iterable[str]) -> str:
    first, *others = [*(f"{key}: {_text(value)}" for key, value in keys.items()), *more]
    bullet, indent = ("  - ", "    ") if read_as == "schedule" else ("  ", "  ")
    return "\n".join([*_HEADS[read_as], bullet + first, *(indent + line for line in others)])


def _text(value: str) -> str:
    is_plain = re.fullmatch(r"[^\W_][\w ()./-]*(?<! )", value)
    return value if is_plain else json.dumps(value, ensure_ascii=not value.isprintable())
