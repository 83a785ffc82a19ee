"""Revoking a user's keys, the scheduled audit with its renewals, and the database's address."""

import io
import ssl
import zipfile

import pytest
import sqlalchemy
from cryptography import x509

import fatiguebook
from fatiguebook.service.context import Service
from fatiguebook.service.database.address import for_pg8000
from fatiguebook.service.database.tables import Task, User
from fatiguebook.service.settings import Settings
from fatiguebook.service.work import upkeep
from tests.support.service import APPROVED, CHECKED, email
from tests.support.signing import DAY, NOW, clock, serving


@pytest.fixture
def timestamps(firm, tmp_path, monkeypatch):
    with serving(clock(tmp_path, firm.issuer).reply) as url:
        monkeypatch.setenv("FATIGUEBOOK_TIMESTAMP_URL", url)
        monkeypatch.setenv("FATIGUEBOOK_TRUST_TIMESTAMP", str(firm.trust))
        yield


def approver(site):
    with site.service.database.read() as session:
        return session.scalar(sqlalchemy.select(User.id).where(User.email == email("approver")))


def approve_and_leave(site, tmp_path):
    """Returns the verification by the service, and by an outsider with its published list."""
    site.approver.sign(CHECKED, "approve")
    (pdf := tmp_path / "approved.pdf").write_bytes(site.approver("GET", f"/revisions/{CHECKED}/downloads/pdf"))
    site.admin("PUT", f"/users/{approver(site)}", json={"name": "Gone", "licence": "", "admin": False, "active": False})
    (crl := tmp_path / "service.crl").write_bytes(site.client.get("/authority.crl").content)
    assert len(x509.load_der_x509_crl(crl.read_bytes())) == 1
    return (
        lambda: site.viewer("POST", "/verifications", files={"pdf": pdf.read_bytes()}),
        fatiguebook.verify(pdf, trust=site.service.anchors, crl=crl),
    )


def test_a_leavers_timestamped_signature_stands_unless_it_is_disowned(site, timestamps, tmp_path):
    inside, outside = approve_and_leave(site, tmp_path)
    assert (inside()["ok"], outside.ok, outside.signatures[2].revoked is not None) == (True, True, True)
    route = f"/users/{approver(site)}/revocations"
    for since in ("soon", f"{NOW + 3 * DAY:%Y-%m-%d}"):
        assert site.admin("POST", route, 422, json={"since": since})["field"] == "since"
    assert site.admin("POST", route, json={"since": f"{NOW:%Y-%m-%d}"}) == {"keys": 1}
    assert "was revoked" in inside()["trusted"]["details"][0]


def test_the_service_does_not_disown_a_leavers_signature_for_want_of_a_timestamp(site, tmp_path):
    inside, outside = approve_and_leave(site, tmp_path)
    assert (inside()["ok"], outside.ok) == (True, False)


def audit_after(site, days):
    with site.service.database.write() as session:
        session.execute(sqlalchemy.update(Task).values(created=f"{NOW - days * DAY:%Y-%m-%dT%H:%M:%SZ}"))
    while upkeep.queue_next(site.service):
        site.work()
    log = site.viewer("GET", "/projects/1/audit")["items"]
    return [entry["action"] for entry in reversed(log) if entry["action"].startswith(("audit", "renew"))]


def test_archives_are_audited_in_their_turn_and_renewed_when_due(site, timestamps):
    before = site.viewer("GET", f"/revisions/{APPROVED}/downloads/pdf")
    assert audit_after(site, 29) == []
    assert audit_after(site, 31) == ["renew", "audit passed"]
    after = site.viewer("GET", f"/revisions/{APPROVED}/downloads/pdf")
    assert after.startswith(before)
    assert b"/DocTimeStamp" in after[len(before) :]
    with zipfile.ZipFile(io.BytesIO(site.viewer("GET", f"/revisions/{APPROVED}/downloads/bag"))) as bag:
        assert after in map(bag.read, bag.namelist())
    assert audit_after(site, 31) == ["renew", "audit passed", "audit passed"]
    assert site.viewer.revision(APPROVED)["task"]["kind"] == "archive"


def test_a_failed_audit_is_shown_and_can_be_tried_again(site):
    stored = site.viewer("GET", f"/revisions/{APPROVED}/downloads/bag")
    path = site.service.store.path(site.service.store.put(stored))
    path.write_bytes(b"decayed")
    assert audit_after(site, 31) == ["audit failed"]
    assert "missing or damaged" in site.viewer.revision(APPROVED)["task"]["message"]
    path.write_bytes(stored)
    site.designer("POST", f"/revisions/{APPROVED}/retry")
    site.work()
    assert site.viewer.revision(APPROVED)["task"]["state"] == "done"


def test_sslmode_becomes_the_drivers_own_argument():
    def translated(query):
        return for_pg8000(sqlalchemy.make_url(f"postgresql+pg8000://user@localhost/name?{query}"))

    assert translated("sslmode=disable")[1] == {"ssl_context": False}
    assert translated("sslmode=prefer")[1] == {}
    for mode, expected in {
        "require": (ssl.CERT_NONE, False),
        "verify-ca": (ssl.CERT_REQUIRED, False),
        "verify-full": (ssl.CERT_REQUIRED, True),
    }.items():
        address, arguments = translated(f"sslmode={mode}&application_name=calcs")
        assert dict(address.query) == {"application_name": "calcs"}
        assert (arguments["ssl_context"].verify_mode, arguments["ssl_context"].check_hostname) == expected
    for query in ("sslmode=yes", "gssencmode=require", "sslmode=verify-full&sslrootcert=absent.pem"):
        with pytest.raises(fatiguebook.FatiguebookError, match="FATIGUEBOOK_DATABASE_URL"):
            translated(query)


def test_the_data_folder_may_have_a_percent_sign(tmp_path):
    Service(Settings(tmp_path / "50%20")).database.migrate()
    assert (tmp_path / "50%20" / "fatiguebook.sqlite").is_file()
