"""Submitting, checking, approving, sealing and returning a revision.

A signature is made outside any transaction and stored by its hash. One transaction then records it, if the revision is
still as it was. So a crash leaves the revision either unsigned or signed, and of two rivals only one is recorded.
"""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy.orm import Session

from fatiguebook.record.signature import Box
from fatiguebook.service import audit
from fatiguebook.service.accounts import credentials, projects, revocation
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Decision, ProjectRole, Revision, State, User
from fatiguebook.service.folding import folded
from fatiguebook.service.mail import letters
from fatiguebook.service.packages import revisions
from fatiguebook.service.refusals import Conflict, Forbidden, Refusal
from fatiguebook.service.review import reviewing, waiting
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.work import orders, queue, sandbox
from fatiguebook.signoff import settings as signoff_settings

Action = Literal["submit", "check", "approve", "seal"]


@dataclass(frozen=True)
class Transition:
    before: State
    after: State
    role: ProjectRole
    box: Box


TRANSITIONS: dict[Action, Transition] = {
    "submit": Transition("draft", "submitted", "designer", "preparer"),
    "check": Transition("submitted", "checked", "checker", "checker"),
    "approve": Transition("checked", "approved", "approver", "approver"),
    "seal": Transition("approved", "approved", "approver", "seal"),
}


def _as_seen(session: Session, revision_id: int, fingerprint: str) -> Revision:
    revision = revisions.get(session, revision_id)
    if not revision.fingerprint:
        raise Conflict("This draft has not built, or was edited after you read it. Reload the page.")
    if fingerprint != revision.fingerprint:
        raise Conflict(
            "The package changed after you read it: its fingerprint is another now. Reload, and read it again."
        )
    return revision


def _ready(session: Session, actor: User, revision_id: int, action: Action, fingerprint: str) -> Revision:
    """The revision, if `actor` may take `action` on it now."""
    transition = TRANSITIONS[action]
    projects.require_role(session, actor, revisions.get(session, revision_id).project_id, transition.role)
    revision = _as_seen(session, revision_id, fingerprint)
    revisions.require_state(revision, transition.before)
    if revision.sealed:
        raise Conflict("This revision is already sealed.")
    if action == "check" or (action == "approve" and signoff_settings.three_people()):
        reviewing.require_independent(actor, revision)
    if action in ("check", "approve") and (count := revisions.open_comments(session, revision)):
        raise Conflict("Open comments block sign-off ({count}). Close them, or return the revision.", count=count)
    if action == "check":
        ticked = {tick.item for tick in reviewing.ticks(session, revision_id) if tick.user_id == actor.id}
        if ticked != reviewing.CHECKLIST.keys():
            raise Conflict("Tick every item of the checklist first.")
    return revision


def sign(
    service: Service,
    actor: User,
    revision_id: int,
    action: Action,
    fingerprint: str,
    password: str,
    reason: str,
    address: str,
) -> None:
    """Sign with the service's key, which attests that `actor` gave their password."""
    if action == "seal":
        raise Forbidden("The service holds no seal. Seal the PDF with your own tool, and upload it.")
    reason = checked_text(reason, "reason", 1000, required=False)
    with service.database.read() as session:
        seen = _ready(session, actor, revision_id, action, fingerprint)
    if action == "approve" and seen.verdict == "fail" and not reason:
        raise Refusal("Checks fail, so approval needs a reason. It is recorded in the signature.", "reason")
    credentials.confirm_password(service, actor, password, address)
    if signoff_settings.timestamp_url():
        revocation.current_list(service)  # which is embedded with the timestamp
    order = orders.Sign(
        pdf=seen.outputs["pdf"],
        box=TRANSITIONS[action].box,
        name=actor.name,
        licence=actor.licence,
        reason=reason,
        authority=str(service.authority),
        passphrase=service.authority_passphrase,
    )
    _record(service, actor, seen, action, order, "service key")


