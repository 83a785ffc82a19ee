"""Rainflow beside pyLife and the rainflow package, and long records from disk to result."""

import json
import time
from collections.abc import Callable
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow
import rainflow
from pyarrow import csv
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
from scipy.signal import lfilter

import fatiguebook
from benchmarks.measure import job_of, python, report
from fatiguebook.mechanics.rainflow import count_cycles

SAMPLES = 10_000_000

# A child's peak memory starts at its parent's, so the command is measured from a small process between the two.
_PEAK = """import pathlib, sys
from benchmarks.measure import command
pathlib.Path(sys.argv[2]).write_text(str(command("check", sys.argv[1]).megabytes))"""


def best(work: Callable[[], object], runs: int = 5) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main(folder: Path) -> None:
    noise = np.random.default_rng(1).normal(0, 10, SAMPLES)
    narrow = lfilter([0.05], [1, -2 * 0.99 * np.cos(2 * np.pi / 20), 0.99**2], noise)  # a resonance, 20 samples a cycle
    compare("white noise", noise)
    compare("narrow band", narrow)

    job, record = record_job(folder, 1)
    bare = best(lambda: csv.read_csv(record))
    values = csv.read_csv(record).column(1).to_numpy()
    count = best(lambda: count_cycles(values, "half"))
    whole = best(lambda: fatiguebook.check(job))
    report("10 million rows, disk to result", whole, "s")
    report("10 million rows, over (Arrow's bare read + the count)", whole / (bare + count), "x", 3)
    report("10 million rows, less the count, over Arrow's bare read", (whole - count) / bare, "x", 3)

    gaps(folder)

    job, _ = record_job(folder, 10)
    seconds = python("-c", _PEAK, job, folder / "peak").seconds
    report("100 million rows, check", seconds, "s")
    report("100 million rows, peak memory", float((folder / "peak").read_text()), "MB", 1000)


def gaps(folder: Path) -> None:
    job, record = record_job(folder, 1)
    with record.open("rb") as file:
        lines = list(islice(file, 2_000_001))
    keys = json.loads(job.read_text())
    keys["checks"][0]["loading"]["gaps"] = "skip"
    job.write_text(json.dumps(keys))
    record.write_bytes(b"".join(lines))
    clean = best(lambda: fatiguebook.check(job))
    report("2 million rows, with no gap", clean, "s")
    for kind, mark in (("empty cells", b""), ("NaN", b"NaN"), ("errors", b"#N/A"), ("dashes", b"---")):
        for line in range(50_000, len(lines), 100_000):
            lines[line] = lines[line].partition(b",")[0] + b"," + mark + b"\n"
        record.write_bytes(b"".join(lines))
        report(
            f"2 million rows with 20 gaps ({kind}), over none", best(lambda: fatiguebook.check(job)) / clean, "x", 1.5
        )


def compare(name: str, signal: np.ndarray) -> None:
    def by_pylife() -> FourPointDetector:
        return FourPointDetector(recorder=LoopValueRecorder()).process(signal)

    counted, detector = count_cycles(signal, "half"), by_pylife()
    closed = np.abs(detector.recorder.values_to - detector.recorder.values_from)
    assert np.array_equal(np.sort(counted.ranges[counted.counts == 1]), np.sort(closed)), "the counts differ"
    ours = best(lambda: count_cycles(signal, "half"))
    report(f"count 10 million samples, {name}", ours, "s")
    report(f"count 10 million samples, {name}, over pyLife", ours / best(by_pylife), "x", 1)
    library = best(lambda: sum(1 for _ in rainflow.extract_cycles(signal.tolist())), runs=1)
    report(f"count 10 million samples, {name}, over rainflow", ours / library, "x")


def record_job(folder: Path, tens_of_millions: int) -> tuple[Path, Path]:
    """Time and white noise to six decimals, so that nearly every range differs."""
    record, random = folder / "record.csv", np.random.default_rng(2)
    with record.open("wb") as file:
        file.write(b"Time (s),Stress (MPa)\n")
        for part in range(tens_of_millions):
            seconds = (np.arange(SAMPLES) + part * SAMPLES) / 100
            table = pyarrow.table({"t": seconds, "s": random.normal(0, 5, SAMPLES).round(6)})
            csv.write_csv(table, file, csv.WriteOptions(include_header=False))
    path = job_of(1, folder)
    job = json.loads(path.read_text())
    job["checks"][0]["loading"] = {"kind": "history", "file": record.name}
    path.write_text(json.dumps(job))
    return path, record
