"""The other readings of a runway take over the parts that they leave alone."""

import re
from collections import Counter
from pathlib import Path

import pytest

import fatiguebook
from fatiguebook.checks.check import Check
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.runway.check import CraneRunwayCheck

SAMPLE = (Path(__file__).resolve().parents[4] / "samples" / "crane-runway.yaml").read_text(encoding="utf-8")
WITHOUT_A_RAIL = re.sub(r"(?m)^ *(rail|traction|bumper|fatigue_side_thrust|combinations|- .*dead:).*\n", "", SAMPLE)


@pytest.mark.parametrize(
    "text", [SAMPLE, WITHOUT_A_RAIL, SAMPLE.replace("0.6 kN/m", "600 kN/m")], ids=["sample", "no rail", "a slip"]
)
def test_the_result_is_that_of_working_each_reading_afresh(monkeypatch, text):
    job = fatiguebook.parse_job(text)
    shared = fatiguebook.check(job)
    monkeypatch.setattr(CraneRunwayCheck, "worker", Check.worker)
    assert shared.to_json() == fatiguebook.check(job).to_json()


def test_trying_another_detail_works_no_other_part_again(monkeypatch):
    opened, start = Counter(), Worksheet.__init__

    def counting(sheet, check_id, *arguments):
        opened[check_id] += 1
        start(sheet, check_id, *arguments)

    monkeypatch.setattr(Worksheet, "__init__", counting)
    fatiguebook.check(fatiguebook.parse_job(SAMPLE))
    assert opened["R1"] > opened["R1.loads"] == opened["R1.buckling"] == opened["R1.F1"] > 0
