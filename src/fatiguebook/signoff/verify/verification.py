"""Verifying a package from its PDF alone."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from cryptography import x509

from fatiguebook.record import software
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.result import Software
from fatiguebook.record.stages import Status
from fatiguebook.signoff.helper import Shared
from fatiguebook.signoff.package.opening import DamagedRecord, NotAPackage, Package
from fatiguebook.signoff.report import STATUSES, Answer, Verification, answer
from fatiguebook.signoff.trust.purposes import Anchors
from fatiguebook.signoff.verify.pace import Pace
from fatiguebook.signoff.verify.record import AttachedRecord, Gist
from fatiguebook.signoff.verify.sheets.reading import is_as_built, read_sheets
from fatiguebook.signoff.verify.signatures import Signatures, examine_signatures

_OF_RECORD_AND_SHEETS = (
    *("package", "open_items", "made_with", "arithmetic", "script"),
    *("recomputed", "differences", "advisories", "new_items", "printed", "pages"),
)


@dataclass(frozen=True)
class Policy:
    """What the verifier asks for. `now` decides only which certificates have expired.

    Large records must be found, and are counted again, if there are `inputs` folders or a `bag`'s payload folder.
    `anchors` are trusted for each purpose that has no list of its own.
    """

    anchors: Sequence[x509.Certificate]
    three_people: bool = False
    deep: bool = False
    require: Status | None = None
    now: datetime.datetime | None = None
    inputs: Sequence[Path] = ()
    bag: Path | None = None
    signoff: Sequence[x509.Certificate] = ()
    seal: Sequence[x509.Certificate] = ()
    timestamp: Sequence[x509.Certificate] = ()
    lists: Sequence[x509.CertificateRevocationList] = ()
    pace: Pace = field(default_factory=Pace)

    @property
    def by_purpose(self) -> Anchors:
        signoff, seal, timestamp = (own or self.anchors for own in (self.signoff, self.seal, self.timestamp))
        return Anchors(signoff, seal, timestamp, names_seals=bool(self.seal))

    def for_part(self, start: float, end: float) -> "Policy":
        """For the work that lies between two fractions of the whole."""
        return replace(self, pace=self.pace.part(start, end))


@dataclass(frozen=True)
class Examined:
    """`gist` and `package` are None where the record is damaged."""

    report: Verification
    gist: Gist | None
    record: Shared[AttachedRecord]
    signed: Signatures
    originals: Mapping[str, Path]

    @property
    def package(self) -> Package | None:
        return self.record.subject.package if self.gist else None


def blank_report(name: str, now: datetime.datetime | None = None) -> Verification:
    return Verification(
        path=name,
        ok=False,
        status="draft",
        verified_with=Software(name=software.NAME, version=software.VERSION),
        verified_at=now or datetime.datetime.now(datetime.UTC).replace(microsecond=0),
    )


def examine(data: bytes, name: str, policy: Policy) -> Examined:
    with collection_paused():
        return _examine(data, blank_report(name, policy.now), policy)


def _examine(data: bytes, report: Verification, policy: Policy) -> Examined:
    record = Shared(AttachedRecord(data, report.path), policy.pace.helper)
    opened = record.start(AttachedRecord.gist)
    record.start(AttachedRecord.work_ahead)
    policy.pace.reached(0)
    signed = examine_signatures(data, policy.by_purpose, policy.lists, report.verified_at)
    policy.pace.reached(0.3)
    damage: list[str] = []
    gist = None
    try:
        gist = opened()
    except DamagedRecord as error:
        damage.append(str(error))
    except NotAPackage:
        if not signed.entries and not signed.unreadable:
            raise
        damage.append("The job and the result were removed.")

    answers = _of_signatures(signed, gist, damage, policy)
    originals: dict[str, Path] = {}
    if gist:
        answers |= {"package": gist.issue, "open_items": len(gist.open_items), "made_with": gist.software}
        is_sound = bool(signed.entries and answers["intact"].holds and answers["trusted"].holds)
        worked = record.start(AttachedRecord.worked_again, policy.inputs, policy.bag, is_soundly_signed=is_sound)
        printed = read_sheets(data, gist.manifest, gist.appended, policy.pace.part(0.3, 0.8).reached)
        compared = record.start(AttachedRecord.compared_with, printed, deep=policy.deep)
        members, originals = worked()
        policy.pace.reached(0.9)
        answers |= members | compared()
    policy.pace.reached(1)
    return Examined(report.answering(**answers), gist, record, signed, originals)


def examine_addition(before: Examined, data: bytes, policy: Policy) -> Verification:
    """Verify a file that this process made, by adding a signature to one that it had just found to verify.

    The signatures are judged again. What was found of the record and the sheets stands only if they are the same.
    """
    assert before.report.ok
    assert before.gist
    report, gist = blank_report(before.report.path, policy.now), before.gist
    has_same_record = before.record.start(AttachedRecord.is_also_in, data)
    signed = examine_signatures(data, policy.by_purpose, policy.lists, report.verified_at, before.signed.history)
    if not (is_as_built(data, gist.manifest, gist.appended) and has_same_record()):
        return examine(data, report.path, policy).report
    kept = {name: getattr(before.report, name) for name in _OF_RECORD_AND_SHEETS}
    return report.answering(**kept, **_of_signatures(signed, gist, [], policy))


def _of_signatures(signed: Signatures, gist: Gist | None, damage: list[str], policy: Policy) -> dict[str, Any]:
    answers = signed.report_members() | signed.answers(gist, damage, policy.three_people)
    return answers | {"required": _required(signed.status, policy.require)}


def _required(status: Status, require: Status | None) -> Answer:
    if require is None:
        return Answer()
    short = STATUSES.index(status) < STATUSES.index(require)
    advice = ' A seal counts only in the field named "seal".' * (status == "approved")
    fault = f"The status is {status}, but {require} is required.{advice}"
    return answer([fault] * short, f"At least {require}.")
