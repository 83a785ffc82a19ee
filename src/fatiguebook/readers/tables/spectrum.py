"""A stress spectrum in a table: ranges and their cycles."""

import re
from dataclasses import replace

from fatiguebook.readers.grid.cells import Row
from fatiguebook.readers.grid.headings import read_heading, words_of
from fatiguebook.readers.tables.columns import Choices, Wanted
from fatiguebook.readers.tables.table import Table, read_table
from fatiguebook.readers.units import STRESS
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, Problem

MAX_CYCLES = 1e15

_AMPLITUDE = (
    "This column is an amplitude, which is half a range.",
    "Add amplitude: true to have it doubled, or amplitude: false if it really holds ranges.",
)
_AMPLITUDE_WORDS = ("amplitude", "amplitudes", "ampl", "amp", "sa", "alternating", "alternee", "demi", "half", "semi")
_CUMULATIVE = ("This column is a running total, not the cycles at each level.", "Give the cycles at each level.")
_AMPLITUDE_TITLE = re.compile(r"(?<!variable )(?<!constant )\bamplitudes?\b(?! variable| constante)")
_PERIODS = "hour|hr|h|shift|day|d|week|wk|month|year|yr|annum|heure|jour|semaine|mois|an|annee"
_EACH_PERIOD = (
    "hourly|daily|weekly|monthly|yearly|annual(?:ly)?|(?:quotidien|journalier|hebdomadaire|mensuel|annuel)\\w*"
)
_RATE_HEADING = re.compile(rf"\b(per|par|p a|percent|{_PERIODS}|{_EACH_PERIOD})\b")
_RATE_TITLE = re.compile(rf"\b((per|par|each|one|cycles|counts?) ({_PERIODS})|{_EACH_PERIOD})\b")

#: The columns of a spectrum. Other tables of ranges and cycles can start from them.
STRESS_RANGE = Wanted(
    "stress_range",
    (
        *("stress ranges", "range", "ranges", "range of stress", "delta sigma", "delta stress", "delta s", "delta f"),
        *("f sr", "f sr i", "s r", "f r", "sigma r", "d sigma", "écart", "étendue", "plage"),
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
        "nominal",
        "nominale",
        "applied",
        "design",
        "live load",
        "s",
        "sr",
        "s r",
        "fsr",
        "f sr",
        "i",
        "delta sigma",
    ),
    refused=dict.fromkeys(_AMPLITUDE_WORDS, _AMPLITUDE),
)
CYCLES = Wanted(
    "cycles",
    ("cycle", "cycle count", "cycle counts", "count", "counts", "n", "n i", "n n", "occurrences", "repetitions"),
    extras=(
        *("number", "number of", "no", "no of", "num", "num of", "nombre", "nombre de", "nombre d", "nb", "nb de"),
        *("nbre", "nbre de", "n", "ni", "i", "nn", "applied", "appliqués", "stress", "load", "design", "lifetime"),
        "total",
    ),
    adds_up=True,
    refused=dict.fromkeys(("cumulative", "cumul", "cumules", "cumulatif", "exceedances", "exceedance"), _CUMULATIVE),
)


def read_spectrum(data: bytes, name: str, choices: Choices, amplitude: bool | None = None) -> Table:
    """With `amplitude` stated either way, a column of amplitudes is read as it stands; doubling is the caller's."""
    ranges = STRESS_RANGE
    if amplitude is not None:
        amplitudes: tuple[str, ...] = (
            *_AMPLITUDE_WORDS,
            "s a",
            "sigma a",
            "stress amplitude",
            "amplitude de contrainte",
        )
        amplitudes += ("alternating stress", "contrainte alternée", "amplitude des contraintes")
        first, second = (amplitudes, ranges.fallbacks) if amplitude else (ranges.headings, amplitudes)
        ranges = replace(ranges, headings=first, fallbacks=second, refused={})
    if amplitude:
        is_range = ("This column is already a range, so it must not be doubled.", "Remove amplitude: true.")
        ranges = replace(ranges, refused={} if "stress_range" in choices.columns else {"range": is_range})
    table = read_table(data, name, (ranges, CYCLES), choices)
    problems = [
        table.problem(entry, key, "This is negative, or beyond any real value.", "Give its size, without a sign.")
        for entry in table.entries
        for key, amount in entry.values.items()
        if not (amount.value == 0 or 1e-20 <= amount.value <= MAX_CYCLES)
    ]
    if not any(entry.values["cycles"].value for entry in table.entries):
        problems.append(table.problem(None, "cycles", "No level has any cycles.", "Give the cycles at each level."))
    if amplitude is None and (title := _amplitudes_by_title(table)):
        problems.append(table.place.problem("This title speaks of amplitudes, not ranges.", _AMPLITUDE[1], *title))
    if problems:
        raise InputError(problems[: PROBLEMS_LISTED + 1])
    return table


def _amplitudes_by_title(table: Table) -> tuple[Row, int] | None:
    """A title decides nothing where the heading itself says range."""
    index = next(found.index for found in table.header.columns if found.wanted.key == STRESS_RANGE.key)
    heading = read_heading(table.header.row.cell(index))
    says_range = heading.is_one_of((STRESS_RANGE.key, *STRESS_RANGE.headings), STRESS_RANGE.extras)
    return None if says_range else table.header.title_with(_AMPLITUDE_TITLE)


def short_of_a_life(table: Table) -> Problem | None:
    """The sign, if there is one, that the counts are for a day or a year, or are shares."""
    message = "These are not the cycles over the whole life."
    fix = "Add the time that they stand for, such as duration: 1 year, or add repeats."
    heading = next(found.heading for found in table.header.columns if found.wanted.key == CYCLES.key)
    if _RATE_HEADING.search(" ".join(words_of(heading))):
        return table.problem(None, CYCLES.key, message, fix)
    if title := table.header.title_with(_RATE_TITLE):
        message = "By this title, the cycles are not those of the whole life."
        return table.place.problem(message, f"{fix} If they are, add repeats: 1.", *title)
    if len(table.entries) > 1 and sum(entry.values[CYCLES.key].value for entry in table.entries) < 1.05:
        message = "These come to about one cycle in all, so they look like shares."
        return table.problem(None, CYCLES.key, message, "Give the cycles over the life as repeats.")
    return None
