"""The verification report. Each question is answered on its own."""

import datetime
from dataclasses import dataclass
from typing import Literal, get_args

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.base import Record
from fatiguebook.record.changes import Difference, Issue
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import Software
from fatiguebook.record.signature import Signature, clock_time
from fatiguebook.record.stages import Status

STATUSES: tuple[Status, ...] = get_args(Status)

ONLY_COMMENTS = "Free of comments"
QUESTIONS = {
    "fixity": "Bag complete",
    "intact": "Bytes intact",
    "trusted": "Signers trusted",
    "order": "Order and independence",
    "required": "Required status",
    "arithmetic": "Arithmetic holds",
    "script": "Script is released",
    "recomputed": "Inputs recompute",
    "printed": "Verdicts as printed",
    "pages": "Pages match the record",
    "proof": "Proof lasts",
}
_DIFFERENCES_LISTED = 30


class Answer(Record):
    """`holds` is None where the question was not asked or does not arise."""

    holds: bool | None = None
    details: tuple[str, ...] = ()


def answer(faults: list[str], *otherwise: str) -> Answer:
    return Answer(holds=not faults, details=tuple(dict.fromkeys(faults)) or otherwise)


def both_values(item: Difference) -> str:
    return f"{item.what}: recorded {item.before or 'nothing'}, now {item.after or 'nothing'}"


class Comment(Record):
    """A note, stamp or mark that was added after signing."""

    sheet: int
    kind: str
    author: str = ""
    text: str = ""

    def __str__(self) -> str:
        text = f': "{self.text[:500]}"' if self.text else ", with no text."
        return f"On sheet {self.sheet}, a {self.kind}{f' by {self.author[:100]}' * bool(self.author)}{text}"


class Timestamp(Record):
    """A document timestamp. It has `lapsed` if its certificate expired before a later one covered it."""

    name: str
    time: datetime.datetime
    expires: datetime.datetime
    state: Literal["trusted", "lapsed", "untrusted", "revoked", "broken"]


