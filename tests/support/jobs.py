"""Small jobs for the tests."""

import contextlib
import io
import json
import os
import runpy
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

import fatiguebook

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
FROZEN = ROOT / "tests" / "frozen"

HEADER = {
    "format": 1,
    "project": {"name": "Test project", "number": "26-001"},
    "document": {"number": "C-001", "title": "Test package", "revision": "A", "date": "2026-12-21"},
    "standard": "CSA S16-14",
}

#: Made-up constants, not those of Table 12.
ALUMINIUM = {
    "aluminium_constants": {
        "source": "Test",
        "categories": {
            name: {"gamma": gamma, "slope": slope, "threshold": f"{threshold} MPa"}
            for name, gamma, slope, threshold in (
                ("A", 2e19, 7, 70),
                ("B", 1e15, 5, 45),
                ("C", 1e12, 3.6, 30),
                ("D", 2e11, 3.5, 20),
                ("E", 4e10, 3.5, 12),
            )
        },
    }
}


def fatigue(detail, loading, **keys):
    return {
        "kind": "fatigue",
        "detail": {"category": detail} if isinstance(detail, str) else detail,
        "loading": loading,
        **keys,
    }


def constant(detail="C", stress_range="80 MPa", cycles=1e6, **keys):
    stated = {"stress_range": stress_range} if stress_range else {}
    return fatigue(detail, {"kind": "constant", "cycles": cycles, **stated, **keys})


def spectrum(detail, levels):
    rows = [{"stress_range": s if isinstance(s, str) else f"{s} MPa", "cycles": n} for s, n in levels]
    return fatigue(detail, {"kind": "spectrum", "levels": rows})


def job_text(*checks, **header):
    numbered = [{"id": f"F{number}", **check} for number, check in enumerate(checks, 1)]
    return json.dumps({**HEADER, **header, "checks": numbered}, indent=1)


def job(*checks, files=None, **header):
    return fatiguebook.parse_job(job_text(*checks, **header), name="job.json", files=files)


def run(*checks, **header):
    return fatiguebook.check(job(*checks, **header))


def one(check, **header):
    return run(check, **header).checks[0]


def value(check, name):
    return check.values[name].value


def problems(*checks, **header):
    with pytest.raises(fatiguebook.InputError) as caught:
        run(*checks, **header)
    return caught.value.problems


def refusal(*checks, **header):
    return "\n".join(map(str, problems(*checks, **header))).replace("\u00a0", " ")


def process(*arguments, **options):
    """A command in a process of its own, for what only that can show."""
    return subprocess.run(
        [sys.executable, "-m", "fatiguebook", *map(str, arguments)], capture_output=True, encoding="utf-8", **options
    )


def command(*arguments, cwd=".", env=None, input=""):
    """A command in this process, which saves starting one. It answers as `process` does."""
    env = dict(os.environ if env is None else env)
    if any(name.startswith("PYTHON") for name, _ in env.items() ^ os.environ.items()):
        return process(*arguments, cwd=cwd, env=env, input=input)  # Python reads those only as it starts
    argv, status = ["fatiguebook", *map(str, arguments)], 0
    stdin, stdout, stderr = (io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8") for text in (input, "", ""))
    with (
        contextlib.chdir(cwd),
        mock.patch.dict(os.environ, env, clear=True),
        mock.patch.multiple(sys, argv=argv, stdin=stdin, stdout=stdout, stderr=stderr),
    ):
        try:
            runpy.run_module("fatiguebook", run_name="__main__")
        except SystemExit as ending:
            status = ending.code or 0
    stdout.seek(0)
    stderr.seek(0)
    return subprocess.CompletedProcess(argv, status, stdout.read(), stderr.read())
