"""A runway's plots: the stress of each pass at a detail, and damage along the girder."""

import math
from collections.abc import Callable, Iterable, Mapping

from fatiguebook.checks.crane.analysis import Analysis
from fatiguebook.checks.crane.duty import letter
from fatiguebook.mechanics.envelope import sections
from fatiguebook.record.numbers import round_step
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet

_POINTS = 60


def _axis(label: str, values: Iterable[float]) -> Axis:
    """From zero or below to zero or above, ending on round numbers."""
    values = [0, *values]
    step = round_step((max(values) - min(values)) / 8)
    low, high = (step * math.floor(1.03 * min(values) / step), step * math.ceil(1.03 * max(values) / step))
    return Axis(label=label, scale="linear", low=low, high=high)


def _short(value: float) -> float:
    return float(f"{value:.6g}")


def plot_histories(sheet: Worksheet, analysis: Analysis, at: float, per_moment: float) -> None:
    """`per_moment` is the tensile stress from a sagging moment of 1 kN·m."""
    lines = []
    for duty in analysis.runway.duty:
        passing = analysis.pass_of(duty)
        history = analysis.history(at, passing, _POINTS * analysis.runway.continuous)
        stresses = history.effects * passing.share * per_moment
        lines.append(tuple(zip((history.positions / 1000).tolist(), stresses.tolist(), strict=True)))
    peaks = [max(line, key=lambda point: _short(abs(point[1]))) for line in lines]
    largest = max(range(len(lines)), key=lambda index: _short(abs(peaks[index][1])))
    others = [
        Series(role="compared", points=line, label="Other duties") for line in lines if line is not lines[largest]
    ]
    sheet.plot(
        say("Stress at the detail during one pass of each duty, from the wheel loads alone."),
        Axis(label="Position of the first wheel (m)", scale="linear", low=0, high=max(line[-1][0] for line in lines)),
        _axis("Stress, tension positive (MPa)", (stress for line in lines for _, stress in line)),
        [
            Series(role="governing", points=lines[largest], label=f"Duty {letter(largest)}"),
            *others,
            Series(
                role="levels", points=tuple(peaks), label="Peak of a duty", tags=tuple(map(letter, range(len(lines))))
            ),
        ],
    )


def plot_damage(
    sheet: Worksheet, analysis: Analysis, details: Mapping[str, tuple[float, Callable[[float], float]]]
) -> None:
    """`details` have their position, and their damage at any section."""
    grid = sorted({*sections(analysis.beam), *(at for at, _ in details.values())})
    lines = {name: tuple((at / 1000, damage(at)) for at in grid) for name, (_, damage) in details.items()}
    marks = {name: (at / 1000, damage(at)) for name, (at, damage) in details.items()}
    worst, length = max(marks, key=lambda name: marks[name][1]), analysis.beam.length / 1000
    sheet.plot(
        say("Damage along the girder. Each line is the damage that one detail would have at any section."),
        Axis(label="Distance from the left end (m)", scale="linear", low=0, high=length),
        _axis("Damage sum", [1, *(damage for line in lines.values() for _, damage in line)]),
        [
            Series(role="governing", points=lines[worst], label=f"Detail {worst}"),
            *(
                Series(role="compared", points=line, label="Other details")
                for name, line in lines.items()
                if name != worst
            ),
            Series(role="guide", points=((0, 1), (length, 1)), label="Limit"),
            Series(role="levels", points=tuple(marks.values()), label="Where it is checked", tags=tuple(marks)),
        ],
    )
