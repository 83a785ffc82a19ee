"""How long the program takes to start and to check, and how that grows with the job."""

import json
from collections.abc import Callable
from pathlib import Path

from benchmarks import release
from benchmarks.measure import Cost, command, job_of, python, released_command, report


def main(folder: Path) -> None:
    libraries, helping = _in_turn(lambda: python("-c", "import typer, rich.console"), lambda: command("--help"))
    report(f"--help, over importing typer and rich ({helping:.2f} s)", helping / libraries, "x", 2.5)
    job = release.sample("plate-girder.yaml", folder)
    released, checking = _in_turn(lambda: released_command("check", job), lambda: command("check", job))
    report(f"check, the release's plate girder, over the release ({checking:.2f} s)", checking / released, "x", 0.7)
    few, many = (command("check", job_of(count, folder), best_of=2) for count in (300, 3000))
    report("check, 3000 checks over 300", many.seconds / few.seconds, "x", 11)
    short, long = (command("check", _chain_of(count, folder), best_of=2) for count in (200, 2000))
    report("check, 2000 linked calculations over 200", long.seconds / short.seconds, "x", 11)


def _in_turn(*runs: Callable[[], Cost]) -> list[float]:
    """The least seconds of each. They take turns, so that a busy moment slows them alike."""
    rounds = [[run().seconds for run in runs] for _ in range(9)]
    return [min(seconds) for seconds in zip(*rounds, strict=True)]


def _chain_of(count: int, folder: Path) -> Path:
    """Each calculation uses the next, so that the job is worked in the reverse of its order."""
    job = json.loads(job_of(1, folder).read_text(encoding="utf-8"))
    job["checks"] = [
        {
            "id": f"C{number}",
            "kind": "calculation",
            "given": [{"name": "b", "value": f"{number} mm"}],
            "steps": [{"name": "L", "formula": f"b + C{number + 1}.L/2" if number < count else "b"}],
            "limits": [{"name": "Length", "demand": "L", "resistance": "10 m"}],
        }
        for number in range(1, count + 1)
    ]
    (path := folder / f"chain-{count}.json").write_text(json.dumps(job), encoding="utf-8")
    return path
