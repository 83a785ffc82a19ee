"""A stress spectrum in a table: ranges and their cycles."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.cells import Row, is_number, letters
from fatiguebook.readers.grid.headings import words_of
from fatiguebook.readers.grid.meanings import meanings
from fatiguebook.readers.numbers import MAX_CYCLES
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.columns import NoHeader
from fatiguebook.readers.tables.matrix import read_matrix
from fatiguebook.readers.tables.table import HeadingsAtFault, Table, read_table
from fatiguebook.readers.tables.unused_columns import numbers_in, unused_columns
from fatiguebook.readers.tables.wanted import Choices, Wanted
from fatiguebook.readers.units import STRESS, Amount
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, Problem
from fatiguebook.record.quantity import Quantity

_AMPLITUDE = (
    "This column is an amplitude, which is half a range.",
    "Add amplitude: true to have it doubled, or amplitude: false if it really holds ranges.",
)
_AMPLITUDE_WORDS = ("amplitude", "amplitudes", "ampl", "amp", "sa", "alternating", "alternee", "demi", "half", "semi")
_CUMULATIVE = ("This column is a running total, not the cycles at each level.", "Give the cycles at each level.")
_SHARES_OR_RATE = re.compile(
    r"\b(per|par|percent|hour|hr|shift|day|week|wk|month|year|yr|heure|jour|semaine|mois|annee)\b"
)

#: The columns of a spectrum. Other tables of ranges and cycles can start from them.
STRESS_RANGE = Wanted(
    "stress_range",
    (
        *("stress ranges", "range", "ranges", "range of stress", "delta sigma", "delta stress", "delta s", "delta f"),
        *("f sr", "f sr i", "s r", "f r", "sigma r", "d sigma", "écart", "étendue", "plage"),
        *("spannungsschwingbreite", "schwingbreite", "spannungsspiel"),
        *("rango", "rango de tensión", "rango de tensiones", "rango de esfuerzos"),
        *(
            f"{range_} {of} contrainte{plural}"
            for range_ in ("écart", "écarts", "étendue", "plage", "variation", "gamme", "intervalle")
            for of in ("de", "des", "de la", "")
            for plural in ("", "s")
        ),
    ),
    dimension=STRESS,
    fallbacks=("stress", "stress level", "contrainte", "contraintes", "niveau de contrainte", "s", "sigma"),
    extras=(
        *("nominal", "nominale", "applied", "design", "live load"),
        *("s", "sr", "s r", "fsr", "f sr", "i", "delta sigma"),
    ),
    refused=dict.fromkeys(_AMPLITUDE_WORDS, _AMPLITUDE),
    role="stress range",
)
CYCLES = Wanted(
    "cycles",
    ("cycle", "cycle count", "cycle counts", "count", "counts", "n", "n i", "n n", "occurrences", "repetitions"),
    fallbacks=(
        *("passages", "passes", "events"),
        *("lastspiele", "lastwechsel", "zyklen", "anzahl", "ciclos", "número de ciclos"),
    ),
    extras=(
        *("number", "number of", "no", "no of", "num", "num of", "nombre", "nombre de", "nombre d", "nb", "nb de"),
        *("nbre", "nbre de", "n", "ni", "i", "nn", "applied", "appliqués", "stress", "load", "design", "lifetime"),
        "total",
    ),
    adds_up=True,
    refused=dict.fromkeys(("cumulative", "cumul", "cumules", "cumulatif", "exceedances", "exceedance"), _CUMULATIVE),
)

_OF_A_STRESS = (
    *("stress", "range", "bin", "band", "class", "bound", "edge", "limit"),
    *("contrainte", "écart", "borne", "s", "f", "sigma"),
)
_MAXIMA = ("max", "maximum", "maximale", "smax", "fmax", "peak")
_MINIMA = ("min", "minimum", "minimale", "smin", "fmin", "valley")
_UPPER = Wanted(
    "stress_max", (*_MAXIMA, "to", "upper", "high", "à", "supérieure", "bis"), dimension=STRESS, extras=_OF_A_STRESS
)
_LOWER = Wanted(
    "stress_min", (*_MINIMA, "from", "lower", "low", "de", "inférieure", "von"), dimension=STRESS, extras=_OF_A_STRESS
)
_COUNTER = Wanted(
    "cycle_number",
    ("cycle", "cycle no", "cycle n", "n de cycle", "n du cycle", "cycle nr", "n", "no", "nr"),
    role="index",
)
_RANGE_WORDS = {"range", "ranges", "bin", "band", "class", "ecart", "ecarts", "etendue", "plage", "classe", "delta"}
_ONE = Amount(Quantity.exact(1))


def read_spectrum(data: bytes, name: str, choices: Choices, amplitude: bool | None = None) -> Table:
    """With `amplitude` stated either way, a column of amplitudes is read as it stands; doubling is the caller's."""
    try:
        return _read(data, name, choices, amplitude)
    except HeadingsAtFault:
        # A column that is headed as ranges may be doubled where the file itself says that they are amplitudes.
        with suppress(InputError):
            table = _read(data, name, choices, amplitude=False) if amplitude else None
            if table and any(each.kind == "amplitude" for each in table.file.cautions):
                return table
        raise


