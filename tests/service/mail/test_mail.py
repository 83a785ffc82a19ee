"""Email, through aiosmtpd on loopback."""

import contextlib
import dataclasses
import email as emails
import email.policy as policies
import re
import socket
import ssl
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from sqlalchemy import select, update

from fatiguebook.service import clock
from fatiguebook.service.database.tables import Mail
from fatiguebook.service.mail import outbox, smtp
from tests.support.service import CHECKED, DRAFT, PASSWORD, SUBMITTED, Browser, email, loopback_certificate, wait_for


class Inbox:
    def __init__(self):
        self.received, self.answer = [], "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos += [address] * self.answer.startswith("250")
        return self.answer

    async def handle_DATA(self, server, session, envelope):
        message = emails.message_from_bytes(envelope.content, policy=policies.default)
        self.received.append(SimpleNamespace(to=envelope.rcpt_tos, headers=message, body=message.get_content()))
        return "250 OK"


@contextlib.contextmanager
def mail_server(site, url="smtp://127.0.0.1:{port}", **options):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Controller(inbox := Inbox(), "127.0.0.1", port, server_hostname="localhost", **options)
    server.start()
    settings = {"smtp_url": url.format(port=port), "mail_from": "calcs@example.com", "public_url": "http://localhost"}
    site.service.settings = dataclasses.replace(site.service.settings, **settings)

    def collect():
        while outbox.send_next(site.service):
            pass
        found, inbox.received = inbox.received, []
        return found

    inbox.collect = collect
    try:
        yield inbox
    finally:
        server.stop()


@pytest.fixture
def inbox(site):
    with mail_server(site) as inbox:
        yield inbox


def waiting(site):
    with site.service.database.read() as session:
        return session.scalars(select(Mail)).all()


def invite(site, address=email("new"), **details):  # noqa: B008
    return site.admin("POST", "/users", json={"email": address, "name": "Example Newcomer", **details})


def told(inbox):
    return sorted(
        (mail.to[0].partition("@")[0], mail.headers["Subject"].partition("] ")[2]) for mail in inbox.collect()
    )


def test_nothing_is_queued_without_a_server(site):
    invite(site)
    assert waiting(site) == []


def test_an_invitation_in_french_sets_a_password(site, inbox):
    link = invite(site, language="fr")["link"]
    assert link.rpartition("/")[2] not in waiting(site)[0].body
    courier = outbox.Courier(site.service)
    courier.start()
    wait_for(lambda: not waiting(site))
    courier.stop()
    (mail,) = inbox.received
    assert (mail.to, mail.headers["Subject"]) == ([email("new")], "Votre compte fatiguebook service")
    assert "créé pour vous par Example Administrator" in mail.body
    (browser := Browser(site)).post(re.search(r"http://\S+", mail.body)[0], password=PASSWORD, again=PASSWORD)
    assert "Accueil" in browser.text("/")


def test_a_reset_is_told_to_its_user(site, inbox):
    site.admin("POST", f"/users/{site.checker('GET', '/me')['id']}/link")
    (mail,) = inbox.collect()
    assert mail.to == [email("checker")]
    assert "resets your password was issued by Example Administrator" in mail.body


def test_each_step_is_told_to_whoever_it_concerns(site, inbox):
    number = site.designer.revision(DRAFT)["package"]
    ids = {role: getattr(site, role)("GET", "/me")["id"] for role in ("checker", "approver")}
    for due in ("", "2030-01-31"):
        site.designer("PUT", f"/packages/{number['id']}/assignment", json=ids | {"due": due})
    document = f"{number['number']} revision A"
    assert told(inbox) == [("approver", f"You are to approve {document}"), ("checker", f"You are to check {document}")]
    site.designer.sign(DRAFT, "submit")
    assert told(inbox) == [("checker", f"{document} is ready to check")]
    site.checker.tick_all(DRAFT)
    site.checker.sign(DRAFT, "check")
    assert told(inbox) == [("approver", f"{document} is ready to approve")]
    fingerprint = site.viewer.revision(DRAFT)["fingerprint"]
    site.approver(
        "POST", f"/revisions/{DRAFT}/return", json={"fingerprint": fingerprint, "note": "Add impact.\n.\nÉté"}
    )
    (mail,) = inbox.collect()
    assert mail.to == [email("designer")]
    for words in ("Add impact.\n.\nÉté", "Due on 2030-01-31", f"http://localhost/revisions/{DRAFT}"):
        assert words in mail.body
    site.approver.sign(CHECKED, "approve")
    assert [(who, subject[-11:]) for who, subject in told(inbox)] == [
        ("checker", "is approved"),
        ("designer", "is approved"),
    ]


