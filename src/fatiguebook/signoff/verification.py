"""Verifying a package from its PDF alone."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes

from fatiguebook.record import software
from fatiguebook.record.result import Software
from fatiguebook.record.signature import BOXES, Signature
from fatiguebook.signoff import certificates, pades, rules, settings
from fatiguebook.signoff.diff import issue_of
from fatiguebook.signoff.export import job_folder
from fatiguebook.signoff.large_inputs import find_originals
from fatiguebook.signoff.markings import stray_markings
from fatiguebook.signoff.package import DamagedRecord, NotAPackage, Package, is_signed, open_package
from fatiguebook.signoff.pages import compare_pages
from fatiguebook.signoff.recompute import recompute
from fatiguebook.signoff.report import STATUSES, Answer, Status, Verification, answer


@dataclass(frozen=True)
class Policy:
    """What the verifier asks for. `now` decides only which certificates have expired.

    Large records must be found, and are counted again, if there are `inputs` folders or a `bag`'s payload folder.
    """

    anchors: Sequence[x509.Certificate]
    three_people: bool = False
    deep: bool = False
    require: Status | None = None
    now: datetime.datetime | None = None
    inputs: Sequence[Path] = ()
    bag: Path | None = None


@dataclass(frozen=True)
class Examined:
    """`package` is None where the record is damaged."""

    report: Verification
    package: Package | None
    signatures: list[pades.EmbeddedSignature]
    originals: Mapping[str, Path] = field(default_factory=dict)

    @property
    def entries(self) -> list[rules.Entry]:
        return _entries(self.signatures)


def blank_report(name: str, now: datetime.datetime | None = None) -> Verification:
    return Verification(
        path=name,
        ok=False,
        status="draft",
        verified_with=Software(name=software.NAME, version=software.VERSION),
        verified_at=now or datetime.datetime.now(datetime.UTC).replace(microsecond=0),
    )


def examine(data: bytes, name: str, policy: Policy) -> Examined:
    report = blank_report(name, policy.now)
    damage: list[str] = []
    signatures: list[pades.EmbeddedSignature] = []
    try:
        signatures = pades.read_signatures(data, policy.anchors) if is_signed(data) else []
    except pades.DamagedPdf as error:
        damage.append(f"The signatures cannot be read: the file was damaged or altered ({error}).")
    entries = _entries(signatures)
    package = None
    try:
        package = open_package(data, name)
    except DamagedRecord as error:
        damage.append(str(error))
    except NotAPackage:
        if not entries and not damage:
            raise
        damage.append("The job and the result were removed.")

    result = package.result if package else None
    status = rules.status_of(entries)
    report = report.model_copy(
        update={"status": status, "signatures": tuple(_public(item, report.verified_at) for item in signatures)}
    )
    damage += [f"{_who(item)}: {item.alteration}." for item in signatures if item.alteration]
    damage = damage or stray_markings(data, {item.field for item in signatures})
    objections = [
        objection
        for index, entry in enumerate(entries)
        for objection in rules.objections(entries[:index], entry, result, policy.three_people)
    ]
    unsigned = Answer(details=("Nobody has signed, so nothing vouches for these bytes.",))
    answers = {
        "intact": answer(damage, "Nothing but signatures was added after each one.")
        if signatures or damage
        else unsigned,
        "trusted": _trust(signatures, policy, report.verified_at),
        "order": answer(objections, "The signatures follow the rules.") if entries else Answer(),
        "required": _required(status, policy.require),
    }
    originals: dict[str, Path] = {}
    if package and result:
        folders = [policy.bag / job_folder(package)] if policy.bag else policy.inputs
        originals, missing = find_originals(package.large_files, folders) if folders else ({}, [])
        answers["recomputed"], differences, new_items = recompute(package, originals, is_signed=bool(entries))
        if missing:
            answers["recomputed"] = answer(
                missing if policy.bag else [*missing, "Name the job's folder with --inputs."]
            )
        answers["pages"] = (
            compare_pages(data, package) if policy.deep else Answer(details=("Not compared; use --deep.",))
        )
        facts = {"package": issue_of(result), "open_items": len(result.open_items), "made_with": result.software}
        report = report.model_copy(
            update={**facts, "differences": differences, "new_items": tuple(item.id for item in new_items)}
        )
    return Examined(report.answering(**answers), package, signatures, originals)


def _entries(signatures: Sequence[pades.EmbeddedSignature]) -> list[rules.Entry]:
    in_boxes = [item for item in signatures if item.field in BOXES and not item.is_document_timestamp]
    return [rules.Entry(item.field, item.certificate, item.reason) for item in in_boxes]


def _who(signature: pades.EmbeddedSignature) -> str:
    role = signature.field if signature.field in BOXES else "signer"
    name = certificates.common_name(signature.certificate.subject)
    return f"The {'timestamp' if signature.is_document_timestamp else role} ({name})"


def _unfit(signature: pades.EmbeddedSignature, now: datetime.datetime) -> str | None:
    return certificates.unfit_to_sign(signature.certificate, signature.time or now)


def _public(signature: pades.EmbeddedSignature, now: datetime.datetime) -> Signature:
    certificate, prefix = signature.certificate, certificates.LICENCE_PREFIX
    stated_licence = signature.contact.removeprefix(prefix) if signature.contact.startswith(prefix) else ""
    return Signature(
        box=next((box for box in BOXES if box == signature.field and not signature.is_document_timestamp), None),
        name=certificates.common_name(certificate.subject),
        licence=stated_licence or certificates.licence(certificate),
        reason=signature.reason,
        time=signature.time,
        timestamped=signature.timestamp == "trusted",
        issuer=certificates.common_name(certificate.issuer),
        attested=bool(certificates.attested_by(certificate)),
        certificate_sha256=certificate.fingerprint(hashes.SHA256()).hex(),
        expires=certificate.not_valid_after_utc,
        expired=now > certificate.not_valid_after_utc,
        intact=not signature.alteration,
        trusted=signature.anchor is not None and not _unfit(signature, now),
    )


def _trust(signatures: Sequence[pades.EmbeddedSignature], policy: Policy, now: datetime.datetime) -> Answer:
    if not signatures:
        return Answer()
    if not policy.anchors:
        return answer([f"No trust anchor was given. Name the issuer's certificate with --trust or {settings.TRUST}."])
    faults, caveats = [], []
    for signature in signatures:
        who, certificate = _who(signature), signature.certificate
        if signature.timestamp == "untrusted":
            caveats.append(f"{who}: the timestamp's issuer is not a trust anchor, so it proves nothing about the time.")
        if signature.is_document_timestamp:
            continue
        if unfit := _unfit(signature, now):
            faults.append(f"{who}: the certificate could not sign at the time of signing; it {unfit}.")
        elif signature.anchor is None:
            issuer = certificates.common_name(certificate.issuer)
            cause = (
                "the signature is broken" if signature.alteration else f"its issuer, {issuer}, leads to no trust anchor"
            )
            faults.append(f"{who} is not trusted: {cause}.")
        elif signature.timestamp == "broken":
            faults.append(f"{who}: the timestamp does not belong to the signature.")
        elif now > certificate.not_valid_after_utc:
            proof = (
                "A trusted timestamp proves that the signature was made before then."
                if signature.timestamp == "trusted"
                else "The signature still proves that this key signed these bytes. With no trusted timestamp, that it "
                "did so before then is only the signer's claim."
            )
            caveats.append(f"{who}: the certificate expired on {certificate.not_valid_after_utc:%Y-%m-%d}. {proof}")
    return answer(faults, "Every signer's certificate leads to a trust anchor. Revocation is not checked.", *caveats)


def _required(status: Status, require: Status | None) -> Answer:
    if require is None:
        return Answer()
    short = STATUSES.index(status) < STATUSES.index(require)
    return answer([f"The status is {status}, but {require} is required."] if short else [], f"At least {require}.")
