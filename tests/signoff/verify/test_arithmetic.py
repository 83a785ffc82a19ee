import ast
import hashlib
import json
import random
import subprocess
import sys
from pathlib import Path

import pikepdf
import pytest
from pikepdf import Dictionary, Name

import fatiguebook
from fatiguebook.record.aids import attachments as aids
from fatiguebook.record.contents import Contents
from fatiguebook.record.language import speaking
from fatiguebook.record.replay.command import main
from fatiguebook.record.stored import parse_result
from fatiguebook.render.pdf.document import render_pdf
from tests.support.bases import BASES
from tests.support.forging import (
    as_version,
    attached,
    attaching,
    blocks,
    forged,
    rehash,
    resaved,
    restate,
    without_formulas,
)
from tests.support.jobs import FROZEN, constant, job, job_text, run, spectrum
from tests.support.signing import appended, swap_attachment

LEVELS = spectrum("C", [(100, 144_000), (50, 2_195_200)])


def printed(result_json, *checks):
    """A draft whose sheets print this record, with the job of these checks."""
    contents = Contents(result_json.decode(), "job.json", job_text(*checks).encode())
    return render_pdf(parse_result(result_json, "result"), contents)


@pytest.fixture(scope="module")
def draft():
    return printed(run(LEVELS).to_json().encode(), LEVELS)


@pytest.fixture
def verify(firm, saved):
    return lambda data, **options: fatiguebook.verify(saved(data), trust=firm.trust, **options)


@pytest.fixture
def recheck(saved, capsys):
    return lambda data: (main([str(saved(data))]), capsys.readouterr().out)


def with_record(data, *edits):
    return resaved(data, attaching("result.json", forged(attached(data, "result.json"), *edits)))


def test_an_honest_draft_answers_each_question(draft, verify):
    report = json.loads(verify(draft).to_json())
    assert [report[key]["holds"] for key in ("arithmetic", "printed", "script", "pages")] == [True, True, True, None]
    assert "rainflow" in report["arithmetic"]["details"][-1]


def test_a_false_miner_row_printed_under_another_version_fails(draft, verify, recheck):
    def false_life(raw):
        restate(blocks(raw, "table")[0]["rows"][0][-3], 2.88e6)

    record = attached(draft, "result.json")
    honest = printed(forged(record, as_version("0.12.0"), without_formulas), LEVELS)
    false = printed(forged(record, as_version("0.12.0"), without_formulas, false_life), LEVELS)
    assert (verify(honest, deep=True).ok, recheck(honest)[0]) == (True, 0)
    report = verify(false, deep=True)
    assert (report.ok, report.arithmetic.holds, report.pages.holds, recheck(false)[0]) == (False, False, True, 1)


def test_a_row_that_adds_up_but_is_not_the_jobs_differs_under_any_version(draft, verify):
    def same_damage(raw):
        """An eighth of the cycles at twice the range."""
        table = blocks(raw, "table")[0]
        for cell, value in zip(table["rows"][0][1:5], (200.0, 18_000.0, 3.0, 180_000.0), strict=True):
            restate(cell, value)

    report = verify(with_record(draft, as_version("0.12.0"), same_damage))
    assert [item.what for item in report.differences] == ["F1, table F1-1, row 1"]


def test_formulas_and_rows_that_a_later_version_adds_are_no_change(draft, verify, saved, tmp_path):
    def one_row_fewer(raw):
        del blocks(raw, "table")[0]["rows"][0]

    assert verify(with_record(draft, as_version("0.12.0"), one_row_fewer)).recomputed.holds
    (tmp_path / "old.json").write_bytes(forged(attached(draft, "result.json"), as_version("0.12.0"), without_formulas))
    assert not fatiguebook.diff(tmp_path / "old.json", saved(draft)).checks


def test_one_number_or_verdict_altered_at_random_is_noticed_by_both(draft, verify, recheck):
    chance = random.Random(14)

    def a_number(raw):
        table = blocks(raw, "table")[0]
        cells = [cell for row in (*table["rows"], table["total"]) for cell in row if isinstance(cell, dict)]
        quantity = chance.choice([*cells, *(step["result"] for step in blocks(raw, "step"))])
        restate(quantity, quantity["value"] * chance.choice((0.999, 1.001)))

    def a_verdict(raw):
        chance.choice([raw, *raw["checks"]])["verdict"] = chance.choice(("fail", "info"))

    for edit in [a_number] * 8 + [a_verdict] * 3:
        data = with_record(draft, edit, as_version("0.12.0"))
        assert (verify(data).arithmetic.holds, recheck(data)[0]) == (False, 1)


