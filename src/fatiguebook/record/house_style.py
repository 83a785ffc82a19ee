"""How a package is presented: the firm's look, the level of detail, and the PDFs that are appended."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from fatiguebook.record.base import FrozenDict, Record, freeze
from fatiguebook.record.blocks import Figure

#: The places on the sheets that a firm's own templates can fill. Each is the name of a file, less ".html.j2".
SLOTS = ("cover-head", "standard-notes", "check-foot", "sheet-foot")


class Firm(Record):
    """An empty `paper` is Letter, and an empty `colour` navy. `templates` has the text of each slot's template."""

    name: str
    permit: str = ""
    logo: Figure | None = None
    colour: Annotated[str, Field(pattern="^(#[0-9a-f]{6})?$")] = ""
    paper: Literal["", "a4"] = ""
    notes: tuple[str, ...] = ()
    templates: Annotated[Mapping[str, str], AfterValidator(freeze)] = Field(default_factory=FrozenDict)


class Abridgement(Record):
    """`in_full` has the ids of the checks whose working is printed. The result itself always holds all of it."""

    level: Literal["governing", "summary"]
    in_full: tuple[str, ...] = ()


class Appendix(Record):
    """An existing PDF, printed after the calculations. Its bytes are among the job's files."""

    letter: str
    title: str
    file: str
    sha256: str
    pages: int
