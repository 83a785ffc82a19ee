"""Limits on guessing. A try is counted before it is judged, so parallel guesses gain nothing."""

from sqlalchemy import ColumnElement, delete, func, select
from sqlalchemy.orm import Session

from fatiguebook.service import clock
from fatiguebook.service.database.tables import Attempt
from fatiguebook.service.refusals import Throttled

MINUTES = 15
TRIES_FOR_AN_ACCOUNT = 5
TRIES_FROM_AN_ADDRESS = 50
#: Three codes in a million are right at any moment, so patient guessing needs a limit too.
CODES_IN_A_DAY = 20


def _tries(session: Session, whose: ColumnElement[bool], minutes: int) -> int:
    return session.scalar(select(func.count()).where(whose, Attempt.created >= clock.now(minutes=-minutes))) or 0


def _count(session: Session, account: str, address: str) -> bool:
    """Count a try, unless there have been too many of late."""
    session.execute(delete(Attempt).where(Attempt.created < clock.now(days=-1)))
    if (
        _tries(session, Attempt.email == account, MINUTES) >= TRIES_FOR_AN_ACCOUNT
        or _tries(session, Attempt.address == address, MINUTES) >= TRIES_FROM_AN_ADDRESS
    ):
        return False
    session.add(Attempt(email=account, address=address))
    return True


def count_password(session: Session, email: str, address: str) -> None:
    if not _count(session, email, address):
        raise Throttled("Too many wrong passwords. Try again in {minutes} minutes.", "password", minutes=MINUTES)


def clear_passwords(session: Session, email: str) -> None:
    session.execute(delete(Attempt).where(Attempt.email == email))


def _codes_of(user_id: int) -> str:
    """Apart from the passwords, whose count the right password clears. No email address is kept in capitals."""
    return f"CODE {user_id}"


def count_code(session: Session, user_id: int, address: str) -> int:
    """Returns how many have been tried in a day, with this one."""
    earlier = _tries(session, Attempt.email == _codes_of(user_id), 24 * 60)
    if earlier >= CODES_IN_A_DAY:
        raise Throttled("Too many wrong codes today. Try again tomorrow, or ask an administrator.", "code")
    if not _count(session, _codes_of(user_id), address):
        raise Throttled("Too many wrong codes. Try again in {minutes} minutes.", "code", minutes=MINUTES)
    return earlier + 1


def clear_codes(session: Session, user_id: int) -> None:
    session.execute(delete(Attempt).where(Attempt.email == _codes_of(user_id)))
