"""How long `check` takes, and how it grows with the job."""

import json
from pathlib import Path

from benchmarks.measure import SAMPLES, command, job_of, python, report


def main(folder: Path) -> None:
    sample = command("check", SAMPLES / "plate-girder.yaml", best_of=5)
    imports = min(python("-c", "import pint, pydantic.main, typer, rich.table, yaml").seconds for _ in range(5))
    report("check, the sample", sample.seconds, "s", 1)
    report("check, the sample, over importing its libraries", sample.seconds / imports, "x")
    few, many = (command("check", job_of(count, folder), best_of=2) for count in (300, 3000))
    report("check, 3000 checks over 300", many.seconds / few.seconds, "x", 11)
    short, long = (command("check", _chain_of(count, folder), best_of=2) for count in (200, 2000))
    report("check, 2000 linked calculations over 200", long.seconds / short.seconds, "x", 11)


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
