"""The form for a check of any kind, and copying, moving and removing one."""

from typing import Annotated

from fastapi import APIRouter, Depends, Path, Request, Response

from fatiguebook.service.editing import job_text
from fatiguebook.service.forms.subjects import CheckSubject, Draft, free_id
from fatiguebook.service.packages import authoring, revisions
from fatiguebook.service.refusals import NotFound
from fatiguebook.service.web.access import Designer, Grant
from fatiguebook.service.web.pages import forms
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import redirect

router = APIRouter(include_in_schema=False, prefix="/revisions/{revision_id}/checks/{position}")

Position = Annotated[str, Path(pattern=r"^(new|[0-9]{1,5})$")]

#: The letter that starts the id of a new check, where it is not that of its kind.
_LETTERS = {"crane-runway": "R", "sn-fit": "T"}


def _editing(grant: Grant, position: str, kind: str) -> forms.Editing:
    draft, version = forms.draft_of(grant)
    if position == "new":
        subject = CheckSubject(draft, None, {"kind": kind or "fatigue"})
    else:
        subject = CheckSubject.at(draft, int(position))
    return forms.Editing(grant, subject, version, f"/revisions/{grant.id}/checks/{position}")


def _as_opened(grant: Designer, position: Position, form: Posted) -> forms.Editing:
    """After someone else's save this position may hold another check, so the form's own is looked for."""
    draft, version = forms.draft_of(grant)
    if position != "new" and form[":opened"] and version != form.number("version"):
        path = f"/revisions/{grant.id}/checks/{position}"
        for index, keys in enumerate(draft.checks):
            if isinstance(keys, dict) and (subject := CheckSubject(draft, index, keys)).digest == form[":opened"]:
                return forms.Editing(grant, subject, version, path)
        # It is changed or gone. Its form still works, as that of a new check, though it cannot be saved.
        return forms.Editing(grant, CheckSubject(draft, None, {"kind": form[":kind"]}), version, path)
    return _editing(grant, position, form[":kind"])


AsOpened = Annotated[forms.Editing, Depends(_as_opened)]


def _taken(grant: Grant, draft: Draft) -> set[str]:
    built = revisions.detail(grant.service, grant.id).outline  # only a build knows the ids in a schedule
    own = (str(check.get("id")).strip() for check in draft.checks if isinstance(check, dict))
    return {*own, *(check.id for check in (built.checks if built else ()))}


@router.get("")
def form_page(request: Request, grant: Designer, position: Position, kind: str = "") -> Response:
    editing = _editing(grant, position, kind)
    fields = editing.subject.opened
    if position == "new":
        letter = _LETTERS.get(kind) or (kind or "fatigue")[0].upper()
        fields = fields | {"id": free_id(letter, _taken(grant, editing.subject.draft))}
    return forms.shown(request, editing, fields)


@router.post("")
def save(request: Request, editing: AsOpened, form: Posted) -> Response:
    return forms.saved(request, editing, form)


@router.post("/form")
def reshape(request: Request, editing: AsOpened, form: Posted) -> Response:
    return forms.reshaped(request, editing, form)


@router.post("/preview")
def live_preview(request: Request, editing: AsOpened, form: Posted) -> Response:
    return forms.previewed(request, editing, form)


def _listed(grant: Grant, position: str, form: Form) -> tuple[Draft, int]:
    authoring.require_unchanged(grant.service, grant.id, form.number("version"))
    draft, _ = forms.draft_of(grant)
    if position == "new" or int(position) >= len(draft.checks):
        raise NotFound
    return draft, int(position)


def _store(grant: Grant, form: Form, checks: list[object], files: dict[str, bytes | None], removed: str = "") -> None:
    def edited(text: str) -> str:
        return job_text.without_confirmations_of(job_text.with_checks(text, checks), removed)

    change = authoring.Edit(text=edited, files=files)
    authoring.edit(grant.service, grant.user, grant.id, form.number("version"), change)


@router.post("/remove")
def remove(request: Request, grant: Designer, position: Position, form: Posted) -> Response:
    draft, index = _listed(grant, position, form)
    removed = CheckSubject.at(draft, index)
    checks, check_id = draft.checks[:index] + draft.checks[index + 1 :], str(removed.keys.get("id") or "").strip()
    _store(grant, form, checks, removed.file_changes(None), check_id)
    return redirect(request, f"/revisions/{grant.id}")


@router.post("/copy")
def copy(request: Request, grant: Designer, position: Position, form: Posted) -> Response:
    draft, index = _listed(grant, position, form)
    keys = CheckSubject.at(draft, index).keys
    stem = str(keys.get("id") or "").strip().rstrip("0123456789")[:50]
    checks = [
        *draft.checks[: index + 1],
        keys | {"id": free_id(stem, _taken(grant, draft))},
        *draft.checks[index + 1 :],
    ]
    _store(grant, form, checks, {})
    return redirect(request, f"/revisions/{grant.id}/checks/{index + 1}")


@router.post("/move")
def move(request: Request, grant: Designer, position: Position, form: Posted) -> Response:
    draft, index = _listed(grant, position, form)
    other = index + (-1 if form.choice("towards", ("start", "end")) == "start" else 1)
    if 0 <= other < len(draft.checks):
        change = authoring.Edit(text=lambda text: job_text.with_checks_swapped(text, min(index, other)))
        authoring.edit(grant.service, grant.user, grant.id, form.number("version"), change)
    return redirect(request, f"/revisions/{grant.id}")
