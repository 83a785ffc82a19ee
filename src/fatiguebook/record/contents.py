"""The files that a package's PDF carries, and the manifest that says what each is."""

import hashlib
import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from fatiguebook.record.base import Record

MANIFEST = "manifest.json"
RESULT = "result.json"


class InputFile(Record):
    """`path` is the name by which the job knows the file; `attachment` is its name in the PDF."""

    path: str
    attachment: str
    sha256: str


class Manifest(Record):
    format: Literal[1] = 1
    job: InputFile
    files: tuple[InputFile, ...] = ()


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    description: str
    relationship: Literal["Source", "Data"]


def result_attachment(result_json: str) -> Attachment:
    return Attachment(RESULT, result_json.encode(), "The result that these sheets print", "Data")


def attachments(result_json: str, job_name: str, job: bytes, files: Mapping[str, bytes]) -> list[Attachment]:
    job_file = Attachment("job.json" if job_name.lower().endswith(".json") else "job.yaml", job, "The job", "Source")
    inputs = {
        path: Attachment(f"input-{number}-{_ascii_name(path)}", data, "A file that the job names", "Source")
        for number, (path, data) in enumerate(sorted(files.items()), 1)
    }
    manifest = Manifest(job=_entry(job_name, job_file), files=tuple(_entry(*item) for item in inputs.items()))
    return [
        result_attachment(result_json),
        Attachment(MANIFEST, manifest.model_dump_json(indent=1).encode(), "The input files and their hashes", "Data"),
        job_file,
        *inputs.values(),
    ]


def _entry(path: str, attachment: Attachment) -> InputFile:
    return InputFile(path=path, attachment=attachment.name, sha256=hashlib.sha256(attachment.data).hexdigest())


def _ascii_name(path: str) -> str:
    return re.sub(r"[^A-Za-z0-9._-]", "_", posixpath.basename(path))[-80:]
