"""Logging in, one's own account, and the administration of users."""

import re
from typing import NamedTuple

from fastapi import APIRouter, Request, Response

from fatiguebook.service import audit, views
from fatiguebook.service.accounts import credentials, revocation, users
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import User
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.web.access import LOGIN_COOKIE, Administrator, AnyUser, Id, TheService, address
from fatiguebook.service.web.api.common import Paged
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import absolute, page, redirect, set_cookie

router = APIRouter(include_in_schema=False)

_TOKEN_DAYS = 90


class Secret(NamedTuple):
    """Something that is shown once."""

    heading: str
    text: str
    advice: str


def _logged_in(request: Request, service: Service, user: User, destination: str = "/") -> Response:
    # Only a path of our own, so that a crafted link cannot send someone elsewhere once they have logged in.
    response = redirect(request, destination if re.fullmatch(r"/([a-z][\w/?&=%.+-]*)?", destination, re.ASCII) else "/")
    set_cookie(request, response, LOGIN_COOKIE, credentials.log_in(service, user))
    return response


def _new_password(form: Form) -> str:
    if form["password"] != form["again"]:
        raise Refusal("The two passwords differ.", "again")
    return form["password"]


@router.get("/login")
def login_page(request: Request, next: str = "/") -> Response:
    return page(request, "login", destination=next)


@router.post("/login")
def log_in(request: Request, service: TheService, form: Posted) -> Response:
    user = credentials.check_password(service, form["email"], form["password"], address(request))
    return _logged_in(request, service, user, form["next"])


@router.post("/logout")
def log_out(request: Request, service: TheService, _: Posted) -> Response:
    credentials.log_out(service, request.cookies.get(LOGIN_COOKIE, ""))
    response = redirect(request, "/login")
    response.delete_cookie(LOGIN_COOKIE)
    return response


@router.get("/welcome/{secret}")
def welcome_page(request: Request, service: TheService, secret: str) -> Response:
    return page(request, "welcome", invited=users.invited(service, secret), shortest=credentials.SHORTEST_PASSWORD)


@router.post("/welcome/{secret}")
def welcome(request: Request, service: TheService, secret: str, form: Posted) -> Response:
    user = users.accept(service, secret, _new_password(form), form["email"], form["name"], form["licence"])
    return _logged_in(request, service, user)


def _account(request: Request, service: Service, user: User, secret: Secret | None = None) -> Response:
    tokens = credentials.tokens(service, user, views.Paging(limit=200)).items
    return page(
        request, "account", tokens=tokens, shortest=credentials.SHORTEST_PASSWORD, days=_TOKEN_DAYS, secret=secret
    )


@router.get("/account")
def account_page(request: Request, service: TheService, user: AnyUser) -> Response:
    return _account(request, service, user)


@router.post("/account/password")
def change_password(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    users.change_password(service, user, form["current"], _new_password(form), address(request))
    return _logged_in(request, service, user)


@router.post("/account/tokens")
def create_token(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    credentials.confirm_password(service, user, form["password"], address(request))
    token = credentials.create_token(service, user, form["name"], _TOKEN_DAYS)
    return _account(
        request, service, user, Secret(f"Your token: {token.name}", token.secret, "Keep it as you would a password.")
    )


@router.post("/account/tokens/{token_id}/revoke")
def revoke_token(request: Request, service: TheService, user: AnyUser, token_id: Id, _: Posted) -> Response:
    credentials.revoke_token(service, user, token_id)
    return redirect(request, "/account")


@router.get("/users")
def users_page(request: Request, service: TheService, _: Administrator, paging: Paged) -> Response:
    return page(request, "users", users=users.users(service, paging), secret=None)


def _link(request: Request, service: Service, invitation: views.Invitation) -> Response:
    advice = f"Pass it on privately. It sets their password, once, within {users.LINK_HOURS} hours."
    secret = Secret(f"A link for {invitation.user.name}", absolute(request, invitation.link), advice)
    return page(request, "users", users=users.users(service, views.Paging(limit=200)), secret=secret)


@router.post("/users")
def create_user(request: Request, service: TheService, actor: Administrator, form: Posted) -> Response:
    return _link(
        request,
        service,
        users.invite(service, actor, form["email"], form["name"], form["licence"], bool(form["admin"])),
    )


@router.post("/users/{user_id}")
def update_user(request: Request, service: TheService, actor: Administrator, user_id: Id, form: Posted) -> Response:
    users.update(service, actor, user_id, form["name"], form["licence"], bool(form["admin"]), bool(form["active"]))
    return redirect(request, "/users")


@router.post("/users/{user_id}/link")
def issue_link(request: Request, service: TheService, actor: Administrator, user_id: Id, _: Posted) -> Response:
    return _link(request, service, users.reset_link(service, actor, user_id))


@router.post("/users/{user_id}/revocations")
def revoke_keys(request: Request, service: TheService, actor: Administrator, user_id: Id, form: Posted) -> Response:
    revocation.revoke_keys(service, actor, user_id, form["since"])
    return redirect(request, "/audit")


@router.get("/audit")
def audit_page(request: Request, service: TheService, _: Administrator, paging: Paged) -> Response:
    return page(
        request, "audit", project=None, entries=audit.entries(service, None, paging), chain=audit.check_chain(service)
    )
