"""Appending a visible PAdES signature in its box."""

import datetime
import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from asn1crypto import keys
from cryptography.hazmat.primitives import serialization
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps import HTTPTimeStamper, TimestampRequestError
from pyhanko.stamp import TextStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.signature import BOXES, Role
from fatiguebook.signoff.certificates import Key
from fatiguebook.signoff.pades.conversion import to_asn1
from fatiguebook.signoff.pades.event_loop import outside_any_loop

#: Draws the box, given its size in points and the time of signing, as a one-page PDF.
Draw = Callable[[tuple[float, float], datetime.datetime], bytes]

_TIMESTAMP_SECONDS = 20


@dataclass(frozen=True)
class Signing:
    role: Role
    key: Key
    name: str
    contact: str
    reason: str
    timestamp_url: str
    draw: Draw


class _ArchivalWriter(IncrementalPdfFileWriter):
    """pyHanko would declare PDF 2.0 for an EC key, which PAdES does not need and PDF/A-3 forbids."""

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        super().ensure_output_version(min(version, (1, 7)))  # type: ignore[no-untyped-call]

    def register_extension(self, ext: Any) -> None:
        if ext.base_version != "/2.0":
            super().register_extension(ext)


@outside_any_loop
def add_signature(data: bytes, signing: Signing) -> bytes:
    writer = _ArchivalWriter(io.BytesIO(data))
    if "/AcroForm" not in writer.root:
        _boxes_to_fields(writer)
    signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field_name=signing.role,
            subfilter=fields.SigSeedSubFilter.PADES,
            name=signing.name,
            contact_info=signing.contact or None,
            reason=signing.reason or None,
        ),
        _signer(signing.key),
        timestamper=HTTPTimeStamper(signing.timestamp_url, timeout=_TIMESTAMP_SECONDS)
        if signing.timestamp_url
        else None,
        stamp_style=_DrawnStyle(timestamp_format="%Y-%m-%dT%H:%M:%S%z", draw=signing.draw),
    )
    try:
        signer.sign_pdf(writer, existing_fields_only=True, output=(output := io.BytesIO()))
    except (TimestampRequestError, OSError, ValueError) as error:
        if not signing.timestamp_url:
            raise
        raise FatiguebookError(
            f"The timestamp server {signing.timestamp_url} gave no timestamp ({error or type(error).__name__}). "
            "Nothing was signed. Check its address, or sign without it."
        ) from None
    return output.getvalue()


def _signer(key: Key) -> signers.SimpleSigner:
    private = key.private.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    chain = SimpleCertificateStore.from_certs([to_asn1(certificate) for certificate in key.chain])
    return signers.SimpleSigner(to_asn1(key.certificate), keys.PrivateKeyInfo.load(private), chain)


def _boxes_to_fields(writer: IncrementalPdfFileWriter) -> None:
    """Turn the cover's four "Not signed" marks into fields that look the same.

    A draft has no fields because the PDF/A validator cannot judge forms. The first signature covers this change.
    """
    cover: Any = writer.find_page_for_modification(0)[0].get_object()
    annotations = cover["/Annots"]
    marks = {str(item.get_object().get("/NM")): item for item in list.__iter__(annotations)}
    for box in BOXES:
        annotations.remove(marks[box])
    writer.update_container(annotations)
    for box in BOXES:
        mark = marks[box].get_object()
        left, bottom, right, top = map(float, mark["/Rect"])
        specification = fields.SigFieldSpec(box, box=(left, bottom, right, top), readable_field_name=box.capitalize())  # type: ignore[arg-type]
        fields.append_signature_field(writer, specification)
        *_, field = next(fields.enumerate_sig_fields(writer, with_name=box))
        field.get_object()["/AP"] = generic.DictionaryObject({generic.pdf_name("/N"): mark["/AP"].raw_get("/N")})


@dataclass(frozen=True, kw_only=True)
class _DrawnStyle(TextStampStyle):
    """Our own drawing as the appearance. Deriving from the text style is what gets it the time of signing."""

    draw: Draw

    def create_stamp(self, writer: Any, box: Any, text_params: dict[str, str]) -> Any:
        page = self.draw((float(box.width), float(box.height)), datetime.datetime.fromisoformat(text_params["ts"]))
        return _Appearance(writer.import_page_as_xobject(PdfFileReader(io.BytesIO(page))))


@dataclass(frozen=True)
class _Appearance:
    form: Any

    def apply_appearance(self, widget: Any) -> None:
        widget["/AP"] = generic.DictionaryObject({generic.pdf_name("/N"): self.form})
