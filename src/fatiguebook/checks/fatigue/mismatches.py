"""A detail and a loading that are at odds."""

from collections.abc import Iterator

from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings.constant import ConstantLoading
from fatiguebook.checks.loadings.shared_keys import LoadingModel
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.inputs.ranges import STRONGEST_UNQUENCHED
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

#: By our own judgement, a stress in service seldom comes nearer to yield.
_MOST_OF_YIELD = 0.8


def stress_ratio_faults(context: Reading, detail: Detail, loading: InputModel) -> Iterator[Fault]:
    """A stated ratio must not give a better category than the stated stresses do."""
    if not isinstance(loading, ConstantLoading):
        return
    edition, greatest, least = context.edition, loading.stress_max, loading.stress_min
    if not (edition and detail.stress_ratio and greatest and least):
        return
    # With a greatest stress of zero the ratio has no value, so it is taken with the wholly compressive ones.
    ratio = Quantity.computed(least.value / greatest.value if greatest.value else 1, "", Precision.RATIO)
    stated, actual = detail.row(edition), detail.model_copy(update={"stress_ratio": ratio}).outcome(edition)
    if isinstance(actual, NoCategory):
        message = f"The loading's stresses give a ratio of {ratio}. {actual.reason}"
        yield Fault(("detail", "stress_ratio"), message, actual.fix)
        return
    if edition.categories.index(actual.category) <= edition.categories.index(stated.category):
        return
    if greatest.value > 0:
        message = f"The loading's stresses give a ratio of {ratio}, which is Category {actual.category}."
        yield Fault(("detail", "stress_ratio"), message, "Make the two agree.")
    else:
        message = (
            "The loading never reaches tension. The table makes no exception for that, so its ratio of least to "
            f"greatest stress is taken as 1 or more, which is Category {actual.category}."
        )
        yield Fault(("detail", "stress_ratio"), message, f"Give stress_ratio: {ratio.printed}.")


def mismatches(case: Case, detail: Detail, loading: LoadingModel, key: str = "loading") -> Iterator[Doubt]:
    """Doubts of a check whose `detail` is not for the stress that its loading, at `key`, gives."""
    edition, kind = case.setting.edition, detail.described
    is_shear, is_bending = loading.stress_key == "shear_area", loading.stress_key == "section_modulus"
    wanted = kind.stress if kind else say("a shear stress" if detail.is_shear(edition) else "a normal stress")
    value = detail.type or detail.category or ""
    if is_shear and not detail.is_shear(edition) and (kind or _is_normal_only(edition, detail.category)):
        why = say("The loading gives a shear stress, but this detail is checked on {stress}.", stress=wanted)
        yield Doubt((key, "shear_area"), why, name="kind-of-stress", value=value)
    # The weld round a tube takes its shear from the moment on the ring.
    if is_bending and detail.is_shear(edition) and detail.type != "hss-base-plate":
        why = say("The loading gives a bending stress, but this detail is checked on {stress}.", stress=wanted)
        yield Doubt((key, "section_modulus"), why, name="kind-of-stress", value=value)
    yield from loading.detail_doubts(case, detail)
    if detail.quenched_and_tempered is False:
        yield from _stronger_steel(edition, detail, loading.greatest_tension or 0)
    if detail.stress_ratio and (ratio := loading.tensile_ratio) and ratio > detail.stress_ratio.number:
        text = "The history stays in tension, and its own ratio of least to greatest stress is {ratio}."
        why, path = say(text, ratio=Quantity.computed(ratio, "", Precision.RATIO)), ("detail", "stress_ratio")
        yield Doubt(path, why, instead(path, as_key(ratio)), Raised.QUIETLY_IF_VERDICT_TURNS)


def _stronger_steel(edition: Edition, detail: Detail, tension: float) -> Iterator[Doubt]:
    key = "quenched_and_tempered"
    if tension <= _MOST_OF_YIELD * STRONGEST_UNQUENCHED:
        return
    if detail.model_copy(update={key: True}).row(edition).category != detail.row(edition).category:
        text = "The loading reaches {stress}, and a steel that can carry that is usually quenched and tempered."
        why, value = say(text, stress=Quantity.computed(tension, "MPa")), f"false; {as_key(tension, 'MPa')}"
        yield Doubt(("detail", key), why, instead(("detail", key), "true"), value=value)


def _is_normal_only(edition: Edition, category: str | None) -> bool:
    """Whether the edition's catalogue gives this category to no detail in shear."""
    in_shear = (name for name in edition.catalogue.rules if edition.catalogue.vocabulary.types[name].shear)
    outcomes = (path.outcome for name in in_shear for path in edition.catalogue.paths(name))
    return bool(category) and all(getattr(outcome, "category", None) != category for outcome in outcomes)
