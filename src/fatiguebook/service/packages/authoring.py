"""Making and editing drafts. A draft is saved whatever its faults; its build reports them."""

import contextlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fatiguebook.job.load import MAX_JOB_BYTES
from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.service import audit, clock
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Package, Project, Revision, Task, User
from fatiguebook.service.editing import job_text
from fatiguebook.service.packages import holds, revisions, samples, uploads
from fatiguebook.service.refusals import Conflict, Refusal, TooLarge
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.work import queue

MAX_FILES = 200

_BLANK = """\
format: 1

project:
  name:
  number:

document:
  number:
  title:
  revision:
  date:

standard:

checks: []
"""


@dataclass(frozen=True)
class Edit:
    """`text` turns the job's present text into its new one. A file of None is removed."""

    text: Callable[[str], str] = str
    files: Mapping[str, bytes | None] = field(default_factory=dict)


def job_from_upload(data: bytes) -> str:
    try:
        return decode(data)
    except Unreadable as error:
        raise Refusal(f"{error.message} {error.fix}", "job") from None


def from_sample(service: Service, actor: User, project_id: int, sample: str, number: str, title: str) -> int:
    text, files = samples.sample(sample, clock.today())
    text = _as_a_new_package(service, project_id, text, number, title)
    return create(service, actor, project_id, holds.with_holds(text), files, number)


def from_revision(service: Service, actor: User, project_id: int, source_id: int, number: str, title: str) -> int:
    """The caller has made sure that the actor may read the source."""
    with service.database.read() as session:
        source = revisions.get(session, source_id)
    text = _as_a_new_package(service, project_id, service.store.get(source.job).decode(), number, title)
    files = {name: service.store.get(digest) for name, digest in source.files.items()}
    return create(service, actor, project_id, text, files, number)


def from_nothing(service: Service, actor: User, project_id: int, standard: str, number: str, title: str) -> int:
    text = job_text.with_key(_BLANK, "standard", standard)
    text = _as_a_new_package(service, project_id, text, number, checked_text(title, "title", 300))
    return create(service, actor, project_id, text, {}, number)


def _as_a_new_package(service: Service, project_id: int, text: str, number: str, title: str) -> str:
    with service.database.read() as session:
        project = session.get_one(Project, project_id)
    values = {
        ("project", "number"): project.number,
        ("project", "name"): project.name,
        ("document", "number"): checked_text(number, "number", 60),
        ("document", "revision"): "A",
        ("document", "date"): clock.today().isoformat(),
    }
    if title := checked_text(title, "title", 300, required=False):
        values["document", "title"] = title
    text = job_text.with_values(text, values)
    # Another's past is not this package's, and its confirmations must not clear the way to approval.
    if isinstance(document := job_text.read(text).get("document"), dict):
        text = job_text.with_key(text, "document", {key: value for key, value in document.items() if key != "history"})
    return job_text.with_key(text, "confirmations", None)


def create(
    service: Service, actor: User, project_id: int, text: str, files: Mapping[str, bytes], number: str = ""
) -> int:
    """A new package, numbered as its job is unless `number` is given. Returns its first revision."""
    job, stored = _store_job(service, text), _with_files(service, text, {}, files)
    if not (number := number.strip() or job_text.value_at(text, "document", "number")):
        raise Refusal("The job's document.number cannot be read. Give the number here.", "number")
    number = checked_text(number, "number", 60)
    with service.database.write() as session:
        if session.scalar(select(Package.id).where(Package.project_id == project_id, Package.number == number)):
            raise Conflict(
                "The project already has a package {number}. Revise it, or use another number.", "number", number=number
            )
        package = Package(project=session.get_one(Project, project_id), number=number)
        revision = Revision(package=package, project_id=project_id, job=job, files=stored, authors=[], version=0)
        session.add(revision)
        _edited(session, actor, revision, text, "create package")
    service.work_waiting.set()
    return revision.id


def edit(service: Service, actor: User, revision_id: int, version: int, change: Edit) -> None:
    with service.database.read() as session:
        seen = _draft(session, revision_id, version)
    before = service.store.get(seen.job).decode()
    text = holds.following(before, change.text(before))
    job, files = _store_job(service, text), _with_files(service, text, seen.files, change.files)
    with service.database.write() as session:
        revision = _draft(session, revision_id, version)
        revision.job, revision.files = job, files
        _edited(session, actor, revision, text, "edit")
    service.work_waiting.set()


