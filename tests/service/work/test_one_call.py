"""POST /api/v1/build."""

import json
import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, select, update

import fatiguebook
from fatiguebook.service import clock
from fatiguebook.service.database.tables import Row, Task, User
from fatiguebook.service.refusals import Throttled, Unavailable
from fatiguebook.service.work import one_call, queue
from tests.support.jobs import constant, fatigue, job_text
from tests.support.pages import pdf_sheets
from tests.support.service import wait_for

JOB = job_text(fatigue("B", {"kind": "spectrum", "file": "data/levels.csv"}))
LEVELS = b"Stress range (MPa),Cycles\n200,1000000\n"


def build(site, text=JOB, accept="*/*", name="levels.csv"):
    """As a user of no project. The call waits until someone works the queue."""
    files = [("job", ("job.yaml", text)), ("files", (name, LEVELS))]
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(
            site.client.post, "/api/v1/build", files=files, headers=site.outsider.headers | {"Accept": accept}
        )
        wait_for(lambda: site.work() or call.done())
    return call.result()


def everything(site):
    with site.service.database.read() as session:
        rows = {
            table.name: session.scalar(select(func.count()).select_from(table)) for table in Row.metadata.sorted_tables
        }
    return rows, {path for path in site.service.settings.data.rglob("*") if path.is_file()}


def test_a_pdf_comes_back_from_the_bounded_process_and_nothing_is_kept(open_service, tmp_path, monkeypatch):
    site = open_service()
    monkeypatch.setenv("FATIGUEBOOK_CACHE", str(site.service.settings.data / "cache"))
    before, reply = everything(site), build(site)
    assert (reply.status_code, reply.headers["content-type"], everything(site)) == (200, "application/pdf", before)
    assert (reply.headers["fatiguebook-verdict"], reply.headers["fatiguebook-open-items"]) == ("fail", "0")
    assert reply.headers["fatiguebook-fingerprint"][:12] in pdf_sheets(reply.content)[1]
    (tmp_path / "built.pdf").write_bytes(reply.content)
    assert fatiguebook.verify(tmp_path / "built.pdf").ok


def test_the_result_is_that_of_the_python_api(site):
    result = build(site, accept="application/json").json()
    assert result == json.loads(
        fatiguebook.check(fatiguebook.parse_job(JOB, files={"data/levels.csv": LEVELS})).to_json()
    )
    assert result["checks"][0]["utilization"] == pytest.approx(1e6 * 200**3 / 3930e9)


@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        ("text/html", "text/html; charset=utf-8"),
        ("application/json, */*", "application/json"),
        ("application/pdf;q=0.2, TEXT/*; q=0.5", "text/html; charset=utf-8"),
        ("application/*, application/pdf;q=0", "application/json"),
    ],
)
def test_accept_chooses(site, accept, media_type):
    reply = build(site, accept=accept)
    assert (reply.status_code, reply.headers["content-type"]) == (200, media_type)
    assert reply.text.startswith("{" if "json" in media_type else "<!")


def test_a_bad_job_gets_its_problems(site):
    before = everything(site)
    reply = build(site, job_text(constant(stress_range="80")))
    (problem,) = reply.json()["problems"]
    assert (reply.status_code, problem["key"], problem["value"]) == (422, "checks[0].loading.stress_range", "80")
    for text, name in ((b"\xff\x00\x81", "levels.csv"), (JOB, "other.csv"), ("", "levels.csv")):
        assert build(site, text, name=name).json()["problems"]
    assert build(site, name="/etc/levels.csv").status_code == 422
    assert [build(site, accept=accept).status_code for accept in ("image/png", "*/*;q=x")] == [406, 406]
    assert everything(site) == before


def test_the_limits_of_other_builds_apply(open_service):
    reply = build(open_service(build_mb=1))
    assert (reply.status_code, "limit of 1 MB" in reply.json()["message"]) == (422, True)


def test_one_user_cannot_fill_the_queue_and_what_a_crash_leaves_is_swept(site):
    def start(user_id):
        return one_call.start(site.service, User(id=user_id), JOB.encode(), {}, "json")

    before = everything(site)
    tasks = [start(1) for _ in range(one_call.MOST_FOR_A_USER)] + [start(11)]
    with pytest.raises(Throttled):
        start(1)
    one_call.sweep(site.service)
    assert queue.available(site.service) == [task.id for task in tasks]
    site.admin("GET", f"/tasks/{tasks[0].id}", 404)
    with site.service.database.write() as session:
        session.execute(update(Task).where(Task.folder != "").values(created=clock.now(days=-1)))
    with pytest.raises(Unavailable):
        one_call.outcome(site.service, tasks[0])
    for folder in (site.service.settings.data / "passing").iterdir():
        os.utime(folder, (0, 0))
    one_call.sweep(site.service)
    assert everything(site) == before
