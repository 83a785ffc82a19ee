"""The example plugin is really installed. Faulty ones are laid out as an installer would leave them."""

import json
import os
import shutil
import subprocess
import sys
import textwrap

import jsonschema
import pytest

import fatiguebook
from fatiguebook.record.replay import replay
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import ROOT, command, constant, job_text, one, process, refusal, run
from tests.support.pages import pdf_sheets
from tests.support.signing import PASSPHRASE, certify

EXAMPLE = ROOT / "examples" / "hanger-rod"
NAME = "example-hanger-rod 1.0"
ROD = {
    "kind": "hanger-rod",
    "force_range": "12 kN",
    "stress_area": "300 mm^2",
    "allowed_range": "40 MPa",
    "reference": "Test",
}
SOURCE = """\
from fatiguebook.plugin import *

CITE = Citation(document="Test")

def value(sheet, number, unit="MPa"):
    return sheet.given(Symbol(name="f", meaning="A value", unit=unit), Quantity.exact(number, unit), "Test")

class Own(Calculation):
    description = "Test"

    def calculate(self, sheet):
{}
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    target = tmp_path_factory.mktemp("site")
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", *offline, "--target", target, EXAMPLE], check=True)
    return target


@pytest.fixture(scope="module")
def signed(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("signed")
    issuer = certify(folder, "Example Issuer")
    key = certify(folder, "Example Preparer", issuer).key
    pdf = folder / "C-009-rev-A.pdf"
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        patch.setenv("FATIGUEBOOK_PASSPHRASE", PASSPHRASE)
        built = command("build", EXAMPLE / "job.yaml", "-o", folder)
        prepared = command("sign", pdf, "--as", "preparer", "--key", key)
    sys.modules.pop("example_hanger_rod", None)
    env = os.environ | {"PYTHONPATH": os.pathsep.join([str(site), *sys.path])}
    verified = process("verify", pdf, "--deep", "--trust", issuer.pem, "--require", "prepared", env=env)
    for done in (built, prepared, verified):
        assert done.returncode == 0, done.stdout + done.stderr
    return pdf, issuer.pem


@pytest.fixture
def example(site, monkeypatch):
    monkeypatch.syspath_prepend(site)


@pytest.fixture
def install(tmp_path, monkeypatch):
    modules = []

    def install(source, kind="own", name="other", target="Own"):
        modules.append(module := f"plugin_{name}")
        (tmp_path / f"{module}.py").write_text(source)
        (info := tmp_path / f"{name}-2.0.dist-info").mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 2.0\n")
        (info / "entry_points.txt").write_text(f"[fatiguebook.checks]\n{kind} = {module}:{target}\n")
        monkeypatch.syspath_prepend(tmp_path)
        return module

    yield install
    for module in modules:
        sys.modules.pop(module, None)


def calculating(body):
    return SOURCE.format(textwrap.indent(body, " " * 8))


def test_the_package_names_the_plugin(signed):
    cover, *_, sheet = (" ".join(text.split()) for text in pdf_sheets(signed[0]))
    assert f"The plugin {NAME}, not fatiguebook, worked H1." in cover
    assert NAME in sheet
    assert "34.29" in sheet  # 12 000 N / 350 mm²
    recorded = json.loads(signed[0].with_suffix(".json").read_text("utf-8"))
    assert recorded["checks"][0]["plugin"] == {"name": "example-hanger-rod", "version": "1.0"}


def test_verifying_without_the_plugin_says_what_to_install(signed):
    report = fatiguebook.verify(signed[0], trust=signed[1], deep=True)
    assert (report.ok, report.intact.holds, report.pages.holds) == (False, True, True)
    assert "is not installed. Install example-hanger-rod==1.0" in report.recomputed.details[0]


def test_another_distribution_cannot_stand_in(signed, install):
    module = install(calculating("return say('')"), "hanger-rod")
    report = fatiguebook.verify(signed[0], trust=signed[1])
    assert not report.ok
    assert "other 2.0 offers that kind, but is another plugin" in report.recomputed.details[0]
    assert module not in sys.modules


@pytest.mark.parametrize(
    ("old", "new", "ok"), [("pinned", "hinged", True), ("force / area", "2 * force / area", False)]
)
def test_a_later_version_is_held_to_the_numbers(signed, site, tmp_path, monkeypatch, old, new, ok):
    later = shutil.copytree(site, tmp_path / "later", ignore=shutil.ignore_patterns("__pycache__"))
    for path, before, after in (
        (later / "example_hanger_rod.py", old, new),
        (next(later.glob("*.dist-info/METADATA")), "\nVersion: 1.0", "\nVersion: 1.1"),
    ):
        path.write_text(path.read_text("utf-8").replace(before, after), "utf-8")
    monkeypatch.syspath_prepend(later)
    sys.modules.pop("example_hanger_rod", None)
    report = fatiguebook.verify(signed[0], trust=signed[1])
    del sys.modules["example_hanger_rod"]
    assert report.ok == ok
    assert f"with the plugin {NAME}, and now with example-hanger-rod 1.1" in str(report)


def test_the_archive_names_the_plugin(signed, example, tmp_path):
    bag = fatiguebook.archive(signed[0], tmp_path, trust=signed[1])
    assert f"needs the plugin {NAME}" in (bag / "data" / "software.txt").read_text("utf-8")


@pytest.mark.parametrize(("force", "verdict"), [("12 kN", "pass"), ("12.001 kN", "fail")])
def test_the_verdict_is_the_programs(example, force, verdict):
    result = run(constant(), ROD | {"force_range": force})
    assert (result.verdict, result.checks[0].plugin) == (verdict, None)
    assert_check_repeats(result.checks[1])


def test_its_keys_are_refused_as_any_are(example):
    assert "This key is not known here" in refusal(ROD | {"colour": "red"})
    assert "unit" in refusal(ROD | {"force_range": 12})
    assert "Name the source" in refusal(ROD | {"reference": ""})
    assert "Did you mean hanger-rod?" in refusal(ROD | {"kind": "hanger-rods"})
    jsonschema.validate(json.loads(job_text(ROD)), fatiguebook.job_schema())


def test_the_greatest_ratio_governs(install):
    limits = "[Limit(n, value(sheet, d), value(sheet, 10), CITE) for n, d in (('A', 5), ('B', 12), ('C', 8))]"
    install(calculating(f"return {limits}"))
    check = one({"kind": "OWN"})
    assert (check.kind, check.verdict, check.utilization) == ("own", "fail", pytest.approx(1.2))


def test_a_sentence_is_for_information(install):
    install(calculating("return say('Noted.')"))
    assert (one({"kind": "own"}).verdict, one({"kind": "own"}).conclusion) == ("info", "Noted.")


def test_a_built_in_kind_is_never_replaced(install):
    module = install(calculating("return say('')"), "fatigue")
    assert one(constant()).plugin is None
    assert module not in sys.modules


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import not_installed_anywhere", "ModuleNotFoundError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("def Own(): ...", "not a Calculation"),
        ("from fatiguebook.checks.fatigue.check import FatigueCheck as Own", "not a Calculation"),
        (calculating("return []").replace('description = "Test"', ""), "no description"),
        (calculating("return []\n").replace("def calculate", "def faults(self): 1 / 0\n    def calculate"), "Division"),
        (calculating("return 1 / 0"), "ZeroDivisionError"),
        (calculating("return []"), "must return"),
        (calculating("return 'pass'"), "must return"),
        (calculating("return [Limit('A', value(sheet, 5, 'kN'), value(sheet, 9), CITE)]"), "not a utilization"),
        (calculating("return [Limit('A', value(sheet, 5), value(sheet, -9), CITE)]"), "not a utilization"),
        (calculating("return [Limit('A', value(sheet, 'nan'), value(sheet, 9), CITE)]"), "finite"),
    ],
    ids=range(12),
)
def test_a_broken_plugin_stops_only_the_jobs_that_use_it(install, source, words):
    module = install(source)
    assert run(constant()).verdict == "pass"
    assert module not in sys.modules
    message = refusal(constant(), {"kind": "own"})
    assert "checks[1].kind" in message
    assert "The plugin other 2.0 failed" in message
    assert words in message


def test_two_plugins_for_one_kind_are_both_refused(install):
    for name in ("first", "second"):
        install(calculating("return say('')"), name=name)
    assert "first 2.0, second 2.0" in refusal({"kind": "own"})


def test_a_job_cannot_name_code(install):
    module = install(calculating("return say('')"))
    for kind in (module, f"{module}:Own", f"{module}.Own"):
        assert "This kind is not known" in refusal({"kind": kind})
    assert module not in sys.modules


def test_the_doctor_reports_each_plugin(example, install, monkeypatch):
    monkeypatch.setattr("fatiguebook.render.pdf.pango.is_available", lambda: False)  # to save building a PDF
    install("", "fatigue")
    found = {each.ok: each.detail for each in fatiguebook.diagnose() if each.subject == "Plugin"}
    assert NAME in found[True]
    assert "built in" in found[False]


def test_in_a_french_package_only_the_plugins_own_words_stay_english(example):
    result = run(ROD, language="fr", units="us")
    assert f"le module d’extension {NAME}, et non fatiguebook" in result.conclusion
    assert (result.checks[0].description, result.verdict) == ("Stress range in a hanger rod", "pass")


@pytest.mark.parametrize(
    ("formula", "unit", "options", "expected", "is_doubted"),
    [
        ("force / area", "MPa", "", 100, False),
        ("force.coherent() / area", "MPa", "", 100, False),
        ("force / area", "MPa", "newtons=True", 100, False),
        ("stress * area", "kN", "newtons=True", 70, False),
        ("stress * area", "kN", "", 70, False),
        ("384 * force / (48 * area)", "MPa", "", 800, False),
        ("1000 * force / area", "MPa", "", 100, False),
        ("stress * area / 1e3", "kN", "", 70, False),
        ("stress / 6.895", "ksi", "", 200 / 6.895, False),
        ("stress", "ksi", "", 29.007548, False),
        ("750 * force / area", "MPa", "", 75, True),
        ("3150 / square_root(stress.bare())", "", "", 222.73864, False),
        ("3150 / square_root(stress)", "", "", 222.73864, True),
        ("force + area", "kN", "", 385, True),
        ("force * area", "kN", "newtons=True", 12250, True),
    ],
)
def test_a_formula_is_converted_or_keeps_its_number(install, formula, unit, options, expected, is_doubted):
    lines = (
        'force, area, stress = value(sheet, 35, "kN"), value(sheet, 350, "mm^2"), value(sheet, 200)',
        f'sheet.report("x", sheet.step(Symbol(name="x", meaning="X", unit="{unit}"), {formula}, CITE, {options}))',
        'return say("Done.")',
    )
    install(calculating("; ".join(lines)), "own")
    result = run({"kind": "own"})
    assert result.checks[0].values["x"].value == pytest.approx(expected)
    assert [item.id for item in result.open_items] == ["plugin-units"] * is_doubted
    assert replay(result.to_json()).faults == []
