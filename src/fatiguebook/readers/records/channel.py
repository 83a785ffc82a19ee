"""The channels of a record, their units, and choosing one."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from fatiguebook.readers.grid.cells import Mark, Place, Row, column_at, letters
from fatiguebook.readers.grid.headings import quoted, read_heading, words_of
from fatiguebook.readers.units import STRESS, conversion
from fatiguebook.readers.unreadable import Unreadable

#: What loggers write for a reading that failed.
SENTINELS = (-1e6, -999_999.0, -99_999.0, -9_999.0, 9_999.0, 99_999.0, 999_999.0)

#: The unit of a workbook's cells that are formatted as percentages. They hold plain strain.
PERCENT_CELLS = "strain, shown in %"

_IS_A_GAUGE = re.compile(
    r"\b(?:sg ?\d*|[gj] ?\d+|gau?ges?|jauges?|dms ?\d*|galga|strain|stress|contrainte|deformation"
    r"|dehnung|spannung|sigma|epsilon)\b"
)
_IS_NO_GAUGE = re.compile(
    r"\b(?:press\w*|\w*druck|presion|oil|huile|hydrauli\w+|air|wind|humid\w+|rh|feuchte|batter\w+|temp\w*|charge|duty|quality)\b"
)
_MICROSTRAIN = re.compile(r"(micro|[uμ])(strains?|str|st|e|ε|eps|epsilon|def|déf|déformations?|m/m|in/in)|10\^?-6|1e-6")
_STRAINS = {
    **dict.fromkeys(("strain", "ε", "m/m", "mm/mm", "in/in"), Fraction(1)),
    **dict.fromkeys(("millistrain", "mm/m", "‰"), Fraction(1, 1000)),
    **dict.fromkeys(("%", "%strain"), Fraction(1, 100)),
}


@dataclass(frozen=True)
class Request:
    """What the job says about a record. `timed` asks for the time between samples."""

    column: str | None = None
    sheet: str | None = None
    decimal: Mark | None = None
    skip_gaps: bool = False
    missing_values: tuple[float, ...] | None = None
    timed: bool = False


@dataclass(frozen=True)
class Channel:
    """`step` is the seconds between samples, where the header gives it. `unfit` says why it cannot be counted."""

    index: int
    name: str
    unit: str = ""
    is_signal: bool = True
    step: float | None = None
    unfit: str = ""
    aliases: tuple[str, ...] = ()  # its cells in other rows of headings


@dataclass(frozen=True)
class Layout:
    """The samples start on `first_line`. `clock` is the time column; without a unit in `SECONDS` it holds dates."""

    name: str
    separator: str
    channels: tuple[Channel, ...]
    names: Row | None
    first_line: int
    mark: Mark | None = None
    clock: Channel | None = None
    sentinels: tuple[float, ...] = SENTINELS
    repeated: tuple[Row, ...] = ()  # header rows that may come again, unchanged
    constant: tuple[int, ...] = ()  # columns that must not change, or the rows are not one history
    has_segments: bool = False
    calendar: int | None = None  # the column of dates, where the clock has only the time of day
    heading_rows: tuple[Row, ...] = ()
    titles: tuple[Row, ...] = ()
    settings: tuple[Row, ...] = ()
    lead: int | None = None  # the column that starts each sample's row, where there are several
    width: int = 0  # the cells of a whole row
    labels: tuple[int, ...] = ()  # columns that may name the gauge of each row


@dataclass(frozen=True)
class SignalUnit:
    """`factor` takes a value to MPa, or to plain strain."""

    name: str
    factor: Fraction
    is_strain: bool


def read_signal_unit(text: str) -> SignalUnit:
    squeezed = re.sub(r"[\s_]|(?<=[a-z])-", "", unicodedata.normalize("NFKC", text).lower())
    if _MICROSTRAIN.fullmatch(squeezed):
        return SignalUnit("microstrain", Fraction(1, 10**6), True)
    if text == PERCENT_CELLS:
        return SignalUnit("strain", Fraction(1), True)
    if squeezed in _STRAINS:
        return SignalUnit(squeezed, _STRAINS[squeezed], True)
    try:
        factor, name = conversion(text, STRESS)
    except Unreadable:
        raise Unreadable(
            f'"{text}" is not a unit of stress or strain.', "Use MPa, ksi, microstrain or strain."
        ) from None
    return SignalUnit(name, factor, False)


def signal_unit(text: str) -> SignalUnit | None:
    try:
        return read_signal_unit(text) if text else None
    except Unreadable:
        return None


def unit_of(label: str, name: str, stated: SignalUnit | None) -> SignalUnit | None:
    """The unit of a channel, by its own `label` or else the job's. None if there is neither, or they disagree."""
    own = signal_unit(label)
    if not (own and stated):
        return own or stated
    # "Strain" alone names the quantity, and a cell that shows 0.05% may be said to be in percent.
    if stated.is_strain and own.name == "strain" and label == name:
        return stated
    is_as_shown = label == PERCENT_CELLS and stated.name.startswith("%")
    return own if is_as_shown or (own.factor, own.is_strain) == (stated.factor, stated.is_strain) else None


def _is(pattern: re.Pattern[str], channel: Channel) -> bool:
    return bool(pattern.search(" ".join(words_of(channel.name))))


def is_no_gauge(channel: Channel) -> bool:
    return _is(_IS_NO_GAUGE, channel) and not _is(_IS_A_GAUGE, channel)


def rivals(chosen: Channel, channels: Sequence[Channel]) -> list[Channel]:
    """Those that look as much like the gauge, where it was chosen only because it has a unit."""
    others = [each for each in channels if each.is_signal and each.index != chosen.index and not is_no_gauge(each)]
    return [each for each in others if is_no_gauge(chosen) or (_is(_IS_A_GAUGE, each) and not each.unit.strip("-"))]


def choose_channel(channels: Sequence[Channel], column: str | None, place: Place, names: Row | None) -> Channel:
    signals = [channel for channel in channels if channel.is_signal]
    if column is None:
        found = signals if len(signals) == 1 else [channel for channel in signals if signal_unit(channel.unit)]
        if len(found) != 1:
            likely = [channel for channel in found or signals if not is_no_gauge(channel)]
            found = likely if len(likely) == 1 and _is(_IS_A_GAUGE, likely[0]) else found
        fault = "More than one column could be the record." if signals else "No column holds a record."
    else:
        found = (
            [channel for channel in channels if channel.name == column]
            or [channel for channel in channels if read_heading(channel.name).is_called(column)]
            or [
                channel for channel in channels if column.lstrip("/") in (channel.name, channel.name.rpartition("/")[2])
            ]
            or [channel for channel in channels if channel.index == column_at(column)]
            or [
                channel for channel in channels if any(read_heading(each).is_called(column) for each in channel.aliases)
            ]
        )
        fault = f'{"More than one" if found else "No"} column is called "{column}".'
    if len(found) != 1:
        listed = found or signals or channels
        fix = f"Set column to one of: {quoted(channel.name for channel in listed)}"
        raise place.refusal(
            fault, f"{fix}; or to a letter, such as {letters(listed[0].index if listed else 0)}.", names
        )
    if found[0].unfit:
        raise place.refusal(found[0].unfit, "Set column to one that holds every sample.", names, found[0].index)
    return found[0]
