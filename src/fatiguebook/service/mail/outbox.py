"""Mail waits in the database, put there by the transaction that it tells of. So no request waits for a mail server."""

import logging
import threading

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fatiguebook.record.problems import printable
from fatiguebook.service import audit, clock
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Mail, User
from fatiguebook.service.mail import smtp

#: Each wait is twice the last, from two minutes, so the tries span about 17 hours.
MOST_ATTEMPTS = 10

_LOOK_SECONDS = 2.0
_LOG = logging.getLogger("fatiguebook.service")


def add(service: Service, session: Session, user: User, subject: str, body: str) -> None:
    if service.settings.smtp_url and user.active:
        sealed = service.sealer.seal("mail", body)  # it may hold a link that sets a password
        session.add(Mail(recipient=user.email, subject=subject, body=sealed, due=clock.now()))


def _claim(service: Service) -> Mail | None:
    """The oldest mail that is due. Its next try is set now, which also keeps other servers from sending it."""
    oldest = select(Mail).where(Mail.due <= clock.now()).order_by(Mail.id).limit(1)
    with service.database.read() as session:
        if not session.scalar(oldest):
            return None
    with service.database.write() as session:
        if mail := session.scalar(oldest):
            mail.attempt += 1
            mail.due = clock.now(minutes=2**mail.attempt)
        return mail


def send_next(service: Service) -> bool:
    """Try one mail, and say whether there was one."""
    if not (mail := _claim(service)):
        return False
    cause = ""
    try:
        if (body := service.sealer.open("mail", mail.body)) is None:
            raise smtp.Undeliverable("the service's key has changed")
        smtp.send(service.settings, mail.recipient, mail.subject, body)
    except (OSError, UnicodeError, smtp.Undeliverable) as error:
        cause = printable(str(error) or type(error).__name__)[:300]
        _LOG.warning("Mail to %s was not sent: %s", mail.recipient, cause)
        if mail.attempt < MOST_ATTEMPTS and not isinstance(error, smtp.Undeliverable):
            return True
    with service.database.write() as session:
        session.execute(delete(Mail).where(Mail.id == mail.id))
        if cause:
            audit.record(session, None, "mail failed", email=mail.recipient, cause=cause)
    return True


class Courier:
    """Empties the outbox in a thread of its own, so that a slow mail server holds up no build."""

    def __init__(self, service: Service) -> None:
        self._service, self._stopping = service, threading.Event()
        self._thread = threading.Thread(target=self._run, name="courier", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(5)

    def _run(self) -> None:
        while self._service.settings.smtp_url and not self._stopping.is_set():
            try:
                if send_next(self._service):
                    continue
            except Exception as error:
                _LOG.warning("Mail cannot be sent just now: %s", error)
            self._stopping.wait(_LOOK_SECONDS)
