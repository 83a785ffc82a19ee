"""Sign-off, verification, revisions and the archive, as functions. Their libraries load only when one is called.

Where `trust`, `crl`, `three_people` or `timestamp_url` is None, the firm's setting in the environment applies.
Except in `renew`, `progress` is called with the steps done and the steps in all.
"""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from fatiguebook.cores import Progress
from fatiguebook.record.changes import Changes
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.problems import FatiguebookError, suggest
from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import ROLES
from fatiguebook.record.stages import RevocationReason, Role, Status
from fatiguebook.render.copies import copy_formats
from fatiguebook.signoff import library_logs, settings
from fatiguebook.signoff.archive.recall import Recall, recall_of
from fatiguebook.signoff.report import STATUSES, Renewal, Verification, VerificationError
from fatiguebook.signoff.verify.pace import pace_for
from fatiguebook.storage import StrPath

if TYPE_CHECKING:
    from fatiguebook.signoff.verify.verification import Policy

library_logs.silence()

Files = StrPath | Iterable[StrPath] | None


@dataclass(frozen=True)
class Trust:
    """Trust anchors by purpose. `anchors` serve each purpose that has no list of its own."""

    anchors: Files = None
    signoff: Files = None
    seal: Files = None
    timestamp: Files = None


@dataclass(frozen=True)
class Export:
    """The files written, the HTML first, and the verification of the PDF that they came from."""

    files: tuple[Path, ...]
    report: Verification


def sign(
    pdf: StrPath,
    role: Role,
    key: StrPath,
    passphrase: str | None,
    *,
    trust: Trust | Files = None,
    reason: str = "",
    licence: str = "",
    timestamp_url: str | None = None,
    three_people: bool | None = None,
    crl: Files = None,
    progress: Progress | None = None,
) -> Verification:
    """Verify a package, sign it in place, and refresh the HTML beside it."""
    if role not in ROLES:
        raise FatiguebookError(f'"{role}" is not a role. {suggest(role, ROLES)}')
    with pace_for(Path(pdf), progress) as pace, collection_paused():
        from fatiguebook.signoff.keys import certificates
        from fatiguebook.signoff.sign import signing

        request = signing.Request(
            role,
            certificates.load_key(Path(key), passphrase),
            reason=" ".join(reason.split()),
            licence=" ".join(licence.split()),
            timestamp_url=settings.timestamp_url() if timestamp_url is None else timestamp_url,
        )
        return signing.sign_file(Path(pdf), request, replace(_policy(trust, crl, three_people), pace=pace))


def verify(
    path: StrPath,
    *,
    trust: Trust | Files = None,
    require: Status | None = None,
    deep: bool = False,
    three_people: bool | None = None,
    inputs: StrPath | None = None,
    crl: Files = None,
    progress: Progress | None = None,
) -> Verification:
    """Verify a PDF, a bag or a bag's ZIP. A package that fails is reported, not raised: look at `ok`.

    `inputs` is the job's folder, from which to count again any record that is too large for the PDF.
    """
    with pace_for(Path(path), progress) as pace, collection_paused():
        from fatiguebook.signoff.archive import audit, zipped
        from fatiguebook.signoff.package import opening
        from fatiguebook.signoff.verify import verification

        policy = replace(_policy(trust, crl, three_people, require, deep), pace=pace)
        if Path(path).is_dir() and audit.is_bag(Path(path)):
            return audit.verify_bag(Path(path), policy)
        if zipped.is_zip(Path(path)):
            return audit.verify_zipped_bag(Path(path), policy)
        policy = replace(policy, inputs=() if inputs is None else [Path(inputs)])
        return verification.examine(opening.read_pdf(Path(path)), str(path), policy).report


def audit(
    folder: StrPath,
    *,
    trust: Trust | Files = None,
    require: Status | None = None,
    deep: bool = False,
    three_people: bool | None = None,
    crl: Files = None,
    progress: Progress | None = None,
) -> tuple[Verification, ...]:
    """Verify every bag in or below a folder."""
    with pace_for(Path(folder), progress) as pace:
        from fatiguebook.signoff.archive.audit import list_bags, verify_bag

        policy = replace(_policy(trust, crl, three_people, require, deep), pace=pace)
        count = len(bags := list_bags(Path(folder)))
        return tuple(verify_bag(bag, policy.for_part(at / count, (at + 1) / count)) for at, bag in enumerate(bags))


