"""What a table of results may hide, or may mean otherwise than it is read."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Indexes, State
from fatiguebook.readers.analysis.table_rows import Columns
from fatiguebook.readers.grid.account import ROLES
from fatiguebook.readers.grid.cells import letters

_SENSE_OR_SIGN = re.compile(
    r"(?i)(?P<compression>\bcomp(?:ressi|r?\b))|(?P<tension>\btens(?:i|\b)|\btraction)"
    r"|(?P<plus>\bpositi[vf]|\+\s?(?:ve\b|\)|$|is\b|=))|(?P<minus>\bn[eé]gati[vf]|[-−]\s?(?:ve\b|\)|$))"
)
_OF_BENDING = re.compile(r"(?i)\b(?:moments?|m[23]|bending|faces?|fib(?:re|er)s?)\b")


def hidden_states(columns: Columns, places: Floats) -> None:
    """A station's rows may repeat at a point load. A column or a note that is not read may be the true reason."""
    heading, account = columns.plan.heading, columns.account
    reasons = [(f"{letters(at)}{heading.line}", heading.cell(at)) for at in columns.plan.unread()]
    reasons += [(each.where, each.text) for each in account.remarks if each.role == ROLES["note"]]
    if reasons and len(np.unique(places, axis=0)) < len(places):
        account.caution("states", *reasons[0])


def named_envelopes(columns: Columns, states: Sequence[State], state: Indexes) -> None:
    cases = {each.case.casefold() for each in states}
    for at, each in enumerate(states):
        stem = re.fullmatch(r"(.+[\s_-])max(imum)?", each.case.casefold())
        if stem and each.role == "load" and f"{stem[1]}min{stem[2] or ''}" in cases:
            where = f"{letters(columns.plan.columns['case'])}{columns.line[(state == at).argmax()]}"
            columns.account.caution("envelope", where, each.case)


def other_signs(columns: Columns) -> None:
    """A title or a note that takes compression as positive."""
    for remark in columns.account.remarks:
        for part in (each for each in re.split(r"[,;]|\.\s(?=[A-Z])", remark.text) if not _OF_BENDING.search(each)):
            words = [found.lastgroup for found in _SENSE_OR_SIGN.finditer(part.strip(" ."))]
            if set(words[:2]) in ({"compression", "plus"}, {"tension", "minus"}):
                columns.account.caution("compression", remark.where, remark.text)


def odd_stations(columns: Columns, run: Indexes, station: Floats, values: Floats) -> None:
    """A `run` is one member in one state. A station's sides are paired by their order, which sorting may change."""
    at, heading = columns.plan.columns["station"], columns.plan.heading
    place, order = (f"{letters(at)}{heading.line}", heading.cell(at)), run.argsort(kind="stable")
    starts = np.flatnonzero(np.diff(run[order], prepend=-1))
    moves = np.diff(station[order], prepend=0)
    moves[starts] = 0
    forward, back = np.add.reduceat(moves > 0, starts), np.add.reduceat(moves < 0, starts)
    if (forward + back).max() <= 1 and not np.minimum.reduceat(station[order], starts).any():
        columns.account.caution("ends", *place)
    steps = np.diff(values, axis=0)
    if (forward * back).any() or ((steps > 0).any(axis=0) != (steps < 0).any(axis=0)).any():
        order = np.lexsort((station, run))
        is_side = (np.diff(run[order]) == 0) & (np.diff(station[order]) == 0)
        parted = run[order][1:][is_side & np.diff(values[order], axis=0).any(axis=1)]
        if len(np.unique(parted)) > 1:  # one state alone has nothing to be paired with
            columns.account.caution("sorted", *place)
