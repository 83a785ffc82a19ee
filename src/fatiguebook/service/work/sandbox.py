"""Running an order in a process of its own, which is stopped at the limits on time and memory."""

import contextlib
import os
import queue
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fatiguebook.service.context import Service
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.settings import Settings
from fatiguebook.service.work.bounded import Bounded
from fatiguebook.service.work.orders import Build, BuildOnce, Envelope, Order, Reply

_LOOK_SECONDS = 0.2
_ADVICE = "Split the job, or ask the administrator to raise the limit."


class JobRefused(Refusal):
    def __init__(self, message: str, problems: list[dict[str, Any]]) -> None:
        super().__init__(message)
        self.problems = problems


def run(service: Service, order: Order, watch: Callable[[int, int], None] | None = None) -> dict[str, Any]:
    """The order's answer. `watch` is called often with the progress, and stops the work by raising."""
    with tempfile.TemporaryDirectory(prefix="fatiguebook-") as scratch:
        process, is_kept = _process_for(service, order, scratch), False
        try:
            envelope = Envelope(
                order=order,
                store=str(service.store.folder),
                scratch=scratch,
                anchors=service.anchors,
                lists=service.lists,
                parent=os.getpid(),
            )
            process.send(envelope.model_dump_json())
            reply = _outcome(process, service.settings, watch)
            # What one build leaves in memory must not bring the next to the limit.
            is_kept = isinstance(order, Build) and process.megabytes() < service.settings.build_mb / 3
        finally:
            if is_kept:
                service.builders.keep(process)
            else:
                process.stop()
    if reply.answer is None:
        raise JobRefused(reply.refusal or "", reply.problems)
    return reply.answer


def _process_for(service: Service, order: Order, scratch: str) -> Bounded:
    if isinstance(order, BuildOnce):  # the shared cache would keep its sheets
        return Bounded(FATIGUEBOOK_CACHE=str(Path(scratch, "cache")))
    return service.builders.take() if isinstance(order, Build) else Bounded()


def _outcome(process: Bounded, settings: Settings, watch: Callable[[int, int], None] | None) -> Reply:
    """The reply that has an answer or a refusal."""
    deadline, progress = time.monotonic() + settings.build_seconds, (0, 0)
    while True:
        with contextlib.suppress(queue.Empty):
            if not (line := process.lines.get(timeout=_LOOK_SECONDS)).endswith(b"\n"):
                raise JobRefused("The work stopped unexpectedly, and nothing was changed. Try again.", [])
            reply = Reply.model_validate_json(line)
            if reply.answer is not None or reply.refusal is not None:
                return reply
            progress = reply.progress or progress
        if time.monotonic() > deadline:
            raise Refusal(f"The work passed the limit of {settings.build_seconds} s. {_ADVICE}")
        if process.megabytes() > settings.build_mb:
            raise Refusal(f"The work passed the limit of {settings.build_mb} MB of memory. {_ADVICE}")
        if watch:
            watch(*progress)
