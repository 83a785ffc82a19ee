"""The engineer's own pictures."""

import base64
import hashlib
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, ValidationInfo

from fatiguebook.inputs.fields import Line, items, reads, scalar
from fatiguebook.inputs.model import InputModel, reading
from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.images import MAX_IMAGE_BYTES, check_image
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Figure

MAX_TOTAL_BYTES = 50 * MEGABYTE


@dataclass(frozen=True)
class Picture:
    name: str
    data: bytes

    def figure(self, number: str, caption: str = "") -> Figure:
        digest, text = hashlib.sha256(self.data).hexdigest(), base64.b64encode(self.data).decode()
        return Figure(number=number, caption=caption, file=self.name, sha256=digest, data=text)


def read_picture(value: Any, info: ValidationInfo) -> Picture:
    context = reading(info)
    name = context.path_of(scalar(value))
    too_many = Unreadable(
        f"The job's figures pass the limit of {MAX_TOTAL_BYTES // MEGABYTE} MB.", "Use fewer or smaller ones."
    )
    if sum(context.figure_sizes) > MAX_TOTAL_BYTES:
        raise too_many
    data = context.files.read(name, MAX_IMAGE_BYTES)
    context.figure_sizes.append(len(data))
    if sum(context.figure_sizes) > MAX_TOTAL_BYTES:
        raise too_many
    check_image(data)
    return Picture(name, data)


class FigureInput(InputModel):
    file: Annotated[Picture, reads(read_picture, {"type": "string"})] = Field(
        description="A PNG or JPEG file, relative to the job file."
    )
    caption: Line = Field("", description="Printed under the picture.")

    def figure(self, number: str) -> Figure:
        return self.file.figure(number, self.caption)


Figures = Annotated[tuple[FigureInput, ...], items(0, 50)]