def _read(data: bytes, name: str, choices: Choices, amplitude: bool | None) -> Table:
    ranges = _ranges(choices, amplitude)
    ways: list[Callable[[], Table]] = [lambda: _question_columns(read_table(data, name, (ranges, CYCLES), choices))]
    if "stress_range" not in choices.columns and not amplitude:
        ways.insert(_UPPER.key not in choices.columns, lambda: _from_two_ends(data, name, choices))
    if not choices.columns:
        ways += [lambda: _one_cycle_a_row(data, name, ranges, choices), lambda: read_matrix(data, name, choices)]
    table = _first_that_fits(ways[:1] if _UPPER.key in choices.columns else ways)
    with suppress(InputError):
        if choices.columns and (matrix := read_matrix(data, name, choices)):
            corner = matrix.header.rows[0]
            table.account.caution("matrix", corner.first_cell, " ".join(corner.filled))
    problems = [
        table.problem(entry, key, "This is negative, or beyond any real value.", "Give its size, without a sign.")
        for entry in table.entries
        for key in (STRESS_RANGE.key, CYCLES.key)
        if not (entry.values[key].value == 0 or 1e-20 <= entry.values[key].value <= MAX_CYCLES)
    ]
    if not any(entry.values["cycles"].value for entry in table.entries):
        problems.append(table.problem(None, "cycles", "No level has any cycles.", "Give the cycles at each level."))
    if amplitude is None and not says_range(table) and (title := _firm_title(table, "amplitude")):
        message = "This title speaks of amplitudes, not ranges."
        problems.append(table.place.problem(message, _AMPLITUDE[1], title, title.first_column))
    if problems:
        raise InputError(problems[: PROBLEMS_LISTED + 1])
    return table


def _ranges(choices: Choices, amplitude: bool | None) -> Wanted:
    ranges = replace(STRESS_RANGE, bands=True)
    if amplitude is not None:
        amplitudes = (
            *_AMPLITUDE_WORDS,
            *("s a", "sigma a", "stress amplitude", "alternating stress"),
            *("amplitude de contrainte", "amplitude des contraintes", "contrainte alternée"),
        )
        first, second = (amplitudes, ranges.fallbacks) if amplitude else (ranges.headings, amplitudes)
        ranges = replace(ranges, headings=first, fallbacks=(*second, *ranges.fallbacks), refused={})
    if amplitude:
        is_range = (
            "This column is already a range, so it must not be doubled.",
            "Remove amplitude: true; or, if it does hold amplitudes, name it under columns.",
        )
        ranges = replace(ranges, refused={} if "stress_range" in choices.columns else {"range": is_range})
    return ranges


def _first_that_fits(ways: list[Callable[[], Table]]) -> Table:
    """If none has its headings, the fault is that of the plainest."""
    errors: list[InputError] = []
    for way in ways:
        try:
            return way()
        except (NoHeader, HeadingsAtFault) as error:
            errors.append(error)
    raise next((error for error in errors if isinstance(error, HeadingsAtFault)), errors[0])


def says_range(table: Table) -> bool:
    """Whether the heading itself says that the stresses are ranges, or they are worked from their two ends."""
    found = table.header.found(STRESS_RANGE.key)
    phrases = (STRESS_RANGE.key, *STRESS_RANGE.headings)
    return not found or any(each.is_one_of(phrases, STRESS_RANGE.extras) for each in found.head.headings)


def _question_columns(table: Table) -> Table:
    """Columns that the job named, or that were taken for want of a better, may not be what they are read as."""
    ranges, cycles = table.header.columns[:2]
    said = set(words_of(ranges.head.text))
    if says_range(table):
        table.account.settle("peak")
    for kind, words in (("peak", _MAXIMA), ("lower", _LOWER.headings[:-3])):
        if said & set(words) and not (kind == "peak" and said & _RANGE_WORDS and len(ranges.head.cells) == 1):
            table.account.caution(kind, table.heading_cell(ranges.index), ranges.head.text)
    counts = [row.cell(cycles.index) for row in table.rows]
    is_index = (
        roles.names_an_index(cycles.head.text)
        and roles.rises(counts)
        and float(len(counts)) * 3 > numbers_in(counts)[-1]
    )
    if is_index or (len(counts) > 2 and roles.runs_on(counts) and len(cycles.head.text) <= 2):
        table.account.caution("index", table.heading_cell(cycles.index), cycles.head.name)
    question_extremes(table)
    return table


def question_extremes(table: Table) -> None:
    """Columns of maxima and minima that lie further apart than the ranges beside them."""
    found, ends = table.header.columns[0], {}
    for head, cells in unused_columns(table.header, table.entries):
        for want, words in ((_UPPER, _MAXIMA), (_LOWER, _MINIMA)):
            if any(each.is_one_of(words, want.extras) and each.unit in ("", found.unit) for each in head.headings):
                ends[want.key] = head, numbers_in(cells)
    if len(ends) == 2:
        (head, highest), (_, lowest) = ends[_UPPER.key], ends[_LOWER.key]
        ranges = numbers_in([row.cell(found.index) for row in table.rows])
        if any(high - low > 1.1 * size + 1 for high, low, size in zip(highest, lowest, ranges, strict=True)):
            table.account.caution("extremes", table.heading_cell(head.index), head.text)


