"""One package for each edition: its clauses and constants."""

from fatiguebook.standards import s16_14
from fatiguebook.standards.edition import Edition

EDITIONS: dict[str, Edition] = {edition.name: edition for edition in (s16_14.EDITION,)}
