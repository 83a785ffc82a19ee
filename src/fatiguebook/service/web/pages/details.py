"""The form for what a job says about the package as a whole, and the frame in which any form's sheets are shown."""

from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response

from fatiguebook.render import fonts
from fatiguebook.render.assets import stylesheet
from fatiguebook.service.forms.subjects import PackageSubject
from fatiguebook.service.web.access import Designer
from fatiguebook.service.web.guard import PACKAGE_POLICY
from fatiguebook.service.web.pages import forms
from fatiguebook.service.web.posted import Posted
from fatiguebook.service.web.rendering import page

router = APIRouter(include_in_schema=False, prefix="/revisions/{revision_id}")


def _editing(grant: Designer) -> forms.Editing:
    draft, version = forms.draft_of(grant)
    return forms.Editing(grant, PackageSubject(draft), version, f"/revisions/{grant.id}/details")


Editing = Annotated[forms.Editing, Depends(_editing)]


@router.get("/details")
def details(request: Request, editing: Editing) -> Response:
    return forms.shown(request, editing, editing.subject.opened)


@router.post("/details")
def save(request: Request, editing: Editing, form: Posted) -> Response:
    return forms.saved(request, editing, form)


@router.post("/details/form")
def reshape(request: Request, editing: Editing, form: Posted) -> Response:
    return forms.reshaped(request, editing, form)


@router.post("/details/preview")
def live_preview(request: Request, editing: Editing, form: Posted) -> Response:
    return forms.previewed(request, editing, form)


@router.get("/sheet")
def sheet_frame(request: Request, _: Designer) -> Response:
    """Empty, with a package's styles. The form's script puts each preview into it."""
    css = fonts.font_rules(lambda face: f"/fonts/{face.file}") + stylesheet("base", "screen")
    response = page(request, "sheet", css=css)
    response.headers["Content-Security-Policy"] = PACKAGE_POLICY.replace("font-src data:", "font-src 'self'")
    return response
