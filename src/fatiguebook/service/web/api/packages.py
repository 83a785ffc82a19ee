"""Packages, drafts, builds and records."""

from typing import Annotated

from fastapi import Form, Query, Response, UploadFile
from pydantic import Field

from fatiguebook import Verification
from fatiguebook.service import views
from fatiguebook.service.packages import authoring, revisions, samples, verifying
from fatiguebook.service.review import assigning
from fatiguebook.service.web.access import (
    AnyUser,
    Designer,
    PackageDesigner,
    PackageViewer,
    ProjectDesigner,
    ProjectViewer,
    TaskViewer,
    TheService,
    Viewer,
)
from fatiguebook.service.web.api.common import FILE, Body, Paged, Uploads, api_router, contents
from fatiguebook.service.web.rendering import download
from fatiguebook.service.work import tasks

router = api_router("packages")

Version = Annotated[int, Query(ge=0, le=views.MAX_ID, description="The revision's version, as you last read it.")]


class FromSample(Body):
    number: str
    title: str = ""
    sample: str = samples.STARTER


class Assignment(Body):
    """`checker` and `approver` are the ids of users. What is left out is taken away."""

    checker: int | None = Field(None, ge=1, le=views.MAX_ID)
    approver: int | None = Field(None, ge=1, le=views.MAX_ID)
    due: str = Field("", examples=["2026-03-01"])


class JobText(Body):
    text: str = Field(description="The whole job, YAML or JSON.")


@router.get("/samples")
def list_samples(_: AnyUser) -> list[str]:
    return samples.names()


@router.get("/projects/{project_id}/packages")
def list_packages(grant: ProjectViewer, paging: Paged) -> views.Page[views.Revision]:
    """Each package, as its newest revision."""
    return revisions.packages(grant.service, grant.id, paging)


@router.post("/projects/{project_id}/packages", status_code=201)
def create_package_from_sample(grant: ProjectDesigner, body: FromSample) -> views.RevisionDetail:
    return revisions.detail(grant.service, authoring.from_sample(grant.service, grant.user, grant.id, **dict(body)))


@router.post("/projects/{project_id}/uploads", status_code=201)
def create_package_from_files(
    grant: ProjectDesigner, job: UploadFile, files: Uploads, number: Annotated[str, Form()] = ""
) -> views.RevisionDetail:
    """Each of `files` is known to the job by its file name, which may hold folders."""
    text = authoring.job_from_upload(job.file.read())
    return revisions.detail(
        grant.service, authoring.create(grant.service, grant.user, grant.id, text, contents(files), number)
    )


@router.get("/packages/{package_id}")
def get_package(grant: PackageViewer) -> views.PackageDetail:
    return revisions.package_detail(grant.service, grant.id)


@router.put("/packages/{package_id}/assignment")
def assign(grant: PackageDesigner, body: Assignment) -> views.PackageDetail:
    assigning.assign(grant.service, grant.user, grant.id, **dict(body))
    return revisions.package_detail(grant.service, grant.id)


@router.get("/revisions")
def search_register(
    service: TheService, user: AnyUser, search: Annotated[revisions.Search, Query()]
) -> views.Page[views.Revision]:
    return revisions.register(service, user, search)


@router.get("/revisions/{revision_id}")
def get_revision(grant: Viewer) -> views.RevisionDetail:
    return revisions.detail(grant.service, grant.id)


@router.delete("/revisions/{revision_id}", status_code=204)
def discard_draft(grant: Designer, version: Version) -> None:
    authoring.discard(grant.service, grant.user, grant.id, version)


def _edit(grant: Designer, version: int, change: authoring.Edit) -> views.RevisionDetail:
    authoring.edit(grant.service, grant.user, grant.id, version, change)
    return revisions.detail(grant.service, grant.id)


@router.put("/revisions/{revision_id}/job")
def save_job(grant: Designer, version: Version, body: JobText) -> views.RevisionDetail:
    """Saved whatever its faults. The build that this starts, in `task`, reports them."""
    return _edit(grant, version, authoring.Edit(text=lambda _: body.text))


@router.post("/revisions/{revision_id}/files")
def add_files(grant: Designer, version: Version, files: Uploads) -> views.RevisionDetail:
    return _edit(grant, version, authoring.Edit(files=contents(files)))


@router.delete("/revisions/{revision_id}/files")
def remove_file(grant: Designer, version: Version, name: str) -> views.RevisionDetail:
    return _edit(grant, version, authoring.Edit(files={name: None}))


@router.get("/revisions/{revision_id}/files", response_class=Response, responses=FILE)
def get_file(grant: Viewer, name: str) -> Response:
    return download(name, revisions.data_file(grant.service, grant.id, name), trusted=False)


@router.get("/revisions/{revision_id}/downloads/{kind}", response_class=Response, responses=FILE)
def download_output(grant: Viewer, kind: revisions.Download) -> Response:
    return download(*revisions.download(grant.service, grant.id, kind))


@router.post("/revisions/{revision_id}/revise", status_code=201)
def start_next_revision(grant: Designer) -> views.RevisionDetail:
    return revisions.detail(grant.service, authoring.revise(grant.service, grant.user, grant.id))


@router.post("/revisions/{revision_id}/retry", status_code=202)
def retry_build_or_archive(grant: Designer) -> views.Task:
    return tasks.retry(grant.service, grant.user, grant.id)


@router.get("/tasks/{task_id}")
def get_task(grant: TaskViewer) -> views.Task:
    """A build or an archiving, with its progress and the job's problems."""
    return revisions.task_detail(grant.service, grant.id)


@router.post("/verifications")
def verify_pdf(service: TheService, _: AnyUser, pdf: UploadFile) -> Verification:
    """Verify any package in depth: a PDF, or a bag as a ZIP. The file is not kept."""
    return verifying.verify_upload(service, pdf.file.read(), pdf.filename or "")
