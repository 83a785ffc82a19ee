"""The processes that work previews. They stay loaded between questions, and are stopped at the limits."""

import contextlib
import itertools
import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Hashable

from fatiguebook.service.previews.messages import Answer, Question
from fatiguebook.service.refusals import Refusal, Unavailable
from fatiguebook.service.settings import Settings
from fatiguebook.service.work.parent import megabytes

_LOOK_SECONDS = 0.05
_START_SECONDS = 180
#: Work that is no longer wanted may run this long, since starting another process would take longer.
_GRACE_SECONDS = 1.5
_IDLE_SECONDS = 900


class Superseded(Exception):
    """The same person has asked a newer question."""


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", "fatiguebook.service.previews.process", str(os.getpid())]
        environment = os.environ | {"FATIGUEBOOK_PROCESSES": "1", "OPENBLAS_NUM_THREADS": "1"}
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.lines: queue.Queue[bytes] = queue.Queue()
        self.is_loaded, self.last_used = False, time.monotonic()
        threading.Thread(target=self._relay, daemon=True).start()

    def _relay(self) -> None:
        with contextlib.suppress(OSError), self.process:
            for line in self.process.stdout or ():
                self.lines.put(line)
        self.lines.put(b"")

    def send(self, question: Question) -> None:
        assert self.process.stdin
        with contextlib.suppress(OSError, ValueError):  # if it has ended, reading says so
            self.process.stdin.write(question.model_dump_json().encode() + b"\n")
            self.process.stdin.flush()

    def receive(self, watch: Callable[[float], None]) -> Answer:
        """`watch` is called often with the seconds so far, and stops the wait by raising."""
        start = time.monotonic()
        while True:
            with contextlib.suppress(queue.Empty):
                if not (line := self.lines.get(timeout=_LOOK_SECONDS)).endswith(b"\n"):
                    self.process.kill()
                    raise Refusal("The preview stopped unexpectedly. You can still save.")
                return Answer.model_validate_json(line)
            watch(time.monotonic() - start)


class Previews:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._changed = threading.Condition()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._newest: dict[Hashable, int] = {}
        self._tickets = itertools.count()
        self._sweeper: threading.Timer | None = None

    def ask(self, asker: Hashable, question: Question) -> Answer:
        """A newer question from the same `asker` cancels this one."""
        with self._changed:
            ticket = self._newest[asker] = next(self._tickets)
            self._changed.notify_all()
        try:
            worker = self._take(lambda: self._newest.get(asker) != ticket)
            try:
                return self._work(worker, question, lambda: self._newest.get(asker) != ticket)
            finally:
                with self._changed:
                    self._busy.discard(worker)
                    self._rest(worker)
        finally:
            with self._changed:
                if self._newest.get(asker) == ticket:
                    del self._newest[asker]

    def _take(self, is_stale: Callable[[], bool]) -> _Worker:
        with self._changed:
            is_free = self._changed.wait_for(
                lambda: is_stale() or len(self._busy) < self.settings.workers, 2 * self.settings.preview_seconds
            )
            if is_stale():
                raise Superseded
            if not is_free:
                raise Unavailable("The service is too busy to preview this now. You can still save.")
            self._idle = [worker for worker in self._idle if worker.process.poll() is None]
            self._idle.sort(key=lambda worker: worker.is_loaded)
            self._busy.add(worker := self._idle.pop() if self._idle else _Worker())
            return worker

    def _work(self, worker: _Worker, question: Question, is_stale: Callable[[], bool]) -> Answer:
        seconds, memory = self.settings.preview_seconds, self.settings.preview_mb

        def stop(reason: Exception) -> None:
            worker.process.kill()
            worker.process.wait()
            raise reason

        def while_loading(waited: float) -> None:
            if is_stale():
                raise Superseded
            if waited > _START_SECONDS:
                stop(Unavailable("The service is too busy to preview this now. You can still save."))

        def while_working(waited: float) -> None:
            if is_stale() and waited > _GRACE_SECONDS:
                stop(Superseded())
            if waited > seconds:
                stop(Refusal("This takes more than {seconds} s to preview. Save it to build it.", seconds=seconds))
            if megabytes(worker.process) > memory:
                stop(Refusal("This takes more than {size} MB to preview. Save it to build it.", size=memory))

        if not worker.is_loaded:
            worker.receive(while_loading)
            worker.is_loaded = True
        worker.send(question)
        return worker.receive(while_working)

    def _rest(self, worker: _Worker) -> None:
        worker.last_used = time.monotonic()
        self._idle.append(worker)
        self._changed.notify_all()
        if not self._sweeper:
            self._sweep_later()

    def _sweep_later(self) -> None:
        self._sweeper = threading.Timer(_IDLE_SECONDS, self._sweep)
        self._sweeper.daemon = True
        self._sweeper.start()

    def _sweep(self) -> None:
        """Give back the memory of those that nobody has needed."""
        with self._changed:
            for worker in [each for each in self._idle if time.monotonic() - each.last_used >= _IDLE_SECONDS]:
                worker.process.kill()
                self._idle.remove(worker)
            self._sweeper = None
            if self._idle:
                self._sweep_later()

    def close(self) -> None:
        with self._changed:
            for worker in (*self._idle, *self._busy):
                worker.process.kill()
            self._idle.clear()
            if self._sweeper:
                self._sweeper.cancel()
                self._sweeper = None
