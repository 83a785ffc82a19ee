"""All that a PDF's signatures show, whatever the package calculates."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from cryptography import x509

from fatiguebook.record.signature import BOXES, ROLES
from fatiguebook.record.stages import Status
from fatiguebook.signoff import pades
from fatiguebook.signoff.history import History, read_history
from fatiguebook.signoff.package.opening import is_signed
from fatiguebook.signoff.report import Answer, answer
from fatiguebook.signoff.sign import rules
from fatiguebook.signoff.trust import findings, revocation
from fatiguebook.signoff.trust.evidence import Evidence
from fatiguebook.signoff.trust.judging import Judge, Judged, carried_by
from fatiguebook.signoff.trust.purposes import Anchors
from fatiguebook.signoff.verify.markings import Markings, read_markings

_FAULTS_LISTED = 12


@dataclass(frozen=True)
class Signatures:
    """`unreadable` says why there are none to judge, where the file claims to hold some."""

    pdf: pades.SignedPdf
    judge: Judge
    judged: list[Judged]
    history: History
    markings: Markings
    unreadable: str | None
    #: The verifier's own lists that are from no issuer of these signatures.
    unused_lists: list[x509.CertificateRevocationList]

    @property
    def entries(self) -> list[rules.Entry]:
        in_boxes = (item.signature for item in findings.signers(self.judged) if item.signature.field in BOXES)
        return [rules.Entry(item.field, item.certificate, item.reason) for item in in_boxes]

    @property
    def status(self) -> Status:
        status = rules.status_of(self.entries)
        return "approved" if status == "sealed" and any(self._false_seals(False)) else status

    def report_members(self) -> dict[str, Any]:
        """The members of the report that list the signatures."""
        listed = tuple(
            findings.public_signature(
                item, not (item.signature.fault or self.history.is_altered_after(item.signature)), self.judge.now
            )
            for item in findings.signers(self.judged)
        )
        stamps = findings.public_timestamps(self.judged)
        return {"status": self.status, "signatures": listed, "timestamps": stamps}

    def answers(self, result: rules.Standing | None, damage: list[str], three_people: bool) -> dict[str, Any]:
        """`damage` is what is wrong with the package's record."""
        entries, now = self.entries, self.judge.now
        objections = [
            objection
            for index, entry in enumerate(entries)
            for objection in rules.objections(entries[:index], entry, result, three_people)
        ]
        objections += [*self._false_seals(True), *findings.out_of_time(self.judged)]
        trusted = findings.trusted(self.judged, bool(self.judge.anchors.all), self.unused_lists, now)
        found = self._intact(damage) | {
            "trusted": trusted,
            "order": answer(objections, "The signatures follow the rules.") if entries or objections else Answer(),
        }
        return found | (findings.longevity(self.judged, now) if found["intact"].holds and trusted.holds else {})

    def _intact(self, damage: list[str]) -> dict[str, Any]:
        faults = [*filter(None, [self.unreadable]), *damage]
        faults += [f"{findings.who(it.signature)}: {it.signature.fault}." for it in self.judged if it.signature.fault]
        faults += [f"After signing: {fault}" for _, fault in self.history.faults]
        faults = list(dict.fromkeys(faults or self.markings.faults))
        if len(faults) > _FAULTS_LISTED:
            faults[_FAULTS_LISTED:] = [f"There are {len(faults) - _FAULTS_LISTED} more."]
        if comments := tuple(self.history.comments):
            lead = faults or [
                "The signed sheets are intact, but comments were added after signing, and no signature vouches for "
                "them. Use a copy without them."
            ]
            return {"intact": answer([*lead, *map(str, comments)]), "comments": comments, "only_comments": not faults}
        if not faults and not findings.signers(self.judged):
            return {"intact": Answer(details=("Nobody has signed, so nothing vouches for these bytes.",))}
        return {"intact": answer(faults, "Nothing but signatures, timestamps and validation data follows each one.")}

    def _false_seals(self, in_any_field: bool) -> Iterator[str]:
        people = [item.signature for item in findings.signers(self.judged)]
        signed_off = [rules.Entry(item.field, item.certificate, "") for item in people if item.field in ROLES]
        for seal in people:
            if seal.field == "seal" or (in_any_field and seal.field in self.markings.seals):
                yield from rules.seal_objections(signed_off, seal.certificate, self.judge.anchors.names_seals)


def examine_signatures(
    data: bytes,
    anchors: Anchors,
    lists: Sequence[x509.CertificateRevocationList],
    now: datetime.datetime,
    earlier: History | None = None,
) -> Signatures:
    """`earlier` is as for `read_history`."""
    pdf, found, unreadable = pades.SignedPdf(data), [], None
    try:
        found = pades.read_signatures(pdf) if is_signed(data) else []
    except pades.DamagedPdf as error:
        unreadable = f"The signatures cannot be read: the file was damaged or altered ({error})."
    history = read_history(pdf, found, earlier)
    markings = read_markings(data, {item.field for item in found}, history.comment_objects)
    evidence = carried_by(found) + history.evidence + Evidence(tuple(anchors.all), tuple(lists))
    judge = Judge(anchors, evidence, now)
    judged = judge.all(found, markings.seals)
    paths = [path for item in judged for path in (item.path, item.stamp.path if item.stamp else ())]
    issuers = [issuer for path in paths for _, issuer in revocation.links(path, evidence)]
    unused = [crl for crl in lists if not any(revocation.is_list_of(issuer, crl) for issuer in issuers)]
    revocation.require_genuine(unused, [*issuers, *anchors.all])
    return Signatures(pdf, judge, judged, history, markings, unreadable, unused)
