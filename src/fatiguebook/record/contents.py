"""The files that a package's PDF carries, and the manifest that says what each is."""

import hashlib
import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pydantic import Field

from fatiguebook.record.aids import attachments as aids
from fatiguebook.record.base import Record
from fatiguebook.record.prose import say

MANIFEST = "manifest.json"
RESULT = "result.json"
PREVIOUS = "superseded-result.json"


class InputFile(Record):
    """`path` is the name by which the job knows the file; `attachment` is its name in the PDF."""

    path: str
    attachment: str
    sha256: str


class LargeInput(Record):
    """A record that is not attached. `cycles` is the attachment that holds its counted cycles."""

    sha256: str
    size: int
    cycles: InputFile


class Manifest(Record):
    """`sheets` has a hash of what draws each sheet, and `boxes` of each box on the cover."""

    format: Literal[1] = 1
    job: InputFile
    files: tuple[InputFile, ...] = ()
    sheets: tuple[str, ...] = ()
    boxes: dict[str, str] = Field(default_factory=dict)
    large_files: tuple[LargeInput, ...] = ()


@dataclass(frozen=True)
class LargeFile:
    """A record that is too large to embed, with the counted cycles that stand for it."""

    sha256: str
    size: int
    cycles: bytes


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    description: str
    relationship: Literal["Source", "Data", "Supplement"]


@dataclass(frozen=True)
class Contents:
    """What goes into a PDF. Without a job there is no manifest, and the PDF is only a rendering of its result."""

    result_json: str
    job_name: str = ""
    job: bytes | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)
    previous: bytes | None = None
    large_files: Mapping[str, LargeFile] = field(default_factory=dict)

    def attachments(self, sheets: tuple[str, ...], boxes: dict[str, str]) -> list[Attachment]:
        result = Attachment(RESULT, self.result_json.encode(), say("The result that these sheets print"), "Data")
        checking = [
            Attachment(aids.SCRIPT, aids.script(), say("A script that works the arithmetic again"), "Supplement"),
            Attachment(aids.GUIDE, aids.guide(), say("How to check the signatures with other tools"), "Supplement"),
        ]
        if self.job is None:
            return [result, *checking]
        job = Attachment(
            "job.json" if self.job_name.lower().endswith(".json") else "job.yaml", self.job, say("The job"), "Source"
        )
        inputs = {
            path: Attachment(f"input-{number}-{_ascii_name(path)}", data, say("A file that the job names"), "Source")
            for number, (path, data) in enumerate(sorted(self.files.items()), 1)
        }
        counted, large_files = [], []
        for number, (path, large) in enumerate(sorted(self.large_files.items()), 1):
            name = f"cycles-{number}-{_ascii_name(path)}.json"
            counted.append(
                Attachment(name, large.cycles, say("The counted cycles of a record too large to attach"), "Source")
            )
            large_files.append(LargeInput(sha256=large.sha256, size=large.size, cycles=_entry(path, counted[-1])))
        manifest = Manifest(
            job=_entry(self.job_name, job),
            files=tuple(_entry(*item) for item in inputs.items()),
            sheets=sheets,
            boxes=boxes,
            large_files=tuple(large_files),
        )
        return [
            result,
            Attachment(
                MANIFEST,
                manifest.model_dump_json(indent=1).encode(),
                say("Hashes of the inputs and the sheets"),
                "Data",
            ),
            job,
            *inputs.values(),
            *counted,
            *(
                [Attachment(PREVIOUS, self.previous, say("The result that this one supersedes"), "Source")]
                if self.previous
                else []
            ),
            *checking,
        ]


def _entry(path: str, attachment: Attachment) -> InputFile:
    return InputFile(path=path, attachment=attachment.name, sha256=hashlib.sha256(attachment.data).hexdigest())


def _ascii_name(path: str) -> str:
    return re.sub(r"[^A-Za-z0-9._-]", "_", posixpath.basename(path))[-80:]
