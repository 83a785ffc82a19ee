"""The forms come from the input models, so that none can fall behind."""

import datetime
import random
from typing import Literal

import pytest
from pydantic import Field

from fatiguebook.checks.plugins.calculation import Calculation
from fatiguebook.inputs import fields
from fatiguebook.inputs.model import InputModel
from fatiguebook.job.model import header_model
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import offers, shapes
from fatiguebook.service.forms.display import Display
from fatiguebook.service.forms.subjects import CheckSubject, PackageSubject
from fatiguebook.service.forms.subjects import Draft as Stored
from fatiguebook.service.packages import samples
from fatiguebook.service.wording import ENGLISH
from fatiguebook.standards.editions import EDITIONS
from tests.support.forms import Draft
from tests.support.jobs import SAMPLES
from tests.support.service import package_text

KINDS = {model: (name, kind) for name, edition in [*EDITIONS.items()][::-1] for kind, model in edition.kinds.items()}


def stored(standard):
    return Stored(f"standard: {standard}\nchecks: []")


def reached(subject):
    """The keys of each model that have a field, under any option that the form offers."""
    found, tried, waiting = {}, set(), [{}]
    while waiting:
        state = waiting.pop()
        filled = subject.fill(state)
        display = Display(filled, ENGLISH)
        for node in filled.root.walk():
            steps = [(each.name, option) for each in (node.switch, *node.ways) if each for option in each.options]
            if display.widget(node) == "sketches":
                steps += [(node.name, name) for name in display.types(node)]
            if display.widget(node) == "cards":
                steps.append((f"{node.name}.0:row", ""))
            if isinstance(node.shape, shapes.Keys) and node.shape.model:
                found.setdefault(node.shape.model, set()).update(child.key for child in node.children)
            # A name recurs under each kind of loading, with other options.
            context = (
                node.shape.model if isinstance(node.shape, shapes.Keys) else None,
                node.parent and getattr(node.parent.shape, "model", None),
            )
            waiting += [state | dict([step]) for step in steps if (step, context) not in tried]
            tried.update((step, context) for step in steps)
    return found


@pytest.mark.parametrize(("standard", "kind"), KINDS.values())
def test_every_key_of_every_kind_has_a_field(standard, kind):
    subject = CheckSubject(stored(standard), None, {"kind": kind})
    found = reached(subject)
    assert EDITIONS[standard].kinds[kind] in found
    for model, keys in found.items():
        shape = shapes.shape_of(model)
        # A detail has no field for geometry that its catalogue never asks about, nor for a key with one value.
        catalogue = (edition := offers.detail_edition(shape, EDITIONS[standard])) and edition.catalogue
        asked = {key for keys in catalogue.keys.values() for key in keys} if catalogue else set()
        unasked = set(catalogue.vocabulary.keys) - asked if catalogue else set()
        fixed = {name for name, key in shape.keys.items() if getattr(key.shape, "choices", ()) == ("true",)}
        fixed |= set(getattr(model, "barred", ()))
        assert model.model_fields.keys() - keys - unasked - fixed - {"kind", "use"} == set(), model


def test_every_key_of_the_package_has_a_field():
    shown = {
        child.key for name in EDITIONS for child in PackageSubject(stored(name)).fill({"standard": name}).root.children
    }
    assert header_model().model_fields.keys() - shown == {"format", "checks"}


def test_the_form_of_every_kind_opens_previews_and_saves_while_it_is_empty(site):
    draft = Draft(site, site.designer.upload(package_text("C-100")))
    for standard, kind in KINDS.values():
        form = draft.open(f"checks/new?kind={kind}").then({"standard": standard})
        assert "No result yet" in form.preview().text_content(), kind
        assert not any(sign in form.form.text_content() for sign in "{}`"), kind
    assert form.send().status_code == 303
    assert draft.open("checks/1").fields["standard"] == standard


