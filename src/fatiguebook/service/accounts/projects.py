"""Projects, their members, and who may do what in them."""

from collections.abc import Mapping, Sequence

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from fatiguebook.service import audit, views
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import PROJECT_ROLES, Member, Project, ProjectRole, User
from fatiguebook.service.refusals import Conflict, Forbidden, NotFound, Refusal
from fatiguebook.service.typed_values import checked_email, checked_text
from fatiguebook.service.wording import Term


def at_least(role: ProjectRole) -> tuple[ProjectRole, ...]:
    return PROJECT_ROLES[PROJECT_ROLES.index(role) :]


def of_member(user: User, role: ProjectRole = "viewer") -> Select[int]:
    """The ids of the projects in which `user` has at least `role`."""
    return select(Member.project_id).where(Member.user_id == user.id, Member.role.in_(at_least(role)))


def require_role(session: Session, user: User, project_id: int | None, needed: ProjectRole) -> str:
    """The user's role. Being an administrator opens no project's packages."""
    role = session.scalar(select(Member.role).where(Member.user_id == user.id, Member.project_id == project_id))
    if role is None:
        raise NotFound
    if role not in at_least(needed):
        raise Forbidden(
            "This needs the role of {needed} in the project, and yours is {role}.", needed=Term(needed), role=Term(role)
        )
    return role


def active_members(session: Session, project_id: int) -> Sequence[Member]:
    query = select(Member).join(User).where(Member.project_id == project_id, User.active)
    return session.scalars(query.order_by(Member.id)).all()


def projects(service: Service, user: User, paging: views.Paging) -> views.Page[views.Project]:
    with service.database.read() as session:
        query = select(Project) if user.admin else select(Project).where(Project.id.in_(of_member(user)))
        return paging.page(session, query, Project, views.Project.model_validate)


def detail(service: Service, project_id: int) -> views.ProjectDetail:
    with service.database.read() as session:
        project = existing(session, Project, project_id)
        members = session.scalars(select(Member).where(Member.project_id == project_id).order_by(Member.id))
        return views.ProjectDetail(
            id=project.id,
            number=project.number,
            name=project.name,
            members=[views.Member.model_validate(member) for member in members],
        )


def create(
    service: Service, actor: User, number: str, name: str, members: Mapping[str, ProjectRole | None] | None = None
) -> views.Project:
    """`members` has the role of each email address. Without it, the creator is the one member, as an approver."""
    project = Project(number=checked_text(number, "number", 60), name=checked_text(name, "name", 300))
    with service.database.write() as session:
        if session.scalar(select(Project.id).where(Project.number == project.number)):
            raise Conflict("A project already has this number.", "number")
        session.add(project)
        session.flush()
        if members is None:
            session.add(Member(user_id=actor.id, project_id=project.id, role="approver"))
        audit.record(session, actor, "create project", project.id, number=project.number, name=project.name)
        for email, role in (members or {}).items():
            if role:
                _set_member(session, actor, project.id, email, role)
        return views.Project.model_validate(project)


def set_member(service: Service, actor: User, project_id: int, email: str, role: ProjectRole | None) -> None:
    """Give a user a role, or with None take it away."""
    with service.database.write() as session:
        existing(session, Project, project_id)
        _set_member(session, actor, project_id, email, role)


def _set_member(session: Session, actor: User, project_id: int, email: str, role: ProjectRole | None) -> None:
    email = checked_email(email)
    if not (user := session.scalar(select(User).where(User.email == email))):
        raise Refusal("No user has this email address. Add the user first.", "email")
    member = session.scalar(select(Member).where(Member.user_id == user.id, Member.project_id == project_id))
    if role is not None:
        member = member or Member(user_id=user.id, project_id=project_id)
        member.role = role
        session.add(member)
    elif member:
        session.delete(member)
    audit.record(session, actor, "set member", project_id, email=email, role=role)
