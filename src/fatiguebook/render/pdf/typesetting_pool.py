"""Typesetting on every core: this process and some helpers take copy from one queue.

The helpers are plain subprocesses. With `multiprocessing`, a caller's script would need a main guard, and a killed
build would leave them behind; these end when their input closes.
"""

import contextlib
import gc
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Iterator, Mapping
from types import TracebackType

from fatiguebook.cores import processes
from fatiguebook.render.pdf import fitting
from fatiguebook.render.pdf.fitting import Copy
from fatiguebook.render.pdf.part import Part
from fatiguebook.render.pdf.typesetter import Typesetter

# A helper takes about as long to start as this many checks take to set.
_CHECKS_PER_PROCESS = 4
_CHECKS_BETWEEN_COLLECTIONS = 5


class TypesettingPool:
    """The helpers start at once, so the caller can do other work before it asks for `parts`."""

    def __init__(self, typesetter: Typesetter, copy: Mapping[str, Copy]) -> None:
        self._typesetter, self._count = typesetter, len(copy)
        # The longest first, so that nobody is left with a long one at the end.
        self._waiting = deque(sorted(copy.items(), key=lambda item: -len(item[1].html)))
        self._answers: queue.SimpleQueue[tuple[str, Copy, Part | None]] = queue.SimpleQueue()
        self._helpers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        self._scratch = contextlib.ExitStack()

    def __enter__(self) -> "TypesettingPool":
        for _ in range(min(processes(), self._count // _CHECKS_PER_PROCESS) - 1):
            with contextlib.suppress(OSError):
                self._start_helper()
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        self._waiting.clear()
        for process, feeder in self._helpers:
            process.kill()
            feeder.join()
        self._scratch.close()

    def _start_helper(self) -> None:
        # WeasyPrint copies the fonts into a temporary folder, which a killed helper cannot remove.
        scratch = self._scratch.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "TMPDIR": scratch},
        )
        (feeder := threading.Thread(target=self._feed, args=(process,), daemon=True)).start()
        self._helpers.append((process, feeder))

    def _next(self) -> tuple[str, Copy] | None:
        try:
            return self._waiting.popleft()
        except IndexError:
            return None

    def _feed(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin
        assert process.stdout
        with contextlib.suppress(OSError, EOFError, pickle.PickleError), process:
            pickle.dump(self._typesetter.css, process.stdin)
            process.stdin.flush()
            pickle.load(process.stdout)  # ready: no copy waits on a helper that is still starting
            while taken := self._next():
                part = None
                try:
                    pickle.dump(taken[1], process.stdin)
                    process.stdin.flush()
                    part = pickle.load(process.stdout)
                finally:
                    self._answers.put((*taken, part))

    def parts(self) -> Iterator[tuple[str, Part]]:
        """Each part as it is finished. What a helper failed at is set here, where its error can be seen."""
        for done in range(1, self._count + 1):
            part = None
            if self._answers.empty() and (taken := self._next()):
                key, copy = taken
            else:
                key, copy, part = self._answers.get()
            yield key, part or fitting.typeset(self._typesetter, copy)
            _collect_now_and_then(done)


def _collect_now_and_then(done: int) -> None:
    # With the collector paused, all that was made since the last call is in the youngest generation.
    if done % _CHECKS_BETWEEN_COLLECTIONS == 0:
        gc.collect(0)


def _help() -> None:
    gc.disable()
    orders, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may reach the pipe
    typesetter, answer = Typesetter(pickle.load(orders)), None
    for done in range(sys.maxsize):
        pickle.dump(answer, answers)
        answers.flush()
        _collect_now_and_then(done)
        answer = fitting.typeset(typesetter, pickle.load(orders))


if __name__ == "__main__":
    with contextlib.suppress(EOFError, BrokenPipeError):
        _help()
