"""The ways in: a password or the identity provider, and then the second factor of a user who has one."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from fatiguebook.service import audit
from fatiguebook.service.accounts import credentials, second_factor
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import User
from fatiguebook.service.mail import letters
from fatiguebook.service.refusals import Conflict, Forbidden, NotLoggedIn

_MINUTES_FOR_A_CODE = 5


def may_use_password(service: Service, user: User) -> bool:
    """An administrator always may, so that someone can get in when the provider fails."""
    return user.admin or not service.settings.oidc_only


def by_password(service: Service, email: str, password: str, address: str) -> User:
    user = credentials.check_password(service, email, password, address)
    if not may_use_password(service, user):
        raise Forbidden(
            "Log in through {provider}. Your password is for signing.", provider=service.settings.provider_name
        )
    return user


def by_identity(service: Service, key: str, verified_email: str) -> User:
    """The user who is linked to this identity. The first time, an address that the provider has verified links it.

    After that the address counts for nothing, so whoever is given a leaver's address does not get their account.
    """
    # Only ASCII changes case here: in Unicode, other letters become ASCII ones.
    email = verified_email.lower() if verified_email.isascii() else verified_email
    with service.database.write() as session:
        user = session.scalar(select(User).where(User.identity == key))
        if not user and email:
            unlinked = (User.email == email, User.active, User.identity == "")
            if user := session.scalar(select(User).where(*unlinked)):
                _link(service, session, user, key)
        if user and user.active:
            return user
    raise Forbidden(
        "No user here is linked to your account at {provider}. "
        "Log in with your password and link it on your account page, or ask an administrator.",
        provider=service.settings.provider_name,
    )


def link(service: Service, user: User, key: str) -> None:
    with service.database.write() as session:
        if session.scalar(select(User.id).where(User.identity == key, User.id != user.id)):
            raise Conflict("Another user is already linked to that account.")
        _link(service, session, session.get_one(User, user.id), key)


def _link(service: Service, session: Session, user: User, key: str) -> None:
    user.identity = key
    audit.record(session, user, "link identity", identity=key)
    letters.identity_linked(service, session, user)


def await_code(service: Service, user: User) -> str:
    """A secret that shows the first step was taken. It opens nothing but the page that asks for the code."""
    with service.database.write() as session:
        return credentials.issue(session, "first step", user, _MINUTES_FOR_A_CODE / 60)[1]


def awaited(service: Service, secret: str) -> User:
    if not (user := credentials.holder(service, "first step", secret)):
        raise NotLoggedIn("This login took too long. Start it again.")
    return user


def by_code(service: Service, secret: str, code: str, address: str) -> User:
    user = awaited(service, secret)
    second_factor.check(service, user, code, address)
    credentials.end(service, "first step", secret)
    return user
