"""What a search for the lightest shapes found."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import AfterValidator

from fatiguebook.record.base import Record, freeze
from fatiguebook.record.quantity import Quantity


class Candidate(Record):
    """A shape with which no part fails. `mass` and `depth` include the cap, if there is one.

    `restated` are the keys that describe the job's section, and were changed to describe this shape.
    """

    name: str
    us_name: str
    mass: Quantity
    depth: Quantity
    governing: str
    governing_title: str
    utilization: Quantity
    open_items: tuple[str, ...] = ()
    restated: tuple[str, ...] = ()


class Sizing(Record):
    """`shapes` are the lightest first. `rejected` counts the others that were tried, by the first reason found."""

    check: str
    cap: str = ""
    shapes: tuple[Candidate, ...]
    rejected: Annotated[Mapping[str, int], AfterValidator(freeze)]
