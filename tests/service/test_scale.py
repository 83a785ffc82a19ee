"""PostgreSQL, Redis and two Celery workers: real processes on loopback, some of them killed."""

import contextlib
import io
import os
import shutil
import socket
import subprocess
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psutil
import pytest
import sqlalchemy
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

import fatiguebook
from fatiguebook.service import audit, backup
from fatiguebook.service.accounts import projects
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Row, User
from fatiguebook.service.settings import Settings
from tests.support.jobs import FROZEN, constant
from tests.support.service import loopback_certificate, package_text, printed_address, running, staffed, wait_for

pytestmark = pytest.mark.scale


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture
def postgres():
    programs = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None) or Path(shutil.which("initdb"))
    programs = programs.resolve().parent
    owner = "postgres" if os.geteuid() == 0 else None  # it will not run as root
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        if owner:
            shutil.chown(folder, owner)

        def run(program, *arguments):
            subprocess.run(
                [programs / program, *arguments], user=owner, cwd=folder, check=True, stdout=subprocess.DEVNULL
            )

        run("initdb", "-D", "data", "-U", "tests", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "-D", "data", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}", "-w", "start")
        try:
            for name in ("live", "restored"):
                run("createdb", "-h", "127.0.0.1", "-p", str(port), "-U", "tests", name)
            yield f"postgresql://tests@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "-D", "data", "-m", "immediate", "stop")


@pytest.fixture
def redis(tmp_path):
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as process:
        yield f"redis://127.0.0.1:{port}/0"
        process.kill()


def kill_at_work(candidates):
    """Kill whichever of `candidates` first has a bounded process under way, and see that process end too."""
    busy = wait_for(lambda: next((process for process in candidates if psutil.Process(process.pid).children()), None))
    children = psutil.Process(busy.pid).children()
    busy.kill()

    def ended(child):
        with contextlib.suppress(psutil.NoSuchProcess):
            return child.status() == psutil.STATUS_ZOMBIE
        return True

    wait_for(lambda: all(map(ended, children)))


def test_the_workflow_survives_killed_processes_and_rivals(postgres, redis, tmp_path):
    data, port = tmp_path / "shared", free_port()
    settings = {"data": data, "database_url": f"{postgres}/live", "broker_url": redis, "lease_seconds": 5}
    with contextlib.ExitStack() as stack:
        server = stack.enter_context(running("serve", "--port", port, **settings))
        workers = [stack.enter_context(running("worker", workers=1, **settings)) for _ in range(2)]
        client = stack.enter_context(httpx.Client(base_url=printed_address(server), timeout=180, trust_env=False))
        people = staffed(client, printed_address(server))
        designer, checker, approver = (people[role] for role in ("designer", "checker", "approver"))
        pool = stack.enter_context(ThreadPoolExecutor())

        number = designer.upload(package_text("C-001"))["id"]
        texts = [package_text("C-001", constant(stress_range=f"{stress} MPa")) for stress in (81, 82)]
        edits = list(
            pool.map(lambda text: designer.raw("PUT", f"/revisions/{number}/job?version=1", json={"text": text}), texts)
        )
        assert sorted(edit.status_code for edit in edits) == [200, 409]
        wait_for(lambda: designer.revision(number)["task"]["state"] == "running")
        wait_for(lambda: sum(bool(psutil.Process(worker.pid).children()) for worker in workers) == 1)
        kill_at_work(workers)
        built = designer.settled(number)
        assert built["task"]["state"] == "done"
        assert designer("GET", f"/revisions/{number}/downloads/job").decode() == texts[edits[1].is_success]

        draft = designer("GET", f"/revisions/{number}/downloads/pdf")
        signing = pool.submit(designer.sign, number, "submit")
        kill_at_work([server])
        assert isinstance(signing.exception(), httpx.TransportError)
        server.wait()
        printed_address(stack.enter_context(running("serve", "--port", port, **settings)))
        assert designer.revision(number) == built
        assert designer("GET", f"/revisions/{number}/downloads/pdf") == draft

        designer.sign(number, "submit")
        for person in (checker, approver):
            person.tick_all(number)
        body = checker.sign_off(number, "check")
        rivals = pool.map(
            lambda person: person.raw("POST", f"/revisions/{number}/sign", json=body), (checker, approver)
        )
        assert sorted(reply.status_code for reply in rivals) == [200, 409]
        approver.sign(number, "approve")
        assert approver.settled(number)["task"]["state"] == "done"
        zipfile.ZipFile(io.BytesIO(approver("GET", f"/revisions/{number}/downloads/bag"))).extractall(tmp_path / "bag")
        assert [
            item["id"] for item in checker("GET", "/revisions?text=TEST&signer=designer&until=2030-01-01")["items"]
        ] == [number]
        said = checker("GET", "/projects/1/audit?topic=decisions&who=approver&document=c-001&limit=1")["items"]
        assert said[0]["sentence"].startswith("Example Approver signed C-001 revision A as approved")
        draft = designer.upload(package_text("C-002"))
        designer("PUT", f"/packages/{draft['package']['id']}/assignment", json={"checker": 5, "due": "2030-01-31"})
        assert [item["revision"]["package"]["due"] for item in designer("GET", "/me/to-do")] == ["2030-01-31"]
        assert checker("POST", "/build", files={"job": ("job.json", package_text("C-009"))}).startswith(b"%PDF")
        assert list((data / "passing").iterdir()) == []
        assert (checker("GET", "/queue"), client.get("/healthz").json()) == ([], {"ok": True})

    (report,) = fatiguebook.audit(tmp_path / "bag", trust=data / "keys" / "authority.pem", require="approved")
    assert (report.ok, len(report.signatures)) == (True, 3)
    live = Service(Settings(data, f"{postgres}/live"))
    with pytest.raises(sqlalchemy.exc.DBAPIError, match="cannot be changed"), live.database.write() as session:
        session.execute(sqlalchemy.text("DELETE FROM revisions"))
    backup.back_up(live, tmp_path / "backup.zip")
    for name, url in (("on-postgres", f"{postgres}/restored"), ("on-sqlite", "")):
        restored = Service(Settings(tmp_path / name, url))
        backup.restore(restored, tmp_path / "backup.zip")
        assert audit.check_chain(restored) == audit.check_chain(live)
        assert projects.create(restored, User(id=1, email="admin@example.com"), "2", "Next").id == 2


