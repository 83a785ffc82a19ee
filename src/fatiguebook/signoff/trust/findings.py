"""What the judged signatures come to, in the report's terms: who is trusted, in what order, and for how long."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes

from fatiguebook.record.signature import BOXES, Signature
from fatiguebook.signoff import pades, settings
from fatiguebook.signoff.keys import certificates
from fatiguebook.signoff.report import Answer, Timestamp, answer
from fatiguebook.signoff.trust.judging import Judged, revoked_words

CLOCK_ERROR = datetime.timedelta(minutes=15)
#: How long before a proof lapses it is due for renewal.
NOTICE = datetime.timedelta(days=365)

_STAMP_CAVEATS = {
    "untrusted": "the timestamp is not from a trusted timestamp server, so it proves nothing about the time",
    "revoked": "the timestamp's certificate was revoked, so it proves nothing about the time",
}


def who(signature: pades.EmbeddedSignature) -> str:
    role = signature.field if signature.field in BOXES else "signer"
    name = certificates.common_name(signature.certificate.subject)
    return f"The {'timestamp' if signature.is_document_timestamp else role} ({name})"


def signers(judged: Sequence[Judged]) -> list[Judged]:
    return [item for item in judged if not item.signature.is_document_timestamp]


def public_signature(item: Judged, is_intact: bool, now: datetime.datetime) -> Signature:
    signature, certificate, prefix = item.signature, item.signature.certificate, certificates.LICENCE_PREFIX
    stated_licence = signature.contact.removeprefix(prefix) if signature.contact.startswith(prefix) else ""
    return Signature(
        box=next((box for box in BOXES if box == signature.field), None),
        name=certificates.common_name(certificate.subject),
        licence=stated_licence or certificates.licence(certificate),
        reason=signature.reason,
        time=item.time,
        timestamped=item.is_timestamped,
        issuer=certificates.common_name(certificate.issuer),
        attested=bool(certificates.attested_by(certificate)),
        certificate_sha256=certificate.fingerprint(hashes.SHA256()).hex(),
        expires=certificate.not_valid_after_utc,
        expired=now > certificate.not_valid_after_utc,
        intact=is_intact,
        trusted=not item.fault,
        revoked=item.revocation.time if item.revocation else None,
    )


def public_timestamps(judged: Sequence[Judged]) -> tuple[Timestamp, ...]:
    return tuple(
        Timestamp(
            name=certificates.common_name(item.stamp.token.certificate.subject),
            time=item.stamp.token.time,
            expires=item.stamp.expires,
            state=item.stamp.state,
        )
        for item in judged
        if item.signature.is_document_timestamp and item.stamp
    )


def trusted(
    judged: Sequence[Judged],
    has_anchors: bool,
    unused: Sequence[x509.CertificateRevocationList],
    now: datetime.datetime,
) -> Answer:
    """`unused` are the verifier's own lists that are from no issuer of these signatures."""
    if not (people := signers(judged)):
        return Answer()
    if not has_anchors:
        return answer([f"No trust anchor was given. Name the issuer's certificate with --trust or {settings.TRUST}."])
    faults = [f"{who(item.signature)} is not trusted: {item.fault}." for item in people if item.fault]
    caveats = [f"{who(item.signature)}: {caveat}" for item in judged for caveat in _caveats(item, now)]
    caveats += [f"The list from {certificates.common_name(crl.issuer)} covers nobody here." for crl in unused]
    summary = f"Every signer's certificate leads to a trust anchor. {_revocation_summary(people)}"
    return answer(faults, summary, *dict.fromkeys(caveats))


def _revocation_summary(people: Sequence[Judged]) -> str:
    dates = [item.checked_as_of for item in people if item.checked_as_of]
    if not dates:
        return "Revocation is not checked: there is no list from the issuer (--crl)."
    unchecked = [
        certificates.common_name(item.signature.certificate.subject) for item in people if not item.checked_as_of
    ]
    rest = f" It is not checked for {', '.join(unchecked)}, whose issuer's list is not here." if unchecked else ""
    return f"Revocation is checked as of {min(dates):%Y-%m-%d}.{rest}"


def _caveats(item: Judged, now: datetime.datetime) -> Iterator[str]:
    if item.stamp and item.stamp.state in _STAMP_CAVEATS:
        yield f"{_STAMP_CAVEATS[item.stamp.state]}."
    if item.signature.is_document_timestamp:
        return
    if item.revocation:
        words = revoked_words(item.revocation, item.signature.certificate)
        yield f"{words}. A trusted timestamp proves that the signature is older, so it stands."
    if now <= item.expires:
        return
    if item.is_proven:
        proof = "A trusted timestamp proves that the signature was made before then."
    elif item.stamp and item.stamp.state == "lapsed":
        proof = (
            "Its timestamp proves that the signature was made before then only if the server's key is still secret: "
            f"that certificate expired too, on {item.stamp.expires:%Y-%m-%d}, before the package was renewed."
        )
    else:
        proof = (
            "The signature still proves that this key signed these bytes. With no trusted timestamp, that it "
            "did so before then is only the signer's claim."
        )
    yield f"the certificate expired on {item.expires:%Y-%m-%d}. {proof}"


def out_of_time(judged: Sequence[Judged]) -> Iterator[str]:
    """Each signature covers those before it, so it cannot be older than they are."""
    for index, item in enumerate(judged):
        for earlier in reversed(judged[:index]):
            # The box prints the signer's claim, so that is held to earlier timestamps even where it has its own.
            times = [item.time, item.signature.claimed_time if earlier.is_timestamped else None]
            time = min(filter(None, times), default=None)
            if time and earlier.time and time < earlier.time - CLOCK_ERROR:
                first, second = (
                    f"{moment.astimezone(datetime.UTC):%Y-%m-%d %H:%M} UTC" for moment in (time, earlier.time)
                )
                yield (
                    f"{who(item.signature)} is dated {first}, but follows t{who(earlier.signature)[1:]}, "
                    f"dated {second}. Times must follow the order of signing."
                )
                break


def longevity(judged: Sequence[Judged], now: datetime.datetime) -> dict[str, Any]:
    """The report's `proof_until`, `renewal_due` and `proof`, for signatures that are all trusted."""
    people = signers(judged)
    until = min(item.proof.until if item.proof and item.is_proven else item.expires for item in people)
    covered = people[-1].proof
    is_due = not covered or covered.until < now + NOTICE
    if until < now:
        lapsed = [item.stamp.expires for item in judged if item.stamp and item.stamp.state == "lapsed"]
        until = max([until, *lapsed]) if not covered else until
        words = (
            f"It lapsed on {until:%Y-%m-%d}: the signatures hold, but nothing now proves that their keys were in date."
        )
    elif all(item.is_proven for item in people):
        words = f"Until {until:%Y-%m-%d}, when the timestamp's certificate expires."
    else:
        words = f"Until {until:%Y-%m-%d}, when a signer's certificate expires, and only while none is revoked."
    cause = (
        "Its timestamp has less than a year left" if covered else "No current, trusted timestamp covers every signature"
    )
    advice = [f"{cause}: run `fatiguebook renew`."] if is_due else []
    return {"proof_until": until, "renewal_due": is_due, "proof": Answer(details=(words, *advice))}
