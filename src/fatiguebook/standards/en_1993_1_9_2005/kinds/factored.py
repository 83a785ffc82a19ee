"""What a check needs that takes the partial factors."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from fatiguebook.checks.check import Setting
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.standards.en_1993_1_9_2005.partial_factors import MISSING, WithPartialFactors

if TYPE_CHECKING:
    from fatiguebook.standards.en_1993_1_9_2005.edition import Eurocode2005


def missing_factors(own: WithPartialFactors, context: Reading) -> Iterator[Fault]:
    edition = cast("Eurocode2005 | None", context.edition)
    if edition and not (own.partial_factors or edition.partial_factors):
        yield Fault(("partial_factors",), *MISSING)


def with_factors(own: WithPartialFactors, setting: Setting) -> Setting:
    return replace(setting, edition=setting.edition.configured(own)) if own.partial_factors else setting
