"""Reading a package beside its comments, and deciding on it."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from fatiguebook.service import views
from fatiguebook.service.accounts import projects
from fatiguebook.service.packages import revisions
from fatiguebook.service.refusals import Conflict, Refusal
from fatiguebook.service.review import assigning, decisions, reviewing
from fatiguebook.service.web.access import (
    Checker,
    CommentChecker,
    CommentDesigner,
    Designer,
    Grant,
    PackageDesigner,
    Viewer,
    address,
    is_from_script,
)
from fatiguebook.service.web.guard import PACKAGE_POLICY
from fatiguebook.service.web.posted import Posted
from fatiguebook.service.web.rendering import page, redirect

router = APIRouter(include_in_schema=False)

_ACTIONS = tuple(decisions.TRANSITIONS)


@router.get("/revisions/{revision_id}/read")
def read(request: Request, grant: Viewer) -> Response:
    revision = revisions.detail(grant.service, grant.id)
    if not revision.fingerprint:
        return redirect(request, f"/revisions/{grant.id}")
    open_to_user = (
        name for name, step in decisions.TRANSITIONS.items() if step.before == revision.state and grant.may(step.role)
    )
    return page(
        request,
        "read",
        grant=grant,
        revision=revision,
        comments=reviewing.comments(grant.service, grant.id),
        checklist=reviewing.checklist(grant.service, grant.id),
        action=None if revision.sealed else next(open_to_user, None),
    )


@router.get("/revisions/{revision_id}/package/{fingerprint}")
def package(grant: Viewer, fingerprint: str) -> Response:
    """By fingerprint, so that the package in the frame is the one that the forms beside it decide on."""
    if (html := revisions.html_of(grant.service, grant.id, fingerprint)) is None:
        raise Conflict("The package has changed. Reload the page.")
    return HTMLResponse(html, headers={"Content-Security-Policy": PACKAGE_POLICY})


@router.post("/packages/{package_id}/assignment")
def assign(request: Request, grant: PackageDesigner, form: Posted) -> Response:
    checker, approver = (form.number(role) if form[role] else None for role in ("checker", "approver"))
    assigning.assign(grant.service, grant.user, grant.id, checker, approver, form["due"])
    newest = revisions.package_detail(grant.service, grant.id).revisions[0]
    if not is_from_script(request):
        return redirect(request, f"/revisions/{newest.id}")
    members = projects.detail(grant.service, newest.package.project.id).members
    return page(request, "assignment", grant=grant, revision=newest, members=members, saved=True)


@router.post("/revisions/{revision_id}/comments")
def comment(request: Request, grant: Checker, form: Posted) -> Response:
    step, _, check_id = form["place"].partition(":")
    if step and not (step.isascii() and step.isdigit() and len(step) < 9):
        raise Refusal("The package has no such check or step.", "place")
    made = reviewing.comment(grant.service, grant.user, grant.id, form["text"], check_id, int(step) if step else None)
    return _thread(request, grant, made)


@router.post("/comments/{comment_id}/replies")
def reply(request: Request, grant: CommentDesigner, form: Posted) -> Response:
    return _thread(request, grant, reviewing.reply(grant.service, grant.user, grant.id, form["text"]))


@router.post("/comments/{comment_id}/close")
def close(request: Request, grant: CommentChecker, form: Posted) -> Response:
    if form["text"].strip():
        reviewing.reply(grant.service, grant.user, grant.id, form["text"])
    return _thread(request, grant, reviewing.close(grant.service, grant.user, grant.id))


def _thread(request: Request, grant: Grant, changed: views.Comment) -> Response:
    """One comment alone, so that what is being typed under the others stays."""
    newest = revisions.newest_beside(grant.service, changed.revision_id)
    if not is_from_script(request):
        return redirect(request, f"/revisions/{newest}/read")
    return page(request, "thread", grant=grant, comment=changed, revision=revisions.detail(grant.service, newest))


@router.post("/revisions/{revision_id}/checklist")
def tick(request: Request, grant: Checker, form: Posted) -> Response:
    reviewing.set_ticks(grant.service, grant.user, grant.id, form.all("items"))
    return Response(status_code=204) if is_from_script(request) else redirect(request, f"/revisions/{grant.id}/read")


@router.post("/revisions/{revision_id}/sign")
def sign(request: Request, grant: Designer, form: Posted) -> Response:
    action = form.choice("action", _ACTIONS)
    decisions.sign(
        grant.service,
        grant.user,
        grant.id,
        action,
        form["fingerprint"],
        form["password"],
        form["reason"],
        address(request),
    )
    return redirect(request, f"/revisions/{grant.id}")


@router.post("/revisions/{revision_id}/signed")
def upload_signed(request: Request, grant: Designer, form: Posted) -> Response:
    action = form.choice("action", _ACTIONS)
    decisions.accept_upload(grant.service, grant.user, grant.id, action, form["fingerprint"], form.file("pdf")[1])
    return redirect(request, f"/revisions/{grant.id}")


@router.post("/revisions/{revision_id}/return")
def send_back(request: Request, grant: Designer, form: Posted) -> Response:
    decisions.send_back(grant.service, grant.user, grant.id, form["fingerprint"], form["note"])
    return redirect(request, f"/revisions/{grant.id}")
