"""Verifying a package from its PDF alone."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from cryptography import x509

from fatiguebook.record import software
from fatiguebook.record.result import Software
from fatiguebook.record.stages import Status
from fatiguebook.signoff.archive.bag_files import place_of
from fatiguebook.signoff.diff.comparison import issue_of
from fatiguebook.signoff.package.export import job_folder, placed
from fatiguebook.signoff.package.large_inputs import find_originals, is_original
from fatiguebook.signoff.package.opening import DamagedRecord, NotAPackage, Package, open_package
from fatiguebook.signoff.report import STATUSES, Answer, Verification, answer
from fatiguebook.signoff.trust.purposes import Anchors
from fatiguebook.signoff.verify.arithmetic import attached_aids, own_arithmetic
from fatiguebook.signoff.verify.recompute import recompute
from fatiguebook.signoff.verify.sheets.pages import compare_pages
from fatiguebook.signoff.verify.signatures import Signatures, examine_signatures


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

    @property
    def by_purpose(self) -> Anchors:
        signoff, seal, timestamp = (own or self.anchors for own in (self.signoff, self.seal, self.timestamp))
        return Anchors(signoff, seal, timestamp, names_seals=bool(self.seal))


@dataclass(frozen=True)
class Examined:
    """`package` is None where the record is damaged."""

    report: Verification
    package: Package | None
    signed: Signatures
    originals: Mapping[str, Path] = field(default_factory=dict)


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
    signed = examine_signatures(data, policy.by_purpose, policy.lists, report.verified_at)
    entries = signed.entries
    damage: list[str] = []
    package = None
    try:
        package = open_package(data, name)
    except DamagedRecord as error:
        damage.append(str(error))
    except NotAPackage:
        if not entries and not signed.unreadable:
            raise
        damage.append("The job and the result were removed.")

    result = package.result if package else None
    answers = signed.report_members() | signed.answers(result, damage, policy.three_people)
    answers["required"] = _required(signed.status, policy.require)
    originals: dict[str, Path] = {}
    if package and result:
        originals, missing = _originals(package, policy)
        answers |= {"arithmetic": own_arithmetic(package), "script": attached_aids(package)}
        is_vouched = bool(entries) and all(answers[name].holds for name in ("intact", "trusted", "arithmetic"))
        answers["recomputed"], differences, advisories = recompute(package, originals, is_vouched=is_vouched)
        if missing:
            advice = [] if policy.bag else ["Name the job's folder with --inputs."]
            answers["recomputed"], advisories = answer([*missing, *advice]), ()
        answers |= compare_pages(data, package, deep=policy.deep)
        members = {"package": issue_of(result), "open_items": len(result.open_items), "made_with": result.software}
        new_items = tuple(advisory.item for advisory in advisories if advisory.item)
        report = report.model_copy(
            update={**members, "differences": differences, "advisories": advisories, "new_items": new_items}
        )
    return Examined(report.answering(**answers), package, signed, originals)


def _originals(package: Package, policy: Policy) -> tuple[dict[str, Path], list[str]]:
    if not policy.bag:
        return find_originals(package.large_files, policy.inputs) if policy.inputs else ({}, [])
    folder = job_folder(package.input_names)
    places = {name: place_of(policy.bag, placed(folder, name)) for name in package.large_files}
    found = {name: path for name, path in places.items() if is_original(path, package.large_files[name])}
    others = {name: large for name, large in package.large_files.items() if name not in found}
    elsewhere, missing = find_originals(others, [policy.bag / folder])
    return found | elsewhere, missing


def _required(status: Status, require: Status | None) -> Answer:
    if require is None:
        return Answer()
    short = STATUSES.index(status) < STATUSES.index(require)
    advice = ' A seal counts only in the field named "seal".' * (status == "approved")
    fault = f"The status is {status}, but {require} is required.{advice}"
    return answer([fault] * short, f"At least {require}.")
