"""The verification cases. Each is a check as a job would give it, with the values that it must produce."""

from importlib import resources
from typing import Any, Literal

import yaml
from pydantic import Field

from fatiguebook.record.base import Record
from fatiguebook.record.citation import Reference

Origin = Literal["example", "table", "closed form", "program"]

#: Where an expected value comes from, the strongest evidence first.
ORIGINS: dict[Origin, str] = {
    "example": "Published example",
    "table": "Table of the standard",
    "program": "Another program",
    "closed form": "Closed form",
}

_ORDER = ("runway", "tables", "fatigue", "loading", "aluminium", "tests", "tolerance", "static", "sections")


class Case(Record):
    """`check` and `expect` are filled once for each of `variants`. A name there that starts with _ is not printed.

    `expect` has, for each value, its arithmetic and any tolerance. `given` names numbers for that arithmetic.
    `covers` are keys of the coverage table. `header` is the job's top-level keys.
    """

    number: str
    title: str
    origin: Origin
    covers: tuple[str, ...]
    header: str
    check: str
    variants: tuple[dict[str, str], ...] = ({},)
    given: dict[str, str] = Field(default_factory=dict)
    expect: dict[str, str | tuple[str, str]]
    note: str = ""


class Chapter(Record):
    number: str
    title: str
    standard: str
    source: str
    note: str = ""
    references: tuple[Reference, ...] = ()
    cases: tuple[Case, ...]


def read_data(name: str) -> Any:
    """Every scalar stays text, so that a source's digits are kept."""
    text = resources.files(__package__).joinpath("data", name).read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def chapters() -> list[Chapter]:
    return [_chapter(f"V{number}", read_data(f"{name}.yaml")) for number, name in enumerate(_ORDER, 1)]


def _chapter(number: str, data: dict[str, Any]) -> Chapter:
    from fatiguebook.validation.series import SERIES

    shared = data.pop("defaults")
    listed = [*data.pop("cases", ()), *(SERIES[data.pop("series")](read_data) if "series" in data else ())]
    cases = [Case(number=f"{number}-{index}", **shared | case) for index, case in enumerate(listed, 1)]
    return Chapter(number=number, cases=tuple(cases), **data)
