"""`firm`: a name and a look, in the job or in a profile that a firm's jobs share."""

import posixpath
import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from fatiguebook.inputs import fields
from fatiguebook.inputs.figures import Picture, read_picture
from fatiguebook.inputs.model import InputModel, Reading, reading
from fatiguebook.inputs.shared_file import read_shared
from fatiguebook.readers.files import relative_name
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.house_style import SLOTS, Firm

MAX_TEMPLATE_BYTES = 50_000

_SUFFIX = ".html.j2"
# The usual least contrast for small text: headings and rules must also survive a grey copy.
_LEAST_CONTRAST = 4.5


def _contrast_with_white(colour: str) -> float:
    """By the relative luminance of sRGB."""
    channels = (int(colour[start : start + 2], 16) / 255 for start in (1, 3, 5))
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in channels)
    return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)


def _colour(value: Any) -> str:
    if not (found := re.fullmatch("#?([0-9a-f]{6})", fields.scalar(value).lower())):
        raise Unreadable("This is not a colour.", 'Write six hexadecimal digits, in quotes: "#0b5345".')
    if _contrast_with_white(colour := f"#{found[1]}") < _LEAST_CONTRAST:
        raise Unreadable("Headings in this colour would be too pale to read on white.", "Give a darker shade of it.")
    return colour


def _templates(value: Any, info: ValidationInfo) -> dict[str, str]:
    folder, files = reading(info).path_of(fields.scalar(value)), reading(info).files
    choice = f"Name each after its place: {', '.join(slot + _SUFFIX for slot in SLOTS)}."
    texts = {}
    for name in files.names_in(folder, ".j2"):
        if (slot := posixpath.basename(name).removesuffix(_SUFFIX)) not in SLOTS:
            raise Unreadable(f"{name} fills no place on the sheets.", choice)
        texts[slot] = decode(files.read(name, MAX_TEMPLATE_BYTES))
    if not texts:
        raise Unreadable("No folder of this name holds a template.", choice)
    return texts


class Look(InputModel):
    permit: Annotated[str, fields.text(60)] = Field("", description="The firm's permit or certificate number.")
    logo: Annotated[Picture, fields.reads(read_picture, {"type": "string"})] | None = Field(
        None, description="A PNG or JPEG file, for the cover."
    )
    colour: Annotated[str, fields.reads(_colour, {"type": "string"})] = Field(
        "", description='For headings and rules, in quotes: "#0b5345".'
    )
    paper: Annotated[str, fields.one_of("letter", "a4")] = Field("letter", description="letter or a4.")
    notes: Annotated[tuple[fields.Paragraph, ...], fields.items(0, 50)] = Field((), description="Standard notes.")
    templates: Annotated[dict[str, str], fields.reads(_templates, {"type": "string"})] | None = Field(
        None, description="A folder of the firm's own templates."
    )


class Profile(Look):
    name: fields.Name = Field(description="The firm's name, for the cover and the head of each sheet.")


def _profile(value: Any, info: ValidationInfo) -> Profile:
    return read_shared(Profile, relative_name(fields.scalar(value)), reading(info))


class SharedProfile(Look):
    """The keys beside `file` replace the profile's."""

    file: Annotated[Profile, fields.reads(_profile, {"type": "string"})] = Field(
        description="The firm's profile: a YAML file with these same keys, relative to the job file."
    )
    name: fields.Name | None = None


def read_firm(value: Any, context: Reading) -> Firm:
    if isinstance(value, Mapping) and "file" in value:
        own = SharedProfile.model_validate(value, context=context)
        profile = own.file.model_copy(update={key: getattr(own, key) for key in own.model_fields_set - {"file"}})
    else:
        profile = Profile.model_validate(value, context=context)
    return Firm(
        name=profile.name,
        permit=profile.permit,
        logo=profile.logo.figure("") if profile.logo else None,
        colour=profile.colour,
        paper="a4" if profile.paper == "a4" else "",
        notes=profile.notes,
        templates=profile.templates or {},
    )


FirmInput = Annotated[
    Firm,
    PlainValidator(lambda value, info: read_firm(value, reading(info)), json_schema_input_type=Profile | SharedProfile),
]