def accept_upload(
    service: Service, actor: User, revision_id: int, action: Action, fingerprint: str, pdf: bytes
) -> None:
    """Take the revision's own PDF back with one more signature, made with the signer's own certificate."""
    with service.database.read() as session:
        seen = _ready(session, actor, revision_id, action, fingerprint)
    present = service.store.get(seen.outputs["pdf"])
    if len(pdf) <= len(present) or not pdf.startswith(present):
        raise Refusal(
            "This is not the revision's present PDF with a signature added. Download it again and sign that file, "
            "without saving it in another form first.",
            "pdf",
        )
    # Anyone who may approve may bring in the engineer's seal; every other signature must be the uploader's own.
    name = None if action == "seal" else actor.name
    order = orders.Accept(
        pdf=service.store.put(pdf), before=seen.outputs["pdf"], box=TRANSITIONS[action].box, name=name
    )
    _record(service, actor, seen, action, order, "own certificate")


def _record(
    service: Service, actor: User, seen: Revision, action: Action, order: orders.Sign | orders.Accept, method: str
) -> None:
    with service.request_work:
        signed = orders.Signed.model_validate(sandbox.run(service, order))
    with service.database.write() as session:
        revision = _ready(session, actor, seen.id, action, seen.fingerprint)
        if revision.version != seen.version:
            raise Conflict(
                "Someone changed this revision while you were signing, so nothing was signed. Reload the page."
            )
        revision.version += 1
        revision.state, revision.sealed = TRANSITIONS[action].after, action == "seal"
        kept = {kind: digest for kind, digest in revision.outputs.items() if kind not in ("bag", "review")}
        revision.outputs = kept | {"pdf": signed.pdf, "html": signed.html}
        revision.signers = f"{revision.signers} {folded(signed.name)}"
        if action == "submit":
            revision.authors = sorted({*revision.authors, actor.id})
        if action == "approve":
            revision.package.due = ""  # or the next revision would start overdue
        if revision.state == "approved":
            for earlier in revisions.earlier(session, revision):
                if earlier.state == "approved":
                    earlier.state = "superseded"
            queue.add(session, revision, "archive")
        _note(
            service,
            session,
            actor,
            revision,
            Decision(action=action, name=signed.name, method=method, note=signed.reason),
        )
    service.work_waiting.set()


def send_back(service: Service, actor: User, revision_id: int, fingerprint: str, note: str) -> None:
    """Return a revision for changes. It stays as it was submitted; the changes go into a new draft."""
    note = checked_text(note, "note", 5000, multiline=True)
    with service.database.write() as session:
        revision = _as_seen(session, revision_id, fingerprint)
        # An author may withdraw their own submission.
        projects.require_role(
            session, actor, revision.project_id, "designer" if actor.id in revision.authors else "checker"
        )
        revisions.require_state(revision, "submitted", "checked")
        revision.state, revision.version = "returned", revision.version + 1
        _note(service, session, actor, revision, Decision(action="return", name=actor.name, method="login", note=note))


def _note(service: Service, session: Session, actor: User, revision: Revision, decision: Decision) -> None:
    decision.revision_id, decision.user_id, decision.fingerprint = revision.id, actor.id, revision.fingerprint
    session.add(decision)
    detail = {"package": revision.package.number, "revision": revision.id, "fingerprint": revision.fingerprint}
    audit.record(
        session, actor, decision.action, revision.project_id, **detail, pdf=revision.outputs["pdf"], note=decision.note
    )
    if decision.action != "seal":
        letters.news(service, session, decision.action, revision, actor, _concerned(session, revision), decision.note)


def _concerned(session: Session, revision: Revision) -> list[User]:
    """Whoever must act next; or, once it is approved, the members who wrote or checked it."""
    if revision.state != "approved":
        return waiting.responsible(session, revision)
    took_part = {*revision.authors, *(made.user_id for made in revisions.decisions(session, revision.id))}
    return [
        member.user for member in projects.active_members(session, revision.project_id) if member.user_id in took_part
    ]
