import json

import jsonschema
import pytest
import yaml

import fatiguebook
from tests.support.jobs import SAMPLES, constant, job_text, problems, refusal, run, spectrum

JOB = """\
format: 1
project: {name: Aciérie – l’été, number: 1.10}
document: {number: 007, title: no, revision: 01, date: 2026-12-21}
standard: CSA S16-14
checks:
  - id: 1e3
    kind: fatigue
    detail: {category: C}
    loading: &usual {kind: constant, stress_range: 80 MPa, cycles: 1e6}
  - id: F2
    kind: fatigue
    detail: {category: B}
    loading: {<<: *usual, cycles: 2e6}
"""


def check(text):
    return fatiguebook.check(fatiguebook.parse_job(text))


def faults(text):
    with pytest.raises(fatiguebook.InputError) as caught:
        check(text)
    return caught.value.problems


def test_identifiers_stay_as_typed():
    result = check(JOB)
    assert (result.project.number, result.document.number, result.document.revision) == ("1.10", "007", "01")
    assert (result.document.title, result.checks[0].id) == ("no", "1e3")


def test_a_merged_mapping_keeps_its_own_keys():
    assert check(JOB).checks[1].values["cycles"].value == 2e6


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_give_one_result(encoding, line_end):
    result = check(JOB.replace("\n", line_end).encode(encoding))
    assert result.project.name == "Aciérie – l’été"
    assert result == check(JOB)


def test_json_with_tabs_and_surrogate_pairs():
    raw = json.loads(job_text(constant() | {"title": "🚧 a/b \\ud83d"}))
    assert check(json.dumps(raw, indent="\t")).checks[0].title == "🚧 a/b \\ud83d"


def test_every_fault_is_reported_at_once_with_its_line():
    text = (
        JOB.replace("date: 2026-12-21", "date: 21/12/2026")
        .replace("{category: C}", "{category: F, category: C}")
        .replace("stress_range: 80 MPa, cycles: 1e6", "stres_range: 80 MPa, cycles: -5")
        .replace("id: F2", "id: 1e3")
        .replace("{<<: *usual, cycles: 2e6}", "{kind: constant, stress_range: 80, cycles: 1}")
    )
    found = faults(text)
    assert {(problem.line, problem.key, problem.value) for problem in found} == {
        (3, "document.date", "21/12/2026"),
        (8, "checks[0].detail.category", "F"),
        (8, "checks[0].detail.category", "C"),
        (9, "checks[0].loading.stres_range", "80 MPa"),
        (9, "checks[0].loading.cycles", "-5"),
        (10, "checks[1].id", "1e3"),
        (13, "checks[1].loading.stress_range", "80"),
    }
    assert all(problem.file == "job.yaml" and problem.fix for problem in found)
    assert "Did you mean stress_range?" in [problem.fix for problem in found]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("- a\n- b", "not a job"),
        ("a: [1, 2", "not valid YAML"),
        ("a:\n\tb: 1", "spaces, not tabs"),
        ("a: 1\n---\nb: 2", "second document"),
        ("a: !!python/object:os.system x", "not allowed"),
        ("a: &x [*x]", "names nothing"),
        ("a: \x07", "control character"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        ("a: " + "[" * 40 + "]" * 40, "limit of 32"),
        ("a: " + "[" * 100_000, "nesting"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12)),
            "aliases expanded",
        ),
        ("#" * 10_000_001, "10 MB"),
        (JOB.replace("cycles: 1e6", "cycles: 1,250,000"), "comma ends a value"),
        (JOB.replace("format: 1", "format: 2"), "job format 1"),
        (JOB.replace("S16-14", "S16-09"), "not supported"),
        (JOB.replace("cycles: 1e6", "cycles: "), "no value"),
        (JOB.replace("kind: fatigue", "kind: fatige"), "Did you mean fatigue"),
        (JOB.replace("stress_range", "stress_amplitude"), "twice the amplitude"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "bytes",
)
def test_a_bad_file_is_refused_with_its_cause(text, words):
    assert words in "\n".join(map(str, faults(text)))


def test_too_many_checks_are_refused():
    assert "limit is 5,000" in refusal(*[{}] * 5001)


@pytest.mark.parametrize(
    ("check", "key"),
    [
        (constant(stress_range=None), "loading"),
        (constant(stress_max="90 MPa", stress_min="0 MPa"), "loading.stress_max"),
        (constant(stress_range=None, moment_range="375 kN-m"), "loading.section_modulus"),
        (constant(stress_range=None, moment_range="375 kN-m", section_modulus="3220 mm^3"), "loading.section_modulus"),
        (constant(stress_range=None, stress_max="10 MPa", stress_min="60 MPa"), "loading.stress_min"),
        (constant(stress_range=None, force_range="1 kN", area="0 mm^2"), "loading.area"),
        (constant(stress_range="-80 MPa"), "loading.stress_range"),
        (constant(cycles=0), "loading.cycles"),
        (constant(cycles=True), "loading.cycles"),
        (constant(cycles={"per_day": 10, "days_per_year": 400}), "loading.cycles.days_per_year"),
        (spectrum("C", []), "loading.levels"),
        (spectrum("C", [(80, 0)]), "loading.levels"),
        (spectrum("C", [(80, 1), ("80", 1)]), "loading.levels[1].stress_range"),
        (constant() | {"figures": [{"file": "absent.png"}]}, "figures[0].file"),
        (constant() | {"figures": [{"file": "C:\\a.png"}]}, "figures[0].file"),
    ],
)
def test_an_impossible_value_is_refused_at_its_key(check, key):
    assert [problem.key for problem in problems(check)] == [f"checks[0].{key}"]


def test_an_open_item_stays_open_until_it_is_confirmed():
    holds = [{"id": "H1", "text": "Loads"}, {"id": "H2", "text": "Span"}]
    result = run(
        constant(), open_items=holds, confirmations=[{"item": "H2", "by": "Example Checker", "against": "S-1"}]
    )
    assert [item.id for item in result.open_items] == ["H1"]
    assert result.confirmed_items[0].confirmation.by == "Example Checker"
    assert run(constant(), confirmations=[{"item": "H9", "by": "x", "against": "y"}]).unused_confirmations == ("H9",)


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.name)
def test_the_schema_accepts_the_samples_and_rejects_a_slip(sample):
    raw = json.loads(json.dumps(yaml.safe_load(sample.read_text(encoding="utf-8")), default=str))
    validator = jsonschema.Draft202012Validator(fatiguebook.job_schema())
    validator.validate(raw)
    raw["checks"][0]["titel"] = "x"
    assert not validator.is_valid(raw)
