"""What each anchor is trusted for, and what each certificate says that it is for (RFC 5280, 4.2.1.12)."""

from collections.abc import Sequence
from dataclasses import dataclass

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from fatiguebook.signoff.keys.certificates import common_name, extension, may_sign_documents


@dataclass(frozen=True)
class Anchors:
    signoff: Sequence[x509.Certificate]
    seal: Sequence[x509.Certificate]
    timestamp: Sequence[x509.Certificate]
    #: Whether the verifier named the issuers of seals apart from all others.
    names_seals: bool = False

    @property
    def all(self) -> list[x509.Certificate]:
        return [*self.signoff, *self.seal, *self.timestamp]


def unfit_issuer(path: Sequence[x509.Certificate]) -> str | None:
    """An issuer's stated purposes bind the certificates below it."""
    unfit = [issuer for issuer in path[1:] if not may_sign_documents(issuer)]
    return (
        f"its issuer, {common_name(unfit[0].subject)}, is for purposes other than signing documents" if unfit else None
    )


def may_timestamp(path: Sequence[x509.Certificate]) -> bool:
    """A timestamp's own certificate must state that purpose (RFC 3161, 2.3)."""
    own, *above = (extension(certificate, x509.ExtendedKeyUsage) for certificate in path)
    fitting = {ExtendedKeyUsageOID.TIME_STAMPING, ExtendedKeyUsageOID.ANY_EXTENDED_KEY_USAGE}
    return ExtendedKeyUsageOID.TIME_STAMPING in (own or ()) and all(
        not usage or fitting & set(usage) for usage in above
    )
