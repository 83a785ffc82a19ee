"""Who may sign, and when. Signing and verification apply the same rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from cryptography import x509

from fatiguebook.record.result import OpenItem
from fatiguebook.record.signature import BOXES
from fatiguebook.record.stages import Status
from fatiguebook.record.verdict import Verdict
from fatiguebook.signoff.keys.certificates import attested_by, common_name, same_person
from fatiguebook.signoff.report import STATUSES


@dataclass(frozen=True)
class Entry:
    """A signature in one of the four boxes."""

    box: str
    certificate: x509.Certificate
    reason: str

    @property
    def name(self) -> str:
        return common_name(self.certificate.subject)


class Standing(Protocol):
    """What the rules ask of a result."""

    @property
    def open_items(self) -> Sequence[OpenItem]: ...

    @property
    def verdict(self) -> Verdict: ...


def status_of(entries: Sequence[Entry]) -> Status:
    """How far the boxes are filled in their proper order."""
    in_order = 0
    for entry, box in zip(entries, BOXES, strict=False):
        if entry.box != box:
            break
        in_order += 1
    return STATUSES[in_order]


def seal_objections(signed_off: Sequence[Entry], seal: x509.Certificate, is_listed: bool) -> Iterator[str]:
    """`is_listed` says that the verifier trusts its issuer for seals by name, so the approver may use it for both."""
    name = common_name(seal.subject)
    if attested_by(seal):
        yield f"The seal of {name} was made with a service's key. A sign-off key is not a seal."
    same_key = [entry.box for entry in signed_off if entry.certificate.public_key() == seal.public_key()]
    if same_key and not (is_listed and "approver" in same_key):
        advice = " If it is a professional seal, name its issuer with --trust-seal." * ("approver" in same_key)
        yield f"The seal of {name} was made with the {same_key[-1]}'s key. A sign-off key is not a seal.{advice}"


def objections(earlier: Sequence[Entry], entry: Entry, result: Standing | None, three_people: bool) -> Iterator[str]:
    """Why `entry` may not follow the `earlier` signatures."""
    by_box = {signed.box: signed for signed in earlier}
    if entry.box in by_box:
        yield f"The package is already signed by its {entry.box}, {by_box[entry.box].name}."
        return
    if waiting := [box for box in BOXES[: BOXES.index(entry.box)] if box not in by_box]:
        yield f"The {waiting[0]} must sign before the {entry.box}: the order is {', '.join(BOXES)}."
    apart_from = {"checker": ["preparer"], "approver": ["preparer", "checker"] if three_people else []}
    for box in apart_from.get(entry.box, ()):
        if box in by_box and same_person(by_box[box].certificate, entry.certificate):
            rule = "Nobody checks their own work" if entry.box == "checker" else "Three different people are required"
            yield f"The {entry.box}, {entry.name}, is the same person as the {box}. {rule}."
    if entry.box == "approver" and result:
        if result.open_items:
            listed = ", ".join(item.id for item in result.open_items)
            yield f"Open items block approval: {listed}. Settle each under confirmations: in the job, and build again."
        if result.verdict == "fail" and not entry.reason.strip():
            yield "Checks fail, so approval needs a stated reason (--reason), which is recorded in the signature."
