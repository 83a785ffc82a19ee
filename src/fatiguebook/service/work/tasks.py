"""Carrying out one task, from claiming it to recording what it made."""

import threading
import time
from typing import Any

from sqlalchemy.orm import Session

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service import audit, clock, views
from fatiguebook.service.accounts import revocation
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Revision, Task, User
from fatiguebook.service.packages import revisions
from fatiguebook.service.refusals import Conflict
from fatiguebook.service.review.review_record import review_record
from fatiguebook.service.wording import Words
from fatiguebook.service.work import one_call, orders, queue, sandbox
from fatiguebook.signoff import settings as signoff_settings

_HEARTBEAT_SECONDS = 1.0


class _Lost(Exception):
    """The task is no longer this worker's."""


def carry_out(service: Service, task_id: int, stopping: threading.Event | None = None) -> None:
    if not (claimed := queue.claim(service, task_id)):
        return
    last_beat = time.monotonic()

    def heartbeat(done: int, total: int) -> None:
        nonlocal last_beat
        if stopping and stopping.is_set():
            raise _Lost
        if time.monotonic() - last_beat >= _HEARTBEAT_SECONDS:
            with service.database.write() as session:
                if not (task := queue.still_held(session, claimed)):
                    raise _Lost
                task.done, task.total, task.lease = done, total, clock.now(seconds=service.settings.lease_seconds)
            last_beat = time.monotonic()

    outcome: dict[str, Any] | FatiguebookError
    try:
        if claimed.kind == "renew" and signoff_settings.timestamp_url():
            revocation.current_list(service)
        outcome = sandbox.run(service, _order(service, claimed), heartbeat)
    except _Lost:
        return
    except FatiguebookError as error:
        outcome = error
    with service.database.write() as session:
        if task := queue.still_held(session, claimed):
            _finish(session, task, outcome)


def _order(service: Service, task: Task) -> orders.Order:
    if task.revision_id is None:
        return one_call.order_of(service, task)
    with service.database.read() as session:
        return _order_for(service, session, revisions.get(session, task.revision_id), task.kind)


def _order_for(service: Service, session: Session, revision: Revision, kind: str) -> orders.Order:
    if kind == "renew":
        if "bag" not in revision.outputs:
            raise FatiguebookError("This revision has no archive to audit.")
        return orders.Renew(bag=revision.outputs["bag"])
    if kind == "archive":
        outline = revisions.outline(service, revision)
        review = review_record(session, revision, Words(outline.language if outline else "en"))
        return orders.Archive(pdf=revision.outputs["pdf"], files=revision.files, review=review)
    earlier = revisions.earlier(session, revision)
    issued = [other for other in earlier if other.state in ("approved", "superseded")]
    return orders.Build(
        job=revision.job,
        files=revision.files,
        project_number=revision.package.project.number,
        package_number=revision.package.number,
        issued_labels=[other.label for other in issued],
        previous=earlier[0].outputs["json"] if earlier else None,
        superseded=issued[0].outputs["json"] if issued else None,
    )


def _finish(session: Session, task: Task, outcome: dict[str, Any] | FatiguebookError) -> None:
    revision = session.get(Revision, task.revision_id) if task.revision_id else None
    if isinstance(outcome, FatiguebookError):
        task.state, task.message = "failed", str(outcome).replace("\0", "")
        task.problems = outcome.problems if isinstance(outcome, sandbox.JobRefused) else []
        if revision and task.kind == "renew":
            _note_audit(session, task, revision, "")
        return
    task.state, task.done, task.total = "done", task.total or 1, task.total or 1
    if not revision:
        return
    if task.kind == "renew":
        _renewed(session, task, revision, orders.Renewed.model_validate(outcome))
        return
    if task.kind == "archive":
        advisories = outcome.pop("advisories")
        revision.outputs = revision.outputs | outcome
        audit.record(session, None, "archive", revision.project_id, revision=revision.id, **outcome)
        _mark(session, revision, advisories)
        return
    built = orders.Built.model_validate(outcome)
    revisions.describe(revision, built.label, built.title)
    revision.outputs, revision.date, revision.standards = built.outputs, built.date, built.standards
    revision.verdict, revision.fingerprint, revision.open_items = built.verdict, built.fingerprint, built.open_items


def _renewed(session: Session, task: Task, revision: Revision, renewed: orders.Renewed) -> None:
    if renewed.outputs:
        # The new version refuses a seal that is being checked against the PDF as it was.
        revision.outputs, revision.version = revision.outputs | renewed.outputs, revision.version + 1
        audit.record(session, None, "renew", revision.project_id, revision=revision.id, **renewed.outputs)
    if renewed.faults:
        task.state, task.message = "failed", "\n".join(renewed.faults).replace("\0", "")
    _note_audit(session, task, revision, renewed.proof_until)
    if renewed.advisories is not None:
        _mark(session, revision, renewed.advisories)


def _mark(session: Session, revision: Revision, advisories: list[dict[str, Any]]) -> None:
    if advisories != revision.advisories:
        revision.advisories = advisories
        found = " ".join(advisory["text"] for advisory in advisories)[:500] or "None now."
        audit.record(session, None, "advisory", revision.project_id, revision=revision.id, found=found)


def _note_audit(session: Session, task: Task, revision: Revision, proof_until: str) -> None:
    project_id = revision.project_id
    if task.state == "failed":
        audit.record(session, None, "audit failed", project_id, revision=task.revision_id, cause=task.message[:500])
    else:
        audit.record(session, None, "audit passed", project_id, revision=task.revision_id, proof_until=proof_until)


def retry(service: Service, actor: User, revision_id: int) -> views.Task:
    """Queue again a build, an archiving or an audit that has not succeeded."""
    with service.database.write() as session:
        revision = revisions.get(session, revision_id)
        if revision.state == "draft" and not revision.fingerprint:
            task = queue.add(session, revision, "build")
        elif revision.state in ("approved", "superseded") and "bag" not in revision.outputs:
            task = queue.add(session, revision, "archive")
        elif (last := revisions.last_task(session, revision_id)) and (last.kind, last.state) == ("renew", "failed"):
            task = queue.add(session, revision, "renew")
        else:
            raise Conflict("Nothing is left to build for this revision.")
        audit.record(session, actor, f"retry {task.kind}", revision.project_id, revision=revision_id)
    service.work_waiting.set()
    return views.Task.model_validate(task)
