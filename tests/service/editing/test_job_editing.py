import datetime
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguebook
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms.subjects import Draft, PackageSubject
from fatiguebook.service.packages import samples
from tests.support.jobs import constant, spectrum
from tests.support.service import package_text

STARTER = samples.sample("starter", datetime.date(2026, 12, 21))[0]
AS_JSON = package_text("C-1", constant(), spectrum("C", [(80, 1000)]))


def with_check(text, index, check):
    """With the check at `index` replaced, or removed for None. With no index the check is added."""
    checks = job_text.checks_in(job_text.read(text))
    index = len(checks) if index is None else index
    checks[index : index + 1] = [] if check is None else [check]
    return job_text.with_checks(text, checks)


def checks_in(text):
    return job_text.read(text)["checks"]


@pytest.mark.parametrize("name", samples.names())
def test_every_sample_takes_its_new_numbers(name):
    text, files = samples.sample(name, datetime.date(2026, 12, 21))
    text = job_text.with_values(text, {("document", "number"): "C: #1", ("project", "number"): "007"})
    if name != "crane-starter":  # which leaves its load factors for the engineer to give
        assert fatiguebook.parse_job(text, files=files).files == files
    assert (job_text.value_at(text, "document", "number"), job_text.value_at(text, "project", "number")) == (
        "C: #1",
        "007",
    )


@pytest.mark.parametrize("text", [STARTER, AS_JSON], ids=["yaml", "json"])
@settings(max_examples=15)
@given(title=st.text("a :#-'\"{}[],&*é\n", min_size=1))
def test_checks_are_replaced_added_and_removed_whatever_they_hold(text, title):
    first, second = checks_in(text)
    new = first | {"title": title}
    assert checks_in(with_check(text, 0, new)) == [new, second]
    assert checks_in(with_check(text, None, new)) == [first, second, new]
    assert [checks_in(with_check(text, index, None)) for index in (0, 1)] == [[second], [first]]


def test_an_edit_keeps_every_comment():
    edited = with_check(STARTER, 0, checks_in(STARTER)[0] | {"title": "New"})
    assert all(line[line.index("#") :] in edited for line in STARTER.splitlines() if "#" in line)


def test_an_edit_keeps_a_key_that_has_no_value_yet():
    text = "checks:\n  - id: A\n    figures:\n"
    (check,) = checks_in(with_check(text, 0, checks_in(text)[0] | {"id": "B"}))
    assert check == {"id": "B", "figures": None}


def test_an_edit_rewrites_only_what_changed():
    first = checks_in(STARTER)[0]
    edited = with_check(STARTER, 0, first | {"detail": {"category": "E1"}})
    assert edited == STARTER.replace("category: C1 ", "category: E1 ")


def test_a_value_that_is_met_twice_is_not_written_as_an_alias():
    check = {"id": "C", "kind": "fatigue", "detail": {"category": "C"}, "loading": {"kind": "constant"}}
    assert with_check("checks:\n- id: A\n", None, check) == (
        "checks:\n- id: A\n\n- id: C\n  kind: fatigue\n  detail:\n    category: C\n  loading:\n    kind: constant\n"
    )


def test_the_anchor_of_a_changed_value_goes_to_the_next_check_that_uses_it():
    text = (
        "checks:\n  - {id: A, loading: &same {cycles: 1}}\n  - {id: B, loading: *same}\n  - {id: C, loading: *same}\n"
    )
    assert with_check(text, 0, {"id": "Z", "loading": {"cycles": "1"}}) == text.replace("A", "Z")
    assert with_check(text, 0, {"id": "A", "loading": {"cycles": "2"}}) == (
        "checks:\n  - {id: A, loading: {cycles: 2}}\n  - {id: B, loading: &same {cycles: 1}}\n"
        "  - {id: C, loading: *same}\n"
    )


LAYOUTS = {
    "starter": STARTER,
    "json": AS_JSON,
    "json with tabs": json.dumps(json.loads(AS_JSON), indent="\t"),
    "shared": """\
document: {title: &title Girder, date: &none }  # one
checks:
- &first
  id: A  # two
  title: *title
  loading: &crane
    kind: constant
    cycles: &rate {per_day: &n 10,  # three
                   years: *n}
  notes: >-
    Folded # and no comment

    text
- <<: *first
  id: B
  # four
  loading: {<<: *crane, scale: *none }
- {id: C, <<: [{title: Own}, *first], levels: [*rate, {cycles: *n}, []]}
- *first
- id: &n D
  figures:
  levels:
    -   # five
      cycles: *n
    - *rate
notes: *title""",
}
WORDS = st.none() | st.text("a :#-'\"{}[],&*é\n\t", max_size=5) | st.sampled_from(["null", "10", "One\n\nTwo"])
KEYS = st.sampled_from(["id", "kind", "title", "cycles", "notes"])
VALUES = st.recursive(WORDS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner), max_leaves=3)


def changed(value, draw):
    if not value or not isinstance(value, dict | list) or not draw(st.integers(0, 5)):
        return draw(VALUES)
    value = value.copy()
    key = draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    match draw(st.sampled_from(["change", "change", "remove", "add"])):
        case "change":
            value[key] = changed(value[key], draw)
        case "remove":
            del value[key]
        case _ if isinstance(value, dict):
            value[draw(KEYS)] = draw(VALUES)
        case _:
            value.insert(key + draw(st.booleans()), draw(VALUES))
    return value


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=50)
@given(data=st.data())
def test_any_change_to_a_check_changes_nothing_else_and_keeps_the_comments(layout, data):
    text = LAYOUTS[layout]
    job = job_text.read(text)
    index = data.draw(st.integers(0, len(job["checks"]) - 1))
    for _ in range(data.draw(st.integers(1, 3))):
        job["checks"][index] = changed(job["checks"][index], data.draw) or {}
    edited = with_check(text, index, job["checks"][index])
    assert (json.loads(edited) if "json" in layout else job_text.read(edited)).keys() == job.keys()
    assert job_text.read(edited) == job
    assert all(comment in edited for comment in re.findall("# (?!and no).*", text))
    del job["checks"][index]
    assert job_text.read(with_check(text, index, None)) == job


def test_the_last_check_can_be_removed():
    text = "format: 1\nschedules: [{file: a.csv}]\n"
    assert with_check(with_check(text, None, {"id": "A"}), 0, None) == text
    assert job_text.read(with_check("checks: [{id: A}]", 0, None)) == {"checks": []}


@pytest.mark.parametrize(
    "text", [STARTER, AS_JSON, samples.sample("plate-girder", None)[0]], ids=["starter", "json", "girder"]
)
def test_details_are_set_added_and_cleared(text):
    def edited(text, typed):
        subject = PackageSubject(Draft(text))
        return job_text.with_job(text, subject.job_with(subject.answer(subject.fill(subject.opened | typed))))

    wanted = {"document.title": "A: b #1", "firm.name": "Firm", "design_life": "75 years", "assumptions": "A\nB, c"}
    after = edited(text, wanted)
    assert (wanted.items() <= PackageSubject(Draft(after)).opened.items(), checks_in(after)) == (True, checks_in(text))
    cleared = job_text.read(edited(after, {"design_life": "", "assumptions": "", "firm.name": ""}))
    assert not cleared.keys() & {"design_life", "assumptions", "firm"}


def test_a_confirmation_joins_the_others():
    text = job_text.with_confirmation(job_text.with_confirmation(STARTER, item="H1"), item="H9")
    assert job_text.read(text)["confirmations"] == [{"item": "H1"}, {"item": "H9"}]
