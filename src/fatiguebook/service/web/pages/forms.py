"""What the form of a check and the form of the package share: showing, reshaping, previewing and saving."""

from dataclasses import dataclass
from typing import Any, get_args

from fastapi import Request, Response

from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import actions, earlier, faults
from fatiguebook.service.forms.display import Display
from fatiguebook.service.forms.nodes import Fields
from fatiguebook.service.forms.subjects import CheckSubject, Draft, Filled, Subject
from fatiguebook.service.packages import authoring, revisions, uploads
from fatiguebook.service.previews.messages import Answer, Question, Want
from fatiguebook.service.previews.pool import Superseded
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.web.access import Grant
from fatiguebook.service.web.posted import Form
from fatiguebook.service.web.rendering import page, redirect, words_for
from fatiguebook.service.wording import Words

_NOT_KEYS = ("csrf", "version")


@dataclass(frozen=True)
class Editing:
    """`path` is where the form is posted."""

    grant: Grant
    subject: Subject
    version: int
    path: str

    def fields(self, form: Form) -> Fields:
        """Names that start with a colon are the page's own."""
        posted = {
            name: text
            for name, text in form.texts().items()
            if name not in _NOT_KEYS and (not name.startswith(":") or name.startswith((":way", ":kept:")))
        }
        return posted if form[":opened"] else earlier.as_todays(posted, self.subject.opened)

    def require_unchanged(self, form: Form) -> int:
        """The version to save over. A change by someone else to another part of the job does not stand in the way."""
        version = self.version if form[":opened"] == self.subject.digest else form.number("version")
        authoring.require_unchanged(self.grant.service, self.grant.id, version)
        return version


def draft_of(grant: Grant) -> tuple[Draft, int]:
    text, version = revisions.job_and_version(grant.service, grant.id)
    files = revisions.file_digests(grant.service, grant.id)
    return Draft(text, sorted(files), lambda name: grant.service.store.get(files[name])), version


def shown(request: Request, editing: Editing, fields: Fields, **context: Any) -> Response:
    subject, service = editing.subject, editing.grant.service
    revision = revisions.detail(service, editing.grant.id)
    if revision.state != "draft" and request.method == "GET":
        return redirect(request, f"/revisions/{revision.id}")
    job_text.require_editable(subject.draft.text)  # before anything is typed
    check = subject if isinstance(subject, CheckSubject) else None
    defaults: dict[str, Any] = {"version": editing.version, "opened": subject.digest, "focus": ""}
    return page(
        request,
        "form",
        revision=revision,
        path=editing.path,
        check=check,
        shares=bool(check and check.index is not None and job_text.shares_values(subject.draft.text, check.index)),
        show=Display(subject.fill(fields), words_for(request)),
        **defaults | context,
    )


def reshaped(request: Request, editing: Editing, form: Form) -> Response:
    """The form again, after a choice, a button, a paste or an upload. Only an upload is stored."""
    subject, fields, version = editing.subject, editing.fields(form), form.number("version")
    verb, _, name = form[":do"].partition(" ")
    if verb != "upload":
        fields, focus = actions.carried_out(subject, subject.fill(fields), form[":do"], form[":pasted"])
        return shown(request, editing, fields, version=version, opened=form[":opened"], focus=focus)
    if not (uploaded := form.files(f":upload {name}")):
        raise Refusal("Choose a file.", name)
    grant, version = editing.grant, editing.require_unchanged(form)
    files = uploads.beside(uploaded, subject.draft.text, subject.draft.files, subject.draft.read_file)
    authoring.edit(grant.service, grant.user, grant.id, version, authoring.Edit(files=files))
    subject.draft, _ = draft_of(grant)
    return shown(request, editing, fields | {name: next(iter(files))}, version=version + 1, focus=name)


def _answer(editing: Editing, filled: Filled, want: Want, words: Words) -> Answer:
    grant, subject = editing.grant, editing.subject
    job = subject.job_with(subject.answer(filled))
    index = None
    if isinstance(subject, CheckSubject):
        index = len(subject.draft.checks) if subject.index is None else subject.index
    question = Question(
        want=want,
        job=job,
        index=index,
        store=str(grant.service.store.folder),
        files=revisions.file_digests(grant.service, grant.id),
        pasted={name: data.decode() for name, data in filled.files.items()},
    )
    try:
        return grant.service.previews.ask((grant.user.id, editing.path, want == "values"), question)
    except Refusal as refusal:
        return Answer(refusal=words(refusal.message, **refusal.values))


def previewed(request: Request, editing: Editing, form: Form) -> Response:
    filled = editing.subject.fill(editing.fields(form))
    want: Want = form.choice(":want", get_args(Want)) if form[":want"] else "sheet"
    try:
        answer = _answer(editing, filled, want, words_for(request))
    except Superseded:
        return Response(status_code=204)
    if want == "values":
        return page(request, "links", answer=answer)
    show = Display(filled, words_for(request))
    found = [faults.placed(problem, show) for problem in answer.problems]
    if isinstance(editing.subject, CheckSubject) and filled.fields.get("id", "").strip() in filled.offers.others:
        found.insert(0, faults.Fault("id", show.key_label("id", None), show.words("Another check has this id.")))
    return page(request, "preview", answer=answer, faults=list(dict.fromkeys(found)), show=show, want=want, aids=faults)


def saved(request: Request, editing: Editing, form: Form) -> Response:
    """Whatever its faults, so that nothing typed is lost. The build reports them."""
    version, subject = editing.require_unchanged(form), editing.subject
    filled = subject.fill(editing.fields(form))
    job = subject.job_with(subject.answer(filled))
    change = authoring.Edit(text=lambda text: job_text.with_job(text, job), files=subject.file_changes(filled))
    authoring.edit(editing.grant.service, editing.grant.user, editing.grant.id, version, change)
    return redirect(request, f"/revisions/{editing.grant.id}")
