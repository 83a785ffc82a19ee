"""Pausing Python's cycle collector while many long-lived objects are made."""

import contextlib
import gc
from collections.abc import Iterator


@contextlib.contextmanager
def collection_paused() -> Iterator[None]:
    """The collector would scan the growing heap again and again, which makes a long job more than linear."""
    if was_running := gc.isenabled():  # or it could stay off, had another thread's pause ended just now
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
