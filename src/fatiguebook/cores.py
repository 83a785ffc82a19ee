"""Long work: how many processes may share it, and how it tells of its progress."""

import os
from collections.abc import Callable
from pathlib import Path

#: Is called with the steps done and the steps in all.
Progress = Callable[[int, int], None]

_MOST_PROCESSES = 16
#: What one further process takes, with room to spare.
_BYTES_A_PROCESS = 250_000_000
#: The limit and the use of a container, under the second version of Linux's control groups and under the first.
_CONTAINER = (("memory.max", "memory.current"), ("memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes"))
_CONTROL_GROUP = Path("/sys/fs/cgroup")


def processes() -> int:
    """One for each core, counting this one, as far as the free memory goes."""
    if (setting := os.environ.get("FATIGUEBOOK_PROCESSES", "").strip()).isdecimal():
        return max(int(setting), 1)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(min(cores, _MOST_PROCESSES, _free_bytes() // _BYTES_A_PROCESS), 1)


def _free_bytes() -> int:
    import psutil

    return min([psutil.virtual_memory().available, *(_container_room(*files) for files in _CONTAINER)])


def _container_room(limit: str, use: str) -> int:
    """A container sees the memory of its host. Files that it has lately read count as used, but give way."""
    try:
        most, used = (int((_CONTROL_GROUP / name).read_text()) for name in (limit, use))
        statistics = (_CONTROL_GROUP / limit).with_name("memory.stat").read_text()
        return most - used + int(dict(map(str.split, statistics.splitlines())).get("inactive_file", 0))
    except (OSError, ValueError):  # there is no container, or its limit is "max"
        return _MOST_PROCESSES * _BYTES_A_PROCESS
