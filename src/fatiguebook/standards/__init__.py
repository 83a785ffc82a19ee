"""One package for each edition: its clauses, constants and detail catalogue."""

from fatiguebook.standards import s16_1_m84, s16_14, s16_19, s157_17
from fatiguebook.standards.edition import Edition

EDITIONS: dict[str, Edition] = {
    edition.name: edition for edition in (s16_14.EDITION, s16_19.EDITION, s16_1_m84.EDITION, s157_17.EDITION)
}
