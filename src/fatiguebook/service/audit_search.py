"""Reading the audit log: filters, and entries in words."""

import json
from typing import Any, Literal

from pydantic import Field
from sqlalchemy import ColumnElement, false, or_, select
from sqlalchemy.orm import Session

from fatiguebook.service import audit_sentences, views
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import AuditEntry, Comment, Package, Revision, User
from fatiguebook.service.folding import folded
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.wording import ENGLISH, Words


class Filter(views.Paging):
    """Days are by UTC."""

    who: str = Field("", description="Part of the name or email address of whoever acted.")
    topic: audit_sentences.Topic | Literal[""] = ""
    document: str = Field("", description="A package's whole number.")
    since: str = Field("", pattern=views.DAY)
    until: str = Field("", pattern=views.DAY)


def entries(
    service: Service, project_id: int | None, asked: Filter, words: Words = ENGLISH
) -> views.Page[views.AuditEntry]:
    """A project's entries, or with None those of no project: accounts and logins."""
    who, number = (checked_text(getattr(asked, name), name, 200, required=False) for name in ("who", "document"))
    with service.database.read() as session:
        names = dict(session.execute(select(User.email, User.name)).all())
        query = select(AuditEntry).where(AuditEntry.project_id == project_id)
        if who:
            people = [email for email, name in names.items() if folded(who) in folded(f"{name} {email}")]
            query = query.where(AuditEntry.actor.in_(people))
        if asked.topic:
            query = query.where(AuditEntry.action.in_(audit_sentences.TOPICS[asked.topic]))
        if number:
            query = query.where(_about(session, project_id, number))
        if asked.since:
            query = query.where(AuditEntry.created >= asked.since)
        if asked.until:
            query = query.where(AuditEntry.created <= f"{asked.until}T23:59:59Z")

        def in_words(entry: AuditEntry) -> views.AuditEntry:
            detail = json.loads(entry.detail)
            document = _document(session, words, detail)
            said = audit_sentences.sentence(words, entry.action, entry.actor, detail, document, names)
            added = {"sentence": said, "quotation": audit_sentences.quotation(detail)}
            return views.AuditEntry.model_validate(entry).model_copy(update=added)

        return asked.page(session, query, AuditEntry, in_words)


def _about(session: Session, project_id: int | None, number: str) -> ColumnElement[bool]:
    """An entry names its package by number, or through a revision or a comment."""
    packages = session.execute(select(Package.id, Package.number).where(Package.project_id == project_id))
    found = {package_id: known for package_id, known in packages if folded(known) == folded(number)}
    members: list[tuple[str, object]] = [("package", known) for known in {number, *found.values()}]
    for key, table in (("revision", Revision), ("comment", Comment)):
        members += [(key, each) for each in session.scalars(select(table.id).where(table.package_id.in_(found)))]
    texts = (f'"{key}": {json.dumps(value, ensure_ascii=False)}{end}' for key, value in members for end in ",}")
    return or_(false(), *(AuditEntry.detail.contains(text, autoescape=True) for text in texts))


def _document(session: Session, words: Words, detail: dict[str, Any]) -> str:
    comment = session.get(Comment, detail["comment"]) if "comment" in detail else None
    revision_id = comment.revision_id if comment else detail.get("revision")
    if revision_id and (revision := session.get(Revision, revision_id)):
        return words("{number} revision {label}", number=revision.package.number, label=revision.label)
    return str(detail.get("package", ""))
