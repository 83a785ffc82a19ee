import json
import pickle

import pydantic
import pytest

import fatiguebook
from tests.support.jobs import constant, run


def test_a_result_survives_its_json(girder):
    loaded = fatiguebook.load_result(girder.json)
    assert loaded == girder.result
    assert fatiguebook.render_html(loaded) == girder.html.read_text(encoding="utf-8")
    assert pickle.loads(pickle.dumps(loaded)) == loaded


def test_a_result_is_frozen(girder):
    check = girder.result.checks[0]
    with pytest.raises(pydantic.ValidationError):
        check.verdict = "pass"
    with pytest.raises(TypeError):
        check.values["cycles"] = None


def test_an_unbounded_life_is_null_in_strict_json():
    text = run(constant(stress_range="0 MPa")).to_json()
    raw = json.loads(text, parse_constant=pytest.fail)
    assert raw["checks"][0]["values"]["cycles_to_failure"] == {"value": None, "unit": "cycles"}


def test_the_fingerprint_follows_the_content():
    assert run(constant()).fingerprint == run(constant()).fingerprint
    assert run(constant()).fingerprint != run(constant(stress_range="80.001 MPa")).fingerprint


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda text: text.replace('"verdict": "fail"', '"verdict": "pass"'), "changed after"),
        (lambda text: text.replace('"format": 1', '"format": 7'), "format 7"),
        (lambda text: text[:200], "not JSON"),
        (lambda text: "[]", "not a fatiguebook result"),
    ],
)
def test_an_edited_result_is_refused(tmp_path, edit, words):
    path = tmp_path / "result.json"
    path.write_text(edit(run(constant(stress_range="200 MPa")).to_json()), encoding="utf-8")
    with pytest.raises(fatiguebook.InputError, match=words):
        fatiguebook.load_result(path)
