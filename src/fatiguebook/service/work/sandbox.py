"""Running an order in a process of its own, which is stopped at the limits on time and memory."""

import contextlib
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fatiguebook.service.context import Service
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.work.orders import BuildOnce, Envelope, Order, Reply
from fatiguebook.service.work.parent import megabytes

_LOOK_SECONDS = 0.2
_ADVICE = "Split the job, or ask the administrator to raise the limit."


class JobRefused(Refusal):
    def __init__(self, message: str, problems: list[dict[str, Any]]) -> None:
        super().__init__(message)
        self.problems = problems


def run(service: Service, order: Order, watch: Callable[[int, int], None] | None = None) -> dict[str, Any]:
    """The order's answer. `watch` is called often with the progress, and stops the work by raising."""
    settings = service.settings
    command = [sys.executable, "-P", "-m", "fatiguebook.service.work.process"]
    with (
        tempfile.TemporaryDirectory(prefix="fatiguebook-") as scratch,
        subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=_environment(order, scratch)
        ) as process,
    ):
        assert process.stdin
        replies: queue.Queue[Reply] = queue.Queue()
        reader = threading.Thread(target=_relay, args=(process, replies), daemon=True)
        reader.start()
        try:
            envelope = Envelope(
                order=order,
                store=str(service.store.folder),
                scratch=scratch,
                anchors=service.anchors,
                lists=service.lists,
                parent=os.getpid(),
            )
            process.stdin.write(envelope.model_dump_json().encode() + b"\n")
            process.stdin.flush()
            deadline, progress = time.monotonic() + settings.build_seconds, (0, 0)
            while True:
                with contextlib.suppress(queue.Empty):
                    reply = replies.get(timeout=_LOOK_SECONDS)
                    if reply.answer is not None:
                        return reply.answer
                    if reply.refusal is not None:
                        raise JobRefused(reply.refusal, reply.problems)
                    progress = reply.progress or progress
                if time.monotonic() > deadline:
                    raise Refusal(f"The work passed the limit of {settings.build_seconds} s. {_ADVICE}")
                if megabytes(process) > settings.build_mb:
                    raise Refusal(f"The work passed the limit of {settings.build_mb} MB of memory. {_ADVICE}")
                if watch:
                    watch(*progress)
        finally:
            process.kill()
            reader.join()


def _environment(order: Order, scratch: str) -> dict[str, str]:
    # The service has its own pool of workers, and the limit on memory watches one process.
    environment = os.environ | {"FATIGUEBOOK_PROCESSES": "1"}
    if isinstance(order, BuildOnce):  # the shared cache would keep its sheets
        environment["FATIGUEBOOK_CACHE"] = str(Path(scratch, "cache"))
    return environment


def _relay(process: "subprocess.Popen[bytes]", replies: "queue.Queue[Reply]") -> None:
    for line in process.stdout or ():
        if line.endswith(b"\n"):
            replies.put(Reply.model_validate_json(line))
    replies.put(Reply(refusal="The work stopped unexpectedly, and nothing was changed. Try again."))
