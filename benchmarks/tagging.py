"""What the tags cost: the same package built, signed and verified with and without them.

`python -m benchmarks.tagging CHECKS` takes another length.
"""

import os
import sys
import tempfile
from pathlib import Path

import pypdf

import fatiguebook
from benchmarks.measure import Cost, command, job_of, python, report
from fatiguebook.record.signature import ROLES

PASSPHRASE = "benchmark"


def costs(program: str, checks: int, folder: Path) -> tuple[dict[str, Cost], int, int]:
    """Each command's cost, the draft's bytes and its sheets."""
    folder.mkdir()
    # One process, because a helper would tag its parts whatever the program.
    os.environ.update(
        FATIGUEBOOK_CACHE=str(folder / "cache"), FATIGUEBOOK_PROCESSES="1", FATIGUEBOOK_PASSPHRASE=PASSPHRASE
    )
    build = ("-m", program, "build", job_of(checks, folder), "-o", folder)
    found = {"cold build": python(*build), "build from the cache": python(*build)}
    pdf = folder / f"B{checks}-rev-A.pdf"
    size, sheets = pdf.stat().st_size, len(pypdf.PdfReader(pdf).pages)
    authority, anchor = fatiguebook.create_authority("Benchmark", folder, PASSPHRASE)
    for role in ROLES:
        key = folder / f"{role}.p12"
        fatiguebook.issue_key(role, key, PASSPHRASE, authority=authority, authority_passphrase=PASSPHRASE)
        found["third signature"] = command("sign", pdf, "--as", role, "--key", key, "--trust", anchor)
    found["verify"] = command("verify", pdf, "--trust", anchor, "--require", "approved")
    return found, size, sheets


def main(folder: Path, checks: int = 94) -> None:
    settings = dict(os.environ)
    plain, plain_size, _ = costs("benchmarks.untagged", checks, folder / "untagged")
    tagged, size, sheets = costs("fatiguebook", checks, folder / "tagged")
    os.environ.clear()
    os.environ.update(settings)
    report(f"{sheets} sheets, size, tagged over untagged", size / plain_size, "x", 1.25)
    for name, cost in tagged.items():
        report(f"{name}, processor time", cost.cpu_seconds, "s")
        report(f"{name}, processor time over untagged", cost.cpu_seconds / plain[name].cpu_seconds, "x", 1.25)
        report(f"{name}, peak memory over untagged", cost.megabytes / plain[name].megabytes, "x", 1.25)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]))
