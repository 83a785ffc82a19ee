"""A cold build beside the plain approach and Typst, its growth with the job, and a rebuild after one edit."""

import json
import os
import time
from pathlib import Path

import pypdf

from benchmarks import typst_limit
from benchmarks.measure import Cost, command, job_of, python, report


def cold_build(checks: int, folder: Path) -> Cost:
    os.environ["FATIGUEBOOK_CACHE"] = str(folder / f"cache-{checks}")
    cost = command("build", job_of(checks, folder), "-o", folder)
    sheets = len(pypdf.PdfReader(folder / f"B{checks}-rev-A.pdf").pages)
    report(f"cold build, {checks} checks ({sheets} sheets)", cost.seconds, "s")
    return cost


def rebuild(checks: int, folder: Path) -> Cost:
    job = json.loads((path := job_of(checks, folder)).read_text())
    job["checks"][2]["loading"]["stress_range"] = "51.5 MPa"
    path.write_text(json.dumps(job))
    return command("build", path, "-o", folder)


def main(folder: Path) -> None:
    hundred = cold_build(94, folder)
    plain = python("-m", "benchmarks.plain", job_of(94, folder), folder / "plain.pdf")
    report("100 sheets, over the plain approach", hundred.seconds / plain.seconds, "x", 0.3)
    report("100 sheets, peak memory over all processes", hundred.megabytes, "MB", 500)
    source, start = typst_limit.write(job_of(94, folder), folder), time.perf_counter()
    typst_limit.compile_pdf(source)
    report("100 sheets, over a comparable document in Typst", hundred.seconds / (time.perf_counter() - start), "x")

    long = cold_build(380, folder)
    report("400 sheets over 100", long.seconds / hundred.seconds, "x", 4.6)
    report("400 sheets, peak memory over all processes", long.megabytes, "MB", 600)
    report(
        "400 sheets, a rebuild after one edit over a cold build", rebuild(380, folder).seconds / long.seconds, "x", 0.25
    )
    sixty = cold_build(60, folder)
    report(
        "60 checks, a rebuild after one edit over a cold build", rebuild(60, folder).seconds / sixty.seconds, "x", 0.4
    )
