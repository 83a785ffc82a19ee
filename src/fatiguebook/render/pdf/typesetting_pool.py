"""Typesetting on every core: this process and its helpers take runs of copy from one queue."""

import contextlib
import queue
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar

from fatiguebook.cores import processes
from fatiguebook.helper_process import Stopped
from fatiguebook.render import cache
from fatiguebook.render.pdf.copy import Copy, Run
from fatiguebook.render.pdf.part import Part, unpacked
from fatiguebook.render.pdf.setters import Helper, InProcess

#: A process takes about as long to load WeasyPrint as to set this many characters of HTML.
_WORTH_A_PROCESS = 60_000
_PARTING_SECONDS = 0.05

#: The helpers at hand, and whether a build leaves them running.
_helpers: ContextVar[tuple[list[Helper], bool] | None] = ContextVar("helpers", default=None)


@contextlib.contextmanager
def helpers_kept(*, one_at_once: bool = False, for_several: bool = False) -> Iterator[list[Helper]]:
    """For the builds within it. One that starts at once loads WeasyPrint while the job is being worked."""
    helpers: list[Helper] = []
    kept = _helpers.set((helpers, for_several))
    try:
        _start(helpers, one_at_once and not InProcess.is_warm())
        yield helpers
    finally:
        _helpers.reset(kept)
        _stop(helpers)


def _stop(helpers: list[Helper]) -> None:
    while helpers:
        helpers.pop().stop()


def _start(helpers: list[Helper], wanted: int) -> None:
    for _ in range(min(wanted, processes() - 1) - len(helpers) if wanted > len(helpers) else 0):
        with contextlib.suppress(OSError):
            helpers.append(Helper())


def typeset(
    css: str, runs: Sequence[Run], meanwhile: Callable[[], None], on_part: Callable[[], None]
) -> list[list[Part]]:
    """The parts of each run. `meanwhile` is called once the helpers are at work."""
    helpers, are_kept = _helpers.get() or ([], False)
    work = _Work(css, runs, _pango_version(helpers), on_part)
    feeders: dict[Helper, threading.Thread] = {}
    try:
        _start(helpers, work.left() // _WORTH_A_PROCESS - 1)
        for helper in helpers:
            feeders[helper] = threading.Thread(target=work.feed, args=(helper,), daemon=True)
            feeders[helper].start()
        meanwhile()
        work.finish(len(feeders), builds_again=are_kept)
    finally:
        work.abandon()
        for feeder in feeders.values() if are_kept else ():
            feeder.join(_PARTING_SECONDS)
        # One that is not sound has failed, is still starting, or is at work that nobody wants.
        spent = [helper for helper in helpers if not (are_kept and helper in work.sound)]
        helpers[:] = [helper for helper in helpers if helper not in spent]
        _stop(spent)
        for feeder in feeders.values():
            feeder.join()
    return work.parts


def _pango_version(helpers: list[Helper]) -> int:
    if helpers and not InProcess.is_warm():
        with contextlib.suppress(Stopped):
            return helpers[0].pango_version()
    return InProcess().pango_version()


class _Work:
    def __init__(self, css: str, runs: Sequence[Run], pango_version: int, on_part: Callable[[], None]) -> None:
        self._css, self._runs, self._on_part = css, runs, on_part
        self._setting = cache.key_of(css, str(pango_version), sys.platform)
        self.parts: list[list[Part]] = [[] for _ in runs]
        #: Tells this thread of each part that a helper has set, with True, and of each helper that has ended.
        self._news: queue.SimpleQueue[bool] = queue.SimpleQueue()
        self._unreported = sum(map(len, runs))
        self.sound: set[Helper] = set()
        for number in range(len(runs)):
            self._advance(number, lambda _css, _copy: None, self._report)
        # The longest first, so that nobody is left with a long one at the end.
        self._waiting = deque(sorted(filter(self._size, range(len(runs))), key=self._size, reverse=True))

    def _size(self, number: int) -> int:
        return sum(len(copy.html) for copy in self._runs[number][len(self.parts[number]) :])

    def left(self) -> int:
        return sum(map(self._size, self._waiting.copy()))

    def _advance(self, number: int, typeset: Callable[[str, Copy], bytes | None], on_part: Callable[[], None]) -> None:
        """Go on with a run for as long as the cache or `typeset` gives its parts."""
        parts = self.parts[number]
        for copy in self._runs[number][len(parts) :]:
            copy = copy._replace(after=parts[-1].end) if parts else copy
            if not (packed := cache.recall(key := cache.key_of(self._setting, *copy.inputs()))):
                if not (packed := typeset(self._css, copy)):
                    return
                cache.keep(key, packed)
            parts.append(unpacked(packed))
            on_part()

    def _next(self) -> int | None:
        try:
            return self._waiting.popleft()
        except IndexError:
            return None

    def feed(self, helper: Helper) -> None:
        """What a helper fails at goes back to this process, where its error can be seen."""
        number = None
        try:
            helper.pango_version()  # no copy waits on a helper that is still starting
            while (number := self._next()) is not None:
                self._advance(number, helper.typeset, lambda: self._news.put(True))
            self.sound.add(helper)
        except Stopped:
            pass
        finally:
            if number is not None:
                self._waiting.append(number)
            self._news.put(False)

    def finish(self, feeding: int, *, builds_again: bool) -> None:
        """This process joins in where that repays its loading WeasyPrint."""
        setter = InProcess()
        while self._unreported:
            is_worthwhile = self._news.empty() and (
                builds_again or not feeding or setter.is_warm() or self.left() > _WORTH_A_PROCESS
            )
            if is_worthwhile and (number := self._next()) is not None:
                self._advance(number, setter.typeset, self._report)
            elif self._news.get():
                self._report()
            else:
                feeding -= 1

    def _report(self) -> None:
        self._unreported -= 1
        self._on_part()

    def abandon(self) -> None:
        self._waiting.clear()
