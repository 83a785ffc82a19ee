"""Handing one message to the firm's mail server."""

import re
import smtplib
import ssl
from email.header import Header
from email.mime.text import MIMEText
from email.utils import formatdate, make_msgid
from urllib.parse import unquote, urlsplit

from fatiguebook.service.settings import Settings, is_loopback

_SECONDS = 20
_PLAIN_ADDRESS = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[A-Za-z0-9.-]+", re.ASCII)


class Undeliverable(Exception):
    """Trying again would not help."""


def _mailbox(address: str) -> str:
    """One recipient and no more: commas, brackets and quotes would let an address name others."""
    local, _, domain = address.rpartition("@")
    try:
        mailbox = f"{local}@{domain.encode('idna').decode()}"
    except UnicodeError:
        mailbox = ""
    if not _PLAIN_ADDRESS.fullmatch(mailbox) or "=?" in mailbox:
        raise Undeliverable(f"{address} is not a plain email address")
    return mailbox


def _compose(sender: str, recipient: str, subject: str, body: str) -> bytes:
    message = MIMEText(body, "plain", "utf-8")
    # Always encoded. Left as text, a title that looks like an encoded line break is decoded into a real one.
    message["Subject"] = Header(" ".join(subject.split()), "utf-8", header_name="Subject")  # type: ignore[assignment]
    message["From"], message["To"], message["Date"] = sender, recipient, formatdate(usegmt=True)
    message["Message-ID"], message["Auto-Submitted"] = make_msgid(domain=sender.rpartition("@")[2]), "auto-generated"
    return message.as_bytes(policy=message.policy.clone(linesep="\r\n"))


def send(settings: Settings, recipient: str, subject: str, body: str) -> None:
    """Raises OSError where a later try may work."""
    sender, recipient = _mailbox(settings.mail_from), _mailbox(recipient)
    url, tls = urlsplit(settings.smtp_url), ssl.create_default_context()
    host = url.hostname or ""
    if url.scheme == "smtps":
        server: smtplib.SMTP = smtplib.SMTP_SSL(host, url.port or 465, timeout=_SECONDS, context=tls)
    else:
        server = smtplib.SMTP(host, url.port or 587, timeout=_SECONDS)
    with server:
        # Required rather than tried, since messages hold links that set passwords.
        if url.scheme == "smtp" and (url.query == "tls=on" or (url.query != "tls=off" and not is_loopback(host))):
            server.starttls(context=tls)
        if url.username:
            server.login(unquote(url.username), unquote(url.password or ""))
        try:
            server.sendmail(sender, [recipient], _compose(sender, recipient, subject, body))
        except smtplib.SMTPRecipientsRefused as refusal:
            code, reason = refusal.recipients[recipient]
            if code >= 500:
                raise Undeliverable(f"{code} {reason.decode(errors='replace')}") from None
            raise
