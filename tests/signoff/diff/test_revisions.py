import json

import pytest

import fatiguebook
from tests.support.jobs import HEADER, command, constant, job, job_text, run, spectrum
from tests.support.pages import html_text, pdf_sheets
from tests.support.signing import appended, paint_over

REVISION_B = HEADER["document"] | {"revision": "B"}


def listed(differences):
    return {
        item.what: tuple(text and text.replace("\u00a0", " ") for text in (item.before, item.after))
        for item in differences
    }


def test_the_same_meaning_is_no_change():
    first, second = constant() | {"id": "A"}, spectrum("C", [(80, 1e5)]) | {"id": "B"}
    respelt = constant("c", "0.08 GPa", "1 000 000") | {"id": "A"}
    changes = fatiguebook.diff(run(first, second), run(second, respelt, document=REVISION_B))
    assert (changes.package, changes.checks, changes.unchanged) == ((), (), 2)


def test_checks_added_removed_and_changed():
    old = run(constant("C", "100 MPa", 1.25e6), constant() | {"id": "gone"}, constant() | {"id": "same"})
    new = run(
        constant("C", "125 MPa", 1.25e6), constant() | {"id": "new"}, constant() | {"id": "same"}, assumptions=["Dry"]
    )
    changes = fatiguebook.diff(old, new)
    assert changes.marks == {"F1": "changed", "new": "added", "gone": "removed"}
    changed = changes.checks[0]
    assert listed(changed.differences) == {
        "Stress range": ("100 MPa", "125 MPa"),
        "Cycles to failure": ("1 440 000 cycles", "737 280 cycles"),
    }
    assert [(side.verdict, side.utilization.printed) for side in (changed.before, changed.after)] == [
        ("pass", "0.954"),
        ("fail", "1.192"),
    ]
    assert listed(changes.package) == {"Overall result": ("pass", "fail"), "Assumption": (None, "Dry")}


def test_a_changed_level_is_named_and_a_small_change_shows():
    changed = fatiguebook.diff(*(run(spectrum("C", [(100, 1e5), (50, cycles)])) for cycles in (1000, 1001))).checks[0]
    assert listed(changed.differences)["Miner sum, row 2"] == ("50 MPa; 1000 cycles", "50 MPa; 1001 cycles")
    assert changed.before.utilization.printed != changed.after.utilization.printed


def test_the_command_compares_a_package_with_a_job(stages, saved, tmp_path):
    (tmp_path / "job.json").write_text(job_text(constant("C", "125 MPa", 1_250_000)))
    done = command("diff", saved(stages.approved), tmp_path / "job.json")
    assert done.returncode == 0
    assert all(words in done.stdout for words in ("Detail category: B -> C", "PASS at 0.853 -> FAIL at 1.192"))
    assert json.loads(command("diff", tmp_path / "job.json", tmp_path / "job.json", "--json").stdout)["unchanged"] == 1


def test_a_superseding_package_lists_and_marks_its_changes(stages, saved, tmp_path):
    old = fatiguebook.verify(saved(stages.approved)).package
    revised = job(constant("B", "120 MPa", 1_250_000), constant(), document=REVISION_B)
    built = fatiguebook.build(revised, tmp_path / "out", previous=saved(stages.approved))
    assert built.result.changes.previous == old
    assert [entry.revision for entry in built.result.document.history] == ["A", "B"]
    for text in (" ".join(pdf_sheets(built.pdf)), html_text(built.html.read_text(encoding="utf-8"))):
        for words in ("Changes since revision A", old.fingerprint, "125 MPa 120 MPa", "Revised in this", "New in this"):
            assert words in text
    assert fatiguebook.verify(built.pdf, deep=True).ok


def test_the_previous_package_must_be_sound_and_earlier(stages, saved, tmp_path):
    with pytest.raises(fatiguebook.FatiguebookError, match="also revision A"):
        fatiguebook.build(job(constant()), tmp_path, previous=saved(stages.draft))
    with pytest.raises(fatiguebook.FatiguebookError, match="altered after it was signed"):
        fatiguebook.build(
            job(constant(), document=REVISION_B), tmp_path, previous=saved(appended(stages.approved, paint_over))
        )


def test_levels_are_matched_by_content_and_every_factor_of_a_rate_counts():
    def changed(before, after):
        return fatiguebook.diff(run(spectrum("C", before)), run(spectrum("C", after))).checks

    levels = [(100, 1e5), (80, 2e5), (50, 1e6)]
    assert changed(levels, levels[::-1]) == ()
    rows = [what for what in listed(changed(levels, [(120, 10), *levels])[0].differences) if "row" in what]
    assert rows == ["Miner sum, row 1"]
    rates = [
        [(80, {"per_day": 10, "days_per_year": days, "years": years}), (50, 9)]
        for days, years in ((200, 50), (250, 40))
    ]
    assert "250 days/year" in listed(changed(*rates)[0].differences)["Cycles over the life, row 1"][1]
