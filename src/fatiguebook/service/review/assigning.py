"""A package's checker, approver and due date."""

from sqlalchemy.orm import Session

from fatiguebook.service import audit
from fatiguebook.service.accounts import projects
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import Package, ProjectRole, User
from fatiguebook.service.mail import letters
from fatiguebook.service.packages import revisions
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.typed_values import checked_day
from fatiguebook.service.wording import Term
from fatiguebook.signoff import settings as signoff_settings


def _member(session: Session, package: Package, user_id: int | None, role: ProjectRole) -> User | None:
    if user_id is None:
        return None
    for member in projects.active_members(session, package.project_id):
        if member.user_id == user_id and member.role in projects.at_least(role):
            return member.user
    raise Refusal("Choose a member of the project who has at least the role of {role}.", role, role=Term(role))


def assign(service: Service, actor: User, package_id: int, checker: int | None, approver: int | None, due: str) -> None:
    """`checker` and `approver` are users' ids. None, or an empty `due`, takes the assignment away."""
    due = checked_day(due, "due").isoformat() if due else ""
    with service.database.write() as session:
        package = existing(session, Package, package_id)
        newest = revisions.history(session, package_id)[0]
        authors = [] if newest.state == "approved" else newest.authors
        before = (package.checker_id, package.approver_id, package.due)
        package.checker = _member(session, package, checker, "checker")
        package.approver = _member(session, package, approver, "approver")
        package.due = due
        if checker in authors:
            raise Refusal("This person worked on the revision, and nobody checks their own work.", "checker")
        if approver and signoff_settings.three_people() and approver in (checker, *authors):
            raise Refusal("The firm asks for three people, so the approver cannot also prepare or check.", "approver")
        if (checker, approver, due) == before:
            return
        people = {"checker": package.checker, "approver": package.approver}
        for (role, person), earlier in zip(people.items(), before, strict=False):
            if person and person.id != earlier:
                letters.news(service, session, role, newest, actor, [person])
        emails = {role: person.email if person else "" for role, person in people.items()}
        audit.record(session, actor, "assign", package.project_id, package=package.number, due=due, **emails)
