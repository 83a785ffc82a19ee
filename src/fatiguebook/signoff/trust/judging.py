"""Judging signatures from the newest back, since each timestamp vouches for all that came before it."""

import datetime
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from cryptography import x509

from fatiguebook.record.signature import ROLES
from fatiguebook.signoff import pades
from fatiguebook.signoff.keys import certificates
from fatiguebook.signoff.trust import purposes, revocation
from fatiguebook.signoff.trust.evidence import Evidence
from fatiguebook.signoff.trust.purposes import Anchors
from fatiguebook.signoff.trust.revocation import Revocation

Path = tuple[x509.Certificate, ...]


@dataclass(frozen=True)
class Stamp:
    """A timestamp. It has `lapsed` if its certificate expired before a later timestamp covered it."""

    token: pades.Token
    state: Literal["trusted", "lapsed", "untrusted", "revoked", "broken"]
    path: Path = ()

    @property
    def gives_time(self) -> bool:
        return self.state in ("trusted", "lapsed")

    @property
    def expires(self) -> datetime.datetime:
        return expiry(self.path or (self.token.certificate,))


@dataclass(frozen=True)
class Proof:
    """Timestamps show that something existed at `time`. Unless they are renewed, they show it until `until`."""

    time: datetime.datetime
    until: datetime.datetime


@dataclass(frozen=True)
class Judged:
    """`fault` says why a signature is not trusted, if it is not. A document timestamp has only its `stamp`."""

    signature: pades.EmbeddedSignature
    stamp: Stamp | None
    proof: Proof | None
    path: Path = ()
    fault: str | None = None
    revocation: Revocation | None = None
    #: The date of the issuer's newest word on whether the signer's certificate is revoked.
    checked_as_of: datetime.datetime | None = None

    @property
    def is_timestamped(self) -> bool:
        return bool(self.stamp and self.stamp.gives_time)

    @property
    def time(self) -> datetime.datetime | None:
        return self.stamp.token.time if self.stamp and self.stamp.gives_time else self.signature.claimed_time

    @property
    def expires(self) -> datetime.datetime:
        return expiry(self.path or (self.signature.certificate,))

    @property
    def is_proven(self) -> bool:
        """Whether a timestamp that still holds shows that the certificate was in date."""
        return bool(self.proof and self.proof.time <= self.expires)


def expiry(path: Sequence[x509.Certificate]) -> datetime.datetime:
    """An anchor is trusted by the verifier's choice, not by its dates."""
    return min(certificate.not_valid_after_utc for certificate in path[:-1] or path)


def carried_by(signatures: Sequence[pades.EmbeddedSignature]) -> Evidence:
    """The certificates and revocation data inside the signatures themselves."""
    holders = [holder for signature in signatures for holder in (signature, signature.token) if holder]
    found = tuple(item for holder in holders for item in (holder.certificate, *holder.other_certificates))
    crls = [crl for signature in signatures for crl in signature.crls]
    return Evidence(found) + Evidence.parsed((), crls, [item for signature in signatures for item in signature.ocsps])


@dataclass(frozen=True)
class Judge:
    anchors: Anchors
    evidence: Evidence
    now: datetime.datetime

    def all(self, signatures: Sequence[pades.EmbeddedSignature], seals: Collection[str]) -> list[Judged]:
        """`seals` are the fields that stand in the seal's box."""
        judged: list[Judged] = []
        later: Proof | None = None
        for signature in reversed(signatures):
            stamp = self.stamp(signature.token, later) if signature.token else None
            if stamp and stamp.state == "trusted" and not signature.fault:
                own = Proof(stamp.token.time, stamp.expires)
                later = Proof(min(own.time, later.time), max(own.until, later.until)) if later else own
            entry = Judged(signature, stamp, later)
            judged.append(entry if signature.is_document_timestamp else self._signer(entry, signature.field in seals))
        return judged[::-1]

    def stamp(self, token: pades.Token, later: Proof | None = None) -> Stamp:
        if not token.matches:
            return Stamp(token, "broken")
        others = (*token.other_certificates, *self.evidence.certificates)
        path = pades.path_to(token.certificate, others, self.anchors.timestamp, token.time)
        in_date = token.certificate.not_valid_before_utc <= token.time <= token.certificate.not_valid_after_utc
        if not (path and in_date and purposes.may_timestamp(path)) or token.is_weak:
            return Stamp(token, "untrusted")
        for found in self.revocations(path):
            existed = token.time if found.is_retirement else later.time if later else None
            if existed is None or existed >= found.time:
                return Stamp(token, "revoked", path)
        return Stamp(token, "trusted" if (later.time if later else self.now) <= expiry(path) else "lapsed", path)

    def revocations(self, path: Path) -> list[Revocation]:
        found = (revocation.standing(*link, self.evidence).revocation for link in revocation.links(path, self.evidence))
        return sorted(filter(None, found), key=lambda item: item.time)

    def _signer(self, entry: Judged, is_seal: bool) -> Judged:
        signature, certificate = entry.signature, entry.signature.certificate
        moment = entry.time or (entry.proof.time if entry.proof else self.now)
        purpose, anchors = ("seals", self.anchors.seal) if is_seal else ("sign-off", self.anchors.signoff)
        if not is_seal and signature.field not in ROLES:
            purpose, anchors = "signatures", [*self.anchors.signoff, *self.anchors.seal]
        path = pades.path_to(certificate, self.evidence.certificates, anchors, moment)
        revoked = next(iter(self.revocations(path)), None)
        first_link = revocation.links(path, self.evidence)[:1]
        as_of = revocation.standing(*first_link[0], self.evidence).as_of if first_link else None

        fault: str | None
        if unfit := certificates.unfit_to_sign(certificate, moment):
            fault = f"the certificate could not sign at the time of signing; it {unfit}"
        elif signature.fault:
            fault = "the signature is broken"
        elif signature.is_weak:
            fault = "the signature uses a hash or a key that is too weak to rely on"
        elif not path:
            elsewhere = pades.path_to(certificate, self.evidence.certificates, self.anchors.all, moment)
            cause = f"is trusted, but not for {purpose}" if elsewhere else "leads to no trust anchor"
            fault = f"its issuer, {certificates.common_name(certificate.issuer)}, {cause}"
            fault += " (name a seal's issuer with --trust-seal)" * is_seal
        elif entry.stamp and entry.stamp.state == "broken":
            fault = "the timestamp does not belong to the signature"
        elif revoked and not (entry.proof and entry.proof.time < revoked.time):
            fault = f"{revoked_words(revoked, certificate)}, and no trusted timestamp shows that the signature is older"
            if entry.stamp and entry.stamp.state == "untrusted":
                fault += " (name the issuer of its timestamp with --trust-timestamp)"
        else:
            fault = purposes.unfit_issuer(path)
        return replace(entry, path=path, fault=fault, revocation=revoked, checked_as_of=as_of)


def revoked_words(found: Revocation, signer: x509.Certificate) -> str:
    whose = (
        "" if found.certificate == signer else f" of its issuer, {certificates.common_name(found.certificate.subject)},"
    )
    return f"the certificate{whose} was revoked on {found.time:%Y-%m-%d %H:%M} UTC"
