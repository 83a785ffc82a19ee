"""Reading a check with the model that its kind and its edition name."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from fatiguebook.checks.check import Check, own_refusal
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.plugins.calculation import Calculation
from fatiguebook.checks.plugins.failure import PluginFailure, blamed_on
from fatiguebook.checks.plugins.registry import GROUP, Offer, offers, sole
from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.inputs.model import UNKNOWN_KEY, UNKNOWN_KIND, Fault, Reading, faults_in, model_for_kind, rejection
from fatiguebook.record.problems import suggest
from fatiguebook.standards.editions import is_built_in, kinds


def read_check(raw: Any, context: Reading) -> Check:
    """A built-in kind comes first, and then no plugin is looked for."""
    named, edition = raw.get("kind") if isinstance(raw, Mapping) else None, context.edition
    kind = named.strip().lower() if isinstance(named, str) else ""
    if edition and kind in edition.kinds:
        model = edition.kinds[kind]
        try:
            return model.model_validate(raw, context=context)
        except ValidationError as error:
            raise rejection([_explained(fault, raw, kind, context) for fault in faults_in(error)]) from None
    if isinstance(named, str) and not is_built_in(kind):
        return _read_plugin({**raw, "kind": kind}, named, context)
    models = model_for_kind(raw, kinds())
    if edition is None:
        return _read_as_any(raw, models, context)
    others = [name for name, other in context.editions.items() if kind in other.kinds]
    raise rejection([_not_here(("kind",), edition, "this kind", others)])


def _read_as_any(raw: Any, models: Sequence[type[Check]], context: Reading) -> Check:
    """The standard is itself at fault, so the check is read by whichever model suits it best."""
    refusals = []
    for model in models:
        try:
            return model.model_validate(raw, context=context)
        except ValidationError as error:
            refusals.append(error)
    raise min(refusals, key=ValidationError.error_count)


def _explained(fault: Fault, raw: Any, kind: str, context: Reading) -> Fault:
    """A key that is unknown here may belong to another edition."""
    if fault.message not in (UNKNOWN_KEY, UNKNOWN_KIND) or not context.edition:
        return fault
    if own := own_refusal(context.edition, fault, raw):
        return own
    others = [
        name
        for name, other in context.editions.items()
        if kind in other.kinds
        and _knows(other.kinds[kind], raw, fault.path, replace(context, edition=None, figure_sizes=[]))
    ]
    what = f"this kind of {fault.path[-2]}" if fault.message == UNKNOWN_KIND else str(fault.path[-1])
    return _not_here(fault.path, context.edition, what, others) if others else fault


def _knows(model: type[Check], raw: Any, path: KeyPath, context: Reading) -> bool:
    try:
        model.model_validate(raw, context=context)
    except ValidationError as error:
        unknown = [each.path[:-1] for each in faults_in(error) if each.message == UNKNOWN_KIND]
        unknown += [each.path for each in faults_in(error) if each.message == UNKNOWN_KEY]
        return not any(path[: len(start)] == start for start in unknown)
    return True


def _not_here(path: KeyPath, edition: Edition, what: str, others: Sequence[str]) -> Fault:
    message = f"{edition.name} has no rule here for {what}. {edition.scope_note}".strip()
    return Fault(path, message, f"Where it applies, give this check standard: {' or '.join(others)}.")


def _read_plugin(raw: Mapping[str, Any], named: str, context: Reading) -> Check:
    if GROUP not in context.already_read:
        context.already_read[GROUP] = offers()
    installed: dict[str, list[Offer]] = context.already_read[GROUP]
    if raw["kind"] not in installed:
        fix = f"{suggest(named, dict.fromkeys([*kinds(), *installed]))} If it is a plugin's kind, install that plugin."
        raise rejection([Fault(("kind",), UNKNOWN_KIND, fix)])
    try:
        return _read_with(sole(installed[raw["kind"]]), raw, context)
    except PluginFailure as failure:
        raise rejection([Fault(("kind",), failure.message, failure.fix)]) from None


def _read_with(offer: Offer, raw: Mapping[str, Any], context: Reading) -> Calculation:
    model = offer.load(kinds())
    with blamed_on(offer.plugin):
        try:
            check = model.model_validate(raw, context=context)
        except ValidationError as error:
            refusal = error
        else:
            check._plugin = offer.plugin
            return check
    raise refusal
