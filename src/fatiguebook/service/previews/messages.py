"""What is asked of a preview's process, and what it answers."""

from typing import Any, Literal

from pydantic import BaseModel

from fatiguebook.record.data_file import Excerpt
from fatiguebook.record.inspection import ChannelListed
from fatiguebook.record.problems import Problem
from fatiguebook.record.sizing import Sizing

Want = Literal["sheet", "sizes", "values"]


class Question(BaseModel):
    """`index` is that of the check in hand, or None for the package as a whole.

    `files` are hashes in the `store`, and `pasted` are tables that are not stored yet.
    """

    want: Want = "sheet"
    job: dict[str, Any]
    index: int | None
    store: str = ""
    files: dict[str, str] = {}
    pasted: dict[str, str] = {}


class Reading(BaseModel):
    """Another way to read the check: paths among its keys, each with its value."""

    words: str
    edits: list[tuple[list[str | int], Any]]


class Doubted(BaseModel):
    """`text` is prose."""

    id: str
    text: str
    readings: list[Reading] = []


class FileSeen(BaseModel):
    """`rows_used` is None where the check could not read it."""

    name: str
    layout: str
    excerpt: Excerpt | None
    rows_used: int | None = None
    channels: list[ChannelListed] = []
    sheets: list[str] = []


class Linkable(BaseModel):
    check: str
    title: str
    formula: str
    name: str
    shown: str


class Answer(BaseModel):
    """The keys of `problems` start at what is in hand. `elsewhere` are those that lie in the rest of the job.

    `sheet`, `conclusion`, `remedies` and `drawing` are HTML.
    """

    problems: list[Problem] = []
    elsewhere: list[Problem] = []
    verdict: str = ""
    utilization: str = ""
    is_provisional: bool = False
    conclusion: str = ""
    remedies: list[str] = []
    doubts: list[Doubted] = []
    files: list[FileSeen] = []
    sheet: str = ""
    language: str = "en"
    drawing: str = ""
    sizing: Sizing | None = None
    values: list[Linkable] = []
    refusal: str = ""
