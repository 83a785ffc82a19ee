"""Getting in and out, and the choice of language."""

import re
from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response

from fatiguebook.service.accounts import credentials, logins, users
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import User
from fatiguebook.service.refusals import Forbidden, Refusal
from fatiguebook.service.web.access import LOGIN_COOKIE, AnyUser, TheService, address, is_from_script, user_of_login
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import LANGUAGE_COOKIE, absolute, page, redirect, set_cookie, words_for
from fatiguebook.service.wording import LANGUAGES

router = APIRouter(include_in_schema=False)

_FIRST_STEP_COOKIE = "fatiguebook_first_step"
_VISIT_COOKIE = "fatiguebook_visit"
_RETURN = "/login/provider/return"
_YEAR_SECONDS = 365 * 24 * 3600


def _own_path(destination: str) -> str:
    """Only a path of our own, so that a crafted link cannot send someone elsewhere once they have logged in."""
    return destination if re.fullmatch(r"/([a-z][\w/?&=%.+-]{0,1000})?", destination, re.ASCII) else "/"


def logged_in(request: Request, service: Service, user: User, destination: str = "/") -> Response:
    """For a user who has proved all that is asked. The login is always new, and any that the browser had is ended."""
    credentials.end(service, "login", request.cookies.get(LOGIN_COOKIE, ""))
    if not user.language:  # for their email
        users.set_language(service, user, words_for(request).language)
    response = redirect(request, _own_path(destination))
    set_cookie(request, response, LOGIN_COOKIE, credentials.log_in(service, user))
    return response


def _past_first_step(request: Request, service: Service, user: User, destination: str = "/") -> Response:
    if not user.second_factor:
        return logged_in(request, service, user, destination)
    response = redirect(request, f"/login/code?{urlencode({'next': _own_path(destination)})}")
    set_cookie(request, response, _FIRST_STEP_COOKIE, logins.await_code(service, user))
    return response


def new_password(form: Form) -> str:
    if form["password"] != form["again"]:
        raise Refusal("The two passwords differ.", "again")
    return form["password"]


@router.get("/login")
def login_page(request: Request, next: str = "/") -> Response:
    return page(request, "login", destination=_own_path(next))


@router.post("/login")
def log_in(request: Request, service: TheService, form: Posted) -> Response:
    user = logins.by_password(service, form["email"], form["password"], address(request))
    return _past_first_step(request, service, user, form["next"])


@router.get("/login/code")
def code_page(request: Request, next: str = "/") -> Response:
    return page(request, "login-code", destination=_own_path(next))


@router.post("/login/code")
def give_code(request: Request, service: TheService, form: Posted) -> Response:
    user = logins.by_code(service, request.cookies.get(_FIRST_STEP_COOKIE, ""), form["code"], address(request))
    response = logged_in(request, service, user, form["next"])
    response.delete_cookie(_FIRST_STEP_COOKIE)
    return response


def _to_provider(request: Request, service: Service, destination: str, user_id: int | None = None) -> Response:
    from fatiguebook.service.accounts import provider

    url, visit = provider.begin(service, absolute(request, _RETURN), _own_path(destination), user_id)
    # The pages' policy lets no form lead to another site, so a form that is sent without a script goes by a refresh.
    is_bare_form = request.method == "POST" and not is_from_script(request)
    response = Response(headers={"Refresh": f"0; url={url}"}) if is_bare_form else redirect(request, url)
    set_cookie(request, response, _VISIT_COOKIE, visit)
    return response


@router.get("/login/provider")
def go_to_provider(request: Request, service: TheService, next: str = "/") -> Response:
    return _to_provider(request, service, next)


@router.post("/account/provider")
def link_to_provider(request: Request, service: TheService, user: AnyUser, form: Posted) -> Response:
    credentials.confirm_password(service, user, form["password"], address(request))
    return _to_provider(request, service, "/account", user.id)


@router.get(_RETURN)
def back_from_provider(request: Request, service: TheService) -> Response:
    from fatiguebook.service.accounts import provider

    sealed = request.cookies.get(_VISIT_COOKIE, "")
    visit, identity = provider.finish(service, absolute(request, _RETURN), sealed, request.query_params)
    if visit.user_id is not None:
        user = user_of_login(request, service)
        if not user or user.id != visit.user_id:
            raise Forbidden("Your login ended while you were away, so nothing was linked.")
        logins.link(service, user, identity.key)
        response = redirect(request, visit.destination)
    elif (user := logins.by_identity(service, *identity)).password_hash:
        response = _past_first_step(request, service, user, visit.destination)
    else:  # signing takes a password, so a newcomer chooses one first
        response = redirect(request, users.first_password_link(service, user))
    response.delete_cookie(_VISIT_COOKIE)
    return response


@router.post("/logout")
def log_out(request: Request, service: TheService, _: Posted) -> Response:
    credentials.end(service, "login", request.cookies.get(LOGIN_COOKIE, ""))
    response = redirect(request, "/login")
    response.delete_cookie(LOGIN_COOKIE)
    return response


@router.get("/welcome/{secret}")
def welcome_page(request: Request, service: TheService, secret: str) -> Response:
    return page(request, "welcome", invited=users.invited(service, secret), shortest=credentials.SHORTEST_PASSWORD)


@router.post("/welcome/{secret}")
def welcome(request: Request, service: TheService, secret: str, form: Posted) -> Response:
    """The link stands for the password, and for neither the second factor nor a provider that the firm insists on."""
    user = users.accept(service, secret, new_password(form), form["email"], form["name"], form["licence"])
    if not logins.may_use_password(service, user):
        return _to_provider(request, service, "/")
    return _past_first_step(request, service, user)


@router.post("/language")
def choose_language(request: Request, service: TheService, form: Posted) -> Response:
    language = form.choice("language", LANGUAGES)
    if user := user_of_login(request, service):
        users.set_language(service, user, language)
    response = redirect(request, _own_path(form["next"]))
    set_cookie(request, response, LANGUAGE_COOKIE, language, _YEAR_SECONDS)
    return response
