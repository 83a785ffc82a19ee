"""The form for one fatigue check, with its live preview."""

import itertools
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Request, Response

from fatiguebook.record.blocks import Finding
from fatiguebook.record.plot import Plot
from fatiguebook.service import authoring, check_form, job_text, preview, revisions
from fatiguebook.service.refusals import Conflict, NotFound, Refusal
from fatiguebook.service.web.access import Designer, Grant
from fatiguebook.service.web.posted import Form, Posted
from fatiguebook.service.web.rendering import page, redirect
from fatiguebook.standards import EDITIONS
from fatiguebook.standards.catalogue import geometry, search
from fatiguebook.standards.catalogue.types import TYPES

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

    def worked(self, fields: check_form.Fields) -> preview.Preview:
        filled = check_form.from_fields(fields, self.check)
        names = job_text.paths_in(preview.job_for(self.text, filled)) - filled.files.keys()
        files = revisions.small_files(self.grant.service, self.grant.id, names, preview.MAX_FILE_BYTES)
        return preview.preview(self.text, self.index, filled, fields, files)

    def shown(self, fields: check_form.Fields) -> dict[str, Any]:
        from fatiguebook.render.plots import plot_svg

        shown = self.worked(fields)
        blocks = shown.check.blocks if shown.check else ()
        return {
            "preview": shown,
            "plots": [plot_svg(block, f"plot-{at}", 270) for at, block in enumerate(blocks) if isinstance(block, Plot)],
            "findings": [block for block in blocks if isinstance(block, Finding) and block.explanation],
        }


def _subject(grant: Designer, position: Annotated[str, Path(pattern=r"^(new|[0-9]{1,5})$")]) -> Subject:
    text, version = revisions.job_and_version(grant.service, grant.id)
    if position == "new":
        return Subject(grant, text, version, None, check_form.BLANK)
    checks = check_form.checks_in(text)
    if int(position) >= len(checks) or not check_form.has_form(checks[int(position)]):
        raise Conflict("The job has no check here that this form can edit. Use the text editor.")
    return Subject(grant, text, version, int(position), checks[int(position)])


TheSubject = Annotated[Subject, Depends(_subject)]


@router.get("")
def form_page(request: Request, subject: TheSubject) -> Response:
    revision = revisions.detail(subject.grant.service, subject.grant.id)
    if revision.state != "draft":
        return redirect(request, f"/revisions/{revision.id}")
    fields = check_form.to_fields(subject.check, subject.file)
    if subject.index is None:
        taken = check_form.entries(subject.text)
        fields["id"] = next(name for number in itertools.count(1) if (name := f"F{number}") not in taken)
    return page(
        request,
        "check",
        revision=revision,
        subject=subject,
        fields=fields,
        unshown={part: check_form.unshown(subject.check, part) for part in ("detail", "loading")},
        fits=check_form.fit_ids(subject.text),
        loadings=list(check_form.named_loadings(subject.text)),
        types=TYPES,
        standards=list(EDITIONS),
        geometry=geometry,
        types_asking={key: [name for name in TYPES if key in search.geometry_keys(name)] for key in geometry.KEYS},
        **({"preview": None} if subject.index is None else subject.shown(fields)),
    )


@router.post("/preview")
def live_preview(request: Request, subject: TheSubject, form: Posted) -> Response:
    return page(request, "preview", **subject.shown(form.texts()))


def _edit(request: Request, subject: Subject, form: Form, filled: check_form.Filled | None) -> Response:
    grant = subject.grant
    # A pasted table that this check no longer uses goes with it, unless another check names it too.
    pasted, still_used = check_form.pasted_file(subject.check), filled and check_form.pasted_file(filled.check)
    unused = [pasted] if pasted and pasted != still_used and subject.text.count(pasted) == 1 else []
    change = authoring.Edit(
        text=lambda text: job_text.with_check(text, subject.index, filled.check if filled else None),
        files={**dict.fromkeys(unused), **(filled.files if filled else {})},
    )
    authoring.edit(grant.service, grant.user, grant.id, form.number("version"), change)
    return redirect(request, f"/revisions/{grant.id}")


@router.post("")
def save(request: Request, subject: TheSubject, form: Posted) -> Response:
    fields = form.texts()
    if faults := [fault for fault in subject.worked(fields).faults if fault.field]:
        raise Refusal(faults[0].message, faults[0].field)
    filled = check_form.from_fields(fields, subject.check)
    for name in filled.files:
        if name != check_form.pasted_file(subject.check) and name in job_text.paths_in(job_text.read(subject.text)):
            raise Refusal(
                "Another check's pasted table already has the file name that this id gives. Use another id.", "id"
            )
    return _edit(request, subject, form, filled)


@router.post("/remove")
def remove(request: Request, subject: TheSubject, form: Posted) -> Response:
    if subject.index is None:
        raise NotFound
    return _edit(request, subject, form, None)
