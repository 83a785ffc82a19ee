"""Review and sign-off."""

from typing import Annotated, Literal

from fastapi import Form, Request, UploadFile
from pydantic import Field

from fatiguebook.service import views
from fatiguebook.service.packages import revisions
from fatiguebook.service.review import decisions, reviewing, waiting
from fatiguebook.service.web.access import (
    AnyUser,
    Checker,
    CommentChecker,
    CommentDesigner,
    Designer,
    TheService,
    Viewer,
    address,
)
from fatiguebook.service.web.api.common import Body, api_router

router = api_router("review")


class Words(Body):
    text: str


class NewComment(Words):
    check_id: str = ""
    step: int | None = Field(None, ge=1, le=views.MAX_ID)


class Ticks(Body):
    items: list[str]


class Decision(Body):
    fingerprint: str = Field(description="Of the package that you read. The decision is refused if it has changed.")


class SignOff(Decision):
    action: Literal["submit", "check", "approve"]
    password: str
    reason: str = ""


class Return(Decision):
    note: str


@router.get("/queue")
def review_queue(service: TheService, user: AnyUser) -> list[views.Revision]:
    """What you could check, approve or take up again, whoever it is assigned to."""
    return waiting.queue(service, user)


@router.get("/me/to-do")
def to_do(service: TheService, user: AnyUser) -> list[views.ToDo]:
    """What waits for you, your own drafts included, the most urgent first."""
    return waiting.to_do(service, user)


@router.get("/revisions/{revision_id}/comments")
def list_comments(grant: Viewer) -> list[views.Comment]:
    """With those carried forward from earlier revisions."""
    return reviewing.comments(grant.service, grant.id)


@router.post("/revisions/{revision_id}/comments", status_code=201)
def add_comment(grant: Checker, body: NewComment) -> views.Comment:
    return reviewing.comment(grant.service, grant.user, grant.id, **dict(body))


@router.post("/comments/{comment_id}/replies", status_code=201)
def answer_comment(grant: CommentDesigner, body: Words) -> views.Comment:
    return reviewing.reply(grant.service, grant.user, grant.id, body.text)


@router.post("/comments/{comment_id}/close")
def close_comment(grant: CommentChecker) -> views.Comment:
    return reviewing.close(grant.service, grant.user, grant.id)


@router.get("/revisions/{revision_id}/checklist")
def get_checklist(grant: Viewer) -> list[views.ChecklistItem]:
    return reviewing.checklist(grant.service, grant.id)


@router.put("/revisions/{revision_id}/checklist")
def set_own_ticks(grant: Checker, body: Ticks) -> list[views.ChecklistItem]:
    reviewing.set_ticks(grant.service, grant.user, grant.id, body.items)
    return reviewing.checklist(grant.service, grant.id)


@router.post("/revisions/{revision_id}/sign")
def sign_with_service_key(request: Request, grant: Designer, body: SignOff) -> views.RevisionDetail:
    decisions.sign(grant.service, grant.user, grant.id, **dict(body), address=address(request))
    return revisions.detail(grant.service, grant.id)


@router.post("/revisions/{revision_id}/signed")
def upload_signed_pdf(
    grant: Designer, action: Annotated[decisions.Action, Form()], fingerprint: Annotated[str, Form()], pdf: UploadFile
) -> views.RevisionDetail:
    """The revision's present PDF with one more signature, or with the engineer's seal."""
    decisions.accept_upload(grant.service, grant.user, grant.id, action, fingerprint, pdf.file.read())
    return revisions.detail(grant.service, grant.id)


@router.post("/revisions/{revision_id}/return")
def return_for_changes(grant: Designer, body: Return) -> views.RevisionDetail:
    decisions.send_back(grant.service, grant.user, grant.id, body.fingerprint, body.note)
    return revisions.detail(grant.service, grant.id)
