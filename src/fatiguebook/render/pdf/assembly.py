"""Joining the parts into one PDF/A-3b file, with its title blocks, metadata and attachments."""

import contextlib
import hashlib
import io
import posixpath
from collections.abc import Sequence

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf

from fatiguebook.record.contents import Attachment, Contents
from fatiguebook.record.language import speaking
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import BOX_NAMES, BOXES
from fatiguebook.render.pdf import accessibility, appendices, font_embedding, navigation, structure
from fatiguebook.render.pdf.part import Marks, Part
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
_FOOTER = b" /Artifact <</Type /Pagination /Subtype /Footer>> BDC"


def assemble(result: PackageResult, parts: Sequence[Part], frames: Part, numbers: Part, contents: Contents) -> bytes:
    """`frames` has the title block and the two empty-box labels, and `numbers` each sheet's number, a page each."""
    with contextlib.ExitStack() as stack:
        opened = (stack.enter_context(Pdf.open(io.BytesIO(part.pdf))) for part in (*parts, frames, numbers))
        pdf, *others, framing, numbering = opened
        for other in others:
            pdf.pages.extend(other.pages)
            appendices.carry_layers(other, pdf)
        sheets = [sheet for part in parts for sheet in part.sheets]
        title_block, unsigned, unsealed = (pdf.copy_foreign(_as_form(page)) for page in framing.pages)
        for page, number in zip(pdf.pages, numbering.pages, strict=True):
            _overlay(pdf, page, TitleBlock=title_block, SheetNumber=pdf.copy_foreign(_as_form(number)))
        font_embedding.embed(pdf, (*parts, frames, numbers))
        links = navigation.add_links(pdf, sheets)
        navigation.add_bookmarks(pdf, sheets)
        date = f"D:{result.document.date.isoformat().replace('-', '')}000000Z"
        with speaking(result.language):
            boxes = {
                f"box-{box}": _mark_empty(pdf, sheets[0], box, unsealed if box == "seal" else unsigned) for box in BOXES
            }
            _attach(pdf, contents.attachments(sheet_digests(pdf), box_digests(pdf)), date)
            _describe(pdf, result)
        structure.write(pdf, parts, links, boxes)
        if not result.appendices and accessibility.all_text_is_readable((*parts, frames, numbers)):
            accessibility.claim(pdf)
        # The identifier then comes from the content, not from the clock.
        del pdf.trailer.ID
        pdf.save(output := io.BytesIO(), deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return output.getvalue()


def _as_form(page: pikepdf.Page) -> pikepdf.Object:
    return page.as_form_xobject(handle_transformations=False)


def _overlay(pdf: Pdf, page: pikepdf.Page, **forms: pikepdf.Object) -> None:
    resources = page.obj.Resources
    resources.XObject = Dictionary({**dict(resources.get(Name.XObject, Dictionary()).items())})
    for name, form in forms.items():
        resources.XObject[f"/{name}"] = form
    drawn = _FOOTER + "".join(f" q /{name} Do Q" for name in forms).encode() + b" EMC"
    page.obj.Contents = pdf.make_stream(b"q\n" + page.obj.Contents.read_bytes() + b"\nQ" + drawn)


def _mark_empty(pdf: Pdf, cover: Marks, box: str, label: pikepdf.Object) -> pikepdf.Object:
    """Say "Not signed" in an annotation, which signing replaces: the page itself cannot change afterwards."""
    left, bottom, right, top = cover.anchors[f"box-{box}"]
    appearance = pdf.make_stream(
        b"/Label Do",
        Type=Name.XObject,
        Subtype=Name.Form,
        BBox=[0, 0, round(right - left, 2), round(top - bottom, 2)],
        Resources=Dictionary(XObject=Dictionary(Label=label)),
    )
    stamp = Dictionary(
        Type=Name.Annot,
        Subtype=Name.Stamp,
        NM=box,
        Subj=worded(BOX_NAMES[box]),
        Contents=str(worded(say("Not sealed" if box == "seal" else "Not signed"))),
        Rect=[left, bottom, right, top],
        F=_PRINT_READ_ONLY_LOCKED,
        AP=Dictionary(N=appearance),
    )
    return navigation.annotate(pdf, pdf.pages[0], stamp)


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
    document = result.document
    with pdf.open_metadata(set_pikepdf_as_editor=False) as metadata:
        metadata["dc:title"] = worded(say("{number} rev. {revision}: {title}", **dict(document)))
        metadata["dc:description"] = worded(
            say("{number} {name}. Fingerprint {fingerprint}", fingerprint=result.fingerprint, **dict(result.project))
        )
        metadata["xmp:CreatorTool"] = f"{result.software.name} {result.software.version}"
        metadata["xmp:CreateDate"] = metadata["xmp:ModifyDate"] = f"{document.date.isoformat()}T00:00:00Z"
    pdf.Root.PageMode = Name.UseOutlines
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
