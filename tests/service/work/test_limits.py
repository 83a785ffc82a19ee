"""The bounded process, and recovery when a worker stops."""

import tempfile

import pytest

from fatiguebook.service import clock
from fatiguebook.service.work import bounded, orders, queue, sandbox, tasks
from tests.support.jobs import constant
from tests.support.service import DRAFT, package_text


@pytest.mark.parametrize(
    ("limit", "words"), [({"build_seconds": 1}, "limit of 1 s"), ({"build_mb": 30}, "limit of 30 MB")]
)
def test_a_build_past_a_limit_is_stopped_with_the_reason(open_service, limit, words):
    site = open_service(**limit)
    made = site.designer.upload(package_text("C-100", *[constant()] * 200))
    site.work()
    assert words in site.designer.revision(made["id"])["task"]["message"]
    assert site.designer("POST", f"/revisions/{made['id']}/retry")["state"] == "queued"


def test_an_upload_past_the_limit_is_refused_with_or_without_a_declared_length(open_service):
    site = open_service(upload_mb=1)
    assert "limit of 1 MB" in site.designer.upload("x", 413, big=b"x" * 1_100_000)["message"]
    site.designer("PUT", f"/revisions/{DRAFT}/job?version=1", 413, content=iter([b" " * 600_000] * 2))


def test_a_task_is_taken_over_when_its_lease_ends_and_not_before(site, monkeypatch):
    task = site.designer.upload(package_text("C-100"))["task"]["id"]
    first = queue.claim(site.service, task)
    assert queue.claim(site.service, task) is None
    real = clock.now
    for hours in range(1, queue.MOST_ATTEMPTS + 1):
        monkeypatch.setattr(clock, "now", lambda hours=hours, **later_by: real(**later_by | {"hours": hours / 4}))
        taken = queue.claim(site.service, task)
        with site.service.database.read() as session:
            assert queue.still_held(session, first) is None
    assert taken is None
    assert site.viewer("GET", f"/tasks/{task}")["state"] == "failed"


def test_a_build_that_an_edit_overtakes_is_not_recorded(site, monkeypatch):
    made = site.designer.upload(package_text("C-100"))

    def edit_meanwhile(*_):
        site.designer("PUT", f"/revisions/{made['id']}/job?version=1", json={"text": "later"})
        return {}

    monkeypatch.setattr(tasks.sandbox, "run", edit_meanwhile)
    tasks.carry_out(site.service, made["task"]["id"])
    assert site.viewer("GET", f"/tasks/{made['task']['id']}")["state"] == "cancelled"
    assert site.viewer.revision(made["id"])["fingerprint"] == ""


def test_builds_share_a_process_until_it_ends_and_no_other_order_is_given_it(open_service, monkeypatch):
    site, started, start = open_service(), [], bounded.Bounded.__init__
    monkeypatch.setattr(bounded.Bounded, "__init__", lambda process: start(process) or started.append(process))

    def built(number, *checks):
        made = site.designer.upload(package_text(number, *checks))
        site.work()
        return site.designer.revision(made["id"])

    revisions = built("C-100"), built("C-101", constant(stress_range="900 MPa"))
    assert ([each["verdict"] for each in revisions], len(started)) == (["pass", "fail"], 1)
    assert sandbox.run(site.service, orders.ReadCertificates(signed=[])) == {"certificates": []}
    assert [each.is_usable() for each in started] == [True, False]
    started[0].stop()
    assert (built("C-102")["verdict"], len(started)) == ("pass", 3)
    site.service.builders.close()


def test_a_process_that_is_stopped_leaves_no_temporary_files(open_service, monkeypatch, tmp_path_factory):
    site, scratch = open_service(), tmp_path_factory.mktemp("scratch")
    monkeypatch.setenv("TMPDIR", str(scratch))
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0")
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    made = site.designer.upload(package_text("C-100"))
    site.work()
    site.service.builders.close()
    assert (site.designer.revision(made["id"])["verdict"], list(scratch.iterdir())) == ("pass", [])
