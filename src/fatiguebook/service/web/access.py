"""Who is asking, and whether they may. Every route takes one of these, before its own input is even read.

The API takes only tokens and the pages only the login cookie, so no other site can make a browser call the API.
"""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Path, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from sqlalchemy import Select, select

from fatiguebook.service.accounts import credentials, projects
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Comment, Package, ProjectRole, Revision, Task, User
from fatiguebook.service.refusals import Forbidden, NotFound, NotLoggedIn
from fatiguebook.service.views import MAX_ID
from fatiguebook.service.wording import Term

API = "/api/v1"
LOGIN_COOKIE = "fatiguebook_login"

Id = Annotated[int, Path(ge=1, le=MAX_ID)]


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]


def address(request: Request) -> str:
    return request.client.host if request.client else ""


def is_api(request: Request) -> bool:
    return str(request.scope["path"]).startswith(API)


def is_from_script(request: Request) -> bool:
    """Whether a page's own script sent it, and so the browser stays where it is."""
    return "hx-request" in request.headers


def user_of_login(request: Request, service: Service) -> User | None:
    return credentials.holder(service, "login", request.cookies.get(LOGIN_COOKIE, ""))


_Bearer = Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))]


def _user(request: Request, service: TheService, bearer: _Bearer) -> User:
    if is_api(request):
        user = credentials.holder(service, "token", bearer.credentials) if bearer else None
        refusal = "Send a current personal token, as Authorization: Bearer TOKEN."
    else:
        user = user_of_login(request, service)
        refusal = Term("Your login has ended. Log in again in another tab, then send this again.")
    if not user:
        raise NotLoggedIn(refusal)
    request.state.user = user
    return user


AnyUser = Annotated[User, Depends(_user)]


def _administrator(user: AnyUser) -> User:
    if not user.admin:
        raise Forbidden("Only an administrator can do this.")
    return user


Administrator = Annotated[User, Depends(_administrator)]


@dataclass(frozen=True)
class Grant:
    """A user's leave to act on the thing `id`, with their role in its project."""

    service: Service
    user: User
    id: int
    role: str

    def may(self, role: ProjectRole) -> bool:
        return self.role in projects.at_least(role)


def _grant(service: Service, user: User, thing: int, project: Select[int] | int, role: ProjectRole) -> Grant:
    with service.database.read() as session:
        project_id = project if isinstance(project, int) else session.scalar(project)
        return Grant(service, user, thing, projects.require_role(session, user, project_id, role))


def _on_project(role: ProjectRole) -> Any:
    def grant(service: TheService, user: AnyUser, project_id: Id) -> Grant:
        return _grant(service, user, project_id, project_id, role)

    return Depends(grant)


def _on_revision(role: ProjectRole) -> Any:
    def grant(service: TheService, user: AnyUser, revision_id: Id) -> Grant:
        return _grant(service, user, revision_id, select(Revision.project_id).where(Revision.id == revision_id), role)

    return Depends(grant)


def _on_comment(role: ProjectRole) -> Any:
    def grant(service: TheService, user: AnyUser, comment_id: Id) -> Grant:
        return _grant(
            service, user, comment_id, select(Package.project_id).join(Comment).where(Comment.id == comment_id), role
        )

    return Depends(grant)


def _on_package(role: ProjectRole) -> Any:
    def grant(service: TheService, user: AnyUser, package_id: Id) -> Grant:
        return _grant(service, user, package_id, select(Package.project_id).where(Package.id == package_id), role)

    return Depends(grant)


def _on_task(service: TheService, user: AnyUser, task_id: Id) -> Grant:
    return _grant(service, user, task_id, select(Revision.project_id).join(Task).where(Task.id == task_id), "viewer")


def _on_project_list(service: TheService, user: AnyUser, project_id: Id) -> Grant:
    """An administrator sees any project's name and members, with no role in it."""
    try:
        return _grant(service, user, project_id, project_id, "viewer")
    except NotFound:
        if not user.admin:
            raise
        return Grant(service, user, project_id, "")


ProjectViewerOrAdministrator = Annotated[Grant, Depends(_on_project_list)]
ProjectViewer = Annotated[Grant, _on_project("viewer")]
ProjectDesigner = Annotated[Grant, _on_project("designer")]
PackageViewer = Annotated[Grant, _on_package("viewer")]
PackageDesigner = Annotated[Grant, _on_package("designer")]
Viewer = Annotated[Grant, _on_revision("viewer")]
Designer = Annotated[Grant, _on_revision("designer")]
Checker = Annotated[Grant, _on_revision("checker")]
CommentDesigner = Annotated[Grant, _on_comment("designer")]
CommentChecker = Annotated[Grant, _on_comment("checker")]
TaskViewer = Annotated[Grant, Depends(_on_task)]
