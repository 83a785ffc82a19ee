"""What an issuer's lists and OCSP responses say of a certificate (RFC 5280, 6.3; RFC 6960)."""

import contextlib
import datetime
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.x509 import ReasonFlags, ocsp
from cryptography.x509.oid import ExtendedKeyUsageOID

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff.keys.certificates import common_name, extension
from fatiguebook.signoff.trust.evidence import MALFORMED, Evidence

_UNSOUND = (*MALFORMED, TypeError, InvalidSignature, UnsupportedAlgorithm)
# A key that was only retired did not leak, so the timestamps that it made before then stand (RFC 3161, 4).
_RETIRED = (
    ReasonFlags.unspecified,
    ReasonFlags.affiliation_changed,
    ReasonFlags.superseded,
    ReasonFlags.cessation_of_operation,
)


class ForgedList(FatiguebookError):
    """A list that its stated issuer did not sign."""


@dataclass(frozen=True)
class Revocation:
    certificate: x509.Certificate
    time: datetime.datetime
    reason: ReasonFlags | None

    @property
    def is_retirement(self) -> bool:
        return self.reason in _RETIRED


@dataclass(frozen=True)
class Standing:
    """`as_of` is the date of the issuer's newest word on the certificate; None where there is none."""

    revocation: Revocation | None = None
    as_of: datetime.datetime | None = None


def is_issuer(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(issuer)
    except _UNSOUND:
        return False
    return True


def is_list_of(issuer: x509.Certificate, crl: x509.CertificateRevocationList) -> bool:
    try:
        key: Any = issuer.public_key()
        return crl.issuer == issuer.subject and crl.is_signature_valid(key)
    except _UNSOUND:
        return False


def require_genuine(lists: Iterable[x509.CertificateRevocationList], issuers: Sequence[x509.Certificate]) -> None:
    """A list that the verifier named must not be passed over in silence because it is damaged."""
    for crl in lists:
        stated = extension(crl, x509.AuthorityKeyIdentifier)
        for issuer in (issuer for issuer in issuers if issuer.subject == crl.issuer):
            own = extension(issuer, x509.SubjectKeyIdentifier)
            is_namesake = stated and own and stated.key_identifier != own.digest
            if not is_namesake and not any(is_list_of(other, crl) for other in issuers):
                raise ForgedList(
                    f"A revocation list names {common_name(crl.issuer)} as its issuer, but that issuer did not sign "
                    "it. Get a fresh copy from the issuer."
                )


def links(path: Sequence[x509.Certificate], evidence: Evidence) -> list[tuple[x509.Certificate, x509.Certificate]]:
    """Each certificate of a path with its issuer. An anchor that is not a root has one too, if it is at hand."""
    above = [item for item in evidence.certificates if path and item != path[-1] and is_issuer(item, path[-1])]
    return list(zip(path, (*path[1:], *above[:1]), strict=False))


def standing(certificate: x509.Certificate, issuer: x509.Certificate, evidence: Evidence) -> Standing:
    words = [*_listed(certificate, issuer, evidence), *_answered(certificate, issuer, evidence)]
    if not words:
        return Standing()
    newest = max(time for time, _ in words)
    # A revocation is for good, even if a later list drops it. Only a hold can be lifted.
    found = [item for time, item in words if item and (item.reason != ReasonFlags.certificate_hold or time == newest)]
    return Standing(min(found, key=lambda item: item.time, default=None), newest)


_Word = tuple[datetime.datetime, Revocation | None]


def _listed(certificate: x509.Certificate, issuer: x509.Certificate, evidence: Evidence) -> Iterator[_Word]:
    for crl in (crl for crl in evidence.crls if is_list_of(issuer, crl)):
        entry = crl.get_revoked_certificate_by_serial_number(certificate.serial_number)
        if entry is None:
            if not extension(crl, x509.DeltaCRLIndicator):  # which lists only what changed
                yield crl.last_update_utc, None
            continue
        stated, invalid = extension(entry, x509.CRLReason), extension(entry, x509.InvalidityDate)
        reason = stated.reason if stated else None
        time = min(entry.revocation_date_utc, invalid.invalidity_date_utc if invalid else entry.revocation_date_utc)
        yield (
            crl.last_update_utc,
            None if reason == ReasonFlags.remove_from_crl else Revocation(certificate, time, reason),
        )


def _answered(certificate: x509.Certificate, issuer: x509.Certificate, evidence: Evidence) -> Iterator[_Word]:
    for response in evidence.ocsps:
        with contextlib.suppress(*_UNSOUND):
            for one in response.responses:
                asked = ocsp.OCSPRequestBuilder().add_certificate(certificate, issuer, one.hash_algorithm).build()
                is_about = (one.serial_number, one.issuer_key_hash) == (asked.serial_number, asked.issuer_key_hash)
                if not is_about or not _is_from(issuer, response, evidence):
                    continue
                if one.revocation_time_utc:
                    yield one.this_update_utc, Revocation(certificate, one.revocation_time_utc, one.revocation_reason)
                elif one.certificate_status == ocsp.OCSPCertStatus.GOOD:
                    yield one.this_update_utc, None


def _is_from(issuer: x509.Certificate, response: ocsp.OCSPResponse, evidence: Evidence) -> bool:
    delegates = [
        item
        for item in (*response.certificates, *evidence.certificates)
        if ExtendedKeyUsageOID.OCSP_SIGNING in (extension(item, x509.ExtendedKeyUsage) or ())
        and is_issuer(issuer, item)
    ]
    for responder in (issuer, *delegates):
        key, digest = responder.public_key(), response.signature_hash_algorithm
        with contextlib.suppress(InvalidSignature):
            if digest and isinstance(key, rsa.RSAPublicKey):
                key.verify(response.signature, response.tbs_response_bytes, padding.PKCS1v15(), digest)
                return True
            if digest and isinstance(key, ec.EllipticCurvePublicKey):
                key.verify(response.signature, response.tbs_response_bytes, ec.ECDSA(digest))
                return True
    return False
