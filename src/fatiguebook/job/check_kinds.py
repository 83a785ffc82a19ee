"""Reading a check with the model that its kind and its edition name."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from fatiguebook.checks.check import Check, own_refusal
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.inputs.model import UNKNOWN_KEY, UNKNOWN_KIND, Fault, Reading, faults_in, model_for_kind, rejection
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
        from fatiguebook.job.plugin_kinds import read_plugin

        return read_plugin({**raw, "kind": kind}, named, context)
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
