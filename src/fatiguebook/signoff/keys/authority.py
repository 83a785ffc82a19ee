"""A certificate authority and personal keys, for a firm that has none."""

import datetime
import re
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff.keys.certificates import ATTESTED, LICENCE_PREFIX, Key, is_authority

SHORTEST_PASSPHRASE = 8

_KEY_BITS = 3072
_PASSPHRASE_ROUNDS = 200_000
_LONGEST_NAME = 64  # X.509's bound, in bytes
# A colleague's clock may be a little behind.
_CLOCK_SLACK = datetime.timedelta(hours=1)
_USAGES = (
    "digital_signature",
    "content_commitment",
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
)


def create_authority(name: str, folder: Path, passphrase: str, years: int) -> tuple[Path, Path]:
    key_path, certificate_path = folder / "authority.p12", folder / "authority.pem"
    _check_request(passphrase, years, key_path, certificate_path)
    subject = x509.Name([_attribute(NameOID.ORGANIZATION_NAME, name), _attribute(NameOID.COMMON_NAME, name)])
    key = _certified(subject, years, None)
    pem = key.certificate.public_bytes(serialization.Encoding.PEM)
    storage.write_files({key_path: _locked(key, passphrase), certificate_path: pem}, private={key_path})
    return key_path, certificate_path


def issue_key(
    authority: Key, name: str, path: Path, passphrase: str, licence: str, email: str, years: int, attested: bool
) -> None:
    _check_request(passphrase, years, path)
    issuer = authority.certificate
    require_authority(issuer)
    if issuer.not_valid_after_utc < datetime.datetime.now(datetime.UTC):
        raise FatiguebookError(f"The authority expired on {issuer.not_valid_after_utc:%Y-%m-%d}. Create a new one.")
    if email and not (email.isascii() and re.fullmatch(r"[^@\s]+@[^@\s]+", email)):
        raise FatiguebookError(f'"{email}" is not an email address that a certificate can hold.')
    subject = [
        *issuer.subject.get_attributes_for_oid(NameOID.ORGANIZATION_NAME),
        *([_attribute(NameOID.ORGANIZATIONAL_UNIT_NAME, LICENCE_PREFIX + licence)] if licence else []),
        *([_attribute(NameOID.ORGANIZATIONAL_UNIT_NAME, ATTESTED)] if attested else []),
        _attribute(NameOID.COMMON_NAME, name),
        *([_attribute(NameOID.EMAIL_ADDRESS, email)] if email else []),
    ]
    storage.write_files({path: _locked(_certified(x509.Name(subject), years, authority), passphrase)}, private={path})


def require_authority(certificate: x509.Certificate) -> None:
    if not is_authority(certificate):
        raise FatiguebookError("That key is a person's, not an authority's. Give the firm's authority.p12.")


def _check_request(passphrase: str, years: int, *paths: Path) -> None:
    for path in paths:
        if path.exists():
            raise FatiguebookError(f"{path} already exists, and a key is never replaced. Name another place.")
    if len(passphrase) < SHORTEST_PASSPHRASE:
        raise FatiguebookError(f"A new key needs a passphrase of at least {SHORTEST_PASSPHRASE} characters.")
    if not 1 <= years <= 100:
        raise FatiguebookError(f"A key cannot be valid for {years} years. Give 1 to 100.")


def _attribute(oid: x509.ObjectIdentifier, text: str) -> "x509.NameAttribute[str]":
    text = " ".join(text.split())
    if not text.isprintable() or not 0 < len(text.encode()) <= _LONGEST_NAME:
        raise FatiguebookError(f"{text!r} does not fit a certificate. Give 1 to {_LONGEST_NAME} bytes of plain text.")
    return x509.NameAttribute(oid, text)


def _certified(subject: x509.Name, years: int, authority: Key | None) -> Key:
    """A new key, certified by `authority`; without one, the new key is itself an authority."""
    private = rsa.generate_private_key(65537, _KEY_BITS)
    signer = authority.private if authority else private
    now = datetime.datetime.now(datetime.UTC)
    until = now + datetime.timedelta(days=round(365.25 * years))
    allowed = ("digital_signature", "content_commitment") if authority else ("key_cert_sign", "crl_sign")
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(authority.certificate.subject if authority else subject)
        .public_key(private.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - _CLOCK_SLACK)
        .not_valid_after(min(until, authority.certificate.not_valid_after_utc) if authority else until)
        .add_extension(x509.BasicConstraints(ca=not authority, path_length=None if authority else 0), critical=True)
        .add_extension(x509.KeyUsage(**{usage: usage in allowed for usage in _USAGES}), critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(private.public_key()), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(signer.public_key()), critical=False)
        .sign(signer, hashes.SHA256())
    )
    return Key(private, certificate, (authority.certificate, *authority.chain) if authority else ())


def _locked(key: Key, passphrase: str) -> bytes:
    encryption = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(_PASSPHRASE_ROUNDS)
        .key_cert_algorithm(pkcs12.PBES.PBESv2SHA256AndAES256CBC)
        .hmac_hash(hashes.SHA256())
        .build(passphrase.encode())
    )
    return pkcs12.serialize_key_and_certificates(None, key.private, key.certificate, key.chain, encryption)
