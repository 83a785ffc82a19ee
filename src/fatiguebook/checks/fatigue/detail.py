"""The `detail` of a fatigue check."""

import re
from typing import Annotated, Any

from pydantic import Field, ValidationInfo

from fatiguebook.checks.check import BY_ENGINEER
from fatiguebook.checks.fields import Flag, Line, reads, scalar
from fatiguebook.checks.model import InputModel, reading
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import EDITIONS

_ALL_CATEGORIES = sorted({category for edition in EDITIONS.values() for category in edition.curves})


def _category(value: Any, info: ValidationInfo) -> str:
    category = re.sub(r"\s*['′’‘ʹʼ´`]$", "1", scalar(value).upper())
    edition = reading(info).edition
    if edition and category not in edition.curves:
        raise Unreadable(f"{edition.name} has no such category.", f"Choose from: {', '.join(sorted(edition.curves))}.")
    return category


Category = Annotated[str, reads(_category, {"type": "string", "examples": _ALL_CATEGORIES})]


class Detail(InputModel):
    category: Category = Field(description="The detail category, such as C or E1.")
    fatigue_sensitive: Flag = Field(True, description="False lets the few-cycles rule exempt the detail.")
    source: Line = Field("", description="Where the category comes from: a table row or a drawing.")

    def state(self, sheet: Worksheet) -> None:
        sheet.stated("Detail category", self.category, self.source or BY_ENGINEER)
        if not self.fatigue_sensitive:
            sheet.stated("Fatigue-sensitive detail", "No", BY_ENGINEER)
        sheet.assume(say("The detail category is the engineer's choice, and the detail is fabricated to suit it."))
