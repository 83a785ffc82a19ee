"""What a record's headings and first rows suggest of the channel that is read."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fatiguebook.readers.grid.cells import Row, is_number
from fatiguebook.readers.grid.headings import words_of
from fatiguebook.readers.records.channel import Channel, signal_unit
from fatiguebook.readers.units import SECONDS

#: A channel so named has one value for each cycle or interval, and not the samples between.
_OF_AN_INTERVAL = re.compile(
    r"\b(?:s?max\w*|s?min(?:i\w*)?|peaks?|valleys?|crete|pic|avg|average|mean|moyenne|mittel\w*|rms|envelope"
    r"|amplitudes?|range)\b"
)
_WHOLE_HISTORY = re.compile(r"\b(?:principal\w*|shear|turning|reversals?|peaks? (?:and )?valleys?)\b")
_UNSIGNED = re.compile(r"\b(?:abs|absolue?|absolute|magnitude|betrag)\b")
_SENSES = {"t", "c", "tension", "traction", "compression", "+", "-"}
#: In a label that the job's unit replaces: a power of ten, or a unit of stress that is not known.
_SCALED_LABEL = re.compile(r"(?i)(?<![\d,.])10+(?!\d|,|$)|[x×] ?10|1e-?\d|bar\b|tsi\b|kgf")
_SCALED_NAME = re.compile(r"(?i)(?:stress|strain|contrainte) ?/ ?10+\b")


def oddities(
    channel: Channel, channels: Sequence[Channel], clock: Channel | None, rows: Sequence[Row]
) -> Iterator[tuple[str, Channel]]:
    """Each kind of caution, with the column that gives rise to it."""
    words = " ".join(words_of(" ".join((channel.name, *channel.aliases[-2:-1]))))
    if _OF_AN_INTERVAL.search(words) and not _WHOLE_HISTORY.search(words):
        yield "peaks", channel
    if _UNSIGNED.search(words):
        yield "unsigned", channel
    if _SCALED_NAME.search(channel.name) or (not signal_unit(channel.unit) and _SCALED_LABEL.search(channel.unit)):
        yield "factor", channel
    is_positive = not any(row.cell(channel.index).startswith("-") for row in rows)
    for other in (each for each in channels if each != channel):
        cells = {row.cell(other.index).lower() for row in rows if len(row.filled) > 1} - {""}
        continues = other.name == channel.name and clock and _starts_later(other, clock, channels, rows)
        if is_positive and len(cells) > 1 and cells <= _SENSES:
            yield "unsigned", other
        elif continues or (words_of(other.name) in (("repeats",), ("repetitions",)) and cells - {"1"}):
            yield "unused", other
    if clock and clock.unit in SECONDS:
        times = _times(clock, rows)
        if sum(after < before for before, after in pairwise(times)) > max(2, len(times) / 5):
            yield "order", clock


def _times(clock: Channel, rows: Sequence[Row]) -> list[float]:
    cells = (row.cell(clock.index).replace(",", ".") for row in rows)
    return [float(cell) for cell in cells if is_number(cell) and re.fullmatch(r"-?\d+\.?\d*", cell)]


def _starts_later(other: Channel, clock: Channel, channels: Sequence[Channel], rows: Sequence[Row]) -> bool:
    """Whether a twin of the channel has a clock of its own beside it, which carries on from the first."""
    own = next((each for each in channels if each.index == other.index - 1 and each.name == clock.name), clock)
    return _times(own, rows)[:1] != _times(clock, rows)[:1]
