"""Users, tokens, projects, members and the audit log."""

from typing import Literal

from fastapi import Request
from pydantic import Field

from fatiguebook.service import audit, audit_search, views
from fatiguebook.service.accounts import credentials, logins, projects, resets, revocation, second_factor, users
from fatiguebook.service.database.tables import ProjectRole
from fatiguebook.service.web.access import (
    Administrator,
    AnyUser,
    Id,
    ProjectViewer,
    ProjectViewerOrAdministrator,
    TheService,
    address,
)
from fatiguebook.service.web.api.common import Body, Filtered, Paged, api_router

router = api_router("accounts")


class Welcome(Body):
    """`secret` is the last part of the link. The first administrator also gives `email` and `name`."""

    secret: str
    password: str
    email: str = ""
    name: str = ""
    licence: str = ""


class TokenRequest(Body):
    email: str
    password: str
    name: str
    days: int = Field(90, ge=1, le=366)
    code: str = Field("", description="From the authenticator app, for a user who has a second factor.")


class PasswordChange(Body):
    current: str
    password: str


class NewUser(Body):
    email: str
    name: str
    licence: str = ""
    admin: bool = False
    language: Literal["en", "fr", ""] = Field("", description="Of their email and pages, until they choose.")


class UserChange(Body):
    name: str
    licence: str
    admin: bool
    active: bool


class Misuse(Body):
    """`since` is the first day, by UTC, on which someone else may have had the user's password."""

    since: str = Field(examples=["2026-03-01"])


class Membership(Body):
    """A role of null removes the member."""

    email: str
    role: ProjectRole | None


class NewProject(Body):
    """Without `members`, the creator becomes an approver."""

    number: str
    name: str
    members: list[Membership] | None = None


@router.post("/welcome")
def use_one_time_link(service: TheService, body: Welcome) -> views.User:
    return views.User.model_validate(users.accept(service, **dict(body)))


@router.post("/tokens", status_code=201)
def create_token(request: Request, service: TheService, body: TokenRequest) -> views.NewToken:
    """Takes the password, so that one token cannot make another."""
    user = logins.by_password(service, body.email, body.password, address(request))
    second_factor.check(service, user, body.code, address(request))
    return credentials.create_token(service, user, body.name, body.days)


@router.get("/me")
def own_account(user: AnyUser) -> views.User:
    return views.User.model_validate(user)


@router.post("/me/password", status_code=204)
def change_password(request: Request, service: TheService, user: AnyUser, body: PasswordChange) -> None:
    """Ends every login and token of the user."""
    users.change_password(service, user, body.current, body.password, address(request))


@router.get("/me/tokens")
def list_tokens(service: TheService, user: AnyUser, paging: Paged) -> views.Page[views.Token]:
    return credentials.tokens(service, user, paging)


@router.delete("/me/tokens/{token_id}", status_code=204)
def revoke_token(service: TheService, user: AnyUser, token_id: Id) -> None:
    credentials.revoke_token(service, user, token_id)


@router.get("/users")
def list_users(service: TheService, _: Administrator, paging: Paged) -> views.Page[views.User]:
    return users.users(service, paging)


@router.post("/users", status_code=201)
def create_user(service: TheService, actor: Administrator, body: NewUser) -> views.Invitation:
    return users.invite(service, actor, **dict(body))


@router.put("/users/{user_id}")
def update_user(service: TheService, actor: Administrator, user_id: Id, body: UserChange) -> views.User:
    return users.update(service, actor, user_id, **dict(body))


@router.post("/users/{user_id}/link", status_code=201)
def issue_password_link(service: TheService, actor: Administrator, user_id: Id) -> views.Invitation:
    return resets.password_link(service, actor, user_id)


@router.delete("/users/{user_id}/second-factor")
def remove_second_factor(service: TheService, actor: Administrator, user_id: Id) -> views.User:
    return resets.remove_second_factor(service, actor, user_id)


@router.delete("/users/{user_id}/identity")
def unlink_identity(service: TheService, actor: Administrator, user_id: Id) -> views.User:
    return resets.unlink_identity(service, actor, user_id)


@router.post("/users/{user_id}/revocations")
def revoke_keys(service: TheService, actor: Administrator, user_id: Id, body: Misuse) -> views.Revocation:
    """Disown every signature that the service made for this user since that day. It cannot be undone."""
    return revocation.revoke_keys(service, actor, user_id, body.since)


@router.get("/projects")
def list_projects(service: TheService, user: AnyUser, paging: Paged) -> views.Page[views.Project]:
    return projects.projects(service, user, paging)


@router.post("/projects", status_code=201)
def create_project(service: TheService, actor: Administrator, body: NewProject) -> views.Project:
    members = None if body.members is None else {member.email: member.role for member in body.members}
    return projects.create(service, actor, body.number, body.name, members)


@router.get("/projects/{project_id}")
def get_project(grant: ProjectViewerOrAdministrator) -> views.ProjectDetail:
    return projects.detail(grant.service, grant.id)


@router.put("/projects/{project_id}/members")
def set_member(service: TheService, actor: Administrator, project_id: Id, body: Membership) -> views.ProjectDetail:
    projects.set_member(service, actor, project_id, body.email, body.role)
    return projects.detail(service, project_id)


@router.get("/projects/{project_id}/audit")
def project_audit_log(grant: ProjectViewer, asked: Filtered) -> views.Page[views.AuditEntry]:
    return audit_search.entries(grant.service, grant.id, asked)


@router.get("/audit")
def account_audit_log(service: TheService, _: Administrator, asked: Filtered) -> views.Page[views.AuditEntry]:
    return audit_search.entries(service, None, asked)


@router.get("/audit/chain")
def check_audit_chain(service: TheService, _: Administrator) -> views.Chain:
    return audit.check_chain(service)
