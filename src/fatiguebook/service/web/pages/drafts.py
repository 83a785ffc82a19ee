"""A revision's own page, its files, and editing its job as text."""

from fastapi import APIRouter, Request, Response

from fatiguebook.service import clock
from fatiguebook.service.accounts import projects
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import contents
from fatiguebook.service.forms.subjects import Draft
from fatiguebook.service.packages import authoring, revisions
from fatiguebook.service.typed_values import checked_text
from fatiguebook.service.web.access import Designer, Viewer, is_from_script
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import download, page, redirect, words_for
from fatiguebook.service.work import tasks

router = APIRouter(include_in_schema=False, prefix="/revisions/{revision_id}")


@router.get("")
def revision_page(request: Request, grant: Viewer) -> Response:
    revision = revisions.detail(grant.service, grant.id)
    history = revisions.package_detail(grant.service, revision.package.id).revisions
    editable = revision.state == "draft" and grant.may("designer")
    draft = Draft(revisions.job_and_version(grant.service, grant.id)[0] if editable else "", revision.files)
    members = projects.detail(grant.service, revision.package.project.id).members
    return page(
        request,
        "revision",
        members=members,
        grant=grant,
        revision=revision,
        history=history,
        editable=editable,
        contents=contents.of(draft, revision, words_for(request)),
    )


@router.get("/progress")
def progress(request: Request, grant: Viewer, reload: bool = False) -> Response:
    """The state of the build, for a page that is waiting on it. With `reload`, that page is reloaded at the end."""
    revision = revisions.detail(grant.service, grant.id)
    if reload and not (revision.task and revision.task.active):
        return Response(headers={"HX-Refresh": "true"})
    return page(request, "progress", grant=grant, revision=revision, reload=reload)


@router.get("/edit")
def editor(request: Request, grant: Designer) -> Response:
    text, version = revisions.job_and_version(grant.service, grant.id)
    revision = revisions.detail(grant.service, grant.id)
    if revision.state != "draft":
        return redirect(request, f"/revisions/{grant.id}")
    return page(request, "editor", grant=grant, revision=revision, text=text, version=version)


@router.post("/edit")
def save_text(request: Request, grant: Designer, form: Posted) -> Response:
    version = form.number("version")
    authoring.edit(grant.service, grant.user, grant.id, version, authoring.Edit(text=lambda _: form["text"]))
    if not is_from_script(request):
        return redirect(request, f"/revisions/{grant.id}/edit")
    return page(request, "saved", grant=grant, revision=revisions.detail(grant.service, grant.id), version=version + 1)


@router.post("/confirmations")
def confirm(request: Request, grant: Designer, form: Posted) -> Response:
    against = checked_text(form["against"], "against", 300)
    entry = {"item": form["item"], "by": grant.user.name, "against": against, "date": clock.today().isoformat()}
    entry |= {"value": form["value"]} if form["value"] else {}
    return _edit(request, grant, form, authoring.Edit(text=lambda text: job_text.with_confirmation(text, **entry)))


def _edit(request: Request, grant: Designer, form: Form, change: authoring.Edit) -> Response:
    authoring.edit(grant.service, grant.user, grant.id, form.number("version"), change)
    return redirect(request, f"/revisions/{grant.id}")


@router.post("/files")
def change_files(request: Request, grant: Designer, form: Posted) -> Response:
    folder = form["folder"].strip()
    added: dict[str, bytes | None] = {
        f"{folder}/{name}" if folder else name: data for name, data in form.files("files").items()
    }
    if not (changes := added | dict.fromkeys(form.all("remove"))):
        form.file("files")
    return _edit(request, grant, form, authoring.Edit(files=changes))


@router.get("/files")
def data_file(grant: Viewer, name: str) -> Response:
    return download(name, revisions.data_file(grant.service, grant.id, name), trusted=False)


@router.get("/downloads/{kind}")
def output(grant: Viewer, kind: revisions.Download) -> Response:
    return download(*revisions.download(grant.service, grant.id, kind))


@router.post("/revise")
def revise(request: Request, grant: Designer, _: Posted) -> Response:
    return redirect(request, f"/revisions/{authoring.revise(grant.service, grant.user, grant.id)}")


@router.post("/discard")
def discard(request: Request, grant: Designer, form: Posted) -> Response:
    project = revisions.detail(grant.service, grant.id).package.project
    authoring.discard(grant.service, grant.user, grant.id, form.number("version"))
    return redirect(request, f"/projects/{project.id}")


@router.post("/retry")
def retry(request: Request, grant: Designer, _: Posted) -> Response:
    tasks.retry(grant.service, grant.user, grant.id)
    return redirect(request, f"/revisions/{grant.id}")