class Verification(Record):
    """`status` is what the signatures claim; it means something only where it `is_as_signed`.

    Each of `differences` has the recorded value as `before` and the recomputed one as `after`.
    """

    format: Literal[1] = 1
    path: str
    ok: bool
    status: Status
    package: Issue | None = None
    open_items: int = 0
    #: How the verifying version would judge a signed package of an earlier one differently, the gravest first.
    advisories: tuple[Advisory, ...] = ()
    #: The ids of the open items among them.
    new_items: tuple[str, ...] = ()
    made_with: Software | None = None
    verified_with: Software
    verified_at: datetime.datetime
    signatures: tuple[Signature, ...] = ()
    timestamps: tuple[Timestamp, ...] = ()
    comments: tuple[Comment, ...] = ()
    #: Whether comments are all that keeps `intact` from holding.
    only_comments: bool = False
    #: Until when the file proves that each signature was made while its certificate was good.
    proof_until: datetime.datetime | None = None
    renewal_due: bool = False
    fixity: Answer = Answer()
    intact: Answer = Answer()
    trusted: Answer = Answer()
    order: Answer = Answer()
    required: Answer = Answer()
    arithmetic: Answer = Answer()
    script: Answer = Answer()
    recomputed: Answer = Answer()
    printed: Answer = Answer()
    pages: Answer = Answer()
    proof: Answer = Answer()
    differences: tuple[Difference, ...] = ()

    def answering(self, **answers: object) -> "Verification":
        report = self.model_copy(update=answers)
        return report.model_copy(update={"ok": all(getattr(report, name).holds is not False for name in QUESTIONS)})

    def answers(self) -> list[tuple[str, Answer]]:
        """Each question that has something to say, with its answer."""
        questions = QUESTIONS | ({"intact": ONLY_COMMENTS} if self.only_comments else {})
        return [(question, getattr(self, name)) for name, question in questions.items() if getattr(self, name).details]

    @property
    def faults(self) -> list[str]:
        """Why it is not what was signed, or does not hold together. A correction is no such fault."""
        asked = (getattr(self, name) for name in QUESTIONS if name != "recomputed" or not self.advisories)
        return [detail for reply in asked if reply.holds is False for detail in reply.details or ("It fails.",)]

    @property
    def is_as_signed(self) -> bool:
        """It verifies, or would but for a check that a correction now fails."""
        return self.ok or (bool(self.advisories) and not self.faults)

    @property
    def headline(self) -> str:
        if self.ok:
            return "VERIFIED, WITH AN ADVISORY" if self.advisories else "VERIFIED"
        return "NOT VERIFIED: it is as signed, but a check now fails" if self.is_as_signed else "NOT VERIFIED"

    @property
    def is_provisional(self) -> bool:
        return bool(self.package and self.package.verdict != "fail" and (self.open_items or self.new_items))

    def to_json(self) -> str:
        return self.model_dump_json(indent=1) + "\n"

    def __str__(self) -> str:
        lines = [f"{self.path}: {self.headline}"]
        lines += [_row(f"ADVISORY: {advisory.kind}", advisory.text) for advisory in self.advisories]
        if package := self.package:
            proviso = " as recorded" * (self.recomputed.holds is not True and bool(self.advisories))
            proviso += ", subject to open items" * self.is_provisional
            more = f", and {len(self.new_items)} that this version adds" * bool(self.new_items)
            lines += [
                _row("Package", f"{package.number} revision {package.revision}, fingerprint {package.fingerprint}"),
                _row("Calculation result", f"{package.verdict.upper()}{proviso}; open items: {self.open_items}{more}"),
            ]
        lines.append(_row("Status", self.status + ", as claimed; do not rely on it" * (not self.is_as_signed)))
        for signature in self.signatures:
            lines.append(_row(f"  {(signature.box or 'other').capitalize()}", _describe(signature)))
        for stamp in self.timestamps:
            lines.append(_row("  Timestamp", f"{stamp.name}; {clock_time(stamp.time)}; {stamp.state}"))
        for question, reply in self.answers():
            word = {True: "yes", False: "NO", None: "-"}[reply.holds]
            lines.append(_row(question, f"{word:5}{reply.details[0]}"))
            lines += [_row("", f"{'':5}{detail}") for detail in reply.details[1:]]
        lines += [_row("  Differs", both_values(item)) for item in self.differences[:_DIFFERENCES_LISTED]]
        if len(self.differences) > _DIFFERENCES_LISTED:
            lines.append(_row("", f"{len(self.differences)} differences in all; the JSON report lists them."))
        return "\n".join(printable(line) for line in lines)


def _row(label: str, text: str) -> str:
    return f"  {label:24}{text}"


def _describe(signature: Signature) -> str:
    when = clock_time(signature.time) if signature.time else "no time"
    parts = [
        signature.name,
        f"licence {signature.licence}" if signature.licence else "",
        f"{when} ({'timestamped' if signature.timestamped else 'as the signer claims'})",
        f"{'attested' if signature.attested else 'issued'} by {signature.issuer}",
        f"reason: {signature.reason}" if signature.reason else "",
    ]
    return "; ".join(filter(None, parts))


@dataclass(frozen=True)
class Renewal:
    """What `renew` did with one package, and its verification as it now stands.

    There is `no gain` where a package is due, but the server's certificate expires no later than the last one did.
    """

    outcome: Literal["renewed", "not due", "no gain", "refused"]
    report: Verification


class VerificationError(FatiguebookError):
    """An action was refused because the package does not verify. `report` says why."""

    def __init__(self, action: str, report: Verification) -> None:
        super().__init__(action, report)
        self.action, self.report = action, report

    def __str__(self) -> str:
        return f"Cannot {self.action}: the package does not verify.\n{self.report}"
