"""Building again whenever a job, or a file that it names, is saved."""

import gc
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from fatiguebook.cli.output import complain, tell
from fatiguebook.job.load import Job, load_job
from fatiguebook.readers.files import JobFiles
from fatiguebook.record.problems import FatiguebookError

# A job names few files, and looking at them works on network drives, where notifications do not.
_LOOK_SECONDS = 0.04
# An editor saves a job at once, but a program may pause while it writes a data file.
_SETTLING_SECONDS = 0.25

Stamps = dict[Path, tuple[int, int] | None]


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_size


def _stamps(paths: Iterable[Path]) -> Stamps:
    return {path: _stamp(path) for path in paths}


def watch(path: Path, build: Callable[[Job], object]) -> None:
    """Until interrupted. A refusal is printed, and leaves the last package as it was."""
    stamps = _stamps([path])
    while True:
        files = JobFiles(path.parent)
        try:
            try:
                job = load_job(path, files)
            finally:
                # What was saved after this moment counts as a change, even if the build is still running.
                stamps = {name: stamps.get(name, now) for name, now in _stamps([path, *files.sought]).items()}
            build(job)
        except FatiguebookError as error:
            complain(str(error))
        tell(f"Watching {path} and its files. Press Ctrl+C to stop.")
        gc.collect()  # now, while nobody is waiting
        stamps = _next_change(path, stamps)


def _next_change(job: Path, stamps: Stamps) -> Stamps:
    """Wait for a change, and then for the saving to end."""
    last = stamps
    while True:
        is_data_changing = any(last[path] != stamps[path] for path in stamps if path != job)
        time.sleep(_SETTLING_SECONDS if is_data_changing else _LOOK_SECONDS)
        if (now := _stamps(stamps)) == last != stamps:
            return now
        last = now
