"""Screening a large model, beside a bare read of its file, and ten times the members beside a tenth of them."""

import json
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

import fatiguebook
from benchmarks.measure import command, report

NODES, CASES = 100_000, 10
_HEADER = {
    "format": 1,
    "project": {"name": "Benchmark", "number": "1"},
    "document": {"number": "1", "title": "Screening", "revision": "A", "date": "2026-12-21"},
    "standard": "CSA S16-14",
}


def _job(table: Path, **keys: object) -> Path:
    loading = {"file": table.name, "cases": ["unloaded", *range(1, CASES + 1)], "cycles": 1e6, **keys}
    check = {"id": "S1", "kind": "screening", "detail": {"category": "C"}, "loading": loading}
    table.with_suffix(".json").write_text(json.dumps(_HEADER | {"checks": [check]}))
    return table.with_suffix(".json")


def _table(path: Path, label: str, count: int, fixed: list[str], varying: list[str]) -> Path:
    chance = np.random.default_rng(1)
    columns = {label: np.tile(np.arange(count), CASES), "Case": np.repeat(np.arange(1, CASES + 1), count)}
    columns |= {name: np.tile(chance.uniform(0, 9, count).round(2), CASES) for name in fixed}
    columns |= {name: chance.uniform(-12, 12, count * CASES).round(4) for name in varying}
    csv.write_csv(pa.table(columns), path)
    return path


def _seconds(work: Callable[[], object]) -> float:
    """Of the processor, the best of two."""

    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once(), once())


def main(folder: Path) -> None:
    stresses = [f"S{name} (MPa)" for name in ("xx", "yy", "zz", "xy", "yz", "xz")]
    table = _table(folder / "nodes.csv", "Node", NODES, [f"{axis} (m)" for axis in "XYZ"], stresses)
    bare = _seconds(lambda: csv.read_csv(table))
    report(f"Arrow's read of {NODES:,} nodes under {CASES} cases", bare, "s")
    for stress in ("xx", "principal"):
        job = _job(table, kind="node", stress=stress)
        report(f"screening them on {stress}, over that read", _seconds(lambda: fatiguebook.check(job)) / bare, "x", 3)  # noqa: B023
    report("the command's peak memory", command("check", job).megabytes, "MB", 1000)

    def members(count: int) -> float:
        forces = _table(folder / "members.csv", "Member", count, ["Station (m)"], ["P (kN)", "M3 (kN·m)"])
        job = _job(forces, kind="member", area="9000 mm^2", section_modulus="1e6 mm^3")
        return _seconds(lambda: fatiguebook.check(job))

    report("50,000 members over 5,000", members(50_000) / members(5_000), "x", 11)
