"""Previews in real processes."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor

import pytest

from fatiguebook.service.editing import job_text
from fatiguebook.service.previews import pool
from fatiguebook.service.previews.messages import Question
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.settings import Settings
from tests.support.jobs import SAMPLES, constant
from tests.support.service import package_text, wait_for

QUICK = Question(job=job_text.read(package_text("C-1", constant("C", "80 MPa"))), index=0)
SLOW = Question(job=job_text.read((SAMPLES / "crane-runway.yaml").read_text("utf-8")), index=0, want="sizes")


@pytest.fixture
def previews(tmp_path):
    previews = pool.Previews(Settings(tmp_path, workers=1, preview_seconds=300))
    yield previews
    previews.close()


def test_a_newer_question_cancels_the_older_and_a_limit_ends_the_process(previews, monkeypatch):
    monkeypatch.setattr(pool, "_GRACE_SECONDS", 0)
    with ThreadPoolExecutor() as threads:
        older = threads.submit(previews.ask, "one", SLOW)
        (worker,) = wait_for(lambda: list(previews._busy))
        # While the process is still loading, so that it is kept for the newer one.
        assert "Utilization" in previews.ask("one", QUICK).sheet
        assert isinstance(older.exception(), pool.Superseded)
    assert previews._idle == [worker]

    previews.settings = dataclasses.replace(previews.settings, preview_mb=10)
    with pytest.raises(Refusal, match="more than 10 MB"):
        previews.ask("one", SLOW)
    assert worker.process.poll() is not None


class Endless:
    """Stands in for a process whose work never ends."""

    is_loaded, killed = True, 0
    receive = pool._Worker.receive

    def __init__(self):
        self.process, self.lines, self.pid, self.is_asked = self, pool.queue.Queue(), 0, False

    def send(self, _):
        self.is_asked = True

    def kill(self):
        self.killed = 1

    def poll(self):
        return self.killed or None

    wait = poll


def test_work_is_stopped_when_it_is_stale_or_late(previews, monkeypatch):
    monkeypatch.setattr(pool, "_Worker", Endless)
    monkeypatch.setattr(pool, "megabytes", lambda _: 0)
    monkeypatch.setattr(pool, "_GRACE_SECONDS", 0)
    with ThreadPoolExecutor() as threads:
        older = threads.submit(previews.ask, "one", SLOW)
        (worker,) = wait_for(lambda: [each for each in previews._busy if each.is_asked])
        previews.settings = dataclasses.replace(previews.settings, preview_seconds=1)
        with pytest.raises(Refusal, match="more than 1 s"):
            previews.ask("one", QUICK)
        assert (type(older.exception()), worker.killed) == (pool.Superseded, 1)
