"""A known table or record, dressed at random. It gives the same result or names a doubt, and never another number."""

import random

import pytest

import fatiguebook
from tests.support import formats
from tests.support.jobs import fatigue, run

SEEDS = range(120)
GAMMA_E = 361e9  # CSA S16-14, Table 10. Every range here is on the slope of 3.

HEADINGS = [
    ("Stress range", "Cycles"),
    ("Écart de contrainte", "Nombre de cycles"),
    ("Spannungsschwingbreite", "Lastspiele"),
    ("STRESS RANGE", "No. of cycles"),
    ("Rango de tensiones", "Ciclos"),
]
HARMLESS = [
    "Crane 2, bay B",
    "Project 26-114, revision 3",
    "Pont de la rivière Noire",
    "Checked 2026-03-04",
    "Source: drawing S-201",
    "Variable-amplitude loading",
    "Steel 350W, Fy = 350 MPa",
    "Messstelle 4, Untergurt",
]
#: Words, and what they divide the stresses and the cycles of the file by.
MEANINGFUL = [
    ("Cycles in thousands", 1, 1000),
    ("Nombre de cycles en milliers", 1, 1000),
    ("Lastspiele in Tausend", 1, 1000),
    ("All counts x 1000", 1, 1000),
    ("Counts are per day", 1, 365 * 50),
    ("Cycles par année", 1, 50),
    ("Measured over 2 weeks", 1, 365 * 50 / 14),
    ("Counts for one lift", 1, 1e4),
    ("The stresses are amplitudes", 2, 1),
    ("Values are half ranges", 2, 1),
    ("Stresses to be multiplied by 1.25", 1.25, 1),
]


def saved(chance, rows, merges=()):
    if merges or chance.random() < 0.4:
        return chance.choice(list(formats.WORKBOOKS.values()))(rows, merges)
    separator, mark = chance.choice([(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), ("|", ".")])
    data = formats.text(rows, separator, mark, chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    return chance.choice([data, data, formats.gzipped(data), formats.zipped(inner=data)])


def dressed(chance, columns, words, *, may_group=False):
    """`columns` are (name, unit, values). The rows, and their merges."""
    count = len(columns[0][2])
    index = chance.choice([None, None, "No.", "#", "N°", "Index"])
    columns = [(index, "", list(range(1, count + 1)))] * bool(index) + columns
    if chance.random() < 0.5:
        heads = [[f"{name} ({unit})" if unit else name for name, unit, _ in columns]]
    else:
        heads = [[name for name, _, _ in columns], [f"[{unit}]" if unit else None for _, unit, _ in columns]]
    notes = [*chance.sample(HARMLESS, chance.randint(0, 3)), *words]
    chance.shuffle(notes)
    cut = chance.randint(0, len(notes))
    above = [[note] for note in notes[:cut]] + [[]] * chance.randint(0, 1)
    below = [[]] * chance.randint(0, 1) + [[note] for note in notes[cut:]]
    merges = [(0, 0, 0, len(columns) - 1)] if cut and len(columns) > 1 and chance.random() < 0.2 else []
    body = [list(row) for row in zip(*(values for _, _, values in columns), strict=True)]
    if may_group and chance.random() < 0.2:
        body.insert(count // 2, ["Crane B"])
        body.insert(0, ["Crane A"])
    return [*above, *heads, *body, *below], merges


def outcome(loading, data):
    """The damage, and the ids of the open items. None if the file is refused."""
    try:
        result = run(fatigue("E", {"file": "data", **loading}), files={"data": data})
    except fatiguebook.InputError:
        return None
    return result.checks[0].values["damage"].value, [item.id for item in result.open_items]


def spectrum(chance, meaning):
    words, on_stress, on_cycles = meaning or ("", 1, 1)
    levels = [(stress + 0.5, chance.randint(2, 90) * 18_250) for stress in chance.sample(range(40, 120), 5)]
    names = chance.choice(HEADINGS)
    columns = [
        (names[0], "MPa", [stress / on_stress for stress, _ in levels]),
        (names[1], "", [cycles / on_cycles for _, cycles in levels]),
    ]
    columns += [("Mean stress", "MPa", [chance.randint(5, 60) for _ in levels])] * (chance.random() < 0.3)
    chance.shuffle(columns)
    columns += [("Remarks", "", ["east", "west", None, "as before", None])] * (chance.random() < 0.3)
    data = saved(chance, *dressed(chance, columns, [words] * bool(words), may_group=True))
    return outcome({"kind": "spectrum"}, data), sum(cycles * stress**3 for stress, cycles in levels) / GAMMA_E


@pytest.mark.parametrize("seed", SEEDS)
def test_harmless_dress_changes_nothing_in_a_table(seed):
    found, damage = spectrum(random.Random(seed), None)
    assert found == (pytest.approx(damage), [])


@pytest.mark.parametrize("seed", SEEDS)
def test_words_that_change_the_numbers_are_applied_or_doubted(seed):
    found, damage = spectrum(random.Random(-seed), MEANINGFUL[seed % len(MEANINGFUL)])
    assert found is None or found[0] == pytest.approx(damage) or any(name.startswith("file-") for name in found[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_harmless_dress_changes_nothing_in_a_record(seed):
    chance = random.Random(seed)
    peaks = [chance.randint(45, 90) + 0.5 for _ in range(chance.randint(4, 30))]
    samples = [sample for peak in peaks for sample in (0.0, peak / 2 + 0.25, peak)]
    ticks = range(len(samples))
    clock = chance.choice(
        [
            [],
            [("Time", "s", [tick / 4 for tick in ticks])],
            [("Temps", "s", [tick / 2 for tick in ticks])],
            [("Timestamp", "", [f"2026-05-04 10:{tick // 60:02}:{tick % 60:02}" for tick in ticks])],
            [
                ("Date", "", ["04/05/2026" for _ in ticks]),
                ("Time", "", [f"10:{tick // 60:02}:{tick % 60:02}" for tick in ticks]),
            ],
        ]
    )
    columns = [*clock, (chance.choice(["Stress", "Contrainte", "SG1", "Spannung"]), "MPa", samples)]
    columns += [("Temperature", "°C", [20 + tick % 3 for tick in ticks])] * (chance.random() < 0.3)
    found = outcome({"kind": "history", "repeats": 50_000}, saved(chance, *dressed(chance, columns, [])))
    # Each peak rises from zero and returns to it, which is one cycle.
    assert found == (pytest.approx(50_000 * sum(peak**3 for peak in peaks) / GAMMA_E), [])
