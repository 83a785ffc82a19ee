"""Revisions that an earlier version made, and that this one judges differently."""

import io
import os
import zipfile

import pytest
import sqlalchemy

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.database.tables import Revision, Task
from fatiguebook.service.work import orders, queue, sandbox, upkeep
from tests.support.jobs import FROZEN
from tests.support.service import APPROVED, secret_for
from tests.support.signing import DAY, NOW, sign_elsewhere

OLD = FROZEN / "corrected-0.12"


def test_a_revision_that_now_fails_is_archived_and_marked_by_the_audit(site, monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_TRUST", str(OLD / "authority.pem"))
    assert site.viewer.revision(APPROVED)["advisories"] == []
    with site.service.database.write() as session:
        revision = session.get_one(Revision, APPROVED)
        revision.outputs = revision.outputs | {"pdf": site.service.store.put((OLD / "now-fails.pdf").read_bytes())}
        queue.add(session, revision, "archive")
    site.work()
    found = site.viewer.revision(APPROVED)
    assert (found["task"]["state"], found["advisories"][0]["kind"]) == ("done", "now fails"), found["task"]
    with zipfile.ZipFile(io.BytesIO(site.viewer("GET", f"/revisions/{APPROVED}/downloads/bag"))) as bag:
        assert b"ADVISORY" in bag.read(next(name for name in bag.namelist() if name.endswith("verification.txt")))

    # As if it had been archived before the upgrade.
    with site.service.database.write() as session:
        session.get_one(Revision, APPROVED).advisories = []
        session.execute(sqlalchemy.update(Task).values(created=f"{NOW - 31 * DAY:%Y-%m-%dT%H:%M:%SZ}"))
    while upkeep.queue_next(site.service):
        site.work()
    assert [item["id"] for item in site.viewer("GET", "/revisions")["items"] if item["advisories"]] == [APPROVED]
    log = site.viewer("GET", "/projects/1/audit")["items"]
    assert [entry["action"] for entry in log[:2]] == ["advisory", "audit passed"]
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "viewer", "login")}
    assert "Advisory: now fails" in site.client.get("/register").text
    assert "now FAIL at a utilization of 1.636" in site.client.get(f"/revisions/{APPROVED}").text


def test_an_upload_is_not_accepted_on_corrected_numbers(site, firm, monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_TRUST", os.pathsep.join(map(str, (OLD / "authority.pem", firm.trust))))
    before = (OLD / "changed.pdf").read_bytes()
    signed, put = sign_elsewhere(before, "approver", firm.approver), site.service.store.put
    with pytest.raises(FatiguebookError, match="Build it again"):
        sandbox.run(site.service, orders.Accept(pdf=put(signed), before=put(before), box="approver", name=None))
