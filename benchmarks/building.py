"""A cold build beside the plain approach, the release and Typst, and its growth with the job."""

import time
from pathlib import Path

import pypdf

from benchmarks import typst_limit
from benchmarks.measure import Cost, command, empty_cache, job_of, python, released_command, report


def cold_build(checks: int, folder: Path) -> Cost:
    empty_cache(folder)
    cost = command("build", job_of(checks, folder), "-o", folder)
    sheets = len(pypdf.PdfReader(folder / f"B{checks}-rev-A.pdf").pages)
    report(f"cold build, {checks} checks ({sheets} sheets)", cost.seconds, "s")
    return cost


def main(folder: Path) -> None:
    hundred = cold_build(94, folder)
    plain = python("-m", "benchmarks.plain", job_of(94, folder), folder / "plain.pdf")
    report("100 sheets, over the plain approach", hundred.seconds / plain.seconds, "x", 0.14)
    empty_cache(folder)
    released = released_command("build", job_of(94, folder), "-o", folder / "released")
    report("100 sheets, over the release", hundred.seconds / released.seconds, "x", 0.6)
    report("100 sheets, peak memory over all processes", hundred.megabytes, "MB", 500)
    source, start = typst_limit.write(job_of(94, folder), folder), time.perf_counter()
    typst_limit.compile_pdf(source)
    report("100 sheets, over a comparable document in Typst", hundred.seconds / (time.perf_counter() - start), "x")

    long = cold_build(380, folder)
    report("400 sheets over 100", long.seconds / hundred.seconds, "x", 4.6)
    report("400 sheets, peak memory over all processes", long.megabytes, "MB", 600)
