"""Whether pages slow down as the register grows, and whether readers are disturbed by builds."""

import contextlib
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx

from benchmarks.measure import report
from fatiguebook.service.accounts import credentials, projects, users
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Package, Revision, User
from fatiguebook.service.packages import authoring, revisions
from fatiguebook.service.settings import Settings
from fatiguebook.service.work import queue, tasks

PAGES = {
    "the register": "/register",
    "a search that finds nothing": "/register?text=none",
    "the home page": "/",
    "a package page": "/revisions/1",
}
READERS = 20


def stocked(folder: Path, count: int) -> tuple[Service, User]:
    """A service with one real revision, and `count` rows in all: copies of it, four to a package."""
    service = Service(Settings(folder))
    service.prepare()
    link = users.first_administrator_link(service) or ""
    user = users.accept(service, link.rpartition("/")[2], "benchmark only", "admin@example.com", "Example")
    projects.create(service, user, "1", "Benchmark")
    authoring.from_sample(service, user, 1, "starter", "C-0", "")
    tasks.carry_out(service, queue.available(service)[0])
    with service.database.write() as session:
        first = revisions.get(session, 1)
        copied = {
            name: getattr(first, name)
            for name in (column.name for column in Revision.__table__.columns)
            if name not in ("id", "package_id")
        }
        packages = [Package(project_id=1, number=f"C-{number}") for number in range(1, count // 4 + 1)]
        session.add_all(
            Revision(**copied | {"state": "approved"}, package=packages[row // 4]) for row in range(count - 1)
        )
    return service, user


@contextlib.contextmanager
def served(service: Service, user: User) -> Iterator[httpx.Client]:
    command = [sys.executable, "-m", "fatiguebook", "serve", "--port", "0", "--data", str(service.settings.data)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            cookies = {"fatiguebook_login": credentials.log_in(service, user)}
            address = server.stdout.readline().split()[-1]
            with httpx.Client(base_url=address, cookies=cookies, timeout=60, trust_env=False) as client:
                yield client
        finally:
            server.terminate()


def seconds(client: httpx.Client, path: str) -> float:
    start = time.perf_counter()
    client.get(path).raise_for_status()
    return time.perf_counter() - start


def main(folder: Path) -> None:
    service, user = stocked(folder / "many", 10_000)
    with served(*stocked(folder / "few", 100)) as few, served(service, user) as many:
        for name, path in PAGES.items():
            before, after = map(
                statistics.median, zip(*((seconds(few, path), seconds(many, path)) for _ in range(60)), strict=True)
            )
            report(f"{name}, 10 000 revisions over 100 ({1000 * after:.0f} ms)", after / before, "x", 2)

        building = [authoring.from_sample(service, user, 1, "plate-girder", f"B-{number}", "") for number in range(4)]
        deadline = time.monotonic() + 120

        def read(_: int) -> list[int]:
            statuses: list[int] = []
            while time.monotonic() < deadline and not revisions.detail(service, building[-1]).fingerprint:
                statuses += [many.get(path).status_code for path in PAGES.values()]
                time.sleep(0.2)
            return statuses

        with ThreadPoolExecutor(READERS) as pool:
            statuses = [status for reader in pool.map(read, range(READERS)) for status in reader]
        report(
            f"errors in {len(statuses)} pages, {READERS} readers, during 4 builds",
            sum(s != 200 for s in statuses),
            "",
            0,
        )
