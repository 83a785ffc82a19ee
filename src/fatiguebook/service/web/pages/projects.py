"""The home page, projects, the register and verification."""

from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Request, Response

from fatiguebook.service import audit_search
from fatiguebook.service.accounts import projects, resets, users
from fatiguebook.service.database.tables import PROJECT_ROLES, STATES
from fatiguebook.service.forms import labels, offers
from fatiguebook.service.packages import authoring, revisions, samples, uploads, verifying
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.review import waiting
from fatiguebook.service.web.access import (
    Administrator,
    AnyUser,
    Id,
    ProjectDesigner,
    ProjectViewer,
    ProjectViewerOrAdministrator,
    TheService,
)
from fatiguebook.service.web.api.common import Filtered, Paged
from fatiguebook.service.web.posted import Posted
from fatiguebook.service.web.rendering import page, redirect, words_for
from fatiguebook.standards.editions import EDITIONS

router = APIRouter(include_in_schema=False)

_ROLE_OF = "role of "


@router.get("/")
def home(request: Request, service: TheService, user: AnyUser, paging: Paged) -> Response:
    return page(
        request,
        "home",
        to_do=waiting.to_do(service, user),
        resets=[resets.in_words(words_for(request), reset, user.name) for reset in resets.recent(service, user)],
        reset_days=resets.DAYS,
        projects=projects.projects(service, user, paging),
    )


@router.get("/projects/new")
def new_project_page(request: Request, service: TheService, _: Administrator) -> Response:
    return page(request, "new-project", people=users.active(service), roles=PROJECT_ROLES)


@router.post("/projects")
def create_project(request: Request, service: TheService, actor: Administrator, form: Posted) -> Response:
    members = {
        name.removeprefix(_ROLE_OF): form.choice(name, PROJECT_ROLES) if role else None
        for name, role in form.texts().items()
        if name.startswith(_ROLE_OF)
    }
    project = projects.create(service, actor, form["number"], form["name"], members or None)
    return redirect(request, f"/projects/{project.id}")


@router.get("/projects/{project_id}")
def project_page(request: Request, grant: ProjectViewerOrAdministrator, paging: Paged) -> Response:
    packages = revisions.packages(grant.service, grant.id, paging) if grant.role else None
    return page(
        request,
        "project",
        grant=grant,
        project=projects.detail(grant.service, grant.id),
        packages=packages,
        roles=PROJECT_ROLES,
    )


@router.post("/projects/{project_id}/members")
def set_member(request: Request, service: TheService, actor: Administrator, project_id: Id, form: Posted) -> Response:
    projects.set_member(
        service, actor, project_id, form["email"], form.choice("role", PROJECT_ROLES) if form["role"] else None
    )
    return redirect(request, f"/projects/{project_id}")


@router.get("/projects/{project_id}/audit")
def audit_page(request: Request, grant: ProjectViewer, asked: Filtered) -> Response:
    entries = audit_search.entries(grant.service, grant.id, asked, words_for(request))
    return page(
        request, "audit", project=projects.detail(grant.service, grant.id), asked=asked, entries=entries, chain=None
    )


@router.get("/projects/{project_id}/new")
def new_package_page(request: Request, grant: ProjectDesigner) -> Response:
    recent = revisions.register(grant.service, grant.user, revisions.Search(limit=200)).items
    newest = {revision.package.id: revision for revision in reversed(recent)}
    return page(
        request,
        "new-package",
        project=projects.detail(grant.service, grant.id),
        samples=samples.names(),
        standards=list(EDITIONS),
        kinds={kind: labels.kind_label(kind) for each in EDITIONS.values() for kind in offers.kinds_under(each)},
        sources=sorted(newest.values(), key=lambda revision: (revision.package.project.id != grant.id, -revision.id)),
    )


@router.post("/projects/{project_id}/blanks")
def from_nothing(request: Request, grant: ProjectDesigner, form: Posted) -> Response:
    standard, kind = form.choice("standard", tuple(EDITIONS)), form["kind"]
    if kind and kind not in offers.kinds_under(EDITIONS[standard]):
        raise Refusal("{standard} has no such check here.", "kind", standard=standard)
    made = authoring.from_nothing(grant.service, grant.user, grant.id, standard, form["number"], form["title"])
    return redirect(request, f"/revisions/{made}" + (f"/checks/new?{urlencode({'kind': kind})}" if kind else ""))


@router.post("/projects/{project_id}/copies")
def from_another(request: Request, grant: ProjectDesigner, form: Posted) -> Response:
    source = revisions.readable(grant.service, grant.user, form.number("source"))
    made = authoring.from_revision(grant.service, grant.user, grant.id, source, form["number"], form["title"])
    return redirect(request, f"/revisions/{made}")


@router.post("/projects/{project_id}/packages")
def from_sample(request: Request, grant: ProjectDesigner, form: Posted) -> Response:
    made = authoring.from_sample(grant.service, grant.user, grant.id, form["sample"], form["number"], form["title"])
    return redirect(request, f"/revisions/{made}")


@router.post("/projects/{project_id}/uploads")
def from_files(request: Request, grant: ProjectDesigner, form: Posted) -> Response:
    name, job = form.file("job")
    files = uploads.from_folder(form.files("folder"), name, job) | form.files("files")
    made = authoring.create(grant.service, grant.user, grant.id, authoring.job_from_upload(job), files, form["number"])
    return redirect(request, f"/revisions/{made}")


@router.get("/register")
def register(
    request: Request, service: TheService, user: AnyUser, search: Annotated[revisions.Search, Query()]
) -> Response:
    found = revisions.register(service, user, search)
    return page(request, "register", search=search, found=found, states=(*STATES, "sealed"), standards=list(EDITIONS))


@router.get("/verify")
def verify_page(request: Request, _: AnyUser) -> Response:
    return page(request, "verify", report=None)


@router.post("/verify")
def verify(request: Request, service: TheService, _: AnyUser, form: Posted) -> Response:
    name, pdf = form.file("pdf")
    return page(request, "verify", report=verifying.verify_upload(service, pdf, name))
