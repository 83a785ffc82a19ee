"""How a data file would be read, before any job names it."""

from typing import Literal, TypeAlias

from fatiguebook.record.base import Record
from fatiguebook.record.data_file import Excerpt, Remark, RowsLeftOut

ReadAs: TypeAlias = Literal["spectrum", "tests", "schedule", "record", "results"]


class ChannelListed(Record):
    letter: str
    name: str
    unit: str = ""


class Inspection(Record):
    """A file, or one sheet of a workbook. `read_as` is None if it is nothing that a job could use.

    `doubts` would be open items, and `problems` would be refusals, unless the job settles them. In `job_lines`, each
    ??? is for the engineer to fill in.
    """

    file: str
    sheet: str = ""
    layout: str
    read_as: ReadAs | None = None
    remarks: tuple[Remark, ...] = ()
    more_remarks: int = 0
    excerpt: Excerpt | None = None
    rows_used: int = 0
    left_out: tuple[RowsLeftOut, ...] = ()
    channels: tuple[ChannelListed, ...] = ()
    #: Of results: their members or nodes, cases and units, each as a heading and a list in words.
    contents: tuple[tuple[str, str], ...] = ()
    doubts: tuple[str, ...] = ()
    problems: tuple[str, ...] = ()
    job_lines: str = ""
