"""Writing and extending an authority's revocation list (RFC 5280, 5)."""

import datetime
import time
from collections.abc import Sequence
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError, suggest
from fatiguebook.signoff.keys.authority import require_authority
from fatiguebook.signoff.keys.certificates import Key, common_name, extension
from fatiguebook.signoff.trust.evidence import load_lists
from fatiguebook.signoff.trust.revocation import is_issuer, is_list_of

_REASONS = {
    "compromised": x509.ReasonFlags.key_compromise,
    "left": x509.ReasonFlags.affiliation_changed,
    "replaced": x509.ReasonFlags.superseded,
}
_LIFE = datetime.timedelta(days=366)


def revoke(
    authority: Key, revoked: Sequence[x509.Certificate], path: Path, reason: str | None, since: datetime.date | None
) -> None:
    issuer = authority.certificate
    require_authority(issuer)
    if reason is not None and reason not in _REASONS:
        raise FatiguebookError(f'"{reason}" is not a reason. {suggest(reason, list(_REASONS))}')
    for certificate in revoked:
        if certificate == issuer:
            raise FatiguebookError("An authority cannot revoke itself. Have every verifier stop trusting it.")
        if not is_issuer(issuer, certificate):
            raise FatiguebookError(
                f"{common_name(issuer.subject)} did not issue the certificate of {common_name(certificate.subject)}, "
                f"so it cannot revoke it. Its issuer is {common_name(certificate.issuer)}."
            )
    # A list counts in whole seconds. The next one is after every timestamp so far, and is waited for below.
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0) + datetime.timedelta(seconds=bool(revoked))
    when = _moment(since) if since else now
    if when.year < 1970 or when > now:
        raise FatiguebookError(f"A key cannot be revoked from {since}. Give a day from 1970 up to today.")

    before = path.read_bytes() if (earlier := _earlier_list(path, issuer)) is not None else None
    entries = {entry.serial_number: entry for entry in earlier or ()}
    for serial in (certificate.serial_number for certificate in revoked):
        if serial not in entries or when < entries[serial].revocation_date_utc:
            entry = x509.RevokedCertificateBuilder(serial, when)
            entries[serial] = (
                entry.add_extension(x509.CRLReason(_REASONS[reason]), False) if reason else entry
            ).build()
    number = extension(earlier, x509.CRLNumber) if earlier is not None else None
    own_id = extension(issuer, x509.SubjectKeyIdentifier) or x509.SubjectKeyIdentifier.from_public_key(
        issuer.public_key()
    )
    crl = (
        x509.CertificateRevocationListBuilder(issuer.subject, now, now + _LIFE, [], list(entries.values()))
        .add_extension(x509.CRLNumber(number.crl_number + 1 if number else 1), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_subject_key_identifier(own_id), critical=False)
        .sign(authority.private, hashes.SHA256())
    )
    time.sleep(min(max(now.timestamp() - time.time(), 0), 1))
    if before != (path.read_bytes() if path.is_file() else None):
        raise FatiguebookError(f"{path} changed meanwhile. Nothing was written; try again.")
    is_pem = b"-----BEGIN" in before if before else path.suffix.lower() == ".pem"
    storage.write_files({path.resolve(): crl.public_bytes(Encoding.PEM if is_pem else Encoding.DER)})


def _moment(since: datetime.date) -> datetime.datetime:
    """A day begins at midnight UTC, and a time with no zone is UTC."""
    if not isinstance(since, datetime.datetime):
        return datetime.datetime.combine(since, datetime.time(), datetime.UTC)
    return (since.astimezone(datetime.UTC) if since.tzinfo else since.replace(tzinfo=datetime.UTC)).replace(
        microsecond=0
    )


def _earlier_list(path: Path, issuer: x509.Certificate) -> x509.CertificateRevocationList | None:
    if not path.exists():
        return None
    try:
        lists = load_lists([path])
    except FatiguebookError:
        lists = []
    if len(lists) != 1 or not is_list_of(issuer, lists[0]):
        raise FatiguebookError(f"{path} exists, and is not this authority's revocation list. Name another file.")
    return lists[0]
