"""Refusing a key that asks for a rule which the chosen edition does not have."""

from collections.abc import Iterator

from fatiguebook.checks.model import Fault, Reading
from fatiguebook.standards import EDITIONS
from fatiguebook.standards.edition import Provision


def unless_provided(context: Reading, provision: Provision, key: str, otherwise: str = "") -> Iterator[Fault]:
    """A fault at `key`, unless the edition has the rule. `otherwise` is a fix that keeps the edition."""
    edition = context.edition
    if edition is None or provision in edition.provisions:
        return
    others = " or ".join(name for name, other in EDITIONS.items() if provision in other.provisions)
    message = f"{edition.name} has no rule here for {provision}. {edition.scope_note}".strip()
    yield Fault((key,), message, f"{otherwise} Where it applies, give this check standard: {others}.".strip())
