"""Reading packages and their revisions."""

import tempfile
from pathlib import Path
from typing import Literal

from pydantic import Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from fatiguebook import storage
from fatiguebook.render.copies import COPY_FORMATS, CopyFormat
from fatiguebook.service import views
from fatiguebook.service.accounts import projects
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import Comment, Decision, Package, Revision, State, Task, User
from fatiguebook.service.folding import folded
from fatiguebook.service.refusals import Conflict, NotFound
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.wording import Term
from fatiguebook.service.work import orders, sandbox

Download = Literal["pdf", "html", "json", "xlsx", "docx", "job", "bag", "review"]

_SUFFIXES: dict[Download, str] = {
    "pdf": ".pdf",
    "html": ".html",
    "json": ".json",
    "xlsx": ".xlsx",
    "docx": ".docx",
    "job": "-job.yaml",
    "bag": "-bag.zip",
    "review": "-review.pdf",
}


class Search(views.Paging):
    """Text matches any part, whatever its case and accents. Dates are those of the documents."""

    text: str = Field("", description="Words in the project's name or number, or the document's number or title.")
    project: int | None = Field(None, ge=1, le=views.MAX_ID)
    standard: str = ""
    status: State | Literal["sealed", ""] = ""
    verdict: Literal["pass", "fail", "info", ""] = ""
    signer: str = ""
    since: str = Field("", pattern=views.DAY)
    until: str = Field("", pattern=views.DAY)


def register(service: Service, user: User, search: Search) -> views.Page[views.Revision]:
    query = select(Revision).where(Revision.project_id.in_(projects.of_member(user)))
    for field, column in (
        ("text", Revision.keywords),
        ("signer", Revision.signers),
        ("standard", func.lower(Revision.standards)),
    ):
        for word in folded(checked_text(getattr(search, field), field, 200, required=False)).split():
            query = query.where(column.contains(word, autoescape=True))
    conditions = (
        (search.project, Revision.project_id == search.project),
        (search.status, Revision.sealed if search.status == "sealed" else Revision.state == search.status),
        (search.verdict, Revision.verdict == search.verdict),
        (search.since, Revision.date >= search.since),
        (search.until, Revision.date.between("0", search.until)),
    )
    query = query.where(*(condition for asked, condition in conditions if asked))
    with service.database.read() as session:
        return search.page(session, query, Revision, views.Revision.model_validate)


def packages(service: Service, project_id: int, paging: views.Paging) -> views.Page[views.Revision]:
    """A project's packages, each as its newest revision."""
    newest = select(func.max(Revision.id)).join(Package).where(Package.project_id == project_id).group_by(Package.id)
    with service.database.read() as session:
        return paging.page(
            session, select(Revision).where(Revision.id.in_(newest)), Revision, views.Revision.model_validate
        )


def history(session: Session, package_id: int) -> list[Revision]:
    """A package's revisions, the newest first."""
    return list(session.scalars(select(Revision).where(Revision.package_id == package_id).order_by(Revision.id.desc())))


def earlier(session: Session, revision: Revision) -> list[Revision]:
    """Those of its package that came before it, the newest first."""
    return [other for other in history(session, revision.package_id) if other.id < revision.id]


def package_detail(service: Service, package_id: int) -> views.PackageDetail:
    with service.database.read() as session:
        found = [views.Revision.model_validate(revision) for revision in history(session, package_id)]
        if not found:
            raise NotFound
        return views.PackageDetail(**dict(found[0].package), revisions=found)


def get(session: Session, revision_id: int) -> Revision:
    return existing(session, Revision, revision_id)


def readable(service: Service, user: User, revision_id: int) -> int:
    """Its id, if it is in one of the user's projects."""
    own = select(Revision.id).where(Revision.id == revision_id, Revision.project_id.in_(projects.of_member(user)))
    with service.database.read() as session:
        if not session.scalar(own):
            raise NotFound
    return revision_id


def describe(revision: Revision, label: str, title: str) -> None:
    package = revision.package
    revision.label, revision.title = label, title
    revision.keywords = folded(f"{package.project.number} {package.project.name} {package.number} {title}")


def require_state(revision: Revision, *states: State) -> None:
    if revision.state not in states:
        raise Conflict(
            "This revision is now {state}, so that cannot be done. Reload to see what happened.",
            state=Term(revision.state),
        )