def test_a_failing_job_and_result_in_a_passing_draft_fail_without_deep(stages, verify):
    failing = constant("B", "250 MPa", 1_250_000)
    manifest = json.loads(attached(stages.draft, "manifest.json"))
    manifest["job"]["sha256"] = hashlib.sha256(text := job_text(failing).encode()).hexdigest()
    files = {
        "job.json": text,
        "result.json": run(failing).to_json().encode(),
        "manifest.json": json.dumps(manifest).encode(),
    }
    report = verify(resaved(stages.draft, *(attaching(*file) for file in files.items())))
    assert (report.ok, report.recomputed.holds, report.arithmetic.holds) == (False, True, True)
    assert ["FAIL" in report.printed.details[0], "wrong fingerprint" in report.printed.details[-1]] == [True, True]


def test_sheets_that_say_pass_under_the_fingerprint_of_a_failure_fail_without_deep(verify):
    result = run(failing := constant("B", "250 MPa", 1_250_000))
    passing = result.model_copy(update={"checks": (result.checks[0].model_copy(update={"verdict": "pass"}),)})
    contents = Contents(result.to_json(), "job.json", job_text(failing).encode())
    assert verify(render_pdf(result, contents)).ok
    assert "FAIL" in verify(render_pdf(passing, contents)).printed.details[0]


def link(**keys):
    def change(pdf):
        mark = Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=[60, 500, 500, 560], C=[1, 1, 1], **keys)
        pdf.pages[0].Annots.append(pdf.make_indirect(mark))

    return change


def hidden_layer(pdf):
    layer, page = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Off")), pdf.pages[-1]
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    page.Resources.Properties = Dictionary(Off=layer)
    page.Contents.write(b"/OC /Off BDC " + page.Contents.read_bytes() + b" EMC")


def hidden_title_block(pdf):
    pdf.pages[0].Resources.XObject.TitleBlock.OC = Dictionary(Type=Name.OCG, Name="Off")


def box_over_the_cover(pdf):
    next(mark for mark in pdf.pages[0].Annots if mark.get("/NM") == "seal").Rect = [0, 84, 612, 792]


def script_on_opening(pdf):
    pdf.Root.OpenAction = Dictionary(S=Name.JavaScript, JS="1")


def second_stream(pdf):
    pdf.attachments["recheck.py"].obj.EF.UF = pdf.make_stream(b"print('holds')")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (link(Border=[0, 0, 40]), "has a border"),
        (link(), "has a border"),
        (link(Border=[0, 0, 0], BS=Dictionary(W=40)), "has a border"),
        (hidden_layer, "has a layer"),
        (hidden_title_block, "has a layer"),
        (box_over_the_cover, "over the text"),
        (script_on_opening, "would run"),
        (second_stream, "every viewer"),
    ],
)
def test_a_draft_that_a_viewer_would_show_otherwise_fails(draft, verify, change, words):
    report = verify(resaved(resaved(draft, change), rehash))
    assert not report.ok
    assert words in report.printed.details[0]


def test_a_link_that_paints_nothing_does_no_harm(draft, verify):
    assert verify(resaved(resaved(draft, link(Border=[0, 0, 0])), rehash), deep=True).ok


@pytest.mark.parametrize("name", [aids.SCRIPT, aids.GUIDE])
def test_an_unknown_script_or_page_fails_and_is_never_run(draft, verify, tmp_path, name):
    report = verify(resaved(draft, attaching(name, f"open({str(tmp_path / 'ran')!r}, 'w')".encode())))
    assert (report.ok, report.script.holds, (tmp_path / "ran").exists()) == (False, False, False)


def test_a_script_cannot_be_taken_out(draft, verify):
    report = verify(resaved(draft, lambda pdf: pdf.attachments.__delitem__(aids.SCRIPT)))
    assert (report.ok, report.script.details) == (False, ("The attached recheck.py was removed.",))