def test_rows_of_the_first_schema_migrate(postgres, tmp_path):
    service = Service(Settings(tmp_path, f"{postgres}/restored"))
    backup.restore(service, FROZEN / "format-1" / "service-backup.zip")
    with service.database.read() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Row.metadata) == []
        assert (session.query(User).count(), audit.check_chain(service).ok) == (6, True)


def test_sslmode_is_heeded_by_a_server_with_tls(postgres, tmp_path):
    certificate = loopback_certificate(tmp_path)
    with Service(Settings(tmp_path, f"{postgres}/live")).database.engine.connect() as connection:
        connection.execution_options(isolation_level="AUTOCOMMIT")
        folder = Path(connection.exec_driver_sql("SHOW data_directory").scalar())
        for name in ("server.crt", "server.key"):
            shutil.copy(certificate, folder / name)
            os.chown(folder / name, folder.stat().st_uid, -1)
            (folder / name).chmod(0o600)
        for statement in ("ALTER SYSTEM SET ssl = on", "SELECT pg_reload_conf()"):
            connection.exec_driver_sql(statement)

    def is_encrypted(options):
        with Service(Settings(tmp_path, f"{postgres}/live?{options}")).database.read() as session:
            return session.scalar(sqlalchemy.text("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"))

    wait_for(lambda: is_encrypted("sslmode=prefer"))
    modes = ("disable", "require", f"verify-full&sslrootcert={certificate}")
    assert [is_encrypted(f"sslmode={mode}") for mode in modes] == [False, True, True]
    with pytest.raises(fatiguebook.FatiguebookError, match="certificate verify failed"):
        Service(Settings(tmp_path, f"{postgres}/live?sslmode=verify-full")).database.migrate()


def test_sslmode_is_heeded_by_a_server_with_no_tls(postgres, tmp_path):
    Service(Settings(tmp_path, database_url=f"{postgres}/live?sslmode=disable")).database.migrate()
    with pytest.raises(fatiguebook.FatiguebookError, match="refuses SSL"):
        Service(Settings(tmp_path, database_url=f"{postgres}/live?sslmode=require")).database.migrate()
