"""Today's tests beside those of an earlier commit: `python -m benchmarks.suite COMMIT [PYTEST ARGUMENT...]`."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from benchmarks.measure import report

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Run:
    passed: int
    seconds: float
    cpu_seconds: float
    ok: bool


def check_out(commit: str, tree: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    tree.mkdir()
    subprocess.run(["tar", "-x"], cwd=tree, input=archive, check=True)
    return tree


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_suite(tree: Path, log: Path, arguments: list[str]) -> Run:
    """As `make test` runs pytest, with the tree's own source ahead of what is installed."""
    there = {"cwd": tree, "env": os.environ | {"PYTHONPATH": str(tree / "src")}}
    subprocess.run([sys.executable, "-m", "compileall", "-q", "src"], check=True, **there)
    pytest = [sys.executable, "-m", "pytest", "-q", "-n", "auto", f"--junit-xml={log}", *arguments]
    start, cpu = time.perf_counter(), cpu_of_children()
    status = subprocess.run(pytest, **there).returncode
    seconds, cpu = time.perf_counter() - start, cpu_of_children() - cpu
    cases = ElementTree.parse(log).iter("testcase") if log.exists() else ()
    passed = sum(not {"failure", "error", "skipped"} & {each.tag for each in case} for case in cases)
    return Run(passed, seconds, cpu, ok=status == 0)


def main(commit: str, *arguments: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        earlier = run_suite(check_out(commit, Path(folder, "tree")), Path(folder, "earlier.xml"), [*arguments])
        today = run_suite(ROOT, Path(folder, "today.xml"), [*arguments])
    for name, run in ((commit, earlier), ("today", today)):
        report(f"{name}, {run.passed} tests passed, wall time", run.seconds, "s")
        report(f"{name}, processor time", run.cpu_seconds, "s")
    if not (earlier.ok and today.ok):
        print("A suite did not pass, so the two are not compared.")
        return 1
    report(f"today over {commit}, wall time", today.seconds / earlier.seconds, "x", 0.5)
    report(f"today over {commit}, processor time", today.cpu_seconds / earlier.cpu_seconds, "x", 0.5)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[1:] else __doc__)
