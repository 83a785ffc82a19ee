"""pyHanko starts an event loop of its own, which cannot be done where one is running, as in a notebook."""

import asyncio
import contextvars
import functools
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _is_running() -> bool:
    try:
        return bool(asyncio.get_running_loop())
    except RuntimeError:
        return False


def outside_any_loop(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    @functools.wraps(function)
    def call(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        work = functools.partial(function, *arguments, **options)
        if not _is_running():
            return work()
        with ThreadPoolExecutor(1) as thread:  # with the caller's context, which holds the package's language
            return thread.submit(contextvars.copy_context().run, work).result()

    return call
