import pytest

import fatiguebook
from fatiguebook.cli import watch
from tests.support.jobs import fatigue, job_text


def test_each_save_of_the_job_or_its_files_builds_again_and_a_fault_does_not_stop_it(tmp_path, monkeypatch, capsys):
    job, table = tmp_path / "job.json", tmp_path / "s.csv"
    text = job_text(fatigue("B", {"kind": "spectrum", "file": "s.csv"}))
    job.write_text(text)
    saves = [
        (table, "Range (MPa),Cycles\n80,1000\n"),
        (table, "Range (MPa),Cycles\n120,1000\n"),
        (job, "{"),
        (job, text),
    ]
    looks, ranges = iter(range(99)), []

    def pause(_seconds):
        if next(looks) % 4 == 0:
            if not saves:
                raise KeyboardInterrupt
            path, saved = saves.pop(0)
            path.write_text(saved)

    monkeypatch.setattr(watch.time, "sleep", pause)
    with pytest.raises(KeyboardInterrupt):
        watch.watch(job, lambda job: ranges.append(fatiguebook.check(job).checks[0].values["stress_range"].value))
    assert ranges == [80, 120, 120]
    printed = capsys.readouterr()
    assert ("s.csv" in printed.err, printed.out.count("Watching")) == (True, 5)
