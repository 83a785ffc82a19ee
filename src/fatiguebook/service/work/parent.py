"""How a bounded process and the one that started it watch each other."""

import contextlib
import os
import subprocess
import sys
import time

import psutil

_LOOK_SECONDS = 0.5


def end_with(parent: int) -> None:
    """By looking, not by waiting on the parent's pipe: on Windows, a thread that reads it can stall an import."""
    with contextlib.suppress(psutil.Error):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_LOOK_SECONDS)
    os._exit(1)


def megabytes(process: "subprocess.Popen[bytes]") -> float:
    try:
        # On Windows the work runs in a child of the virtual environment's launcher.
        family = psutil.Process(process.pid)
        members = [family, *family.children()] if sys.platform == "win32" else [family]
        return sum(member.memory_info().rss for member in members) / 1e6
    except psutil.Error:
        return 0