def recall(
    folder: StrPath, *, trust: Trust | Files = None, crl: Files = None, progress: Progress | None = None
) -> Recall:
    """The bags in or below a folder that a correction or a new open item touches, and any that do not verify."""
    # Whether three people signed has no bearing on what a correction touches.
    return recall_of(audit(folder, trust=trust, three_people=False, crl=crl, progress=progress))


def export(
    pdf: StrPath, folder: StrPath, *, trust: Trust | Files = None, crl: Files = None, copies: Iterable[str] = ()
) -> Export:
    """Write a package's HTML, result and inputs. The HTML shows each signature as it verifies now.

    `copies` names the editable copies to write too: "xlsx" and "docx".
    """
    from fatiguebook.signoff.package import export, opening
    from fatiguebook.signoff.verify import verification

    formats = copy_formats(copies)
    examined = verification.examine(opening.read_pdf(Path(pdf)), str(pdf), _policy(trust, crl))
    if not examined.package:
        raise VerificationError("export", examined.report)
    return Export(export.export(examined.package, examined.report, Path(folder), formats), examined.report)


def archive(
    pdf: StrPath,
    folder: StrPath,
    *,
    trust: Trust | Files = None,
    require: Status | None = None,
    retain_until: datetime.date | None = None,
    enclosures: Mapping[str, bytes] | None = None,
    three_people: bool | None = None,
    inputs: StrPath | None = None,
    crl: Files = None,
    progress: Progress | None = None,
) -> Path:
    """Verify a signed package, its sheets included, and write it as a new bag in `folder`. Returns the bag.

    A package that a correction touches is archived with its advisories, even if a check now fails.
    A record that is too large for the PDF comes from `inputs`, the job's folder; or else from the PDF's folder or
    the current one.
    `enclosures` are further files to keep with it, by name, such as a review record.
    """
    today = datetime.datetime.now().astimezone().date()
    if retain_until and retain_until <= today:
        raise FatiguebookError(f"The retain-until date, {retain_until}, must be in the future.")
    with pace_for(Path(pdf), progress) as pace:
        from fatiguebook.signoff.archive import bagging
        from fatiguebook.signoff.package import opening
        from fatiguebook.signoff.verify import verification

        data = opening.read_pdf(Path(pdf))
        folders = [Path(pdf).parent, Path()] if inputs is None else [Path(inputs)]
        policy = replace(_policy(trust, crl, three_people, require, deep=True), inputs=folders, pace=pace.part(0, 0.6))
        examined = verification.examine(data, str(pdf), policy)
        if pace.helper:
            pace.helper.stop()  # its memory is wanted for the bag
        if not examined.report.is_as_signed:
            raise VerificationError("archive", examined.report)
        if examined.report.status == "draft":
            raise FatiguebookError(f"Cannot archive {pdf}: it is a draft that nobody has signed.")
        return bagging.write_bag(
            data, examined, Path(folder), retain_until or bagging.default_retention(today), enclosures or {}
        )


def renew(
    path: StrPath,
    *,
    timestamp_url: str | None = None,
    trust: Trust | Files = None,
    crl: Files = None,
    due: bool = False,
    progress: Callable[[Renewal], None] | None = None,
) -> tuple[Renewal, ...]:
    """Add a fresh archive timestamp to a PDF, a bag, or every bag in a folder; with `due`, only to those that need one.

    A package whose signatures do not verify is reported and left as it is. `progress` is told of each as it is done.
    """
    from fatiguebook.signoff.archive.renewal import Renewer
    from fatiguebook.signoff.sign.stamping import Stamper

    if not (url := settings.timestamp_url() if timestamp_url is None else timestamp_url):
        raise FatiguebookError(f"Renewing needs a timestamp server. Give --timestamp-url or {settings.TIMESTAMP_URL}.")
    renewals = []
    # Whether three people signed is asked of a package when it is verified, and is no reason to let its proof lapse.
    for renewal in Renewer(Stamper(url), _policy(trust, crl, three_people=False), due).renew(Path(path)):
        renewals.append(renewal)
        if progress:
            progress(renewal)
    return tuple(renewals)


