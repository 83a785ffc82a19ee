"""A stress spectrum in a table: ranges and their cycles."""

from dataclasses import replace

from fatiguebook.readers.table import Table, read_table
from fatiguebook.readers.table_columns import Choices, Wanted
from fatiguebook.readers.units import STRESS
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError

MAX_CYCLES = 1e15

_AMPLITUDE = (
    "This column is an amplitude, which is half a range.",
    "Add amplitude: true to have it doubled, or amplitude: false if it really holds ranges.",
)
_AMPLITUDE_WORDS = ("amplitude", "amplitudes", "ampl", "amp", "sa", "alternating", "alternee", "demi", "half", "semi")
_CUMULATIVE = ("This column is a running total, not the cycles at each level.", "Give the cycles at each level.")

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
    if problems:
        raise InputError(problems[: PROBLEMS_LISTED + 1])
    return table