def _from_two_ends(data: bytes, name: str, choices: Choices) -> Table:
    """Two columns of stress are the ends of a band, or the two peaks of a cycle."""
    units = dict.fromkeys((_UPPER.key, _LOWER.key), unit) if (unit := choices.units.get(STRESS_RANGE.key)) else {}
    table = read_table(data, name, (_UPPER, _LOWER, CYCLES), replace(choices, units=units))
    upper, lower = table.header.columns[:2]
    ends = [(entry.values[_LOWER.key].value, entry.values[_UPPER.key].value) for entry in table.entries]
    said = set(words_of(f"{upper.head.text} {lower.head.text}"))
    in_order = sorted(set(ends))
    are_steps = len(in_order) > 1 and all(a[0] < a[1] <= b[0] < b[1] for a, b in pairwise(in_order))
    may_be_bands = _UPPER.key not in choices.columns and all(0 <= low < high for low, high in ends)
    are_peaks, are_ranges = bool(said & set(_MAXIMA)), bool(said & _RANGE_WORDS)
    is_band = may_be_bands and (are_steps + are_ranges + (not are_peaks)) >= 2
    if may_be_bands and not is_band and (are_steps or are_ranges or not are_peaks):
        raise table.place.refusal(
            f'"{lower.head.text}" and "{upper.head.text}" could be the ends of a band, or the peaks of a cycle.',
            f"For bands, add columns: {{stress_range: {letters(upper.index)}}}. For peaks, add columns: "
            f"{{stress_max: {letters(upper.index)}, stress_min: {letters(lower.index)}}}.",
            table.header.row_over(upper.index),
            upper.index,
        )
    table.account.settle("peak", "lower")
    if re.search("(?i)compress|druck", lower.head.text) and all(low >= 0 for low, _ in ends):
        table.account.caution("sign", table.heading_cell(lower.index), lower.head.text)
    table.roles.update(
        zip((upper.index, lower.index), ("upper end", "lower end") if is_band else ("maximum", "minimum"), strict=True)
    )

    def with_range(entry: Entry) -> Entry:
        high, low = entry.values[_UPPER.key], entry.values[_LOWER.key]
        return replace(entry, values={**entry.values, STRESS_RANGE.key: high if is_band else _difference(high, low)})

    return replace(table, entries=tuple(map(with_range, table.entries)), has_bands=is_band)


def _difference(first: Amount, second: Amount) -> Amount:
    size = float(f"{abs(first.value - second.value):.12g}")
    return Amount(
        Quantity.computed(size, STRESS.unit) if first.entered or second.entered else Quantity.exact(size, STRESS.unit)
    )


def _one_cycle_a_row(data: bytes, name: str, ranges: Wanted, choices: Choices) -> Table:
    """A list of counted cycles, which a column numbers."""
    table = read_table(data, name, (ranges, _COUNTER), choices)
    if not roles.runs_on([row.cell(table.header.columns[1].index) for row in table.rows]):
        raise NoHeader([])
    for head, cells in unused_columns(table.header, table.entries):
        is_stress = any(each.kind == "unit" for each in meanings(head.text))
        is_known = is_stress or any(roles.is_time(each) or roles.statistic_in(each.text) for each in head.headings)
        if not is_known and all(map(is_number, cells)) and set(cells) != {"1"}:
            table.account.caution("unused", table.heading_cell(head.index), head.name, word=letters(head.index))
    return replace(
        table, entries=tuple(replace(entry, values={**entry.values, CYCLES.key: _ONE}) for entry in table.entries)
    )


def _firm_title(table: Table, kind: str) -> Row | None:
    return next(
        (row for meaning, row in table.account.in_titles.items() if meaning.kind == kind and meaning.firm), None
    )


def short_of_a_life(table: Table) -> Problem | None:
    """The plain sign, if there is one, that the counts are for a day or a year, or are shares."""
    message = "These are not the cycles over the whole life."
    fix = "Add the time that they stand for, such as duration: 1 year, or add repeats."
    heading = found.head.text if (found := table.header.found(CYCLES.key)) else ""
    is_for_a_life = any(meaning.kind in ("life", "period") for meaning in meanings(heading))
    if any(meaning.kind == "rate" for meaning in meanings(heading)) or (
        _SHARES_OR_RATE.search(" ".join(words_of(heading))) and not is_for_a_life
    ):
        return table.problem(None, CYCLES.key, message, fix)
    if title := _firm_title(table, "rate"):
        message = "By this title, the cycles are not those of the whole life."
        return table.place.problem(message, f"{fix} If they are, add repeats: 1.", title, title.first_column)
    if len(table.entries) > 1 and sum(entry.values[CYCLES.key].value for entry in table.entries) < 1.05:
        message = "These come to about one cycle in all, so they look like shares."
        return table.problem(None, CYCLES.key, message, "Give the cycles over the life as repeats.")
    return None
