"""How long `check` takes, and how it grows with the job."""

from pathlib import Path

from benchmarks.measure import SAMPLES, command, job_of, python, report


def main(folder: Path) -> None:
    sample = command("check", SAMPLES / "plate-girder.yaml", best_of=5)
    imports = min(python("-c", "import pint, pydantic.main, typer, rich.table, yaml").seconds for _ in range(5))
    report("check, the sample", sample.seconds, "s", 1)
    report("check, the sample, over importing its libraries", sample.seconds / imports, "x")
    few, many = (command("check", job_of(count, folder), best_of=2) for count in (300, 3000))
    report("check, 3000 checks over 300", many.seconds / few.seconds, "x", 11)
