"""A key whose value is the id of another check in the job."""

import unicodedata
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import ValidationInfo

from fatiguebook.inputs import fields
from fatiguebook.inputs.model import reading
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import suggest

Target = TypeVar("Target")


@dataclass(frozen=True)
class Link(Generic[Target]):
    """`found` is None where the other check is at fault. That check reports it, and the job never runs."""

    found: Target | None

    @property
    def check(self) -> Target:
        assert self.found is not None
        return self.found


def plain_id(typed: str) -> str:
    return " ".join(unicodedata.normalize("NFC", typed).split())


def read_link(value: Any, info: ValidationInfo, kind: str) -> Link[Any]:
    others, wanted = reading(info).others, plain_id(fields.scalar(value))
    if others.kinds.get(wanted) == kind:
        return Link(others.check(wanted))
    suitable = [name for name, other in others.kinds.items() if other == kind]
    fix = suggest(wanted, suitable) if suitable else f"Add a check of kind: {kind} to this job, and give its id."
    if wanted in others.kinds:
        raise Unreadable(f"This check is of kind {others.kinds[wanted]}, not {kind}.", fix)
    raise Unreadable("No check in this job has this id.", fix)


def link_to(kind: str) -> Any:
    return fields.reads(
        lambda value, info: read_link(value, info, kind), {"type": ["string", "number"], "maxLength": 60}
    )
