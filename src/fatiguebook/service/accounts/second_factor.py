"""The second factor: the six-digit codes of an authenticator app (TOTP, RFC 6238)."""

import hmac
import time
from typing import NamedTuple

import pyotp
from sqlalchemy.orm import Session

from fatiguebook.service import audit
from fatiguebook.service.accounts import credentials, throttle
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import User
from fatiguebook.service.mail import letters
from fatiguebook.service.refusals import Conflict, Forbidden, NotLoggedIn, Refusal

_STEP_SECONDS = 30
_OFFER_SECONDS = 3600


class Offer(NamedTuple):
    """Not yet the user's secret. The form brings it back `sealed`, so that only a proved one is stored."""

    secret: str
    uri: str
    sealed: str


def offer(service: Service, user: User) -> Offer:
    secret = pyotp.random_base32()
    uri = pyotp.TOTP(secret).provisioning_uri(user.email, issuer_name=service.settings.service_name)
    return Offer(secret, uri, service.sealer.seal(f"offer to {user.id}", secret))


def _step_of(secret: str, code: str, after: int) -> int | None:
    """The half minute that `code` belongs to. It may be one early or late, but must come `after` the last one used."""
    now, typed = int(time.time()) // _STEP_SECONDS, "".join(code.split()).encode(errors="replace")
    steps = (step for step in (now + 1, now, now - 1) if step > after)
    return next((step for step in steps if hmac.compare_digest(pyotp.HOTP(secret).at(step).encode(), typed)), None)


def turn_on(service: Service, user: User, sealed: str, code: str, password: str, address: str) -> None:
    """Ends every login and token of the user, since none of them was made with a code."""
    credentials.confirm_password(service, user, password, address)
    if not (secret := service.sealer.open(f"offer to {user.id}", sealed, _OFFER_SECONDS)):
        raise Conflict("This page is too old. Reload it, and scan the new picture.")
    if (step := _step_of(secret, code, 0)) is None:
        raise Refusal("This is not the present code. Check the clock of your phone, and try the next.", "code")
    with service.database.write() as session:
        user = session.get_one(User, user.id)
        if user.second_factor:
            raise Conflict("You already have a second factor. Turn it off first.")
        user.code_secret, user.code_step = service.sealer.seal(f"codes of {user.id}", secret), step
        credentials.revoke_all(session, user)
        audit.record(session, user, "turn on second factor")
        letters.second_factor_changed(service, session, user)


def check(service: Service, user: User, code: str, address: str) -> None:
    """Refuse unless the user has no second factor, or this is its code. One transaction judges a code and spends it."""
    with service.database.write() as session:
        user = session.get_one(User, user.id)
        if not user.second_factor:
            return
        if not code.strip():
            raise NotLoggedIn("Give the code from your authenticator app.", "code")
        if not (secret := service.sealer.open(f"codes of {user.id}", user.code_secret)):
            raise Forbidden("The service can no longer read your second factor. Ask an administrator to remove it.")
        tries = throttle.count_code(session, user.id, address)
        if (step := _step_of(secret, code, user.code_step)) is not None:
            user.code_step = step
            throttle.clear_codes(session, user.id)
            return
        audit.record(session, user, "wrong code", address=address)
        if tries == throttle.TRIES_FOR_AN_ACCOUNT:
            letters.wrong_codes(service, session, user)
    raise NotLoggedIn("The code is wrong, or was already used. Wait for the next one.", "code")


def turn_off(service: Service, user: User, code: str, password: str, address: str) -> None:
    credentials.confirm_password(service, user, password, address)
    try:
        check(service, user, code, address)
    except NotLoggedIn as refusal:
        raise Forbidden(refusal.message, "code") from None
    with service.database.write() as session:
        if (user := session.get_one(User, user.id)).second_factor:
            forget(session, user)
            audit.record(session, user, "turn off second factor")
            letters.second_factor_changed(service, session, user)


def forget(session: Session, user: User) -> None:
    user.code_secret, user.code_step = "", 0
    throttle.clear_codes(session, user.id)
