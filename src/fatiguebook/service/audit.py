"""The audit log. Each entry's hash covers the one before, and the database refuses to change or delete any."""

import hashlib
import json

from sqlalchemy import select
from sqlalchemy.orm import Session

from fatiguebook.service import clock, views
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import AuditEntry, User


def _digest(previous: str, entry: AuditEntry) -> str:
    content = [previous, entry.created, entry.actor, entry.action, entry.project_id, entry.detail]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def as_detail(**detail: object) -> str:
    return json.dumps(detail, sort_keys=True, ensure_ascii=False)


def record(session: Session, actor: User | None, action: str, project_id: int | None = None, **detail: object) -> None:
    """Append an entry, in the same transaction as the change that it describes."""
    previous = session.scalar(select(AuditEntry.digest).order_by(AuditEntry.id.desc()).limit(1)) or ""
    entry = AuditEntry(
        created=clock.now(),
        actor=actor.email if actor else "service",
        action=action,
        project_id=project_id,
        detail=as_detail(**detail),
    )
    entry.digest = _digest(previous, entry)
    session.add(entry)
    session.flush()


def check_chain(service: Service) -> views.Chain:
    previous, count = "", 0
    with service.database.read() as session:
        for entry in session.scalars(select(AuditEntry).order_by(AuditEntry.id).execution_options(yield_per=1000)):
            if entry.digest != _digest(previous, entry):
                return views.Chain(ok=False, entries=count, head=previous, broken_at=entry.id)
            previous, count = entry.digest, count + 1
    return views.Chain(ok=True, entries=count, head=previous, broken_at=None)
