import pytest

import fatiguebook
from fatiguebook.job.load import parse_job
from fatiguebook.readers import files
from fatiguebook.signoff.package.opening import open_package
from tests.support.jobs import FROZEN, fatigue, job_text
from tests.support.results import forces, member
from tests.support.signing import PASSPHRASE

RECORD = "".join(["t (s),A (µε),B (µε)\n", *(f"{n},{n * 37 % 101},{n * 53 % 97}\n" for n in range(400))]).encode()


def gauge(column):
    keys = {"file": "../logs/r.csv", "column": column, "elastic_modulus": "200 GPa", "duration": "from file"}
    return fatigue("B", {"kind": "history", **keys})


def test_a_record_too_large_to_embed_is_verified_both_ways_and_archived_whole(firm, tmp_path, monkeypatch):
    job, record = tmp_path / "job" / "job.json", tmp_path / "logs" / "r.csv"
    table = fatigue("B", {"kind": "spectrum", "file": "s.csv"})
    for path, data in (
        (job, job_text(gauge("A"), gauge("B"), table).encode()),
        (job.with_name("s.csv"), b"Range (MPa),Cycles\n80,1000\n"),
        (record, RECORD),
    ):
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
    embedded = fatiguebook.check(job)
    with monkeypatch.context() as patch:
        patch.setattr(files, "MAX_EMBEDDED_BYTES", 1_000)
        built = fatiguebook.build(job, tmp_path / "out" / "A")
    assert [check.values for check in built.result.checks] == [check.values for check in embedded.checks]
    package = open_package(built.pdf.read_bytes(), "package")
    assert (list(package.files), list(package.large_files)) == (["s.csv"], ["../logs/r.csv"])

    alone = fatiguebook.sign(built.pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust)
    assert alone.ok
    assert "its counted cycles were used" in str(alone)
    with pytest.raises(fatiguebook.VerificationError, match="--inputs"):
        fatiguebook.archive(built.pdf, tmp_path / "archive", trust=firm.trust)
    bag = fatiguebook.archive(built.pdf, tmp_path / "archive", trust=firm.trust, inputs=job.parent)
    assert (bag / "data/inputs/logs/r.csv").read_bytes() == RECORD

    record.write_bytes(RECORD.replace(b"37", b"38"))
    altered = fatiguebook.verify(built.pdf, trust=firm.trust, inputs=job.parent)
    assert not altered.ok
    assert "SHA-256 differs" in str(altered)
    archived = fatiguebook.verify(bag, trust=firm.trust)
    assert archived.ok
    assert "was counted again" in str(archived)


def test_counted_cycles_of_the_first_format_still_stand_for_their_record():
    stand_ins = {"r.csv": (FROZEN / "counted-cycles-1.json").read_bytes()}
    text = job_text(fatigue("C", {"kind": "history", "file": "r.csv", "repeats": 1e5}))
    result = fatiguebook.check(parse_job(text.encode(), "job.json", files.JobFiles({}, stand_ins, {})))
    assert result.checks[0].utilization == pytest.approx(
        1e5 * (180**3 + 140**3 + 80**3) / 1440e9 + 1e5 * 60**5 / 6.86e15
    )


def test_a_french_package_with_large_files_verifies_in_depth_and_is_archived(firm, tmp_path, monkeypatch):
    (tmp_path / "r.csv").write_bytes(b"Pont 2\n" + RECORD + b"\nFin\n")
    (tmp_path / "results").write_text("Pont 2\n" + forces((1, "Lift", 100, 0, 40)))
    record = gauge("A") | {"loading": gauge("A")["loading"] | {"file": "r.csv"}}
    (tmp_path / "job.json").write_text(job_text(record, member(), language="fr"))
    monkeypatch.setattr(files, "MAX_EMBEDDED_BYTES", 10)
    built = fatiguebook.build(tmp_path / "job.json", tmp_path / "out")
    assert [file.embedded for file in built.result.basis.data_files] == [False, False]
    report = fatiguebook.verify(built.pdf, deep=True)
    assert report.ok, str(report)
    assert fatiguebook.sign(built.pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust).ok
    bag = fatiguebook.archive(built.pdf, tmp_path / "archive", trust=firm.trust, inputs=tmp_path)
    assert fatiguebook.verify(bag, trust=firm.trust, deep=True).ok
