"""Joining the parts into one PDF/A-3b file, with its title blocks, metadata and attachments."""

import hashlib
import posixpath
from collections.abc import Sequence

from pikepdf import Array, Dictionary, Name, Pdf

from fatiguebook.record.contents import Attachment, Contents
from fatiguebook.record.language import speaking
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import BOX_NAMES, BOXES
from fatiguebook.render.pdf import accessibility, navigation
from fatiguebook.render.pdf.binding import Binding, describe, saved
from fatiguebook.render.pdf.objects import numbers, text
from fatiguebook.render.pdf.part import Part
from fatiguebook.render.pdf.sheet_digest import box_digests, sheet_digests

# Not the mimetypes module, whose answers depend on the machine.
_MEDIA_TYPES = {
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".py": "text/x-python",
    ".txt": "text/plain",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
}
_PRINT_READ_ONLY_LOCKED = 4 | 64 | 128
_FOOTER = b"q\n%b\nQ /Artifact <</Type /Pagination /Subtype /Footer>> BDC q /TitleBlock Do Q q\n%b\nQ EMC"


def assemble(
    result: PackageResult, parts: Sequence[Part], appended: Sequence[Part], frames: Part, contents: Contents
) -> bytes:
    """`frames` has a page each for the title block, two empty-box labels, a sheet's number, and each appendix's."""
    with speaking(result.language):
        binding = Binding([*parts, *appended], [frames])
        title_block, unsigned, unsealed = (binding.form(frames, at) for at in range(3))
        own, *in_appendices = (sheet.content for sheet in frames.sheets[3:])
        footers = [footer for footer, part in zip(in_appendices, appended, strict=True) for _ in part.sheets]
        _number(binding, [own] * (len(binding.sheets) - len(footers)) + footers)
        boxes = {f"box-{box}": _empty_mark(binding, box, unsealed if box == "seal" else unsigned) for box in BOXES}
        with binding.opened(boxes, TitleBlock=title_block) as pdf:
            navigation.add_bookmarks(pdf, binding.sheets)
            date = f"D:{result.document.date.isoformat().replace('-', '')}000000Z"
            _attach(pdf, contents.attachments(sheet_digests(pdf), box_digests(pdf)), date)
            _describe(pdf, result)
            if not result.appendices and accessibility.all_text_is_readable(binding.fonts.values()):
                accessibility.claim(pdf)
            return saved(pdf)


def _number(binding: Binding, footers: Sequence[bytes]) -> None:
    """Give each sheet its title block and its number, and the numbers of the sheets that it refers to."""
    known = {name: str(sheet + 1) for name, (sheet, _) in navigation.targets(binding.sheets).items()}
    for at, (sheet, footer) in enumerate(zip(binding.sheets, footers, strict=True)):
        known["own-number"] = worded(say("Sheet {number} of {count}", number=at + 1, count=len(footers)))
        content = binding.filled(_FOOTER % (sheet.content, footer), lambda name: known.get(name, "–"))
        binding.sheets[at] = sheet._replace(content=content)


def _empty_mark(binding: Binding, box: str, label: int) -> str:
    """Say "Not signed" in an annotation, which signing replaces: the page itself cannot change afterwards."""
    place = left, bottom, right, top = binding.sheets[0].marks.anchors[f"box-{box}"]
    bounds = numbers((0, 0, right - left, top - bottom))
    form = f"/Type/XObject/Subtype/Form/BBox{bounds}/Resources<</XObject<</Label {label} 0 R>>>>"
    words = worded(say("Not sealed" if box == "seal" else "Not signed"))
    return (
        f"/Subtype/Stamp/NM{text(box)}/Subj{text(worded(BOX_NAMES[box]))}/Contents{text(words)}/Rect{numbers(place)}"
        f"/F {_PRINT_READ_ONLY_LOCKED}/AP<</N {binding.objects.add_stream(b'/Label Do', form)} 0 R>>"
    )


def _attach(pdf: Pdf, attachments: Sequence[Attachment], date: str) -> None:
    for attachment in attachments:
        media_type = _MEDIA_TYPES.get(posixpath.splitext(attachment.name)[1].lower(), "application/octet-stream")
        stream = pdf.make_stream(
            attachment.data,
            Type=Name.EmbeddedFile,
            Subtype=Name(f"/{media_type}"),
            Params=Dictionary(
                Size=len(attachment.data),
                ModDate=date,
                CheckSum=hashlib.md5(attachment.data, usedforsecurity=False).digest(),
            ),
        )
        specification = pdf.make_indirect(
            Dictionary(
                Type=Name.Filespec,
                F=attachment.name,
                UF=attachment.name,
                Desc=str(attachment.description),
                AFRelationship=Name(f"/{attachment.relationship}"),
                EF=Dictionary(F=stream, UF=stream),
            )
        )
        if Name.AF not in pdf.Root:
            pdf.Root.AF = Array()
        pdf.Root.AF.append(specification)
    by_name = sorted(pdf.Root.AF.as_list(), key=lambda specification: str(specification.F))
    names = [entry for specification in by_name for entry in (specification.F, specification)]
    pdf.Root.Names = Dictionary(EmbeddedFiles=Dictionary(Names=names))


def _describe(pdf: Pdf, result: PackageResult) -> None:
    document, date = result.document, f"{result.document.date.isoformat()}T00:00:00Z"
    about = say("{number} {name}. Fingerprint {fingerprint}", fingerprint=result.fingerprint, **dict(result.project))
    properties = {
        "dc:title": worded(say("{number} rev. {revision}: {title}", **dict(document))),
        "dc:description": worded(about),
        "xmp:CreatorTool": f"{result.software.name} {result.software.version}",
    }
    describe(pdf, properties | {"xmp:CreateDate": date, "xmp:ModifyDate": date})
    pdf.Root.PageMode = Name.UseOutlines
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
