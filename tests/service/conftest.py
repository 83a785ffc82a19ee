import dataclasses
import shutil
import socket
import threading
from types import SimpleNamespace

import pytest
import uvicorn
from fastapi.testclient import TestClient

from fatiguebook.record.problems import FatiguebookError, InputError
from fatiguebook.service.context import Service
from fatiguebook.service.previews import working
from fatiguebook.service.settings import Settings
from fatiguebook.service.web.application import create_app
from fatiguebook.service.work import orders, queue, sandbox, tasks
from fatiguebook.service.work.actions import Actions
from tests.support.jobs import FROZEN
from tests.support.service import PEOPLE, Api, secret_for


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """The frozen data folder, opened by this release: every test starts from what an earlier one stored."""
    folder = shutil.copytree(FROZEN / "format-1" / "service", tmp_path_factory.mktemp("service") / "data")
    service = Service(Settings(folder))
    service.prepare()
    service.database.engine.dispose()
    return folder


@pytest.fixture(scope="session")
def usual_app(migrated):
    """Building the routes costs more than most tests, so those with the usual settings share them."""
    return create_app(Service(Settings(migrated)))


@pytest.fixture
def open_service(migrated, usual_app, tmp_path):
    def open_with(**settings):
        service = Service(Settings(shutil.copytree(migrated, tmp_path / "data"), **settings))
        service.previews.ask = lambda _, question: working.answer(question)  # which saves starting a process
        app = create_app(service) if settings else usual_app
        app.state.service = service
        client = TestClient(app, base_url="http://localhost", follow_redirects=False)

        def work():
            for task_id in queue.available(service):
                tasks.carry_out(service, task_id)

        people = {person: Api(client, secret_for(service, person, "token")) for person in PEOPLE}
        return SimpleNamespace(service=service, client=client, work=work, **people)

    return open_with


@pytest.fixture
def site(open_service, monkeypatch, tmp_path_factory):
    """A service whose orders run in this process, which saves starting one for each."""

    def run(service, order, watch=None):
        scratch = str(tmp_path_factory.mktemp("scratch"))
        envelope = orders.Envelope(
            order=order, store=str(service.store.folder), scratch=scratch, anchors=service.anchors, lists=service.lists
        )
        try:
            return Actions(envelope, watch or (lambda *_: None)).carry_out()
        except FatiguebookError as error:
            problems = (
                [dataclasses.asdict(problem) for problem in error.problems] if isinstance(error, InputError) else []
            )
            raise sandbox.JobRefused(str(error), problems) from None

    monkeypatch.setattr(sandbox, "run", run)
    return open_service()


@pytest.fixture
def address(site):
    """The site on a loopback port, without its workers."""
    server = uvicorn.Server(uvicorn.Config(site.client.app, lifespan="off", log_level="error"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()
