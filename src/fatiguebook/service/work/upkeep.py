"""The schedule: each archived revision is audited in its turn, and renewed if its proof is due."""

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from fatiguebook.service import clock
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import UNFINISHED, Revision, Task
from fatiguebook.service.work import queue


def queue_next(service: Service) -> bool:
    """Queue the audit that has waited longest, and say whether one is under way. One at a time keeps builds moving."""
    with service.database.read() as session:
        if _under_way(session):
            return True
        if not (due := _most_overdue(session, service.settings.audit_days)):
            return False
    with service.database.write() as session:
        # Asked again under the lock, since another server or a seal may have come first.
        if not _under_way(session) and _most_overdue(session, service.settings.audit_days, due):
            session.execute(delete(Task).where(Task.revision_id == due, Task.kind == "renew"))
            queue.add(session, session.get_one(Revision, due), "renew")
    return True


def _under_way(session: Session) -> bool:
    return bool(session.scalar(select(Task.id).where(Task.kind == "renew", Task.state.in_(UNFINISHED))))


def _most_overdue(session: Session, days: int, only: int | None = None) -> int | None:
    """A revision's newest task is its last archiving or audit. An audit that failed is tried again the next day."""
    newest = select(func.max(Task.id)).group_by(Task.revision_id)
    waited = (Task.state == "done") & (Task.created < clock.now(days=-min(days, 36500)))
    failed = (Task.state == "failed") & (Task.kind == "renew") & (Task.created < clock.now(days=-1))
    query = select(Task.revision_id).where(Task.id.in_(newest), Task.kind != "build", waited | failed)
    return session.scalar((query.where(Task.revision_id == only) if only else query).order_by(Task.id).limit(1))
