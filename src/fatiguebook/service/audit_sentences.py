"""Each entry of the audit log as a sentence. The log itself holds only actions and values, so these can be reworded."""

from collections.abc import Mapping
from typing import Any, Literal

from fatiguebook.service.wording import Term, Words

Topic = Literal["drafts", "decisions", "comments", "archives", "members", "logins", "accounts"]

TOPICS: dict[Topic, dict[str, Term]] = {
    "drafts": {
        "create package": Term("{who} created {document}."),
        "edit": Term("{who} edited {document}."),
        "revise": Term("{who} started a new draft, {document}."),
        "discard draft": Term("{who} discarded a draft of {document}."),
        "retry build": Term("{who} had {document} built again."),
    },
    "decisions": {
        "submit": Term("{who} signed and submitted {document}, with the fingerprint {fingerprint}."),
        "check": Term("{who} signed {document} as checked, with the fingerprint {fingerprint}."),
        "approve": Term("{who} signed {document} as approved, with the fingerprint {fingerprint}."),
        "seal": Term("{who} uploaded the seal of {document}."),
        "return": Term("{who} returned {document} for changes."),
        "tick checklist": Term("{who} changed their checklist for {document}. Items ticked: {items}."),
        "assign": Term("{who} assigned {document}. Checker: {checker}. Approver: {approver}. Due: {due}."),
    },
    "comments": {
        "comment": Term("{who} commented on {document}."),
        "answer comment": Term("{who} answered a comment on {document}."),
        "close comment": Term("{who} closed a comment on {document}."),
    },
    "archives": {
        "archive": Term("The service archived {document}."),
        "renew": Term("The service renewed the timestamp of {document}."),
        "advisory": Term("The service's advisories on {document} changed."),
        "audit passed": Term("The archive of {document} passed its audit."),
        "audit failed": Term("The archive of {document} failed its audit."),
        "retry archive": Term("{who} had {document} archived again."),
        "retry renew": Term("{who} had the archive of {document} audited again."),
    },
    "members": {
        "create project": Term("{who} created the project {number} {name}."),
        "set member": Term("{who} gave {person} the role of {role}."),
    },
    "logins": {
        "log in": Term("{who} logged in."),
        "wrong password": Term("A wrong password was given for {who}, from {address}."),
        "wrong code": Term("A wrong code was given for {who}, from {address}."),
        "create token": Term("{who} created the token “{name}”."),
        "revoke token": Term("{who} revoked the token “{name}”."),
    },
    "accounts": {
        "create user": Term("{who} added the user {name}, {email}. Administrator: {admin}."),
        "update user": Term(
            "{who} saved the user {email}. Name: {name}. Licence: {licence}. "
            "Administrator: {admin}. Can log in: {active}."
        ),
        "set password": Term("{who} set a new password."),
        "issue password link": Term("{who} issued a link that sets the password of {person}."),
        "turn on second factor": Term("{who} turned their second factor on."),
        "turn off second factor": Term("{who} turned their second factor off."),
        "remove second factor": Term("{who} removed the second factor of {person}."),
        "link identity": Term("{who} was linked to an account at the identity provider."),
        "unlink identity": Term("{who} unlinked {person} from the identity provider."),
        "revoke keys": Term("{who} revoked the keys of {person} as of {since}. Keys revoked: {keys}."),
        "mail failed": Term("An email to {email} could not be sent."),
    },
}

_SENTENCES = {action: text for actions in TOPICS.values() for action, text in actions.items()}
_NONE = Term("none")


def _shown(value: object) -> object:
    if isinstance(value, bool):
        return Term("yes") if value else Term("no")
    return len(value) if isinstance(value, list) else _NONE if value in ("", None) else value


def sentence(
    words: Words, action: str, actor: str, detail: Mapping[str, Any], document: str, names: Mapping[str, str]
) -> str:
    """`names` are the users', by email address."""
    values = {name: _shown(value) for name, value in detail.items()} | {
        "who": names.get(actor, Term("The server's operator")),
        "document": document or Term("a draft that was discarded"),
        "person": names.get(detail.get("email", ""), detail.get("email")),
        "fingerprint": detail.get("fingerprint", "")[:12],
        "since": detail.get("since", "")[:10],
        "role": Term(detail.get("role") or ""),
        "action": action,
        **{role: names[detail[role]] for role in ("checker", "approver") if detail.get(role) in names},
    }
    if action == "set member" and not detail.get("role"):
        return words("{who} removed {person} from the project.", **values)
    return words(_SENTENCES.get(action, Term("{who} did this: {action}.")), **values)


def quotation(detail: Mapping[str, Any]) -> str:
    """The words that go with an entry: a comment, a note, or the cause of a failure."""
    return next((str(detail[name]) for name in ("text", "note", "cause", "found", "identity") if detail.get(name)), "")
