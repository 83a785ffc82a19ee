"""A second process that works on an object while this one does something else.

It only ever saves time: whatever it does not answer is worked here, where an error can be seen.
"""

import contextlib
import functools
import gc
import importlib
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from fatiguebook.cores import processes
from fatiguebook.helper_process import HelperProcess, Stopped, own_output

Subject = TypeVar("Subject")
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

#: At the usual 700, the collector would scan a long record again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 300_000


class Helper:
    def __init__(self, modules: Sequence[str]) -> None:
        self._process = HelperProcess(__name__, *modules)
        self._courier = ThreadPoolExecutor(1)
        self.serves: object = None

    def send(self, method: Callable[..., Any] | None, arguments: Any, options: Any = None) -> Future[tuple[Any, ...]]:
        """The reply holds the method's result, or nothing. With no method, `arguments` becomes the subject."""
        return self._courier.submit(self._exchange, pickle.dumps((method, arguments, options)))

    def _exchange(self, order: bytes) -> tuple[Any, ...]:
        try:
            return tuple(self._process.answer(order))
        except Stopped:
            return ()

    def stop(self) -> None:
        self._process.stop()
        self._courier.shutdown(cancel_futures=True)


@contextlib.contextmanager
def helping(*modules: str) -> Iterator[Helper | None]:
    """A helper, if there is a core for one. It imports `modules` while it waits for work."""
    helper = None
    if processes() > 1 and sys.executable:
        with contextlib.suppress(OSError):
            helper = Helper(modules)
    try:
        yield helper
    finally:
        if helper:
            helper.stop()


class Shared(Generic[Subject]):
    """An object of which a helper has a copy. A helper keeps only the last that it was given."""

    def __init__(self, subject: Subject, helper: Helper | None) -> None:
        self.subject, self._helper, self._mark = subject, helper, object()
        if helper:
            helper.serves = self._mark
            helper.send(None, subject)

    def start(
        self,
        method: Callable[Concatenate[Subject, Arguments], Result],
        *arguments: Arguments.args,
        **options: Arguments.kwargs,
    ) -> Callable[[], Result]:
        """Returns what waits for the result. With no helper, nothing is done until that is called."""
        here = functools.partial(method, self.subject, *arguments, **options)
        if not self._helper or self._helper.serves is not self._mark:
            return here
        reply = self._helper.send(method, arguments, options)
        return lambda: reply.result()[0] if reply.result() else here()


def _help(modules: Sequence[str]) -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 100, 100)
    orders, replies = sys.stdin.buffer, own_output()
    for module in modules:
        importlib.import_module(module)
    subject = None
    while True:
        method, arguments, options = pickle.load(orders)
        reply = pickle.dumps(())
        if method:
            with contextlib.suppress(Exception):
                reply = pickle.dumps((method(subject, *arguments, **options),))
        else:
            subject = arguments
        replies.write(reply)
        replies.flush()


if __name__ == "__main__":
    with contextlib.suppress(EOFError, BrokenPipeError):
        _help(sys.argv[1:])
