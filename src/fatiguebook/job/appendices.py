"""`appendices`: existing PDFs that are printed after the calculations."""

import hashlib
import string
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, ValidationInfo

from fatiguebook.inputs import fields
from fatiguebook.inputs.model import InputModel, reading
from fatiguebook.readers import pdfs
from fatiguebook.readers.files import MEGABYTE, relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.house_style import Appendix

MAX_TOTAL_BYTES = 100 * MEGABYTE


@dataclass(frozen=True)
class _Pdf:
    name: str
    sha256: str
    pages: int


def _pdf(value: Any, info: ValidationInfo) -> _Pdf:
    name, files = relative_name(fields.scalar(value)), reading(info).files
    data = files.read(name, pdfs.MAX_PDF_BYTES)
    if sum(len(used) for used in files.used.values() if pdfs.is_pdf(used)) > MAX_TOTAL_BYTES:
        raise Unreadable(f"The appendices pass the limit of {MAX_TOTAL_BYTES // MEGABYTE} MB.", "Append fewer.")
    return _Pdf(name, hashlib.sha256(data).hexdigest(), pdfs.count_pages(data))


class AppendixInput(InputModel):
    file: Annotated[_Pdf, fields.reads(_pdf, {"type": "string"})] = Field(
        description="A PDF, relative to the job file."
    )
    title: fields.Name = Field(description="Its entry in the contents, such as Crane data sheet.")


Appendices = Annotated[tuple[AppendixInput, ...], fields.items(0, len(string.ascii_uppercase))]


def lettered(entries: Sequence[AppendixInput]) -> tuple[Appendix, ...]:
    return tuple(
        Appendix(letter=letter, title=entry.title, file=(pdf := entry.file).name, sha256=pdf.sha256, pages=pdf.pages)
        for letter, entry in zip(string.ascii_uppercase, entries, strict=False)
    )
