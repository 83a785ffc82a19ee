"""A new edition is one folder and one line. `toy_edition/` is the folder, and the fixture is the line."""

import pytest

import fatiguebook
from fatiguebook.record.replay import replay
from fatiguebook.standards.editions import EDITIONS
from fatiguebook.validation import cases, running
from tests.standards.toy_edition.edition import Toy
from tests.support.jobs import constant, one, refusal, run, value

TOY = {"standard": "TOY 1-26"}
KSI = 6.894757293168361


@pytest.fixture(autouse=True)
def _listed(monkeypatch):
    monkeypatch.setitem(EDITIONS, Toy.name, Toy())


def test_it_is_worked_in_ksi_and_reports_in_mpa():
    result = run(constant("2", "15 ksi", 1e6), **TOY)
    check = result.checks[0]
    # (8e9 / 1e6)^(1/3) = 20 ksi
    assert (check.utilization, value(check, "fatigue_resistance")) == pytest.approx((0.75, 20 * KSI))
    assert "The stress range of 15 ksi does not exceed the resistance of 20" in check.conclusion.replace("\xa0", " ")
    assert "MPa" not in str([block.model_dump() for block in check.blocks if block.block in ("step", "finding")])
    assert [str(each.value) for each in check.inputs if each.symbol == "f_sr"] == ["15\xa0ksi"]
    assert replay(result.to_json()).faults == []
    assert "ksi" in fatiguebook.render_html(result)


def test_digits_in_ksi_still_show_a_narrow_failure():
    check = one(constant("II", "137.8952 MPa", 1e6), **TOY)
    assert check.verdict == "fail"
    assert check.summary.demand.quantity.as_printed > check.summary.resistance.quantity.as_printed


def test_its_own_keys_types_and_kinds():
    assert value(one(constant({"category": "II", "plate": "406.4 mm"}), **TOY), "fatigue_resistance") == pytest.approx(
        10 * KSI
    )
    assert one(constant({"type": "lug", "reamed": True}), **TOY).summary.category == "I"
    pin = one({"kind": "toy-pin", "force": "45 kip", "area": "1290.32 mm^2"}, **TOY)
    assert (pin.utilization, str(pin.summary.resistance.quantity)) == (pytest.approx(0.75), "60\xa0kip")


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (
            constant({"category": "C", "plate": "1 in"}),
            {},
            "no rule here for plate. Fix: Where it applies, give this check standard: TOY 1-26",
        ),
        ({"kind": "toy-pin", "force": "1 kip", "area": "1 in^2"}, {}, "standard: TOY 1-26"),
        (constant({"type": "lug"}), {}, "it is in TOY 1-26"),
        (constant({"category": "I", "cruciform": {"weld_leg": "8 mm"}}), TOY, "no rule here for cruciform"),
        (constant("C"), TOY, "TOY 1-26 has no such category"),
        (constant("I"), TOY | {"language": "fr"}, "in English only"),
    ],
)
def test_what_belongs_to_another_edition_is_refused(check, header, words):
    assert words in " ".join(refusal(check, **header).split())


def test_the_schema_and_the_manual_know_it():
    assert all(word in str(fatiguebook.job_schema()) for word in ("TOY 1-26", "toy-pin", "reamed", "'lug'"))
    (case,) = cases.chapters()[-1].cases
    assert [each.agrees for each in running.compare(case)] == [True]


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_an_edition_has_a_catalogue_for_each_language_that_it_claims(edition):
    assert (edition.folder / "fr_CA.po").exists() == ("fr" in edition.languages)
