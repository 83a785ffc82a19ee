"""Reading keys and certificates, and who they belong to."""

import datetime
import re
import unicodedata
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from fatiguebook.readers.files import MEGABYTE, read_input
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff import settings

#: How a key issued here carries a licence number, as an organizational unit.
LICENCE_PREFIX = "Licence "
#: The organizational unit of a key that a service holds and uses on a person's behalf.
ATTESTED = "Attested by the issuer"

_FOR_DOCUMENTS = {
    ExtendedKeyUsageOID.ANY_EXTENDED_KEY_USAGE,
    ExtendedKeyUsageOID.EMAIL_PROTECTION,
    x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36"),  # RFC 9336
    x509.ObjectIdentifier("1.2.840.113583.1.1.5"),  # Adobe's
    x509.ObjectIdentifier("1.3.6.1.4.1.311.10.3.12"),  # Microsoft's
    x509.ObjectIdentifier("2.16.840.1.114027.40.11"),  # Entrust's
}

Extension = TypeVar("Extension", bound=x509.ExtensionType)


@dataclass(frozen=True)
class Key:
    private: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...]


def load_key(path: Path, passphrase: str | None, setting: str = settings.PASSPHRASE) -> Key:
    data = read_input(path, MEGABYTE)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # other tools write BER, which is read all the same
            private, certificate, chain = pkcs12.load_key_and_certificates(data, (passphrase or "").encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        if not data.startswith(b"\x30"):
            raise FatiguebookError(f"{path} is not a PKCS#12 key. Give the signer's .p12 or .pfx file.") from None
        if not passphrase:
            raise FatiguebookError(f"{path} needs a passphrase. Type it at a terminal, or set {setting}.") from None
        raise FatiguebookError(f"{path} cannot be opened: the passphrase is wrong, or the file is damaged.") from None
    if certificate is None or not isinstance(private, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise FatiguebookError(f"{path} does not hold an RSA or EC private key with its certificate. Export both.")
    return Key(private, certificate, tuple(chain))


def load_anchors(paths: Iterable[Path]) -> list[x509.Certificate]:
    """The certificates to trust, from PEM files of one or several, or DER files."""
    anchors = []
    for path in paths:
        data = read_input(path, 10 * MEGABYTE)
        try:
            is_pem = b"-----BEGIN" in data
            anchors += x509.load_pem_x509_certificates(data) if is_pem else [x509.load_der_x509_certificate(data)]
        except ValueError:
            raise FatiguebookError(f"{path} is not a certificate. Give the issuer's .pem, .crt or .cer file.") from None
    return anchors


def load_certificate(path: Path, passphrase: str | None) -> x509.Certificate:
    """One person's certificate, from its own file or from their key's."""
    if path.suffix.lower() in (".p12", ".pfx"):
        return load_key(path, passphrase).certificate
    try:
        return load_anchors([path])[0]
    except FatiguebookError:
        if not path.is_file():
            raise
        raise FatiguebookError(
            f"{path} is not a certificate. Give the person's .p12, or their .pem from the certificates of a bag."
        ) from None


def extension(
    holder: x509.Certificate | x509.CertificateRevocationList | x509.RevokedCertificate, kind: type[Extension]
) -> Extension | None:
    return next((item.value for item in holder.extensions if isinstance(item.value, kind)), None)


def is_authority(certificate: x509.Certificate) -> bool:
    constraints = extension(certificate, x509.BasicConstraints)
    return bool(constraints and constraints.ca)


def short_digest(certificate: x509.Certificate) -> str:
    """It ends the name of the certificate's file in a bag."""
    return certificate.fingerprint(hashes.SHA256()).hex()[:12]


def may_sign_documents(certificate: x509.Certificate) -> bool:
    """A certificate that states no purpose is for any."""
    purposes = extension(certificate, x509.ExtendedKeyUsage)
    return purposes is None or bool(_FOR_DOCUMENTS & set(purposes))


def _attributes(name: x509.Name, oid: x509.ObjectIdentifier) -> list[str]:
    return [str(attribute.value) for attribute in name.get_attributes_for_oid(oid)]


def common_name(name: x509.Name) -> str:
    return next(iter(_attributes(name, NameOID.COMMON_NAME)), name.rfc4514_string()) or "Unnamed"


def licence(certificate: x509.Certificate) -> str:
    units = _attributes(certificate.subject, NameOID.ORGANIZATIONAL_UNIT_NAME)
    return next((unit.removeprefix(LICENCE_PREFIX) for unit in units if unit.startswith(LICENCE_PREFIX)), "")


def attested_by(certificate: x509.Certificate) -> str:
    """The service that signed on the holder's behalf, or nothing where the key is the holder's own."""
    attested = ATTESTED in _attributes(certificate.subject, NameOID.ORGANIZATIONAL_UNIT_NAME)
    return common_name(certificate.issuer) if attested else ""


def same_name(first: str, second: str) -> bool:
    """Whatever the order of the words, their case and their accents."""
    return _name_words(first) == _name_words(second)


def _name_words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name).casefold()
    return sorted(re.findall(r"\w+", "".join(c for c in letters if not unicodedata.combining(c))))


def _emails(certificate: x509.Certificate) -> set[str]:
    found = _attributes(certificate.subject, NameOID.EMAIL_ADDRESS)
    if others := extension(certificate, x509.SubjectAlternativeName):
        found += others.get_values_for_type(x509.RFC822Name)
    return {email.casefold() for email in found}


def same_person(first: x509.Certificate, second: x509.Certificate) -> bool:
    """One key, name or email address is one person, so that a second certificate does not make a second person."""
    return (
        first.public_key() == second.public_key()
        or same_name(common_name(first.subject), common_name(second.subject))
        or bool(_emails(first) & _emails(second))
    )


def unfit_to_sign(certificate: x509.Certificate, moment: datetime.datetime) -> str | None:
    """Why a certificate cannot make a signature at `moment`, if it cannot."""
    if moment > certificate.not_valid_after_utc:
        return f"expired on {certificate.not_valid_after_utc:%Y-%m-%d}"
    if moment < certificate.not_valid_before_utc:
        return f"is not valid until {certificate.not_valid_before_utc:%Y-%m-%d %H:%M} UTC"
    usage = extension(certificate, x509.KeyUsage)
    if usage and not (usage.digital_signature or usage.content_commitment):
        return "was not issued for signing documents"
    if not may_sign_documents(certificate):
        return "was not issued for signing documents, but for other stated purposes"
    return None
