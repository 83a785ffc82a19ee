"""The model coloured by utilization, where its file has geometry, and otherwise a histogram."""

from typing import TYPE_CHECKING

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.record.plot import Axis, Role, Series
from fatiguebook.record.prose import Prose, capitalized, say
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.screening.check import Screening

_BANDS: dict[Role, str] = {
    "unchecked": say("Not checked, or exempt"),
    "lightly used": say("Up to 0.5"),
    "half used": say("0.5 to 0.8"),
    "nearly used": say("0.8 to 1.0"),
    "overused": say("Over 1.0: fails"),
}
#: The width of a plot's frame over its height, and how many nodes fit across it.
_ASPECT, _ACROSS = 1.65, 90
_BARS = 20


def draw(sheet: Worksheet, screening: "Screening", noun: Prose) -> None:
    ranking, coordinates = screening.ranking, screening.lots[0].selection.geometry()
    if coordinates is not None and np.ptp(coordinates, axis=0).any():
        bands = np.zeros(len(coordinates), dtype=np.intp)
        passing = 1 + np.searchsorted([0.5, 0.8], ranking.utilization)
        bands[ranking.label] = np.where(ranking.exempt, 0, np.where(ranking.failing, 4, passing))
        _model(sheet, coordinates, bands)
    elif not ranking.exempt.all():
        _histogram(sheet, ranking.utilization[~ranking.exempt], ranking.failing[~ranking.exempt], noun)


def _model(sheet: Worksheet, coordinates: Floats, bands: np.ndarray[tuple[int, ...], np.dtype[np.intp]]) -> None:
    """Seen along its thinnest axis. Of the nodes that fall on one spot, the worst is drawn."""
    sizes = np.ptp(coordinates, axis=0)
    across, up, _ = np.argsort(-sizes, kind="stable").tolist()
    flat, width = coordinates[:, [across, up]], 1.08 * max(sizes[across], _ASPECT * sizes[up])
    spots = ((flat - flat.min(axis=0)) * (_ACROSS / width)).round().astype(np.intp) @ [2 * _ACROSS, 1]
    order = np.argsort(-bands, kind="stable")
    shown = order[np.unique(spots[order], return_index=True)[1]]
    series = [
        Series(role=role, points=tuple(map(tuple, flat[shown[bands[shown] == band]].tolist())), label=label)
        for band, (role, label) in enumerate(_BANDS.items())
    ]
    middle = (flat.min(axis=0) + flat.max(axis=0)) / 2
    x, y = (
        Axis(label=say("{axis}, mm", axis="xyz"[axis]), scale="linear", low=centre - half, high=centre + half)
        for axis, centre, half in zip((across, up), middle, (width / 2, width / 2 / _ASPECT), strict=True)
    )
    caption = say("The nodes by utilization. Where several lie behind one another, the worst is drawn.")
    sheet.plot(caption, x, y, [each for each in series if each.points], shape="map")


def _histogram(
    sheet: Worksheet, utilization: Floats, failing: np.ndarray[tuple[int, ...], np.dtype[np.bool_]], noun: Prose
) -> None:
    # A whole number of bars up to 1.0, so that none holds both those that pass and those that fail.
    width = next((each for each in (0.1, 0.2, 0.5) if utilization.max() <= each * _BARS), 1.0)
    bars, limit = np.ceil(utilization / width - 1e-9).clip(1, 2 * _BARS).astype(np.intp) - 1, round(1 / width)
    bars = np.where(failing, np.maximum(bars, limit), np.minimum(bars, limit - 1))
    tallest = int(np.bincount(bars).max())

    def outline(role: Role, label: str, own: np.ndarray[tuple[int, ...], np.dtype[np.intp]]) -> Series:
        corners = [
            ((bar + across) * width, count * up)
            for bar, count in enumerate(np.bincount(own).tolist())
            for across, up in ((0.06, 0), (0.06, 1), (0.94, 1), (0.94, 0))
            if count
        ]
        return Series(role=role, points=tuple(corners), label=label)

    series = [outline("dark bars", say("Pass"), bars[~failing]), outline("failing bars", say("Fail"), bars[failing])]
    series.append(Series(role="guide", points=((1, 0), (1, 1.1 * tallest)), label=say("The limit, 1.0")))
    beyond = utilization.max() > 2 * _BARS * width
    sheet.plot(
        say(
            "How many have each utilization. The last bar holds all beyond it."
            if beyond
            else "How many have each utilization."
        ),
        Axis(label="Utilization", scale="linear", low=0, high=(max(int(bars.max()) + 1, limit) + 1) * width),
        Axis(label=capitalized(noun), scale="linear", low=0, high=1.1 * tallest),
        [each for each in series if each.points],
        shape="strip",
    )
