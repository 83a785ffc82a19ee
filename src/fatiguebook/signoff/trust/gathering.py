"""The validation data to embed before a document timestamp, so that the file can be checked with nothing else."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509 import ocsp
from cryptography.x509.oid import AuthorityInformationAccessOID

from fatiguebook.signoff import network
from fatiguebook.signoff.keys.certificates import extension
from fatiguebook.signoff.trust import revocation
from fatiguebook.signoff.trust.evidence import Evidence


class Gatherer:
    """It asks an issuer once, however many packages are renewed."""

    def __init__(self) -> None:
        self._replies: dict[tuple[str, bytes | None], list[bytes]] = {}

    def gather(self, paths: Iterable[Sequence[x509.Certificate]], at_hand: Evidence) -> Evidence:
        """Only trusted `paths` are given, so an address is followed only where a trusted issuer wrote it."""
        found = Evidence()
        for path in paths:
            found += Evidence(tuple(path))
            for certificate, issuer in revocation.links(path, at_hand):
                lists = tuple(crl for crl in at_hand.crls if revocation.is_list_of(issuer, crl))
                found += Evidence((issuer,), lists)
                if issuer in path:
                    offers = self._offers(certificate, issuer)
                    found += next(
                        (it for it in offers if revocation.standing(certificate, issuer, it).as_of), Evidence()
                    )
        return found

    def _offers(self, certificate: x509.Certificate, issuer: x509.Certificate) -> Iterator[Evidence]:
        """OCSP comes first, because a public issuer's list can run to megabytes."""
        for access in extension(certificate, x509.AuthorityInformationAccess) or ():
            if access.access_method == AuthorityInformationAccessOID.OCSP:
                # SHA-1 only names the certificate here, and it is the one hash that every responder takes.
                request = ocsp.OCSPRequestBuilder().add_certificate(certificate, issuer, hashes.SHA1()).build()
                yield Evidence.parsed((), (), self._ask(access.access_location, request.public_bytes(Encoding.DER)))
        for point in extension(certificate, x509.CRLDistributionPoints) or ():
            for name in point.full_name or ():
                yield Evidence.parsed((), self._ask(name, None), ())

    def _ask(self, name: x509.GeneralName, body: bytes | None) -> list[bytes]:
        """An issuer that does not answer stops nothing: the report says whose revocation is not checked."""
        url = str(name.value)
        if (url, body) not in self._replies:
            self._replies[url, body] = []
            if url.startswith(("http://", "https://")):
                with contextlib.suppress(OSError):
                    self._replies[url, body] = [network.fetch(url, body, "application/ocsp-request")]
        return self._replies[url, body]
