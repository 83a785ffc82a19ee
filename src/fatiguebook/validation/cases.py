"""The verification cases. Each is a check as a job would give it, with the values that it must produce."""

from pathlib import Path
from typing import Any, Literal

import yaml
from pydantic import Field

from fatiguebook.record.base import Record
from fatiguebook.record.citation import Reference
from fatiguebook.standards.editions import EDITIONS

DATA = Path(__file__).with_name("data")
Origin = Literal["example", "table", "closed form", "program"]

#: Where an expected value comes from, the strongest evidence first.
ORIGINS: dict[Origin, str] = {
    "example": "Published example",
    "table": "Table of the standard",
    "program": "Another program",
    "closed form": "Closed form",
}


class Case(Record):
    """`check` and `expect` are filled once for each of `variants`. A name there that starts with _ is not printed.

    `expect` has, for each value, its arithmetic and any tolerance. `given` names numbers for that arithmetic.
    `covers` are keys of the coverage table. `header` is the job's top-level keys, and `files` its files.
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
    files: dict[str, str] = Field(default_factory=dict)
    note: str = ""


class Chapter(Record):
    number: str
    title: str
    standard: str
    source: str
    note: str = ""
    references: tuple[Reference, ...] = ()
    cases: tuple[Case, ...]


def read_data(path: Path) -> Any:
    """Every scalar stays text, so that a source's digits are kept."""
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def data_files(pattern: str) -> list[Path]:
    """Each edition keeps its own in its folder. What belongs to none comes last."""
    folders = (*(edition.folder / "verification" for edition in EDITIONS.values()), DATA)
    return [path for folder in folders for path in sorted(folder.glob(pattern))]


def chapters() -> list[Chapter]:
    """A chapter's file starts with its number, as in v3-fatigue.yaml."""
    numbered = sorted((int(path.name[1:].partition("-")[0]), path) for path in data_files("v[0-9]*-*.yaml"))
    return [_chapter(f"V{number}", path) for number, path in numbered]


def _chapter(number: str, path: Path) -> Chapter:
    from fatiguebook.validation.series import SERIES

    data = read_data(path)
    shared = data.pop("defaults")
    listed = [*data.pop("cases", ()), *(SERIES[data.pop("series")](path.parent) if "series" in data else ())]
    cases = [Case(number=f"{number}-{index}", **shared | case) for index, case in enumerate(listed, 1)]
    return Chapter(number=number, cases=tuple(cases), **data)
