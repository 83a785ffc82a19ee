"""A runway's plots: the stress of each pass at a detail, and damage along the girder."""

from collections.abc import Callable, Mapping

from fatiguebook.checks.axes import linear_axis
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.mechanics.envelope import first_peak, sections
from fatiguebook.mechanics.moving_load import cross
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.runway.analysis import Analysis

_POINTS = 60


def plot_histories(sheet: Worksheet, load: moving_sheet.Analysis, sign: int) -> None:
    """`sign` is that of the stress from a sagging moment."""
    lines = []
    for each in load.passes:
        history = cross(load.line, each.train, _POINTS * (len(load.beam.spans) > 1))
        stresses = sign * load.to_stress * history.effects + 0.0
        lines.append(tuple(zip(history.positions.tolist(), stresses.tolist(), strict=True)))
    peaks = tuple(line[first_peak([abs(stress) for _, stress in line])] for line in lines)
    largest, stresses_drawn = first_peak([abs(stress) for _, stress in peaks]), [y for line in lines for _, y in line]
    others = (line for index, line in enumerate(lines) if index != largest)
    sheet.plot(
        say(
            "Stress at the detail during one pass at each load level, from the wheel loads alone. Tension is positive."
        ),
        Axis(label="Position of the leading wheel, m", scale="linear", low=0, high=max(line[-1][0] for line in lines)),
        linear_axis("Stress, MPa", min(stresses_drawn), max(stresses_drawn)),
        [
            Series(role="governing", points=lines[largest], label=say("Load level {number}", number=largest + 1)),
            *(Series(role="trace", points=line, label="Other load levels") for line in others),
            Series(
                role="levels", points=peaks, label="Peak of a level", tags=tuple(str(n + 1) for n in range(len(peaks)))
            ),
        ],
        shape="strip",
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
        Axis(label="Distance from the left end, m", scale="linear", low=0, high=length),
        Axis(
            label="Damage sum",
            scale="linear",
            low=0,
            high=1.1 * max(1, *(y for line in lines.values() for _, y in line)),
        ),
        [
            Series(role="governing", points=lines[worst], label=say("Detail {id}", id=worst)),
            *(
                Series(role="trace", points=line, label="Other details")
                for name, line in lines.items()
                if name != worst
            ),
            Series(role="guide", points=((0, 1), (length, 1)), label="Limit"),
            Series(role="levels", points=tuple(marks.values()), label="Where it is checked", tags=tuple(marks)),
        ],
    )
