"""Timing whole commands, each in a process of its own."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks import release

SAMPLES = Path(__file__).resolve().parents[1] / "samples"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    cpu_seconds: float


def python(*arguments: object, interpreter: Path = Path(sys.executable)) -> Cost:
    """The memory is the peak of the process and its children together, looked at ten times a second.

    The system's own record of the peak would count this process too, from before the fork.
    """
    start, peak = time.perf_counter(), 0
    process = psutil.Popen([interpreter, *map(str, arguments)], stdout=subprocess.DEVNULL)
    ended = threading.Event()

    def look() -> None:
        nonlocal peak
        while not ended.wait(0.1):
            with contextlib.suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children())))

    threading.Thread(target=look).start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    ended.set()
    if os.waitstatus_to_exitcode(status) != 0:
        raise RuntimeError(f"failed: {arguments}")
    megabytes = peak / 1e6
    return Cost(seconds, megabytes, usage.ru_utime + usage.ru_stime)


def command(*arguments: object, best_of: int = 1) -> Cost:
    return min((python("-m", "fatiguebook", *arguments) for _ in range(best_of)), key=lambda cost: cost.seconds)


def released_command(*arguments: object, best_of: int = 1) -> Cost:
    """The same command in the release. -I keeps today's source off its path."""
    runs = (python("-I", "-m", "fatiguebook", *arguments, interpreter=release.interpreter()) for _ in range(best_of))
    return min(runs, key=lambda cost: cost.seconds)


def empty_cache(folder: Path) -> None:
    os.environ["FATIGUEBOOK_CACHE"] = tempfile.mkdtemp(prefix="cache-", dir=folder)


def report(what: str, measured: float, unit: str, goal: float | None = None) -> None:
    verdict = "" if goal is None else f"goal {goal:g}: {'met' if measured <= goal else 'MISSED'}"
    print(f"{what:68}{measured:9.2f} {unit:4}{verdict}")


def job_of(checks: int, folder: Path) -> Path:
    """A job whose checks alternate between a constant range and a four-level spectrum, one sheet each."""

    def loading(index: int) -> dict[str, object]:
        top = 40 + index % 37
        if index % 2:
            levels = [{"stress_range": f"{top - 8 * step} MPa", "cycles": 1e5 * (step + 1)} for step in range(4)]
            return {"kind": "spectrum", "levels": levels}
        return {"kind": "constant", "stress_range": f"{top} MPa", "cycles": 1e6 + index}

    job = {
        "format": 1,
        "project": {"name": "Benchmark", "number": "1"},
        "document": {"number": f"B{checks}", "title": "Benchmark", "revision": "A", "date": "2026-12-21"},
        "standard": "CSA S16-14",
        "checks": [
            {"id": f"F{index}", "kind": "fatigue", "detail": {"category": "BCD"[index % 3]}, "loading": loading(index)}
            for index in range(checks)
        ],
    }
    path = folder / f"job-{checks}.json"
    path.write_text(json.dumps(job))
    return path