def decisions(session: Session, revision_id: int) -> list[Decision]:
    return list(session.scalars(select(Decision).where(Decision.revision_id == revision_id).order_by(Decision.id)))


def open_comments(session: Session, revision: Revision) -> int:
    carried = (Comment.package_id == revision.package_id, Comment.revision_id <= revision.id, Comment.closed == "")
    return session.scalar(select(func.count()).where(*carried)) or 0


def outline(service: Service, revision: Revision) -> views.Outline | None:
    digest = revision.outputs.get("outline")
    return views.Outline.model_validate_json(service.store.get(digest)) if digest else None


def last_task(session: Session, revision_id: int) -> Task | None:
    """A scheduled audit is of interest only once it has failed."""
    tasks = select(Task).where(Task.revision_id == revision_id).order_by(Task.id.desc()).limit(1)
    newest = session.scalar(tasks)
    if newest and newest.kind == "renew" and newest.state != "failed":
        return session.scalar(tasks.where(Task.kind != "renew"))
    return newest


def detail(service: Service, revision_id: int) -> views.RevisionDetail:
    with service.database.read() as session:
        revision = get(session, revision_id)
        task = last_task(session, revision_id)
        return views.RevisionDetail(
            **dict(views.Revision.model_validate(revision)),
            previous_id=revision.previous_id,
            authors=revision.authors,
            files=sorted(revision.files),
            downloads=[kind for kind in _SUFFIXES if _source(revision, kind)],
            decisions=[views.Decision.model_validate(decision) for decision in decisions(session, revision_id)],
            task=views.Task.model_validate(task) if task else None,
            outline=outline(service, revision),
            open_comments=open_comments(session, revision),
        )


def task_detail(service: Service, task_id: int) -> views.Task:
    with service.database.read() as session:
        return views.Task.model_validate(existing(session, Task, task_id))


def download(service: Service, revision_id: int, kind: Download) -> tuple[str, bytes]:
    """A file's name and content."""
    with service.database.read() as session:
        revision = get(session, revision_id)
    if not (digest := _source(revision, kind)):
        raise Conflict("This revision has no {kind} file yet.", kind=kind)
    stem = f"{storage.safe_name(revision.package.number)}-rev-{storage.safe_name(revision.label)}"
    if kind in ("xlsx", "docx"):
        return stem + _SUFFIXES[kind], _made_copy(service, revision, kind)
    return stem + _SUFFIXES[kind], service.store.get(digest)


def _source(revision: Revision, kind: Download) -> str | None:
    """The stored file that a download is, or is made from."""
    return revision.job if kind == "job" else revision.outputs.get("json" if kind in COPY_FORMATS else kind)


def _made_copy(service: Service, revision: Revision, kind: CopyFormat) -> bytes:
    """Made when it is asked for, so that revisions from before these copies have them too."""
    with tempfile.TemporaryDirectory(prefix="fatiguebook-") as folder, service.request_work:
        path = Path(folder, "copy")
        order = orders.Copy(kind=kind, result=revision.outputs["json"], advisories=revision.advisories, path=str(path))
        sandbox.run(service, order)
        return path.read_bytes()


def data_file(service: Service, revision_id: int, name: str) -> bytes:
    with service.database.read() as session:
        if not (digest := get(session, revision_id).files.get(name)):
            raise NotFound
    return service.store.get(digest)


def file_digests(service: Service, revision_id: int) -> dict[str, str]:
    with service.database.read() as session:
        return dict(get(session, revision_id).files)


def job_and_version(service: Service, revision_id: int) -> tuple[str, int]:
    """Read together, so that an editor never pairs one version's text with another's number."""
    with service.database.read() as session:
        revision = get(session, revision_id)
    return service.store.get(revision.job).decode(), revision.version


def html_of(service: Service, revision_id: int, fingerprint: str) -> bytes | None:
    with service.database.read() as session:
        revision = get(session, revision_id)
    return service.store.get(revision.outputs["html"]) if revision.fingerprint == fingerprint else None


def newest_beside(service: Service, revision_id: int) -> int:
    """The newest revision of the same package."""
    with service.database.read() as session:
        return history(session, get(session, revision_id).package_id)[0].id
