"""No key is ignored: changing it changes the numbers, raises an open item or is refused. Otherwise it is a label."""

import pytest

from fatiguebook.readers.structured import dotted
from fatiguebook.standards.editions import kinds
from tests.support.bases import BASES
from tests.support.perturbing import holds_keys, models_under
from tests.support.runways import CAPPED
from tests.support.static import refused

#: Printed, and never worked with.
LABELS = {"id", "title", "notes", "figures", "source", "name", "specimen", "reference", "statement", "exceptions"}
#: Pictures are labels in all their keys.
LABEL_MODELS = {"FigureInput"}
#: Its keys are the engineer's own formulas and words, which test_calculation.py tries.
OWN = "calculation"
#: These take one value, and refuse the other.
ONLY_TRUE = {"AluminiumDetail.fatigue_sensitive", "Detail1984.fatigue_sensitive", "EurocodeDetail.fatigue_sensitive"}
ONLY_TRUE |= {"FatigueTruck.vehicle"}
#: For the record alone: under their standards they make no difference.
RECORDED = {"ThreadedPartCheck.grade", "BridgeDetail.fatigue_sensitive"}
#: A channel has these, but a capped section does not use them.
BARRED_ON_A_CAP = {"modulus_x": "mm^3", "modulus_y": "mm^3", "plastic_modulus_y": "mm^3", "warping_constant": "mm^6"}


@pytest.fixture(autouse=True)
def _every_job_also_in_french():
    """These jobs are many, and their wording is not at stake."""


def name_of(model, key):
    """By the model that first has the key, since an edition's model adds to a shared one."""
    first = [each for each in model.__mro__ if key in getattr(each, "model_fields", ())][-1]
    return f"{first.__name__}.{key}"


@pytest.mark.long
@pytest.mark.parametrize("base", BASES, ids=lambda base: "-".join([base.check["kind"], *base.tested]))
def test_each_key_makes_a_difference(base):
    typed = base.outcome()
    idle = {
        dotted(path)
        for model, path, value in base.tried()
        # A kind is what chooses the model, and a key that holds others counts through them.
        if path[-1] not in {*LABELS, "kind"} and not holds_keys(value) and not base.counts(model, path, value, typed)
    }
    assert idle == set(base.idle)


def test_every_key_of_every_kind_is_tried():
    tried = {
        name_of(model, path[-1]) for base in BASES for model, path, _ in base.tried() if dotted(path) not in base.idle
    }
    every = {
        name_of(model, key)
        for name, variants in kinds().items()
        if name != OWN
        for kind in variants
        for model in models_under(kind)
        for key in model.model_fields
        if key not in {*LABELS, "kind"} and model.__name__ not in LABEL_MODELS
    }
    assert sorted(every - tried - {f"Cap.{key}" for key in BARRED_ON_A_CAP} - ONLY_TRUE - RECORDED) == []


@pytest.mark.parametrize(("key", "unit"), BARRED_ON_A_CAP.items())
def test_what_a_cap_does_not_use_is_refused(key, unit):
    assert "does not use" in refused("section-class", CAPPED | {"cap": {"shape": "C380x50.4", key: f"1e5 {unit}"}})
