"""The process that carries out an order. One that has built a package is kept a while, and builds the next sooner."""

import contextlib
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable

from fatiguebook.service.work.parent import megabytes

#: A kept process ends by itself after this long. It is not used in the last tenth, or it might end under an order.
IDLE_SECONDS = 900


class Bounded:
    def __init__(self, **environment: str) -> None:
        command = [sys.executable, "-P", "-m", "fatiguebook.service.work.process"]
        # It is killed when it is done with, and so cannot remove its own temporary files.
        self._scratch = tempfile.TemporaryDirectory(prefix="fatiguebook-", ignore_cleanup_errors=True)
        # The service has its own pool of workers, and the limit on memory watches one process.
        variables = os.environ | {"FATIGUEBOOK_PROCESSES": "1", "TMPDIR": self._scratch.name} | environment
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=variables)
        #: Its replies, and then nothing if it ends.
        self.lines: queue.Queue[bytes] = queue.Queue()
        self.rested_since = 0.0
        self._reader = threading.Thread(target=_relay, args=(self._process.stdout or (), self.lines), daemon=True)
        self._reader.start()

    def send(self, line: str) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError):  # if it has ended, its lines say so
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()

    def megabytes(self) -> float:
        return megabytes(self._process)

    def is_usable(self) -> bool:
        return self._process.poll() is None and time.monotonic() - self.rested_since < 0.9 * IDLE_SECONDS

    def stop(self) -> None:
        self._process.kill()
        self._reader.join()
        with contextlib.suppress(OSError), self._process:
            pass
        self._scratch.cleanup()


def _relay(output: Iterable[bytes], lines: "queue.Queue[bytes]") -> None:
    for line in output:
        lines.put(line)
    lines.put(b"")


class Builders:
    """The kept processes. They serve builds alone, so none has ever held a key."""

    def __init__(self) -> None:
        self._resting: queue.LifoQueue[Bounded] = queue.LifoQueue()

    def take(self) -> Bounded:
        with contextlib.suppress(queue.Empty):
            while not (process := self._resting.get_nowait()).is_usable():
                process.stop()
            return process
        return Bounded()

    def keep(self, process: Bounded) -> None:
        process.rested_since = time.monotonic()
        self._resting.put(process)

    def close(self) -> None:
        with contextlib.suppress(queue.Empty):
            while True:
                self._resting.get_nowait().stop()