def diff(old: PackageResult | StrPath, new: PackageResult | StrPath) -> Changes:
    """What changed between two revisions. Each is a result, or the path of a job, a result's JSON or a PDF."""
    from fatiguebook.signoff.diff.comparison import compare
    from fatiguebook.signoff.diff.sources import result_from

    return compare(*(side if isinstance(side, PackageResult) else result_from(Path(side)) for side in (old, new)))


def create_authority(name: str, folder: StrPath, passphrase: str, *, years: int = 30) -> tuple[Path, Path]:
    """Create a firm's certificate authority. Returns its secret key and the certificate that verifiers trust."""
    from fatiguebook.signoff.keys import authority

    return authority.create_authority(name, Path(folder), passphrase, years)


def issue_key(
    name: str,
    path: StrPath,
    passphrase: str,
    *,
    authority: StrPath,
    authority_passphrase: str | None,
    licence: str = "",
    email: str = "",
    years: int = 5,
    attested: bool = False,
) -> Path:
    """Write a person's PKCS#12 signing key, certified by the firm's authority.

    An `attested` key is one that a service uses on the person's behalf; its signatures say so.
    """
    from fatiguebook.signoff.keys import authority as issuing
    from fatiguebook.signoff.keys.certificates import load_key

    issuer = load_key(Path(authority), authority_passphrase, settings.AUTHORITY_PASSPHRASE)
    issuing.issue_key(issuer, name, Path(path), passphrase, licence, email, years, attested)
    return Path(path)


def revoke_key(
    certificate: Files,
    path: StrPath,
    *,
    authority: StrPath,
    authority_passphrase: str | None,
    passphrase: str | None = None,
    reason: RevocationReason | None = None,
    since: datetime.date | None = None,
) -> Path:
    """Write or extend the authority's revocation list at `path`. With no `certificate`, only its date changes.

    `passphrase` opens a certificate that is given as a PKCS#12 key. `since` dates the revocation earlier than now.
    """
    from fatiguebook.signoff.keys import certificates, revoking

    revoked = [certificates.load_certificate(file, passphrase) for file in _paths(certificate or [], "")]
    issuer = certificates.load_key(Path(authority), authority_passphrase, settings.AUTHORITY_PASSPHRASE)
    revoking.revoke(issuer, revoked, Path(path), reason, since)
    return Path(path)


def _paths(files: Files, setting: str) -> list[Path]:
    if files is None:
        return settings.files(setting)
    return [Path(files)] if isinstance(files, str | os.PathLike) else [Path(file) for file in files]


def _policy(
    trust: Trust | Files,
    crl: Files,
    three_people: bool | None = None,
    require: Status | None = None,
    deep: bool = False,
) -> "Policy":
    from fatiguebook.signoff.keys.certificates import load_anchors
    from fatiguebook.signoff.trust.evidence import load_lists
    from fatiguebook.signoff.verify.verification import Policy

    if require is not None and require not in STATUSES:
        raise FatiguebookError(f'"{require}" is not a status. {suggest(require, STATUSES)}')
    trust = trust if isinstance(trust, Trust) else Trust(trust)
    return Policy(
        load_anchors(_paths(trust.anchors, settings.TRUST)),
        settings.three_people() if three_people is None else three_people,
        deep,
        require,
        signoff=load_anchors(_paths(trust.signoff, settings.TRUST_SIGNOFF)),
        seal=load_anchors(_paths(trust.seal, settings.TRUST_SEAL)),
        timestamp=load_anchors(_paths(trust.timestamp, settings.TRUST_TIMESTAMP)),
        lists=load_lists(_paths(crl, settings.CRL)),
    )
