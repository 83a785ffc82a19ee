"""Turning whatever a plugin raises into a refusal that names it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.result import Software


class PluginFailure(Unreadable):
    """A fault of a plugin or of its installation, not of the job."""


@contextmanager
def blamed_on(plugin: Software) -> Iterator[None]:
    try:
        yield
    except (Exception, SystemExit) as error:  # a plugin's exit code must not pass for a verdict
        if os.environ.get("FATIGUEBOOK_DEBUG"):
            raise
        raise PluginFailure(
            f"The plugin {plugin} failed ({type(error).__name__}: {' '.join(str(error).split())[:300]}).",
            "Report it to the plugin's author. Set FATIGUEBOOK_DEBUG=1 for the details.",
        ) from None
