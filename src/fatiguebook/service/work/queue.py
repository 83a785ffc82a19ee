"""The queue of tasks. The database is its only truth: a broker's message just says where to look."""

from typing import Literal

from sqlalchemy import ColumnElement, select, update
from sqlalchemy.orm import Session

from fatiguebook.service import clock
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import UNFINISHED, Revision, Task

MOST_ATTEMPTS = 3


def add(session: Session, revision: Revision, kind: Literal["build", "archive", "renew"]) -> Task:
    """Queue a task in the transaction that makes it necessary. It replaces the revision's unfinished ones."""
    unfinished = (Task.revision_id == revision.id, Task.state.in_(UNFINISHED))
    session.execute(update(Task).where(*unfinished).values(state="cancelled"))
    session.add(task := Task(revision_id=revision.id, kind=kind))
    session.flush()
    return task


def _available() -> ColumnElement[bool]:
    return (Task.state == "queued") | ((Task.state == "running") & (Task.lease < clock.now()))


def available(service: Service) -> list[int]:
    with service.database.read() as session:
        return list(session.scalars(select(Task.id).where(_available()).order_by(Task.id)))


def claim(service: Service, task_id: int) -> Task | None:
    """Take the task, unless another worker holds it."""
    with service.database.write() as session:
        if not (task := session.scalar(select(Task).where(Task.id == task_id, _available()))):
            return None
        if task.attempt >= MOST_ATTEMPTS:
            task.state, task.message = "failed", f"Its worker stopped {MOST_ATTEMPTS} times. Try it again."
            return None
        task.state, task.attempt = "running", task.attempt + 1
        task.lease = clock.now(seconds=service.settings.lease_seconds)
        return task


def still_held(session: Session, claimed: Task) -> Task | None:
    """The task, unless it was cancelled or taken over since it was claimed."""
    task = session.get(Task, claimed.id)
    return task if task and (task.state, task.attempt) == ("running", claimed.attempt) else None
