"""How `check` and `build` grow with the job."""

from pathlib import Path

import pypdf

from benchmarks.measure import SAMPLES, command, job_of, python, report


def main(folder: Path) -> None:
    sample = command("check", SAMPLES / "plate-girder.yaml", best_of=5)
    imports = min(python("-c", "import pint, pydantic.main, typer, rich.table, yaml").seconds for _ in range(5))
    report("check, the sample", sample.seconds, "s", 1)
    report("check, the sample, over importing its libraries", sample.seconds / imports, "x")
    few, many = (command("check", job_of(count, folder), best_of=2) for count in (300, 3000))
    report("check, 3000 checks over 300", many.seconds / few.seconds, "x", 11)

    short, long = (command("build", job_of(count, folder), "-o", folder) for count in (10, 100))
    sheets = len(pypdf.PdfReader(folder / "B100-rev-A.pdf").pages)
    report("build, 100 checks over 10", long.seconds / short.seconds, "x", 11)
    report(f"build, 100 checks ({sheets} sheets)", long.seconds, "s")
    report(f"build, 100 checks ({sheets} sheets), peak memory", long.megabytes, "MB", 500)
