"""Sizing each crane runway of a job."""

from fatiguebook.checks.crane import CraneRunwayCheck
from fatiguebook.job.load import Job
from fatiguebook.job.run import setting_for
from fatiguebook.readers import units
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.sizing import Sizing

MAX_COUNT = 50


@collection_paused()
def size_job(job: Job, count: int, max_depth: str | None) -> tuple[Sizing, ...]:
    from fatiguebook.checks.crane.sizing import size_runway

    if not 1 <= count <= MAX_COUNT:
        raise FatiguebookError(f"The count of shapes to list must be from 1 to {MAX_COUNT}.")
    deepest = None if max_depth is None else _depth(max_depth)
    runways = [check for check in job._checks if isinstance(check, CraneRunwayCheck)]
    if not runways:
        raise FatiguebookError(
            f"{printable(job.name)} has no check of kind crane-runway, so there is nothing to size. "
            "`fatiguebook init --crane` writes one."
        )
    return tuple(size_runway(runway, setting_for(job._header, runway), count, deepest) for runway in runways)


def _depth(text: str) -> float:
    try:
        depth = units.read_amount(text.strip(), units.LENGTH).value
        if depth <= 0:
            raise Unreadable("This must be greater than zero.", "Give a depth such as 700 mm.")
    except Unreadable as error:
        raise FatiguebookError(printable(f'The greatest depth, "{text}": {error.message} {error.fix}')) from None
    return depth
