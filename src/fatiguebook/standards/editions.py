"""The editions that a job may name. A new one is a folder beside this file, and a line here."""

from functools import partial

from fatiguebook.checks.check import Check
from fatiguebook.checks.edition import Edition
from fatiguebook.lazy import Later, LazyTable, later


def _in_folder(folder: str, name: str) -> Later[Edition]:
    return later(f"standards.{folder}.edition", name).then(lambda edition: edition())


EDITIONS: LazyTable[Edition] = LazyTable(
    {
        "CSA S16-14": _in_folder("s16_14", "S16Of2014"),
        "CSA S16-19": _in_folder("s16_19", "S16Of2019"),
        "CAN3-S16.1-M84": _in_folder("s16_1_m84", "S16Of1984"),
        "CSA S157-17": _in_folder("s157_17", "S157Of2017"),
        "AISC 360-22": _in_folder("aisc_360_22", "Aisc360Of2022"),
        "AASHTO LRFD": _in_folder("aashto_lrfd", "AashtoLrfd"),
        "EN 1993-1-9:2005": _in_folder("en_1993_1_9_2005", "Eurocode2005"),
    }
)


def kinds() -> LazyTable[list[type[Check]]]:
    """Each built-in kind, with the distinct models that the editions have for it."""
    names = (kind for edition in EDITIONS.values() for kind in edition.kinds)
    return LazyTable({kind: Later(partial(_models, kind)) for kind in names})


def is_built_in(kind: str) -> bool:
    """It looks no further than the first edition that has it."""
    return any(kind in edition.kinds for edition in EDITIONS.values())


def _models(kind: str) -> list[type[Check]]:
    return list(dict.fromkeys(edition.kinds[kind] for edition in EDITIONS.values() if kind in edition.kinds))