@pytest.mark.parametrize("sample", samples.names())
def test_the_fields_hold_all_of_every_sample(sample):
    text, _ = samples.sample(sample, datetime.date(2026, 12, 21))
    draft = Stored(text)

    def plain(value):
        if isinstance(value, dict):
            value = {key: plain(each) for key, each in value.items() if each is not None}
            return value["use"] if value.keys() == {"use"} else value
        if isinstance(value, list):
            return plain(value[0]) if len(value) == 1 else [*map(plain, value)]
        return " ".join(value.split())

    for subject in (PackageSubject(draft), *(CheckSubject.at(draft, index) for index in range(len(draft.checks)))):
        filled = subject.fill(subject.opened)
        assert plain(filled.root.value()) == plain(subject.keys)
        assert job_text.with_job(text, subject.job_with(subject.answer(filled))) == text


def test_a_check_of_any_shape_keeps_its_form_and_all_that_it_holds():
    chance = random.Random(17)
    runway = Stored((SAMPLES / "crane-runway.yaml").read_text("utf-8")).checks[0]
    oddities = ["x", None, [], {}, ["a", ["b"]], {"kind": "odd"}, {"a.b:c": "1"}, [{"use": []}], ""]

    def mangled(value):
        if chance.random() < 0.08:
            return chance.choice(oddities)
        if isinstance(value, dict):
            return {key: mangled(each) for key, each in value.items()} | ({"odd": "1"} if chance.random() < 0.1 else {})
        return [*map(mangled, value)] if isinstance(value, list) else value

    for _ in range(60):
        keys = {key: mangled(value) for key, value in runway.items()} | {"kind": "crane-runway", "title": "Old"}
        subject = CheckSubject(stored("CSA S16-14"), 0, keys)
        assert subject.answer(subject.fill(subject.opened | {"title": "New"})) == keys | {"title": "New"}


def test_choices_follow_the_standard(site):
    form = Draft(site, site.designer.upload(package_text("C-100"))).open("checks/new")
    for name, edition in EDITIONS.items():
        if "fatigue" in edition.kinds and "detail.category" in (under := form.then({"standard": name})).shown:
            assert under.choices("detail.category") == [
                each for each in edition.categories if each not in ("Stud", "100 τ", "80 τ", "90 τ")
            ]
            assert under.then({"detail:way0": "type"}).choices("detail.type") == [
                each for each in edition.catalogue.vocabulary.types if each in edition.catalogue.rules
            ]
    cover = form.then({"standard": "CSA S16-14", "detail:way0": "type", "detail.type": "cover-plate-end"}).shown
    assert ("detail.flange_thickness" in cover, "detail.taper" in cover, "detail.category" in cover) == (
        True,
        False,
        False,
    )


class Branch(InputModel):
    weight: float
    branches: "tuple[Branch, ...]" = ()


class Own(Calculation):
    description = "A plugin's"
    force: fields.Force = Field(description="On the rod.")
    ends: Literal["fixed", "pinned"] = "pinned"
    tree: Branch | None = None

    def calculate(self, sheet):
        return []


def test_a_plugins_kind_has_a_form(site, monkeypatch):
    class Offer:
        def load(self, _):
            return Own

    monkeypatch.setattr(offers, "plugin_offers", lambda: {"own-rod": [Offer()]})
    draft = Draft(site, site.designer.upload(package_text("C-100")))
    assert "Own rod" in draft.browser.text(f"/revisions/{draft.id}")
    form = draft.open("checks/new?kind=own-rod")
    assert (form.choices("ends"), form.form.inputs["force"].get("placeholder")) == (["fixed", "pinned"], "kN, kip")
    form.send("", {"force": "12 kN", "tree.weight": "2"})
    assert draft.job()["checks"][1] == {"id": "O1", "kind": "own-rod", "force": "12 kN", "tree": {"weight": "2"}}
    assert draft.browser.get(f"/revisions/{draft.id}/checks/new?kind=none").status_code == 409
