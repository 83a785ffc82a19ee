"""The editions that a job may name. A new one is a folder beside this file, and a line here."""

from fatiguebook.checks.check import Check
from fatiguebook.checks.edition import Edition
from fatiguebook.standards.aashto_lrfd.edition import AashtoLrfd
from fatiguebook.standards.aisc_360_22.edition import Aisc360Of2022
from fatiguebook.standards.en_1993_1_9_2005.edition import Eurocode2005
from fatiguebook.standards.s16_1_m84.edition import S16Of1984
from fatiguebook.standards.s16_14.edition import S16Of2014
from fatiguebook.standards.s16_19.edition import S16Of2019
from fatiguebook.standards.s157_17.edition import S157Of2017

_LISTED = (
    S16Of2014(),
    S16Of2019(),
    S16Of1984(),
    S157Of2017(),
    Aisc360Of2022(),
    AashtoLrfd(),
    Eurocode2005(),
)
EDITIONS: dict[str, Edition] = {edition.name: edition for edition in _LISTED}


def kinds() -> dict[str, list[type[Check]]]:
    """Each built-in kind, with the distinct models that the editions have for it."""
    found: dict[str, dict[type[Check], None]] = {}
    for edition in EDITIONS.values():
        for kind, model in edition.kinds.items():
            found.setdefault(kind, {})[model] = None
    return {kind: list(models) for kind, models in found.items()}
