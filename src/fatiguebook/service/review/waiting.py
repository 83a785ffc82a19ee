"""Whom each revision waits for. An assignment directs the work; it is the role that permits it."""

from collections.abc import Sequence
from functools import cache
from typing import Literal

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from fatiguebook.service import views
from fatiguebook.service.accounts import projects
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Decision, Member, ProjectRole, Revision, User
from fatiguebook.service.packages import revisions
from fatiguebook.signoff import settings as signoff_settings

#: By a revision's state: what comes next, and the role that it takes.
_NEXT: dict[str, tuple[Literal["finish", "check", "approve", "rework"], ProjectRole]] = {
    "draft": ("finish", "designer"),
    "submitted": ("check", "checker"),
    "checked": ("approve", "approver"),
    "returned": ("rework", "designer"),
}


def _able(session: Session, revision: Revision, members: Sequence[Member]) -> list[User]:
    """Who could take the revision's next step."""
    step, role = _NEXT[revision.state]
    people = [member.user for member in members if member.role in projects.at_least(role)]
    if step in ("finish", "rework"):
        return [user for user in people if user.id in revision.authors]
    barred = set(revision.authors) if step == "check" else set()
    if step == "approve" and signoff_settings.three_people():
        barred = {*revision.authors, *(made.user_id for made in revisions.decisions(session, revision.id))}
    return [user for user in people if user.id not in barred]


def _assignee(revision: Revision, able: list[User]) -> User | None:
    """None also where that person can no longer do it, so that the work falls to the others and is not lost."""
    assigned = {"submitted": revision.package.checker_id, "checked": revision.package.approver_id}.get(revision.state)
    return next((user for user in able if user.id == assigned), None)


def responsible(session: Session, revision: Revision) -> list[User]:
    able = _able(session, revision, projects.active_members(session, revision.project_id))
    return [assignee] if (assignee := _assignee(revision, able)) else able


def _open_to(session: Session, user: User) -> list[tuple[Revision, User | None]]:
    """The revisions whose next step the user could take, the oldest first, each with its assignee."""
    taken_up = select(Revision.previous_id).where(Revision.previous_id.is_not(None))
    query = select(Revision).where(
        Revision.state.in_(_NEXT),
        Revision.project_id.in_(projects.of_member(user, "designer")),
        Revision.id.not_in(taken_up),
    )
    members = cache(lambda project_id: projects.active_members(session, project_id))
    found = []
    for revision in session.scalars(query.order_by(Revision.id)).all():
        able = _able(session, revision, members(revision.project_id))
        if any(person.id == user.id for person in able):
            found.append((revision, _assignee(revision, able)))
    return found


def queue(service: Service, user: User) -> list[views.Revision]:
    """What this user could check, approve, or take up again after its return, whoever it is assigned to."""
    with service.database.read() as session:
        found = _open_to(session, user)
        return [views.Revision.model_validate(revision) for revision, _ in found if revision.state != "draft"]


def to_do(service: Service, user: User) -> list[views.ToDo]:
    """What waits for this user: the soonest due first, and then what has waited longest."""
    with service.database.read() as session:
        own = [(revision, who) for revision, who in _open_to(session, user) if not who or who.id == user.id]
        latest = select(Decision.revision_id, func.max(Decision.created)).join(Revision)
        latest = latest.where(Revision.state.in_(_NEXT), Revision.project_id.in_(projects.of_member(user)))
        decided = dict(session.execute(latest.group_by(Decision.revision_id)).all())
        items = [
            views.ToDo(
                step=_NEXT[revision.state][0],
                since=decided.get(revision.id, revision.created),
                assigned=assignee is not None,
                revision=views.Revision.model_validate(revision),
            )
            for revision, assignee in own
        ]
    return sorted(items, key=lambda item: (item.revision.package.due or "never", item.since))