def revise(service: Service, actor: User, revision_id: int) -> int:
    """A new draft from an approved or returned revision. After a return it keeps its letter and its authors."""
    with service.database.read() as session:
        old = revisions.get(session, revision_id)
    text = service.store.get(old.job).decode()
    values = {
        ("document", "revision"): _next_label(old.label),
        ("document", "date"): max(clock.today().isoformat(), old.date),
    }
    with contextlib.suppress(Refusal):  # if the text cannot be edited here, its build asks for the new letter
        text = job_text.with_values(text, values) if old.state == "approved" else text
    job = _store_job(service, text)
    with service.database.write() as session:
        old = revisions.get(session, revision_id)
        revisions.require_state(old, "approved", "returned")
        if revisions.history(session, old.package_id)[0].id != old.id:
            raise Conflict("A later revision of this package already exists.")
        authors = old.authors if old.state == "returned" else []
        revision = Revision(
            package=old.package,
            project_id=old.project_id,
            previous_id=old.id,
            job=job,
            files=old.files,
            authors=authors,
            version=0,
        )
        session.add(revision)
        _edited(session, actor, revision, text, "revise")
    service.work_waiting.set()
    return revision.id


def discard(service: Service, actor: User, revision_id: int, version: int) -> None:
    """Delete a draft, and its package if it has no other revision. Nothing else can be deleted."""
    with service.database.write() as session:
        revision = _draft(session, revision_id, version)
        session.execute(delete(Task).where(Task.revision_id == revision_id))
        session.delete(revision)
        session.flush()
        if not revisions.history(session, revision.package_id):
            session.delete(revision.package)
        audit.record(
            session, actor, "discard draft", revision.project_id, package=revision.package.number, job=revision.job
        )


def require_unchanged(service: Service, revision_id: int, version: int) -> None:
    with service.database.read() as session:
        _draft(session, revision_id, version)


def _draft(session: Session, revision_id: int, version: int) -> Revision:
    revision = revisions.get(session, revision_id)
    revisions.require_state(revision, "draft")
    if revision.version != version:
        raise Conflict(
            "Someone saved this draft after you opened it, so your change was not saved. "
            "Open it in another tab to see theirs, and make yours there."
        )
    return revision


def _edited(session: Session, actor: User, revision: Revision, text: str, action: str) -> None:
    revision.version += 1
    revision.authors = sorted({*revision.authors, actor.id})
    revision.outputs, revision.fingerprint, revision.verdict, revision.open_items = {}, "", "", 0
    document = job_text.read(text).get("document")
    label, title = (_shown(document, key) for key in ("revision", "title"))
    revisions.describe(revision, label, title)
    session.flush()
    queue.add(session, revision, "build")
    detail = {"package": revision.package.number, "revision": revision.id, "job": revision.job, "files": revision.files}
    audit.record(session, actor, action, revision.project_id, **detail)


def _shown(document: object, key: str) -> str:
    value = document.get(key) if isinstance(document, dict) else None
    return "".join(filter(str.isprintable, value[:300])) if isinstance(value, str) else ""


def _next_label(label: str) -> str:
    if digits := re.search(r"[0-9]+$", label):
        return label[: digits.start()] + str(int(digits[0]) + 1).zfill(len(digits[0]))
    return label[:-1] + chr(ord(label[-1]) + 1) if re.search("[A-Ya-y]$", label) else label + "1"


def _store_job(service: Service, text: str) -> str:
    data = text.replace("\r\n", "\n").encode(errors="replace")
    if len(data) > MAX_JOB_BYTES:
        raise TooLarge("The job is larger than the limit of {size} MB.", "job", size=MAX_JOB_BYTES // MEGABYTE)
    return service.store.put(data)


def _with_files(
    service: Service, text: str, stored: Mapping[str, str], changes: Mapping[str, bytes | None]
) -> dict[str, str]:
    files = dict(stored)
    for name, data in uploads.placed(changes, text, stored).items():
        if data is None:
            files.pop(name, None)
        elif len(files) < MAX_FILES or name in files:
            files[name] = service.store.put(data)
        else:
            raise TooLarge("A revision can hold at most {count} files.", "files", count=MAX_FILES)
    # Such a pair cannot be written into an archive, which would only be found out after approval.
    if clash := next((name for name in files if any(other.startswith(f"{name}/") for other in files)), None):
        raise Refusal("{name} would be both a file and a folder. Rename one.", "files", name=clash)
    return files
