"""A catalogue sketch, by name. Stored results hold these names, so none is ever renamed or removed."""

from typing import Literal

from fatiguebook.record.base import Record
from fatiguebook.record.prose import Text

SketchId = Literal[
    "plain-member",
    "cope",
    "eyebar",
    "longitudinal-weld",
    "attachment-seam",
    "intermittent-fillet",
    "cover-plate-end",
    "bolted-cover-plate-end",
    "groove-splice",
    "tapered-splice",
    "radius-splice",
    "weld-access-hole",
    "groove-attachment",
    "radius-attachment",
    "transverse-attachment",
    "fillet-attachment",
    "cruciform-joint",
    "transverse-plate",
    "transverse-stiffener",
    "longitudinal-stiffener-end",
    "fillet-weld-throat",
    "stud",
    "stud-shear",
    "bolted-joint",
    "riveted-joint",
    "threaded-rod",
    "hss-base-plate",
    "bolt-in-tension",
    "hss-truss-joint",
    "plate-through-web",
    "tapered-gusset",
    "girder-web",
    "drilled-hole",
    "end-welded-member",
    "backed-splice",
    "plug-weld",
    "plug-weld-shear",
]


class Sketch(Record):
    id: SketchId
    caption: Text
