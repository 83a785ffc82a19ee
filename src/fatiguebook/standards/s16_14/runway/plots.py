"""A runway's plots: the envelopes, the stress of each pass at a detail, and damage along the girder."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from fatiguebook.checks.axes import linear_axis
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.mechanics.envelope import first_peak, sections
from fatiguebook.mechanics.moving_load import cross
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.worksheet import NOTHING, Worksheet
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.factoring import rows_of
from fatiguebook.standards.s16_14.runway.model import RunwayInput

_POINTS = 60
#: The legend has room for this many duties. With more, their numbers lead to the duty table.
_NAMED_LINES = 5


def plot_envelopes(sheet: Worksheet, runway: RunwayInput, analysis: Analysis, dead: float) -> None:
    """`dead` is the specified dead load, in kN/m."""
    captions = {
        "moment_envelope": say(
            "Envelope of factored moment, with sagging positive. The checks add the greatest effect of each load, "
            "wherever it occurs, so they may use a little more."
        ),
        "shear_envelope": say("Envelope of factored shear."),
    }
    x = Axis(label="Distance from the left end, m", scale="linear", low=0, high=analysis.beam.length / 1000)
    supports = tuple((at / 1000, 0.0) for at in analysis.beam.supports.tolist())
    for (name, caption), label, scale in zip(
        captions.items(), (say("Moment, kN·m"), say("Shear, kN")), (1e-3, 1), strict=True
    ):
        rows = [(row, getattr(analysis.singly if row.singly else analysis, name)) for row in rows_of(runway)]
        # The cranes alone peak at another section, so each combination is read at the sections that all share.
        shared = set.intersection(*({each.at for each in envelope} for _, envelope in rows))
        effects = scale * np.array(
            [
                [
                    row["dead"].value * dead / 1000 * each.of_uniform + row.on_wheels.value * getattr(each, extreme)
                    for each in envelope
                    if each.at in shared
                ]
                for row, envelope in rows
                for extreme in ("greatest", "least")
            ]
        ).round(6)
        places = [each.at / 1000 for each in rows[0][1] if each.at in shared]
        upper, lower = (
            tuple(zip(places, (each + 0.0).tolist(), strict=True)) for each in (effects.max(0), effects.min(0))
        )
        series = [
            Series(role="governing", points=upper, label="Greatest"),
            Series(role="compared", points=lower, label="Least"),
            Series(role="supports", points=supports, label="Supports"),
        ]
        sheet.plot(
            caption, x, linear_axis(label, min(float(effects.min()), 0), float(effects.max())), series, shape="strip"
        )


def plot_histories(sheet: Worksheet, load: moving_sheet.Analysis, sign: int, names: Sequence[Prose]) -> None:
    """`sign` is that of the stress from a positive effect. `names` are those of the passes."""
    lines = []
    for each in load.passes:
        history = cross(load.line, each.train, _POINTS * (len(load.beam.spans) > 1))
        stresses = sign * load.to_stress * history.effects + 0.0
        lines.append(tuple(zip(history.positions.tolist(), stresses.tolist(), strict=True)))
    peaks = tuple(line[first_peak([abs(stress) for _, stress in line])] for line in lines)
    largest, stresses_drawn = first_peak([abs(stress) for _, stress in peaks]), [y for line in lines for _, y in line]
    sense = say("Tension is positive.") if load.effect.letter == "M" else NOTHING
    tags = [str(number) for number in range(1, len(names) + 1)]
    labels = [join([tag, name], ". ") for tag, name in zip(tags, names, strict=True)]
    traces = (
        Series(role="trace", points=line, label=label if len(lines) <= _NAMED_LINES else say("Other duties"))
        for index, (line, label) in enumerate(zip(lines, labels, strict=True))
        if index != largest
    )
    sheet.plot(
        join([say("Stress at the detail during one pass of each duty, from the vertical wheel loads alone."), sense]),
        Axis(label="Position of the leading wheel, m", scale="linear", low=0, high=max(line[-1][0] for line in lines)),
        linear_axis("Stress, MPa", min(stresses_drawn), max(stresses_drawn)),
        [
            Series(role="governing", points=lines[largest], label=labels[largest]),
            *traces,
            Series(role="levels", points=peaks, label="Peak of a pass", tags=tuple(tags)),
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
