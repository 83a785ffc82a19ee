"""Adding one person's signature to a package."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from cryptography import x509

from fatiguebook import storage
from fatiguebook.record.language import Language
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.signature import ROLES
from fatiguebook.record.stages import Role
from fatiguebook.render.pdf.stamp import stamp_pdf
from fatiguebook.signoff import pades, settings
from fatiguebook.signoff.archive.audit import refuse_within_a_bag
from fatiguebook.signoff.keys import certificates
from fatiguebook.signoff.keys.certificates import Key
from fatiguebook.signoff.package.export import may_replace
from fatiguebook.signoff.package.opening import read_pdf
from fatiguebook.signoff.report import Verification, VerificationError
from fatiguebook.signoff.sign import rules
from fatiguebook.signoff.sign.stamping import Stamper
from fatiguebook.signoff.trust.judging import Judge, revoked_words
from fatiguebook.signoff.verify.record import AttachedRecord
from fatiguebook.signoff.verify.signatures import examine_signatures
from fatiguebook.signoff.verify.verification import Policy, examine, examine_addition

_LONGEST_REASON = 1000
_LONGEST_LICENCE = 60


@dataclass(frozen=True)
class Request:
    role: Role
    key: Key
    reason: str = ""
    licence: str = ""
    timestamp_url: str = ""


def sign_file(path: Path, request: Request, policy: Policy) -> Verification:
    """Sign in place, refresh the HTML beside the PDF, and return the verification of the signed file."""
    data = read_pdf(path)
    refuse_within_a_bag(path, "Copy the PDF out, sign the copy, and archive that.")
    stamper = Stamper(request.timestamp_url) if request.timestamp_url else None
    _check_request(request, policy.by_purpose.signoff)
    # With no anchors named, a signer trusts those who are certified by the issuer of their own key.
    if not policy.by_purpose.signoff:
        policy = replace(policy, anchors=request.key.chain or (request.key.certificate,))
    before = examine(data, str(path), replace(policy.for_part(0, 0.6), deep=True))
    if not before.report.ok or not before.gist:
        raise VerificationError("sign", before.report)
    if before.signed.judged and not before.signed.entries:
        raise FatiguebookError("Cannot sign: another tool signed this draft first, and that signature would break.")
    require_current(before.report, f"sign {path}", is_seal=request.role not in ROLES)
    entry = rules.Entry(request.role, request.key.certificate, request.reason)
    if objections := list(rules.objections(before.signed.entries, entry, before.gist, policy.three_people)):
        raise FatiguebookError(
            f"Cannot sign {path} as the {request.role}.\n" + "\n".join(f"    {o}" for o in objections)
        )
    _refuse_revoked(request.key, before.signed.judge)

    html = path.with_suffix(".html")
    if may_replace(html):
        before.record.start(AttachedRecord.set_page_ahead)
    server = stamper.server if stamper else None
    signed = pades.add_signature(before.signed.pdf, _signing(request, entry.name, before.gist.language, server))
    if stamper:
        now = before.report.verified_at
        found = examine_signatures(signed, policy.by_purpose, policy.lists, now, before.signed.history)
        signed = stamper.stamp(signed, found)
    policy.pace.reached(0.7)
    after = examine_addition(before, signed, policy.for_part(0.7, 0.8))
    policy.pace.reached(0.8)
    if not after.ok:
        raise VerificationError("keep the new signature", after)
    files = {path.resolve(): signed}
    if may_replace(html):
        files[html] = before.record.start(AttachedRecord.html, after.signatures)()
    if read_pdf(path) != data:
        raise FatiguebookError(
            f"{path} changed while it was being signed. Nothing was written; look at it and try again."
        )
    storage.write_files(files)
    return after.answering(pages=before.report.pages)


def require_current(report: Verification, action: str, *, is_seal: bool = False) -> None:
    """Nothing is signed unless this version reproduces it. A new doubt stops a sign-off, but not the seal after it."""
    if stopping := [item.text for item in report.advisories if not (is_seal and item.kind == "open item")]:
        raise FatiguebookError(
            f"Cannot {action}: an earlier version made it, and this one would judge it differently. "
            f"{' '.join(stopping)} Build it again."
        )


def _check_request(request: Request, anchors: Sequence[x509.Certificate]) -> None:
    certificate = request.key.certificate
    name, issuer = map(certificates.common_name, (certificate.subject, certificate.issuer))
    if unfit := certificates.unfit_to_sign(certificate, datetime.datetime.now(datetime.UTC)):
        raise FatiguebookError(f"Cannot sign: the certificate of {name} {unfit}. Use a current personal key.")
    if anchors and not pades.path_to(certificate, request.key.chain, anchors):
        raise FatiguebookError(
            f"Cannot sign: {name} is not trusted, because the issuer, {issuer}, leads to no trust anchor. "
            f"Add the issuer's certificate with --trust or {settings.TRUST}."
        )
    for what, text, limit in (
        ("reason", request.reason, _LONGEST_REASON),
        ("licence", request.licence, _LONGEST_LICENCE),
    ):
        if len(text) > limit or not text.isprintable():
            raise FatiguebookError(f"The {what} must be plain text of at most {limit} characters.")
    if request.licence and certificates.licence(certificate) not in ("", request.licence):
        raise FatiguebookError(
            f"The key was issued for licence {certificates.licence(certificate)}. Leave out --licence."
        )


def _refuse_revoked(key: Key, judge: Judge) -> None:
    path = pades.path_to(key.certificate, key.chain, judge.anchors.signoff)
    if revoked := judge.revocations(path):
        name = certificates.common_name(key.certificate.subject)
        raise FatiguebookError(f"Cannot sign as {name}: {revoked_words(revoked[0], key.certificate)}. Get a new key.")


def _signing(request: Request, name: str, language: Language, server: pades.TimestampServer | None) -> pades.Signing:
    licence = request.licence or certificates.licence(request.key.certificate)
    return pades.Signing(
        role=request.role,
        key=request.key,
        name=name,
        contact=certificates.LICENCE_PREFIX + licence if licence else "",
        reason=request.reason,
        server=server,
        draw=lambda size, time: stamp_pdf(
            size,
            name,
            request.role,
            licence,
            time,
            request.reason,
            certificates.attested_by(request.key.certificate),
            language,
        ),
    )
