"""Users. Nobody but the user ever knows a password: an administrator hands out a one-time link that sets it."""

import re

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fatiguebook.service import audit, views
from fatiguebook.service.accounts import credentials, revocation, throttle
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import Credential, User
from fatiguebook.service.folding import folded
from fatiguebook.service.mail import letters
from fatiguebook.service.refusals import Conflict, Forbidden, Refusal
from fatiguebook.service.typed_values import checked_email, checked_text
from fatiguebook.service.wording import Term

LINK_HOURS = 72

_SPENT = Term("This link was already used, or has expired. Ask an administrator for a new one.")


def new_link(session: Session, user: User | None) -> str:
    """A new link, which replaces any earlier one."""
    owner = Credential.user_id == (user.id if user else None)
    session.execute(delete(Credential).where(Credential.kind == "link", owner))
    return "/welcome/" + credentials.issue(session, "link", user, LINK_HOURS)[1]


def first_administrator_link(service: Service) -> str | None:
    with service.database.write() as session:
        return None if session.scalar(select(User.id).limit(1)) else new_link(session, None)


def _for_certificate(text: str, field: str, longest: int, *, required: bool) -> str:
    text = checked_text(text, field, longest, required=required)
    if len(text.encode()) > longest or not text.isprintable():
        raise Refusal("A signature can hold at most {longest} bytes of plain text here.", field, longest=longest)
    return text


def _describe(user: User, name: str, licence: str) -> None:
    user.name = _for_certificate(name, "name", 64, required=True)
    user.licence = _for_certificate(licence, "licence", 50, required=False)


def _new_user(session: Session, email: str, name: str, licence: str, admin: bool) -> User:
    email = checked_email(email)
    if not re.fullmatch(r"[^@\s]+@[^@\s]+", email):
        raise Refusal("This is not an email address.", "email")
    if session.scalar(select(User.id).where(User.email == email)):
        raise Conflict("A user already has this email address.", "email")
    user = User(email=email, admin=admin)
    _describe(user, name, licence)
    session.add(user)
    session.flush()
    return user


def invited(service: Service, secret: str) -> User | None:
    """Whose link this is; None for the link that creates the first administrator."""
    with service.database.read() as session:
        if not (link := credentials.find(session, "link", secret)):
            raise Forbidden(_SPENT)
        return link.user


def accept(service: Service, secret: str, password: str, email: str = "", name: str = "", licence: str = "") -> User:
    invited(service, secret)  # before the costly hash
    password_hash = credentials.hash_password(password)
    with service.database.write() as session:
        if not (link := credentials.find(session, "link", secret)):
            raise Forbidden(_SPENT)
        user = link.user or _new_user(session, email, name, licence, admin=True)
        session.execute(delete(Credential).where(Credential.id == link.id))
        _set_password(session, user, password_hash)
        return user


def _set_password(session: Session, user: User, password_hash: str) -> None:
    user.password_hash = password_hash
    credentials.revoke_all(session, user)
    throttle.clear_passwords(session, user.email)
    audit.record(session, user, "set password")


def change_password(service: Service, user: User, current: str, password: str, address: str) -> None:
    """Ends every login and token of the user."""
    password_hash = credentials.hash_password(password)
    credentials.confirm_password(service, user, current, address, "current")
    with service.database.write() as session:
        _set_password(session, session.get_one(User, user.id), password_hash)


def invite(
    service: Service, actor: User, email: str, name: str, licence: str, admin: bool, language: str = ""
) -> views.Invitation:
    with service.database.write() as session:
        user = _new_user(session, email, name, licence, admin)
        audit.record(session, actor, "create user", email=user.email, name=user.name, licence=user.licence, admin=admin)
        user.language, link = language, new_link(session, user)
        letters.invitation(service, session, user, actor, link, LINK_HOURS)
        return views.Invitation(user=views.User.model_validate(user), link=link)


def first_password_link(service: Service, user: User) -> str:
    """For someone whom the identity provider has vouched for, in place of their invitation."""
    with service.database.write() as session:
        return new_link(session, user)


def set_language(service: Service, user: User, language: str) -> None:
    with service.database.write() as session:
        session.get_one(User, user.id).language = language


def update(
    service: Service, actor: User, user_id: int, name: str, licence: str, admin: bool, active: bool
) -> views.User:
    with service.database.write() as session:
        user = existing(session, User, user_id)
        if user.id == actor.id and not (admin and active):
            raise Conflict("You cannot remove your own access. Ask another administrator.")
        _describe(user, name, licence)
        user.admin, user.active = admin, active
        if not active:
            credentials.revoke_all(session, user)
        audit.record(
            session,
            actor,
            "update user",
            email=user.email,
            name=user.name,
            licence=user.licence,
            admin=admin,
            active=active,
        )
    if not active:  # afterwards, so that the user is locked out even if this fails; saving again repeats it
        revocation.revoke_keys(service, actor, user_id)
    return views.User.model_validate(user)


def active(service: Service) -> list[views.User]:
    with service.database.read() as session:
        found = [views.User.model_validate(user) for user in session.scalars(select(User).where(User.active))]
    return sorted(found, key=lambda user: folded(user.name))


def users(service: Service, paging: views.Paging) -> views.Page[views.User]:
    with service.database.read() as session:
        return paging.page(session, select(User), User, views.User.model_validate)
