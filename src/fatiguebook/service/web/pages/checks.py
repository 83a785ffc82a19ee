"""The form for one fatigue check, with its live preview."""

import itertools
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Request, Response

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.types import TYPES
from fatiguebook.checks.catalogue.vocabulary import SHARED
from fatiguebook.record.blocks import Finding
from fatiguebook.record.plot import Plot
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import check_form, preview
from fatiguebook.service.packages import authoring, revisions
from fatiguebook.service.refusals import Conflict, NotFound, Refusal
from fatiguebook.service.web.access import Designer, Grant
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import page, redirect
from fatiguebook.standards.editions import EDITIONS

router = APIRouter(include_in_schema=False, prefix="/revisions/{revision_id}/checks/{position}")


@dataclass(frozen=True)
class Subject:
    """The check that is being edited. `index` is None for a new one."""

    grant: Grant
    text: str
    version: int
    index: int | None
    check: dict[str, Any]

    def file(self, name: str) -> bytes:
        try:
            return revisions.data_file(self.grant.service, self.grant.id, name)
        except NotFound:
            return b""

    def filled(self, fields: check_form.Fields) -> check_form.Filled:
        return check_form.from_fields(fields, self.check, self.file, check_form.files_of_others(self.text, self.index))

    def worked(self, fields: check_form.Fields) -> preview.Preview:
        filled = self.filled(fields)
        names = job_text.paths_in(preview.job_for(self.text, filled)) - filled.files.keys()
        files = revisions.small_files(self.grant.service, self.grant.id, names, preview.MAX_FILE_BYTES)
        return preview.preview(self.text, self.index, filled, fields, files)

    def shown(self, fields: check_form.Fields) -> dict[str, Any]:
        from fatiguebook.render.figures.plots import plot_svg

        shown = self.worked(fields)
        blocks = shown.check.blocks if shown.check else ()
        return {
            "preview": shown,
            "plots": [plot_svg(block, f"plot-{at}", 270) for at, block in enumerate(blocks) if isinstance(block, Plot)],
            "findings": [block for block in blocks if isinstance(block, Finding) and block.explanation],
        }


Position = Annotated[str, Path(pattern=r"^(new|[0-9]{1,5})$")]


def _subject(grant: Designer, position: Position) -> Subject:
    text, version = revisions.job_and_version(grant.service, grant.id)
    if position == "new":
        return Subject(grant, text, version, None, check_form.BLANK)
    checks = check_form.checks_in(text)
    if int(position) >= len(checks) or not check_form.has_form(checks[int(position)]):
        raise Conflict("The job has no check here that this form can edit. Use the text editor.")
    return Subject(grant, text, version, int(position), checks[int(position)])


def _subject_as_opened(grant: Designer, position: Position, form: Posted) -> Subject:
    # First, since after another's save this position may hold another check, whose faults would only mislead.
    authoring.require_unchanged(grant.service, grant.id, form.number("version"))
    return _subject(grant, position)


TheSubject = Annotated[Subject, Depends(_subject)]
AsOpened = Annotated[Subject, Depends(_subject_as_opened)]


@router.get("")
def form_page(request: Request, subject: TheSubject) -> Response:
    revision = revisions.detail(subject.grant.service, subject.grant.id)
    if revision.state != "draft":
        return redirect(request, f"/revisions/{revision.id}")
    fields = check_form.to_fields(subject.check, subject.file)
    if subject.index is None:
        # Only a build knows the ids in a schedule.
        built = revision.outline.checks if revision.outline else ()
        taken = {*check_form.entries(subject.text), *(check.id for check in built)}
        fields["id"] = next(name for number in itertools.count(1) if (name := f"F{number}") not in taken)
    return page(
        request,
        "check",
        revision=revision,
        subject=subject,
        fields=fields,
        shares=subject.index is not None and job_text.shares_values(subject.text, subject.index),
        unshown={part: check_form.unshown(subject.check, part) for part in ("detail", "loading")},
        fits=check_form.fit_ids(subject.text),
        loadings=list(check_form.named_loadings(subject.text)),
        types=TYPES,
        standards=list(EDITIONS),
        geometry=SHARED,
        types_asking={
            key: [name for name in TYPES if key in search.geometry_keys(name, EDITIONS)] for key in SHARED.keys
        },
        **({"preview": None} if subject.index is None else subject.shown(fields)),
    )


@router.post("/preview")
def live_preview(request: Request, subject: TheSubject, form: Posted) -> Response:
    return page(request, "preview", **subject.shown(form.texts()))


def _edit(request: Request, subject: Subject, form: Form, filled: check_form.Filled | None) -> Response:
    grant = subject.grant
    # A pasted table that this check no longer uses goes with it, unless another check names it too.
    pasted, still_used = check_form.pasted_file(subject.check), check_form.pasted_file(filled.check) if filled else ""
    needed = {"", still_used, *check_form.files_of_others(subject.text, subject.index)}
    unused = [] if pasted in needed else [pasted]
    change = authoring.Edit(
        text=lambda text: job_text.with_check(text, subject.index, filled.check if filled else None),
        files={**dict.fromkeys(unused), **(filled.files if filled else {})},
    )
    authoring.edit(grant.service, grant.user, grant.id, form.number("version"), change)
    return redirect(request, f"/revisions/{grant.id}")


@router.post("")
def save(request: Request, subject: AsOpened, form: Posted) -> Response:
    fields = form.texts()
    if faults := [fault for fault in subject.worked(fields).faults if fault.field]:
        raise Refusal(faults[0].message, faults[0].field)
    return _edit(request, subject, form, subject.filled(fields))


@router.post("/remove")
def remove(request: Request, subject: AsOpened, form: Posted) -> Response:
    if subject.index is None:
        raise NotFound
    return _edit(request, subject, form, None)
