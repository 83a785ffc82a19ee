"""How a verification shares out its work, and tells how far it is. Neither changes an answer."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass, replace
from pathlib import Path

from fatiguebook.cores import Progress
from fatiguebook.signoff.helper import Helper, helping

#: A smaller PDF is verified in about the time that a helper takes to start.
_LEAST_BYTES_TO_SHARE = 300_000
_STEPS = 1000
_started: ContextVar[Helper | None] = ContextVar("helper", default=None)


@dataclass(frozen=True)
class Pace:
    """`progress` is called with the steps done and the steps in all. This work is `start` to `end` of the whole."""

    helper: Helper | None = None
    progress: Progress | None = None
    start: float = 0
    end: float = 1

    def reached(self, fraction: float) -> None:
        if self.progress:
            self.progress(round(_STEPS * self._of_whole(fraction)), _STEPS)

    def part(self, start: float, end: float) -> "Pace":
        return replace(self, start=self._of_whole(start), end=self._of_whole(end))

    def _of_whole(self, fraction: float) -> float:
        return self.start * (1 - fraction) + self.end * fraction


@contextlib.contextmanager
def helper_for(path: Path) -> Iterator[Helper | None]:
    """For a file, or for the bags in a folder. Enter it before the slow imports: the helper starts meanwhile.

    A command does so before it loads the API, whose function then takes the same helper.
    """
    if _started.get() or not _is_long(path):
        yield _started.get()
        return
    with helping("pypdf", "fatiguebook.signoff.verify.record") as helper:
        token = _started.set(helper)
        try:
            yield helper
        finally:
            _started.reset(token)


@contextlib.contextmanager
def pace_for(path: Path, progress: Progress | None) -> Iterator[Pace]:
    with helper_for(path) as helper:
        yield (pace := Pace(helper, progress))
        pace.reached(1)


def _is_long(path: Path) -> bool:
    try:
        files = path.rglob("data/*.pdf") if path.is_dir() else [path]
        return any(file.stat().st_size >= _LEAST_BYTES_TO_SHARE for file in files)
    except (OSError, ValueError):  # whoever reads it says why
        return False
