"""The signatures in a PDF, and whether each matches the bytes that it covers. Trust is not judged here."""

import datetime
import hashlib
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from asn1crypto import core, parser
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.general import extract_signer_info
from pyhanko.sign.validation import EmbeddedPdfSignature
from pyhanko.sign.validation.generic_cms import (
    extract_certs_for_validation,
    validate_sig_integrity,
)

from fatiguebook.signoff.pades.conversion import from_asn1

_WEAK_DIGESTS = ("md2", "md5", "sha1")
_LEAST_KEY_BITS = {"rsa": 2048, "rsassa_pss": 2048, "dsa": 2048, "ec": 224}


class DamagedPdf(Exception):
    """The file or one of its signatures cannot be parsed."""


@dataclass(frozen=True)
class Token:
    """An RFC 3161 timestamp. It `matches` if it is soundly signed, and is of the bytes that it stands beside."""

    time: datetime.datetime
    certificate: x509.Certificate
    other_certificates: tuple[x509.Certificate, ...]
    matches: bool
    is_weak: bool


@dataclass(frozen=True)
class EmbeddedSignature:
    """A signature or a document timestamp over the first `end` bytes. `fault` says why it is void, if it is."""

    field: str
    is_document_timestamp: bool
    certificate: x509.Certificate
    other_certificates: tuple[x509.Certificate, ...]
    claimed_time: datetime.datetime | None
    token: Token | None
    reason: str
    contact: str
    end: int
    fault: str | None
    is_weak: bool
    #: Whether this signature forbids a later one in the named field.
    locks: Callable[[str], bool]
    #: Revocation data inside the signature itself, as DER.
    crls: tuple[bytes, ...]
    ocsps: tuple[bytes, ...]


class SignedPdf:
    """A file whose tables of objects are parsed once, for its signatures, its revisions and the next signature."""

    def __init__(self, data: bytes) -> None:
        self.data = data

    @cached_property
    def reader(self) -> PdfFileReader:
        # The strict reader refuses the object numbers that honest tools reuse. `history` is strict in its place.
        return PdfFileReader(io.BytesIO(self.data), strict=False)

    def hand_over_reader(self) -> PdfFileReader:
        """To a writer, which changes the objects that the reader has parsed."""
        reader = self.reader
        del self.reader
        return reader


def read_signatures(pdf: SignedPdf) -> list[EmbeddedSignature]:
    """Every signature and document timestamp, in the order of signing."""
    try:
        found = [_examine(signature, pdf.data) for signature in pdf.reader.embedded_signatures]
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        raise DamagedPdf(str(error) or type(error).__name__) from error
    return sorted(found, key=lambda signature: signature.end)


def _examine(signature: EmbeddedPdfSignature, data: bytes) -> EmbeddedSignature:
    info, ranges = signature.signer_info, [int(number) for number in signature.byte_range]
    is_document_timestamp = signature.sig_object["/SubFilter"] == "/ETSI.RFC3161"
    token: Token | None = None
    if is_document_timestamp:
        token = read_token(signature.signed_data, signature.compute_digest)
        matches = token.matches
    else:
        is_detached = signature.signed_data["encap_content_info"]["content"] is core.VOID
        matches = is_detached and all(
            validate_sig_integrity(info, signature.signer_cert, "data", signature.compute_digest())
        )
        if stamps := _attribute(info["unsigned_attrs"], "signature_time_stamp_token"):
            token = read_token(stamps[0]["content"], lambda name: hashlib.new(name, info["signature"].native).digest())
    claimed = None if is_document_timestamp else signature.self_reported_timestamp
    archived = _attribute(info["signed_attrs"], "adobe_revocation_info_archival")
    crls = [choice.chosen for choice in signature.signed_data["crls"] or () if choice.name == "crl"]
    locked, is_final = signature.fieldmdp, signature.docmdp_level == MDPPerm.NO_CHANGES
    return EmbeddedSignature(
        field=str(signature.field_name),
        is_document_timestamp=is_document_timestamp,
        certificate=from_asn1(signature.signer_cert),
        other_certificates=tuple(map(from_asn1, signature.other_embedded_certs)),
        claimed_time=claimed if claimed is None or claimed.tzinfo else claimed.replace(tzinfo=datetime.UTC),
        token=token,
        reason=str(signature.sig_object.get("/Reason", "")),
        contact=str(signature.sig_object.get("/ContactInfo", "")),
        end=sum(ranges[-2:]),
        fault=_gap_fault(data, ranges, signature.pkcs7_content) if matches else "the signed bytes were altered",
        is_weak=_is_weak(info, signature.signer_cert),
        locks=lambda field: is_final or bool(locked and locked.is_locked(field)),
        crls=tuple(crl.dump() for crl in (*crls, *(crl for item in archived for crl in item["crl"] or ()))),
        ocsps=tuple(response.dump() for item in archived for response in item["ocsp"] or ()),
    )


def _attribute(attributes: Any, name: str) -> list[Any]:
    return [value for item in attributes or () if item["type"].native == name for value in item["values"]]


def _gap_fault(data: bytes, ranges: list[int], contents: bytes) -> str | None:
    """The only bytes that a signature leaves out are its own, and the zeros that pad them."""
    whole = len(ranges) == 4 and ranges[0] == 0 and min(ranges) >= 0 and sum(ranges[2:]) <= len(data)
    gap = re.fullmatch(rb"<([0-9A-Fa-f]*)>", data[ranges[1] : ranges[2]]) if whole else None
    if not gap or gap[1].lower() != contents.hex().encode():
        return "the signature does not cover the whole document"
    if any(contents[parser.peek(contents) :]):
        return "bytes were hidden in the space after the signature"
    return None


def read_token(signed_data: Any, digest: Callable[[str], bytes]) -> Token:
    """`digest` hashes what the token should be of, by the named algorithm."""
    info, content = extract_signer_info(signed_data), signed_data["encap_content_info"]["content"]
    found, imprint = extract_certs_for_validation(signed_data), content.parsed["message_imprint"]
    algorithm = imprint["hash_algorithm"]["algorithm"].native
    own_digest = hashlib.new(info["digest_algorithm"]["algorithm"].native, bytes(content)).digest()
    is_sound = all(validate_sig_integrity(info, found.signer_cert, "tst_info", own_digest))
    return Token(
        time=content.parsed["gen_time"].native.astimezone(datetime.UTC),
        certificate=from_asn1(found.signer_cert),
        other_certificates=tuple(map(from_asn1, found.other_certs)),
        matches=is_sound and imprint["hashed_message"].native == digest(algorithm),
        is_weak=algorithm in _WEAK_DIGESTS or _is_weak(info, found.signer_cert),
    )


def _is_weak(info: Any, certificate: Any) -> bool:
    key = certificate.public_key
    is_short = key.algorithm in _LEAST_KEY_BITS and key.bit_size < _LEAST_KEY_BITS[key.algorithm]
    return is_short or info["digest_algorithm"]["algorithm"].native in _WEAK_DIGESTS
