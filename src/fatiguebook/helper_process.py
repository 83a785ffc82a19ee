"""A second process that answers pickled orders.

It is a plain subprocess. With `multiprocessing`, a caller's script would need a main guard, and a killed command would
leave it behind; this one ends when its input closes.
"""

import contextlib
import os
import pickle
import subprocess
import sys
from typing import Any, BinaryIO


class Stopped(Exception):
    """A helper has ended, or could not start."""


class HelperProcess:
    """It runs `module` as its program."""

    def __init__(self, module: str, *arguments: str, **environment: str) -> None:
        # So that it imports the same code as this process. Python heeds only text in its path.
        path = os.pathsep.join(entry or os.curdir for entry in sys.path if isinstance(entry, str))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": path} | environment,
        )

    def answer(self, order: bytes = b"") -> Any:
        """Send an order, if there is one, and wait for the next answer."""
        assert self._process.stdin
        assert self._process.stdout
        try:
            self._process.stdin.write(order)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except Exception as error:  # after a broken answer, a later one could be taken for that to another order
            self.stop()
            raise Stopped from error

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()


def own_output() -> BinaryIO:
    """The pipe to the parent. Whatever a library prints goes to the error stream, and cannot pass for an answer."""
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return pipe
