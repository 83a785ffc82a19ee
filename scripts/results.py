"""A safety net for moving code: every job of the tests and the samples, with what it gives today.

`record` keeps the jobs and what they give in build/recorded. `compare` runs them again and shows what differs.
Loaded as a pytest plugin, this module collects the jobs.
"""

import argparse
import difflib
import hashlib
import itertools
import json
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

import fatiguebook
from fatiguebook.job import load

ROOT = Path(__file__).resolve().parents[1]
FOLDER = Path(os.environ.get("RECORDED", ROOT / "build" / "recorded"))
SUITES = ("checks", "job", "language", "readers", "record", "standards", "validation")
JOBS_PER_TEST = 30
LARGEST_JOB = 300_000
LINES_SHOWN = 14


def keep(data: bytes, name: str, files: dict[str, bytes]) -> None:
    stored = pickle.dumps((data, Path(name).name, files))
    if len(stored) < LARGEST_JOB:
        FOLDER.mkdir(parents=True, exist_ok=True)
        (FOLDER / f"{hashlib.sha256(stored).hexdigest()[:12]}.job").write_bytes(stored)


@pytest.fixture(autouse=True)
def _kept_jobs(monkeypatch: pytest.MonkeyPatch) -> None:
    parse, count = load.parse_job, itertools.count()

    def parse_and_keep(data, name, files, **options):  # type: ignore[no-untyped-def]
        try:
            return parse(data, name, files, **options)
        finally:
            if next(count) < JOBS_PER_TEST:
                keep(data, name, dict(files.used))

    monkeypatch.setattr(load, "parse_job", parse_and_keep)


def outcome(path: Path) -> str:
    data, name, files = pickle.loads(path.read_bytes())
    try:
        result = fatiguebook.check(fatiguebook.parse_job(data, name=name, files=files))
    except fatiguebook.InputError as error:
        return str(error)
    # Empty members are left out, as they are of a fingerprint, so that a new one is no change.
    members = result.model_dump(mode="json", exclude={"software", "fingerprint"}, exclude_defaults=True)
    return json.dumps(members, indent=0, ensure_ascii=False)


def record(path: Path) -> None:
    path.with_suffix(".txt").write_text(outcome(path), encoding="utf-8")


def differences(path: Path) -> list[str]:
    recorded = path.with_suffix(".txt").read_text(encoding="utf-8")
    try:
        now = outcome(path)
    except Exception as error:
        return [f"{path.stem}: {error!r}"]
    if now == recorded:
        return []
    return [f"{path.stem}:", *list(difflib.unified_diff(recorded.split("\n"), now.split("\n"), n=2, lineterm=""))[2:]]


def compare(jobs: list[Path], pool: ProcessPoolExecutor) -> Iterator[str]:
    """Each way of differing once, however many jobs show it."""
    shown: set[frozenset[str]] = set()
    for lines in filter(None, pool.map(differences, jobs, chunksize=20)):
        changed = frozenset(line for line in lines[1:LINES_SHOWN] if line[0] in "+-") or frozenset([lines[0][12:]])
        yield "" if changed in shown else "\n".join(lines[:LINES_SHOWN])
        shown.add(changed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("record", "accept", "compare"), help="accept records the same jobs anew")
    parser.add_argument("--every", type=int, default=1, help="compare only one job in this many")
    options = parser.parse_args()
    if options.action == "record":
        suites = [str(ROOT / "tests" / name) for name in SUITES]
        subprocess.run([sys.executable, "-m", "pytest", "-q", "-n", "auto", "-p", "scripts.results", *suites])
        for sample in (ROOT / "samples").glob("*.yaml"):
            job = fatiguebook.load_job(sample)
            keep(job.data, job.name, dict(job.files))
    jobs = sorted(FOLDER.glob("*.job"))[:: options.every]
    with ProcessPoolExecutor() as pool:
        if options.action != "compare":
            print(f"{len(list(pool.map(record, jobs, chunksize=20)))} jobs are recorded in {FOLDER}.")
            return 0
        reports = list(compare(jobs, pool))
    print(*filter(None, reports), f"{len(reports)} of {len(jobs)} jobs differ.", sep="\n\n")
    return bool(reports)


if __name__ == "__main__":
    sys.exit(main())
