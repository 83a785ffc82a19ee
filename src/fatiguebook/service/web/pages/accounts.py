"""One's own account, and the administration of users."""

from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from markupsafe import Markup

from fatiguebook.service import audit, audit_search, views
from fatiguebook.service.accounts import credentials, resets, revocation, second_factor, users
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import User
from fatiguebook.service.web.access import Administrator, AnyUser, Id, TheService, address
from fatiguebook.service.web.api.common import Filtered, Paged
from fatiguebook.service.web.pages.logins import logged_in, new_password
from fatiguebook.service.web.posted import Posted
from fatiguebook.service.web.rendering import absolute, page, redirect, words_for
from fatiguebook.service.wording import LANGUAGES

router = APIRouter(include_in_schema=False)

_TOKEN_DAYS = 90


class Secret(NamedTuple):
    """Something that is shown once."""

    heading: str
    text: str
    advice: str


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
    users.change_password(service, user, form["current"], new_password(form), address(request))
    return logged_in(request, service, user)


@router.get("/account/second-factor")
def second_factor_page(request: Request, service: TheService, user: AnyUser) -> Response:
    import segno

    if user.second_factor:
        return redirect(request, "/account")
    offer = second_factor.offer(service, user)
    picture = segno.make(offer.uri, micro=False).svg_inline(omitsize=True, light="#fff")
    return page(request, "second-factor", offer=offer, picture=Markup(picture))


@router.post("/account/second-factor")
def turn_on_second_factor(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    second_factor.turn_on(service, user, form["offer"], form["code"], form["password"], address(request))
    return logged_in(request, service, user, "/account")


@router.post("/account/second-factor/off")
def turn_off_second_factor(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    second_factor.turn_off(service, user, form["code"], form["password"], address(request))
    return redirect(request, "/account")


@router.post("/account/tokens")
def create_token(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    credentials.confirm_password(service, user, form["password"], address(request))
    token, words = credentials.create_token(service, user, form["name"], _TOKEN_DAYS), words_for(request)
    secret = Secret(
        words("Your token: {name}", name=token.name), token.secret, words("Keep it as you would a password.")
    )
    return _account(request, service, user, secret)


@router.post("/account/tokens/{token_id}/revoke")
def revoke_token(request: Request, service: TheService, user: AnyUser, token_id: Id, _: Posted) -> Response:
    credentials.revoke_token(service, user, token_id)
    return redirect(request, "/account")


@router.get("/users")
def users_page(request: Request, service: TheService, _: Administrator, paging: Paged) -> Response:
    return page(request, "users", users=users.users(service, paging), secret=None)


def _link(request: Request, service: Service, invitation: views.Invitation) -> Response:
    words = words_for(request)
    mailed = service.settings.smtp_url and invitation.user.active
    passing = words("It is also on its way to them by email.") if mailed else words("Pass it on privately.")
    advice = f"{passing} {words('It sets their password, once, within {hours} hours.', hours=users.LINK_HOURS)}"
    secret = Secret(words("A link for {name}", name=invitation.user.name), absolute(request, invitation.link), advice)
    return page(request, "users", users=users.users(service, views.Paging(limit=200)), secret=secret)


@router.post("/users")
def create_user(request: Request, service: TheService, actor: Administrator, form: Posted) -> Response:
    language = form.choice("language", LANGUAGES) if form["language"] else ""
    invitation = users.invite(
        service, actor, form["email"], form["name"], form["licence"], bool(form["admin"]), language
    )
    return _link(request, service, invitation)


@router.post("/users/{user_id}")
def update_user(request: Request, service: TheService, actor: Administrator, user_id: Id, form: Posted) -> Response:
    users.update(service, actor, user_id, form["name"], form["licence"], bool(form["admin"]), bool(form["active"]))
    return redirect(request, "/users")


@router.post("/users/{user_id}/link")
def issue_link(request: Request, service: TheService, actor: Administrator, user_id: Id, _: Posted) -> Response:
    return _link(request, service, resets.password_link(service, actor, user_id))


@router.post("/users/{user_id}/second-factor/remove")
def remove_second_factor(
    request: Request, service: TheService, actor: Administrator, user_id: Id, _: Posted
) -> Response:
    resets.remove_second_factor(service, actor, user_id)
    return redirect(request, "/users")


@router.post("/users/{user_id}/identity/remove")
def unlink_identity(request: Request, service: TheService, actor: Administrator, user_id: Id, _: Posted) -> Response:
    resets.unlink_identity(service, actor, user_id)
    return redirect(request, "/users")


@router.post("/users/{user_id}/revocations")
def revoke_keys(request: Request, service: TheService, actor: Administrator, user_id: Id, form: Posted) -> Response:
    revocation.revoke_keys(service, actor, user_id, form["since"])
    return redirect(request, "/audit")


@router.get("/audit")
def audit_page(request: Request, service: TheService, _: Administrator, asked: Filtered) -> Response:
    entries = audit_search.entries(service, None, asked, words_for(request))
    return page(request, "audit", project=None, asked=asked, entries=entries, chain=audit.check_chain(service))
