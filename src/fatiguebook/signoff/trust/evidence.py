"""Certificates and revocation data. They come from anywhere, and count only where an issuer's signature holds."""

import contextlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509 import ocsp

from fatiguebook.readers.files import MEGABYTE, read_input
from fatiguebook.record.problems import FatiguebookError

Item = TypeVar("Item", x509.Certificate, x509.CertificateRevocationList, ocsp.OCSPResponse)

#: What the library raises for a malformed certificate, list or response, some of it only when a part is first read.
MALFORMED = (ValueError, x509.InvalidVersion, x509.DuplicateExtension, x509.UnsupportedGeneralNameType)
_PEM_LIST = re.compile(rb"-----BEGIN X509 CRL-----.*?-----END X509 CRL-----", re.DOTALL)


@dataclass(frozen=True)
class Evidence:
    certificates: tuple[x509.Certificate, ...] = ()
    crls: tuple[x509.CertificateRevocationList, ...] = ()
    ocsps: tuple[ocsp.OCSPResponse, ...] = ()

    @classmethod
    def parsed(cls, certificates: Iterable[bytes], crls: Iterable[bytes], ocsps: Iterable[bytes]) -> "Evidence":
        """From DER, without whatever cannot be read."""
        return cls(
            _readable(_certificate, certificates), _readable(_list, crls), _readable(ocsp.load_der_ocsp_response, ocsps)
        )

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(
            _once(self.certificates + other.certificates),
            _once(self.crls + other.crls),
            _once(self.ocsps + other.ocsps),
        )


def _certificate(data: bytes) -> x509.Certificate:
    certificate = x509.load_der_x509_certificate(data)
    _ = certificate.subject, certificate.issuer, certificate.extensions
    return certificate


def _list(data: bytes) -> x509.CertificateRevocationList:
    crl = x509.load_pem_x509_crl(data) if data.startswith(b"-----") else x509.load_der_x509_crl(data)
    _ = crl.issuer, crl.extensions
    return crl


def _readable(load: Callable[[bytes], Item], items: Iterable[bytes]) -> tuple[Item, ...]:
    found = []
    for data in items:
        with contextlib.suppress(*MALFORMED):
            found.append(load(data))
    return tuple(found)


def _once(items: tuple[Item, ...]) -> tuple[Item, ...]:
    return tuple({item.public_bytes(Encoding.DER): item for item in items}.values())


def is_der(data: bytes) -> bool:
    """Whether `data` is one ASN.1 sequence of the length that it states."""
    size = data[1] - 0x80 if len(data) > 4 and data[0] == 0x30 else 0
    return 0 < size < 4 and int.from_bytes(data[2 : 2 + size]) == len(data) - 2 - size


def load_lists(paths: Iterable[Path]) -> list[x509.CertificateRevocationList]:
    """Revocation lists, from PEM files of one or several, or DER files."""
    lists = []
    for path in paths:
        data = read_input(path, 100 * MEGABYTE)
        try:
            lists += [_list(block) for block in _PEM_LIST.findall(data) or [data]]
        except MALFORMED:
            raise FatiguebookError(
                f"{path} is not a revocation list. Give the issuer's .crl file, or one that `key revoke` wrote."
            ) from None
    return lists
