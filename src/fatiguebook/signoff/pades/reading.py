"""What each signature in a PDF proves. Nothing is fetched, so revocation is not checked."""

import asyncio
import datetime
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    SignatureCoverageLevel,
    validate_pdf_signature,
    validate_pdf_timestamp,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from fatiguebook.signoff.pades.conversion import from_asn1, to_asn1
from fatiguebook.signoff.pades.event_loop import outside_any_loop

Timestamp = Literal["none", "trusted", "untrusted", "broken"]

_FILE_END = re.compile(rb"\s*(endstream\s*)?(endobj\s*)?(trailer\s*<<[^%]{0,999}>>\s*)?startxref\s+\d+\s+%%EOF\s*")


class DamagedPdf(Exception):
    """The file or one of its signatures cannot be parsed."""


@dataclass(frozen=True)
class EmbeddedSignature:
    """`alteration` says how the file differs from what was signed, if it does. `time` is the best that is known."""

    field: str
    is_document_timestamp: bool
    certificate: x509.Certificate
    other_certificates: tuple[x509.Certificate, ...]
    time: datetime.datetime | None
    timestamp: Timestamp
    reason: str
    contact: str
    alteration: str | None
    #: The trust anchor that the certificate leads to, if it does.
    anchor: x509.Certificate | None


@outside_any_loop
def read_signatures(data: bytes, anchors: Sequence[x509.Certificate]) -> list[EmbeddedSignature]:
    """Every signature, in the order of signing."""
    try:
        reader = PdfFileReader(io.BytesIO(data))
        found = [_examine(signature, anchors) for signature in reader.embedded_signatures]
        if found and not found[-1].alteration and not _ends_as_signed(reader, data):
            found[-1] = replace(found[-1], alteration="something was added to the file afterwards")
        return found
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        raise DamagedPdf(str(error) or type(error).__name__) from error


def _ends_as_signed(reader: PdfFileReader, data: bytes) -> bool:
    """pyHanko passes over bytes that no revision owns, and changed metadata. Only validation data may follow."""
    last = reader.embedded_signatures[-1]
    if last.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return True
    final_revision = reader.xrefs.total_revisions - 1
    tail = data[reader.xrefs.get_xref_container_info(final_revision).end_location :]
    return "/DSS" in reader.root and final_revision > last.signed_revision and bool(_FILE_END.fullmatch(tail))


@outside_any_loop
def chains_to(
    certificate: x509.Certificate, chain: Sequence[x509.Certificate], anchors: Sequence[x509.Certificate]
) -> bool:
    validator = CertificateValidator(to_asn1(certificate), map(to_asn1, chain), _context(anchors, None))
    try:
        asyncio.run(validator.async_validate_path())
    except (PathError, ValidationError):
        return False
    return True


def _context(anchors: Sequence[x509.Certificate], moment: datetime.datetime | None) -> ValidationContext:
    # A list, even an empty one, keeps the machine's own roots out.
    return ValidationContext(trust_roots=[to_asn1(anchor) for anchor in anchors], moment=moment, allow_fetching=False)


def _examine(signature: EmbeddedPdfSignature, anchors: Sequence[x509.Certificate]) -> EmbeddedSignature:
    status: Any
    time: datetime.datetime | None
    timestamp: Timestamp
    certificates = list(signature.other_embedded_certs)
    is_document_timestamp = signature.sig_object_type == "/DocTimeStamp"
    if is_document_timestamp:
        time = _token_time(signature.signed_data)
        status = validate_pdf_timestamp(signature, _context(anchors, time))
        timestamp = "trusted" if status.trusted else "untrusted"
    else:
        time, timestamp = signature.self_reported_timestamp, "none"
        if (token := _timestamp_token(signature)) is not None:
            timestamp = _judge_timestamp(signature, token, anchors)
            time = _token_time(token) if timestamp == "trusted" else time
            certificates += [choice.chosen for choice in token["certificates"] if choice.name == "certificate"]
        time = time if time is None or time.tzinfo else time.replace(tzinfo=datetime.UTC)
        # Key usage is judged by the caller, which takes either of the two that issuers use for signing.
        status = validate_pdf_signature(
            signature, _context(anchors, time), key_usage_settings=KeyUsageConstraints(key_usage=set())
        )
    return EmbeddedSignature(
        field=str(signature.field_name),
        is_document_timestamp=is_document_timestamp,
        certificate=from_asn1(signature.signer_cert),
        other_certificates=tuple(map(from_asn1, certificates)),
        time=time,
        timestamp=timestamp,
        reason=str(signature.sig_object.get("/Reason", "")),
        contact=str(signature.sig_object.get("/ContactInfo", "")),
        alteration=_alteration(status),
        anchor=from_asn1(status.validation_path.trust_anchor.certificate) if status.trusted else None,
    )


def _token_time(token: Any) -> datetime.datetime:
    time: datetime.datetime = token["encap_content_info"]["content"].parsed["gen_time"].native
    return time


def _timestamp_token(signature: EmbeddedPdfSignature) -> Any:
    attributes = signature.signer_info["unsigned_attrs"] or ()
    tokens = (
        item["values"][0]["content"] for item in attributes if item["type"].native == "signature_time_stamp_token"
    )
    return next(tokens, None)


def _judge_timestamp(signature: EmbeddedPdfSignature, token: Any, anchors: Sequence[x509.Certificate]) -> Timestamp:
    stamp = validate_pdf_signature(signature, _context(anchors, _token_time(token)), skip_diff=True).timestamp_validity
    if not (stamp and stamp.intact and stamp.valid):
        return "broken"
    return "trusted" if stamp.trusted else "untrusted"


def _alteration(status: Any) -> str | None:
    # `intact` alone stays true after an appended edit; only the analysis of later revisions sees that.
    if not (status.intact and status.valid):
        return "the signed bytes were altered"
    if status.coverage < SignatureCoverageLevel.ENTIRE_REVISION:
        return "the signature does not cover the whole document"
    if not status.docmdp_ok or status.modification_level > ModificationLevel.FORM_FILLING:
        return "the document was changed afterwards, by more than a further signature"
    return None
