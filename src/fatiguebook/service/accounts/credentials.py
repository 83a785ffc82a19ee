"""Proving who someone is: passwords, logins, personal tokens and one-time links."""

import hashlib
import secrets
from functools import cache
from typing import Literal

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fatiguebook.service import audit, clock, views
from fatiguebook.service.accounts import throttle
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Credential, User
from fatiguebook.service.refusals import Forbidden, NotFound, NotLoggedIn, Refusal
from fatiguebook.service.typed_values import checked_email, checked_text

Kind = Literal["login", "first step", "token", "link"]

SHORTEST_PASSWORD = 12

_HASHER = PasswordHasher()


def hash_password(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= 1000:
        raise Refusal(
            "A password needs at least {count} characters, and at most 1000.", "password", count=SHORTEST_PASSWORD
        )
    return _HASHER.hash(password.encode(errors="replace"))


@cache
def _nobody() -> str:
    return _HASHER.hash(secrets.token_bytes())


def check_password(service: Service, email: str, password: str, address: str) -> User:
    """The user whose password this is."""
    email = checked_email(email)
    with service.database.write() as session:
        throttle.count_password(session, email, address)
        user = session.scalar(select(User).where(User.email == email, User.active, User.password_hash != ""))
    try:
        # An unknown address takes as long as a known one.
        right: bool = _HASHER.verify(user.password_hash if user else _nobody(), password.encode(errors="replace"))
    except VerificationError:
        right = False
    with service.database.write() as session:
        if user and right:
            throttle.clear_passwords(session, email)
            return user
        if user:
            audit.record(session, user, "wrong password", address=address)
    raise NotLoggedIn("The email address or the password is wrong.", "password")


def confirm_password(service: Service, user: User, password: str, address: str, field: str = "password") -> None:
    """Ask again of someone who is logged in."""
    try:
        check_password(service, user.email, password, address)
    except NotLoggedIn:
        raise Forbidden("The password is wrong.", field) from None


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(session: Session, kind: Kind, user: User | None, hours: float, name: str = "") -> tuple[Credential, str]:
    session.execute(delete(Credential).where(Credential.expires < clock.now()))
    secret = secrets.token_urlsafe(32)
    credential = Credential(
        kind=kind, digest=_digest(secret), user_id=user.id if user else None, name=name, expires=clock.now(hours=hours)
    )
    session.add(credential)
    session.flush()
    return credential, secret


def find(session: Session, kind: Kind, secret: str) -> Credential | None:
    current = (Credential.kind == kind, Credential.digest == _digest(secret), Credential.expires > clock.now())
    credential = session.scalar(select(Credential).where(*current))
    return credential if credential and (credential.user is None or credential.user.active) else None


def revoke_all(session: Session, user: User, but: Kind | None = None) -> None:
    session.execute(delete(Credential).where(Credential.user_id == user.id, Credential.kind != (but or "")))


def holder(service: Service, kind: Kind, secret: str) -> User | None:
    with service.database.read() as session:
        credential = find(session, kind, secret)
        return credential.user if credential else None


def log_in(service: Service, user: User) -> str:
    with service.database.write() as session:
        audit.record(session, user, "log in")
        return issue(session, "login", user, service.settings.login_hours)[1]


def end(service: Service, kind: Kind, secret: str) -> None:
    with service.database.write() as session:
        session.execute(delete(Credential).where(Credential.kind == kind, Credential.digest == _digest(secret)))


def create_token(service: Service, user: User, name: str, days: int) -> views.NewToken:
    name = checked_text(name, "name", 100)
    with service.database.write() as session:
        token, secret = issue(session, "token", user, 24 * days, name)
        audit.record(session, user, "create token", name=name)
        return views.NewToken(id=token.id, name=name, created=token.created, expires=token.expires, secret=secret)


def tokens(service: Service, user: User, paging: views.Paging) -> views.Page[views.Token]:
    with service.database.read() as session:
        query = select(Credential).where(Credential.kind == "token", Credential.user_id == user.id)
        return paging.page(session, query, Credential, views.Token.model_validate)


def revoke_token(service: Service, user: User, token_id: int) -> None:
    with service.database.write() as session:
        token = session.get(Credential, token_id)
        if not token or (token.kind, token.user_id) != ("token", user.id):
            raise NotFound
        session.delete(token)
        audit.record(session, user, "revoke token", name=token.name)
