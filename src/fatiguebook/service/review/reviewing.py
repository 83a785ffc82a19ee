"""Comments and the checklist."""

from collections.abc import Collection

from sqlalchemy import select
from sqlalchemy.orm import Session

from fatiguebook.service import audit, clock, views
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import Comment, Reply, Revision, Tick, User
from fatiguebook.service.packages import revisions
from fatiguebook.service.refusals import Conflict, Forbidden, Refusal
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.wording import Term

#: Ticks are stored under these keys, so a key never changes its meaning.
CHECKLIST = {
    "basis": Term("The standard, design life and assumptions suit the project."),
    "loading": Term("The loads, ranges and cycle counts agree with their sources."),
    "details": Term("The details and their categories agree with the drawings."),
    "arithmetic": Term("I repeated at least one calculation independently."),
    "scope": Term("What is listed as not checked is covered elsewhere."),
}

_LONGEST = 5000


def carried(session: Session, revision: Revision) -> list[Comment]:
    """The comments made on this revision and on those before it."""
    query = select(Comment).where(Comment.package_id == revision.package_id, Comment.revision_id <= revision.id)
    return list(session.scalars(query.order_by(Comment.id)))


def comments(service: Service, revision_id: int) -> list[views.Comment]:
    with service.database.read() as session:
        return [
            views.Comment.model_validate(comment) for comment in carried(session, revisions.get(session, revision_id))
        ]


def comment(
    service: Service, actor: User, revision_id: int, text: str, check_id: str, step: int | None
) -> views.Comment:
    text = checked_text(text, "text", _LONGEST, multiline=True)
    with service.database.write() as session:
        revision = revisions.get(session, revision_id)
        revisions.require_state(revision, "submitted", "checked")
        outline = revisions.outline(service, revision)
        steps = {"": {}, **{check.id: check.steps for check in (outline.checks if outline else ())}}
        if check_id not in steps or (step is not None and step not in steps[check_id]):
            raise Refusal("The package has no such check or step.", "place")
        made = Comment(
            package_id=revision.package_id,
            revision_id=revision_id,
            user=session.get_one(User, actor.id),
            check_id=check_id,
            step=step,
            step_title=steps[check_id][step] if step else "",
            text=text,
            replies=[],
        )
        session.add(made)
        session.flush()
        audit.record(session, actor, "comment", revision.project_id, revision=revision_id, comment=made.id, text=text)
        return views.Comment.model_validate(made)


def _open_comment(session: Session, comment_id: int) -> tuple[Comment, Revision]:
    """The comment, and the revision that it now bears on."""
    found = existing(session, Comment, comment_id)
    if found.closed:
        raise Conflict("This comment is closed. Make a new one.")
    return found, revisions.history(session, found.package_id)[0]


def reply(service: Service, actor: User, comment_id: int, text: str) -> views.Comment:
    text = checked_text(text, "text", _LONGEST, multiline=True)
    with service.database.write() as session:
        found, revision = _open_comment(session, comment_id)
        found.replies.append(Reply(user=session.get_one(User, actor.id), text=text))
        audit.record(session, actor, "answer comment", revision.project_id, comment=comment_id, text=text)
        return views.Comment.model_validate(found)


def close(service: Service, actor: User, comment_id: int) -> views.Comment:
    with service.database.write() as session:
        found, revision = _open_comment(session, comment_id)
        if actor.id in revision.authors and actor.id != found.user_id:
            raise Forbidden("You worked on this revision, so you can answer a reviewer's comment but not close it.")
        found.closed, found.closed_by = clock.now(), actor.name
        audit.record(session, actor, "close comment", revision.project_id, comment=comment_id)
        return views.Comment.model_validate(found)


def ticks(session: Session, revision_id: int) -> list[Tick]:
    return list(session.scalars(select(Tick).where(Tick.revision_id == revision_id).order_by(Tick.id)))


def checklist(service: Service, revision_id: int) -> list[views.ChecklistItem]:
    with service.database.read() as session:
        made = ticks(session, revision_id)
        return [
            views.ChecklistItem(
                item=item, text=text, ticked_by=[views.Author.model_validate(t.user) for t in made if t.item == item]
            )
            for item, text in CHECKLIST.items()
        ]


def require_independent(actor: User, revision: Revision) -> None:
    if actor.id in revision.authors:
        raise Forbidden("You worked on this revision, and nobody checks their own work.")


def set_ticks(service: Service, actor: User, revision_id: int, items: Collection[str]) -> None:
    """Make `items` the actor's ticks. Another checker's ticks never count as theirs."""
    if not set(items) <= CHECKLIST.keys():
        raise Refusal(f"The checklist's items are: {', '.join(CHECKLIST)}.", "items")
    with service.database.write() as session:
        revision = revisions.get(session, revision_id)
        revisions.require_state(revision, "submitted")
        require_independent(actor, revision)
        own = {tick.item: tick for tick in ticks(session, revision_id) if tick.user_id == actor.id}
        for item in own.keys() - set(items):
            session.delete(own[item])
        session.add_all(Tick(revision_id=revision_id, user_id=actor.id, item=item) for item in set(items) - own.keys())
        audit.record(
            session, actor, "tick checklist", revision.project_id, revision=revision_id, items=sorted(set(items))
        )