def test_a_refused_change_sends_nothing(site, inbox):
    package = site.designer.revision(SUBMITTED)["package"]["id"]
    site.designer(
        "PUT", f"/packages/{package}/assignment", 422, json={"checker": site.checker("GET", "/me")["id"], "approver": 1}
    )
    assert inbox.collect() == []


@pytest.mark.parametrize(
    "subject",
    ["A\r\nBcc: other@example.com", "A\u2028Bcc: b\x85c", "=?utf-8?q?A=0D=0ABcc:_other@example.com?=", "É" * 400],
)
def test_a_subject_stays_one_header(site, inbox, subject):
    smtp.send(site.service.settings, email("viewer"), subject, "Bcc: other@example.com\r\n\r\n.\r\nQUIT")
    (mail,) = inbox.received
    assert (mail.to, mail.headers["Bcc"], len(mail.headers)) == ([email("viewer")], None, 9)
    assert mail.headers["Subject"] == " ".join(subject.split())


@pytest.mark.parametrize(
    "address", ["a,b@example.com", "a>b@example.com", '"a"@example.com', "a@example.com,b", "é@example.com"]
)
def test_an_address_that_could_name_others_is_not_mailed(site, inbox, address):
    invite(site, address)
    assert (inbox.collect(), waiting(site)) == ([], [])
    assert site.admin("GET", "/audit?limit=1")["items"][0]["sentence"] == f"An email to {address} could not be sent."


def test_mail_waits_for_a_busy_server_and_is_given_up_in_the_end(site, inbox):
    def later():
        with site.service.database.write() as session:
            session.execute(update(Mail).values(due=clock.now()))
        return inbox.collect()

    inbox.answer = "451 Busy"
    invite(site)
    assert (inbox.collect(), waiting(site)[0].due > clock.now()) == ([], True)
    inbox.answer = "250 OK"
    assert (len(later()), waiting(site)) == (1, [])
    for person, inbox.answer, tries in (("late", "451 Busy", outbox.MOST_ATTEMPTS), ("gone", "550 No such user", 1)):
        invite(site, email(person))
        assert [bool(later() or waiting(site)) for _ in range(tries)] == [True] * (tries - 1) + [False]
        assert inbox.answer[4:] in site.admin("GET", "/audit?limit=1")["items"][0]["quotation"]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("scheme", ["smtp", "smtps"])
def test_tls_needs_a_trusted_certificate_and_carries_the_login(site, tmp_path, monkeypatch, scheme):
    certificate = loopback_certificate(tmp_path)
    context, logins = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), []
    context.load_cert_chain(certificate)

    def authenticator(server, session, envelope, mechanism, given):
        logins.append(tuple(given))
        return AuthResult(success=True)

    options = {"tls_context": context} if scheme == "smtp" else {"ssl_context": context, "auth_require_tls": False}
    with mail_server(
        site, scheme + "://calcs:p%40ss@127.0.0.1:{port}?tls=on", authenticator=authenticator, **options
    ) as inbox:
        with pytest.raises(ssl.SSLCertVerificationError):
            smtp.send(site.service.settings, email("viewer"), "Subject", "Body")
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        smtp.send(site.service.settings, email("viewer"), "Subject", "Body")
    assert (len(inbox.received), logins) == (1, [(b"calcs", b"p@ss")])


def test_mail_never_falls_back_to_the_clear(site):
    with mail_server(site, "smtp://127.0.0.1:{port}?tls=on") as inbox:
        invite(site)
        assert (inbox.collect(), len(waiting(site))) == ([], 1)
