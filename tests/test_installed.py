"""The wheel builds a package outside the checkout."""

import os
import subprocess
import sys

from fatiguebook.service import clock
from fatiguebook.service.packages import samples
from tests.support.jobs import ROOT, process
from tests.support.pages import pdf_sheets


def test_the_wheel_carries_its_templates_fonts_samples_and_french(tmp_path):
    def python(*arguments, **options):
        return subprocess.run(
            [sys.executable, *map(str, arguments)], check=True, capture_output=True, text=True, **options
        )

    python("-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", ROOT)
    wheel = next((tmp_path / "dist").glob("*.whl"))
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", tmp_path / "site", wheel)
    installed = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = python("-c", "from fatiguebook.render import assets; print(assets.TEMPLATES)", **installed)
    assert where.stdout.startswith(str(tmp_path / "site"))
    assert process("validate", **installed).returncode == 0
    listing = (
        "from fatiguebook.service import clock; from fatiguebook.service.packages import samples;"
        "print([(name, sorted(samples.sample(name, clock.today())[1])) for name in samples.names()])"
    )
    expected = [(name, sorted(samples.sample(name, clock.today())[1])) for name in samples.names()]
    assert python("-c", listing, **installed).stdout.strip() == str(expected)
    assert process("init", **installed).returncode == 0
    with (tmp_path / "job.yaml").open("a", encoding="utf-8") as job:
        job.write("\nlanguage: fr\n")
    assert process("build", "job.yaml", "-o", "out", **installed).returncode == 0
    sheet = pdf_sheets(tmp_path / "out" / "C-001-rev-A.pdf")[1]
    assert "Stiffener toe at midspan" in sheet
    assert "Table des matières" in sheet
