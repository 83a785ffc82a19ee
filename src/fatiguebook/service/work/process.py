"""The bounded process: it reads an order, carries it out through the Python API, and replies line by line."""

import dataclasses
import gc
import os
import sys
import threading
from collections.abc import Callable

from fatiguebook.helper_process import own_output
from fatiguebook.record.problems import FatiguebookError, InputError
from fatiguebook.service.work.actions import Actions
from fatiguebook.service.work.bounded import IDLE_SECONDS
from fatiguebook.service.work.orders import Envelope, Reply
from fatiguebook.service.work.parent import end_with

_PROBLEMS_KEPT = 200


def main() -> None:
    replies = own_output()

    def send(reply: Reply) -> None:
        replies.write(reply.model_dump_json().encode() + b"\n")
        replies.flush()

    line = sys.stdin.buffer.readline()
    threading.Thread(target=end_with, args=(Envelope.model_validate_json(line).parent,), daemon=True).start()
    while line:
        _carry_out(Envelope.model_validate_json(line), send)
        gc.collect()
        (idleness := threading.Timer(IDLE_SECONDS, os._exit, (0,))).start()
        line = sys.stdin.buffer.readline()
        idleness.cancel()


def _carry_out(envelope: Envelope, send: Callable[[Reply], None]) -> None:
    actions = Actions(envelope, lambda done, total: send(Reply(progress=(done, total))))
    try:
        send(Reply(answer=actions.carry_out()))
    except InputError as error:
        problems = [dataclasses.asdict(problem) for problem in error.problems[:_PROBLEMS_KEPT]]
        count = len(error.problems)
        send(Reply(refusal=f"The job has {count} problem{'s' * (count > 1)}.", problems=problems))
    except FatiguebookError as error:
        send(Reply(refusal=str(error).replace(envelope.scratch + os.sep, "")))


if __name__ == "__main__":
    main()
