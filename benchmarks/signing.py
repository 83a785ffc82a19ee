"""Signing a package and verifying it in depth, against building it."""

import os
from pathlib import Path
from unittest import mock

import pypdf

import fatiguebook
from benchmarks.measure import command, job_of, report
from fatiguebook.record.signature import ROLES

#: The second makes about 400 sheets.
CHECKS = (60, 380)
GOAL = 0.3
MEGABYTES = 600
PASSPHRASE = "benchmark"


def main(folder: Path) -> None:
    authority, anchor = fatiguebook.create_authority("Benchmark", folder, PASSPHRASE)
    for role in ROLES:
        key = folder / f"{role}.p12"
        fatiguebook.issue_key(role, key, PASSPHRASE, authority=authority, authority_passphrase=PASSPHRASE)
    for checks in CHECKS:
        with mock.patch.dict(os.environ, FATIGUEBOOK_PASSPHRASE=PASSPHRASE, FATIGUEBOOK_TRUST=str(anchor)):
            measure(checks, folder)


def measure(checks: int, folder: Path) -> None:
    os.environ["FATIGUEBOOK_CACHE"] = str(folder / f"cache-{checks}")
    build = command("build", job_of(checks, folder), "-o", folder)
    pdf = folder / f"B{checks}-rev-A.pdf"
    size = f"{checks} checks, {len(pypdf.PdfReader(pdf).pages)} sheets"
    report(f"{size}: a cold build", build.seconds, "s")
    costs = {}
    for role in ROLES:
        checked = pdf.read_bytes()
        costs[f"sign as {role}"] = command("sign", pdf, "--as", role, "--key", folder / f"{role}.p12")
    costs["verify --deep"] = command("verify", pdf, "--require", "approved", "--deep")
    # Signing writes the HTML again. A machine that did not build the package has none of its plots yet.
    os.environ["FATIGUEBOOK_CACHE"] = str(folder / f"elsewhere-{checks}")
    pdf.write_bytes(checked)
    costs["sign as approver, empty cache"] = command("sign", pdf, "--as", role, "--key", folder / f"{role}.p12")
    for what, cost in costs.items():
        report(f"{size}: {what}, over that", cost.seconds / build.seconds, "x", GOAL)
    report(f"{size}: their peak memory", max(cost.megabytes for cost in costs.values()), "MB", MEGABYTES)
