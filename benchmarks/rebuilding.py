"""A rebuild after one edit over a cold build: as a command, under --watch and in the service."""

import itertools
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks import release
from benchmarks.measure import Cost, command, empty_cache, job_of, released_command, report
from benchmarks.serving import stocked
from fatiguebook.service.packages import authoring, revisions
from fatiguebook.service.work import queue, tasks

EDITS = 5

_heights = itertools.count(81)


def edited_runway() -> str:
    """Each time with its stiffener's weld at another height."""
    with tempfile.TemporaryDirectory() as folder:
        text = release.sample("crane-runway.yaml", Path(folder)).read_text(encoding="utf-8")
    assert "height: 80 mm" in text
    return text.replace("height: 80 mm", f"height: {next(_heights)} mm")


def as_commands(run: Callable[..., Cost], job: Path, edit: Callable[[], object], edits: int) -> tuple[float, float]:
    """The seconds of a cold build, and of a rebuild."""
    empty_cache(job.parent)
    cold, rebuilds = run("build", job, "-o", job.parent).seconds, []
    for _ in range(edits):
        edit()
        rebuilds.append(run("build", job, "-o", job.parent).seconds)
    return cold, statistics.median(rebuilds)


def watched(job: Path) -> float:
    """From saving the job until the command is watching again."""
    arguments = [sys.executable, "-u", "-m", "fatiguebook", "build", job, "-o", job.parent, "--watch"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        rests, waits = (line for line in process.stdout if line.startswith("Watching")), []
        next(rests)
        for _ in range(EDITS):
            text = edited_runway()
            time.sleep(1)
            start = time.perf_counter()
            job.write_text(text, encoding="utf-8")
            next(rests)
            waits.append(time.perf_counter() - start)
        process.kill()
    return statistics.median(waits)


def in_the_service(folder: Path) -> float:
    """From a worker's taking the task until the revision has its new package."""
    service, user = stocked(folder, 1)

    def text() -> str:
        return edited_runway().replace("number: 26-114", "number: '1'")

    draft, waits = authoring.create(service, user, 1, text(), {}, "C-002"), []
    for _ in range(EDITS + 1):
        time.sleep(1)
        start = time.perf_counter()
        tasks.carry_out(service, queue.available(service)[0])
        waits.append(time.perf_counter() - start)
        assert revisions.detail(service, draft).verdict == "pass"
        authoring.edit(
            service, user, draft, revisions.job_and_version(service, draft)[1], authoring.Edit(lambda _: text())
        )
    service.builders.close()
    return statistics.median(waits[1:])


def of_the_runway(folder: Path) -> None:
    job = folder / "runway.yaml"

    def edit() -> None:
        job.write_text(edited_runway(), encoding="utf-8")

    edit()
    released_cold, released = as_commands(released_command, job, edit, 3)
    cold, rebuild = as_commands(command, job, edit, EDITS)
    report("the runway, a cold build", cold, "s")
    report("the runway, a cold build over the release's", cold / released_cold, "x")
    for name, seconds, goal in (
        ("a rebuild", rebuild, 0.25),
        ("a rebuild under --watch", watched(job), 0.08),
        ("a rebuild in the service", in_the_service(folder / "service"), 0.08),
    ):
        report(f"{name} ({seconds:.2f} s), over a cold build", seconds / cold, "x", goal)
        report(f"{name}, over the release's cold build", seconds / released_cold, "x")
    report("a rebuild, over the release's rebuild", rebuild / released, "x")


def of_400_sheets(folder: Path) -> None:
    path = job_of(380, folder)

    def edit() -> None:
        job = json.loads(path.read_text())
        job["checks"][2]["loading"]["stress_range"] = f"{next(_heights) / 2} MPa"
        path.write_text(json.dumps(job))

    released_cold, released = as_commands(released_command, path, edit, 1)
    cold, rebuild = as_commands(command, path, edit, 3)
    report(f"400 sheets, a rebuild ({rebuild:.2f} s) over a cold build", rebuild / cold, "x", 0.06)
    report("400 sheets, a rebuild over the release's cold build", rebuild / released_cold, "x")
    report("400 sheets, a rebuild over the release's rebuild", rebuild / released, "x")


def main(folder: Path) -> None:
    of_the_runway(folder)
    of_400_sheets(folder)
