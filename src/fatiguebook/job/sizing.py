"""Sizing each crane runway of a job."""

from functools import partial
from typing import TYPE_CHECKING, Any

from fatiguebook.inputs.scrutiny import unlikely_keys
from fatiguebook.job.doubting import Entry, every_doubt, item_for, with_doubts
from fatiguebook.job.load import Job, read_again
from fatiguebook.job.run import setting_for
from fatiguebook.readers import units
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import CheckResult
from fatiguebook.record.sizing import Sizing
from fatiguebook.sections.table import Shape
from fatiguebook.standards.s16_14.runway.check import CraneRunwayCheck

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

MAX_COUNT = 50
CAP_KEYS = ("cap", "cap_plate")


@collection_paused()
def size_job(job: Job, count: int, max_depth: str | None) -> tuple[Sizing, ...]:
    from fatiguebook.standards.s16_14.runway.sizing import size_runway

    if not 1 <= count <= MAX_COUNT:
        raise FatiguebookError(f"The count of shapes to list must be from 1 to {MAX_COUNT}.")
    deepest = None if max_depth is None else _depth(max_depth)
    runways = {index: check for index, check in enumerate(job._checks) if isinstance(check, CraneRunwayCheck)}
    if not runways:
        raise FatiguebookError(
            f"{printable(job.name)} has no check of kind crane-runway, so there is nothing to size. "
            "`fatiguebook init --crane` writes one."
        )
    return tuple(
        size_runway(runway, setting_for(job, runway), count, deepest, partial(_open_items, job, index))
        for index, runway in runways.items()
    )


def with_shape(section: Any, shape: str) -> str | dict[str, Any]:
    """A section's keys, with another shape under its cap."""
    caps = {key: section[key] for key in CAP_KEYS if key in section} if isinstance(section, dict) else {}
    return {"shape": shape, **caps} if caps else shape


def _open_items(job: Job, index: int, shape: Shape, like: "Runway") -> list[str] | None:
    """Those that `check` would raise for a runway, were `shape` put in place of its section and nothing else."""
    keys, setting = job._typed(index).plain(), setting_for(job, job._checks[index])
    keys = {**keys, "section": with_shape(keys["section"], shape.name)}

    def work(other: Any) -> list[CheckResult] | None:
        runway = read_again(job, other)
        return runway.run_with_parts(setting, like) if isinstance(runway, CraneRunwayCheck) else None

    if not isinstance(check := read_again(job, keys), CraneRunwayCheck):
        return None
    results = check.run_with_parts(setting, like)
    doubted = with_doubts(Entry(keys, results, work, lambda _: None), every_doubt(check, setting, results))
    of_the_job = (item_for(doubt, {}) for doubt in unlikely_keys(job._header))
    return [item.id for item in (*(item for result in doubted for item in result.open_items), *of_the_job)]


def _depth(text: str) -> float:
    try:
        depth = units.read_amount(text.strip(), units.LENGTH).value
        if depth <= 0:
            raise Unreadable("This must be greater than zero.", "Give a depth such as 700 mm.")
    except Unreadable as error:
        raise FatiguebookError(printable(f'The greatest depth, "{text}": {error.message} {error.fix}')) from None
    return depth
