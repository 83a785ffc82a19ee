"""Validating three signatures on a long package, against building it."""

from pathlib import Path

import pypdf

import fatiguebook
from benchmarks.measure import command, job_of, report
from fatiguebook.record.signature import ROLES

CHECKS = 380


def main(folder: Path) -> None:
    build = command("build", job_of(CHECKS, folder), "-o", folder)
    pdf = folder / f"B{CHECKS}-rev-A.pdf"
    authority, anchor = fatiguebook.create_authority("Benchmark", folder, "benchmark")
    for role in ROLES:
        key = folder / f"{role}.p12"
        fatiguebook.issue_key(role, key, "benchmark", authority=authority, authority_passphrase="benchmark")
        fatiguebook.sign(pdf, role, key, "benchmark", trust=anchor, timestamp_url="")
    sheets = len(pypdf.PdfReader(pdf).pages)
    plain, deep = (
        command("verify", pdf, "--trust", anchor, "--require", "approved", *more) for more in ((), ("--deep",))
    )
    report(f"build, {sheets} sheets", build.seconds, "s")
    report(f"build, {sheets} sheets, peak memory", build.megabytes, "MB")
    report("verify, three signatures, over that build", plain.seconds / build.seconds, "x", 0.5)
    report("verify, peak memory", plain.megabytes, "MB", 1000)
    report("verify --deep, over that build", deep.seconds / build.seconds, "x")
    report("verify --deep, peak memory", deep.megabytes, "MB", 1000)