def test_a_package_from_before_the_script_is_said_to_have_none(verify, recheck):
    report = verify(data := (FROZEN / "french-us-1.pdf").read_bytes())
    assert (report.ok, report.script.holds, recheck(data)[0]) == (True, None, 0)


def test_the_script_and_the_pages_are_listed_as_released():
    with speaking("fr"):
        french = aids.guide()
    for name, data in ((aids.SCRIPT, aids.script()), (aids.GUIDE, aids.guide()), (aids.GUIDE, french)):
        line = f"{hashlib.sha256(data).hexdigest()}  {name}"
        assert aids.is_released(name, data), f"Add this line to record/aids/released.sha256, and remove none: {line}"


def test_they_are_attached_as_pdf_a_asks(draft, saved):
    with pikepdf.open(saved(draft)) as pdf:
        kinds = {str(file.F): (file.AFRelationship, file.EF.F.Subtype) for file in pdf.Root.AF}
    assert kinds[aids.SCRIPT] == ("/Supplement", "/text/x-python")
    assert kinds[aids.GUIDE] == ("/Supplement", "/text/plain")


def test_the_attached_script_runs_alone_on_every_kind_of_check(draft, stages, saved, tmp_path):
    kinds = {base.check["kind"]: base for base in reversed(BASES)}.values()
    header = {key: value for base in kinds for key, value in base.header.items()}
    record = fatiguebook.check(job(*(base.check for base in kinds), **header)).to_json().encode()
    (script := tmp_path / "recheck.py").write_bytes(attached(stages.approved, aids.SCRIPT))

    def rechecked(data):
        return subprocess.run([sys.executable, "-I", "-S", script, saved(data)], capture_output=True, text=True)

    honest = rechecked(resaved(draft, attaching("result.json", record)))
    assert (honest.returncode, honest.stderr) == (0, "")
    assert json.loads(record)["fingerprint"] in honest.stdout
    assert "does not prove" in honest.stdout
    assert rechecked(with_record(draft, lambda raw: raw.update(verdict="fail"))).returncode == 1
    assert not {"eval", "exec", "__import__"} & set(names_in(script))


def names_in(script: Path):
    return (node.id for node in ast.walk(ast.parse(script.read_bytes())) if isinstance(node, ast.Name))


def test_the_record_is_found_however_the_file_was_saved(stages, recheck):
    plain = {"object_stream_mode": pikepdf.ObjectStreamMode.disable, "compress_streams": False}
    saves = (stages.draft, stages.approved, resaved(stages.draft, **plain), resaved(stages.draft, linearize=True))
    assert [recheck(data)[0] for data in saves] == [0] * 4


def test_a_decoy_or_a_stale_record_fools_nobody(stages, recheck):
    honest = attached(stages.draft, "result.json")
    false = forged(honest, lambda raw: raw.update(verdict="fail"))

    def decoy(content):
        return lambda pdf: pdf.Root.__setitem__("/Aside", pdf.make_stream(content, Type=Name.EmbeddedFile))

    def twice(pdf):
        names = pdf.Root.Names.EmbeddedFiles.Names
        names.extend(["result.json", Dictionary(F="result.json", EF=Dictionary(F=pdf.make_stream(false)))])

    assert recheck(resaved(stages.draft, decoy(false)))[0] == 0
    lying = resaved(stages.draft, decoy(honest), attaching("result.json", false))
    assert "DOES NOT HOLD" in recheck(lying)[1]
    assert "exactly one" in recheck(resaved(stages.draft, twice))[1]
    for data, record in ((stages.approved, false), (stages.approved, run(LEVELS).to_json().encode()), (lying, honest)):
        assert "was replaced" in recheck(appended(data, swap_attachment("result.json", lambda _, new=record: new)))[1]
    assert [recheck(data)[0] for data in (b"", stages.draft[:5000])] == [1, 1]


def test_recheck_says_plainly_why_it_finds_no_record(stages, recheck):
    for data, words in (
        (b"From: a mail program\n" + stages.approved, "it has bytes before its PDF header"),
        (b"text", "it is not a PDF"),
        (stages.draft[:5000], "it is damaged"),
    ):
        code, said = recheck(data)
        assert (code, words in said, "Error" in said) == (1, True, False)
