"""Appending a visible PAdES signature in its box."""

import datetime
import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from asn1crypto import crl, keys, ocsp
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.x509.ocsp import OCSPResponse
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko.stamp import TextStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore
from pyhanko_certvalidator.util import get_pyca_cryptography_hash

from fatiguebook.record.signature import BOXES
from fatiguebook.record.stages import Role
from fatiguebook.signoff.keys.certificates import Key
from fatiguebook.signoff.pades.conversion import to_asn1
from fatiguebook.signoff.pades.event_loop import outside_any_loop
from fatiguebook.signoff.pades.reading import SignedPdf
from fatiguebook.signoff.pades.timestamping import DIGEST, TimestampServer

#: Draws the box, given its size in points and the time of signing, as a one-page PDF.
Draw = Callable[[tuple[float, float], datetime.datetime], bytes]


@dataclass(frozen=True)
class Signing:
    role: Role
    key: Key
    name: str
    contact: str
    reason: str
    server: TimestampServer | None
    draw: Draw


class _ArchivalWriter(IncrementalPdfFileWriter):
    """pyHanko would declare PDF 2.0 for an EC key, which PAdES does not need and PDF/A-3 forbids."""

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        super().ensure_output_version(min(version, (1, 7)))  # type: ignore[no-untyped-call]

    def register_extension(self, ext: Any) -> None:
        if ext.base_version != "/2.0":
            super().register_extension(ext)


@outside_any_loop
def add_signature(pdf: SignedPdf, signing: Signing) -> bytes:
    writer = _ArchivalWriter(io.BytesIO(pdf.data), pdf.hand_over_reader(), strict=False)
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
        _Signer(signing.key),
        timestamper=signing.server.client if signing.server else None,
        stamp_style=_DrawnStyle(timestamp_format="%Y-%m-%dT%H:%M:%S%z", draw=signing.draw),
    )
    signer.sign_pdf(writer, existing_fields_only=True, output=(output := io.BytesIO()))
    return output.getvalue()


@outside_any_loop
def add_timestamp(
    data: bytes,
    server: TimestampServer,
    certificates: Iterable[x509.Certificate],
    crls: Iterable[x509.CertificateRevocationList],
    ocsps: Iterable[OCSPResponse],
) -> bytes:
    """One revision that holds the validation data, and a document timestamp over it and all before it."""
    writer = _ArchivalWriter(io.BytesIO(data), strict=False)
    der = serialization.Encoding.DER
    DocumentSecurityStore.supply_dss_in_writer(
        writer,
        None,
        certs=[to_asn1(certificate) for certificate in certificates],
        crls=[crl.CertificateList.load(item.public_bytes(der)) for item in crls],
        ocsps=[ocsp.OCSPResponse.load(item.public_bytes(der)) for item in ocsps],
    )
    # Off the sheet, the field needs no tag for PDF/UA. PDF/A forbids hiding it.
    stamper = signers.PdfTimeStamper(server.client, invis_settings=fields.InvisSigSettings(box_out_of_bounds=True))
    stamper.timestamp_pdf(writer, DIGEST, output=(output := io.BytesIO()))
    return output.getvalue()


class _Signer(signers.SimpleSigner):
    def __init__(self, key: Key) -> None:
        private = key.private.private_bytes(
            serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        chain = SimpleCertificateStore.from_certs([to_asn1(certificate) for certificate in key.chain])
        super().__init__(to_asn1(key.certificate), keys.PrivateKeyInfo.load(private), chain)
        self._private = key.private

    def sign_raw(self, data: bytes, digest_algorithm: str) -> bytes:
        """An RSA key was tested when it was opened. pyHanko would open and test it twice more, which is slow."""
        scheme = self.get_signature_mechanism_for_digest(digest_algorithm).signature_algo
        if scheme == "rsassa_pkcs1v15" and isinstance(self._private, rsa.RSAPrivateKey):
            return self._private.sign(data, padding.PKCS1v15(), get_pyca_cryptography_hash(digest_algorithm))
        return super().sign_raw(data, digest_algorithm)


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
        if "/StructParent" in mark:  # the drafts of earlier releases are not tagged
            _hand_over_tag(writer, mark, field)


def _hand_over_tag(writer: IncrementalPdfFileWriter, mark: Any, field: Any) -> None:
    """Give the field the mark's place in the structure tree, where PDF/UA wants it to be a "Form"."""
    key, numbers = mark["/StructParent"], writer.root["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    element = next(numbers[place + 1] for place in range(0, len(numbers), 2) if numbers[place] == key).get_object()
    element["/S"], element["/K"]["/Obj"] = generic.pdf_name("/Form"), field
    writer.update_container(element)
    widget = field.get_object()
    widget["/StructParent"], widget["/TU"] = key, mark["/Subj"]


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
