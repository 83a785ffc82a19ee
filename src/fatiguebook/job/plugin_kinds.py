"""Reading a check whose kind is not built in."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from fatiguebook.checks.check import Check
from fatiguebook.checks.plugins.calculation import Calculation
from fatiguebook.checks.plugins.failure import PluginFailure, blamed_on
from fatiguebook.checks.plugins.registry import GROUP, Offer, offers, sole
from fatiguebook.inputs.model import UNKNOWN_KIND, Fault, Reading, rejection
from fatiguebook.record.problems import suggest
from fatiguebook.standards.editions import kinds


def read_plugin(raw: Mapping[str, Any], named: str, context: Reading) -> Check:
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
