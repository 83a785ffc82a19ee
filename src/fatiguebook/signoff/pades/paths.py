"""The path from a certificate to a trust anchor. Purposes and revocation are judged by the caller."""

import asyncio
import datetime
from collections.abc import Iterable, Sequence

from cryptography import x509
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from fatiguebook.signoff.pades.conversion import from_asn1, to_asn1
from fatiguebook.signoff.pades.event_loop import outside_any_loop


@outside_any_loop
def path_to(
    certificate: x509.Certificate,
    others: Iterable[x509.Certificate],
    anchors: Sequence[x509.Certificate],
    moment: datetime.datetime | None = None,
) -> tuple[x509.Certificate, ...]:
    """From `certificate` up to its anchor, as valid at `moment`; empty if there is no such path."""
    # A list, even an empty one, keeps the machine's own roots out.
    context = ValidationContext(trust_roots=list(map(to_asn1, anchors)), moment=moment, allow_fetching=False)
    try:
        validator = CertificateValidator(to_asn1(certificate), map(to_asn1, others), context)
        path = asyncio.run(validator.async_validate_path())
    except (PathError, ValidationError, ValueError, NotImplementedError):
        return ()
    return tuple(from_asn1(link) for link in path.iter_certs(include_root=True))[::-1]
