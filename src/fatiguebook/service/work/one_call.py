"""A build that belongs to no package. It waits in the queue with the others, and nothing of it is kept afterwards.

Its job and its answer pass through a folder within the data folder, since the worker may be on another machine.
"""

import contextlib
import secrets
import shutil
import time
from collections.abc import Mapping
from pathlib import Path

from sqlalchemy import delete, func, select

from fatiguebook.job.load import MAX_JOB_BYTES
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.service import clock
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import UNFINISHED, Task, User
from fatiguebook.service.packages import authoring, uploads
from fatiguebook.service.refusals import Throttled, TooLarge, Unavailable
from fatiguebook.service.store import Store
from fatiguebook.service.work import orders
from fatiguebook.service.work.sandbox import JobRefused

#: So that one program cannot fill the queue that people's builds wait in.
MOST_FOR_A_USER = 4

_ORDER = "order.json"


def _folders(service: Service) -> Path:
    return service.settings.data / "passing"


def _patience(service: Service) -> int:
    """In seconds: as long in the queue as a build may take, and then the build itself."""
    return 2 * service.settings.build_seconds


def _placed(job: bytes, files: Mapping[str, bytes]) -> dict[str, bytes]:
    if len(files) > authoring.MAX_FILES:
        raise TooLarge("A job can have at most {count} files.", "files", count=authoring.MAX_FILES)
    text = ""
    with contextlib.suppress(Unreadable):  # the build says what is wrong with it
        text = decode(job) if len(job) <= MAX_JOB_BYTES else ""
    return {name: data for name, data in uploads.placed(files, text, ()).items() if data is not None}


def start(service: Service, user: User, job: bytes, files: Mapping[str, bytes], output: orders.Output) -> Task:
    """The caller must `forget` the task, whatever becomes of it."""
    files = _placed(job, files)
    task = Task(kind="build", folder=f"{user.id}-{secrets.token_hex(16)}")
    folder = _folders(service) / task.folder
    try:
        store = Store(folder)
        stored = {name: store.put(data) for name, data in files.items()}
        order = orders.BuildOnce(job=store.put(job), files=stored, output=output)
        (folder / _ORDER).write_text(order.model_dump_json(), encoding="utf-8")
        with service.database.write() as session:
            own = (Task.folder.startswith(f"{user.id}-"), Task.state.in_(UNFINISHED))
            if (session.scalar(select(func.count()).where(*own)) or 0) >= MOST_FOR_A_USER:
                raise Throttled("You have {count} builds under way. Wait for one to end.", count=MOST_FOR_A_USER)
            session.add(task)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    service.work_waiting.set()
    return task


def order_of(service: Service, task: Task) -> orders.BuildOnce:
    """With the folder as this machine knows it."""
    folder = _folders(service) / task.folder
    try:
        order = orders.BuildOnce.model_validate_json((folder / _ORDER).read_bytes())
    except OSError:
        raise Unavailable("The worker cannot find the job. Every worker needs the server's data folder.") from None
    return order.model_copy(update={"folder": str(folder)})


def outcome(service: Service, started: Task) -> tuple[orders.BuiltOnce, bytes] | None:
    """What was built, or None while the task is under way."""
    with service.database.read() as session:
        task = session.get(Task, started.id)
    if task and task.state == "failed":
        raise JobRefused(task.message, task.problems)
    if task and task.state == "done":
        folder = _folders(service) / task.folder
        built = orders.BuiltOnce.model_validate_json((folder / orders.BuildOnce.SUMMARY).read_bytes())
        return built, (folder / orders.BuildOnce.CONTENT).read_bytes()
    if not task or task.created < clock.now(seconds=-_patience(service)):
        raise Unavailable("No worker finished this build in time. Try again later.")
    return None


def forget(service: Service, task: Task) -> None:
    """A worker that is still at it stops at its next heartbeat."""
    with service.database.write() as session:
        session.execute(delete(Task).where(Task.id == task.id))
    shutil.rmtree(_folders(service) / task.folder, ignore_errors=True)


def sweep(service: Service) -> None:
    """Remove what was left by a server that was killed while someone waited."""
    seconds = _patience(service) + 60
    with service.database.write() as session:
        session.execute(delete(Task).where(Task.folder != "", Task.created < clock.now(seconds=-seconds)))
    for folder in _folders(service).glob("*"):
        with contextlib.suppress(OSError):
            if folder.stat().st_mtime < time.time() - seconds:
                shutil.rmtree(folder)
