"""The order of work for a PDF: the checks, then the front matter that needs their sheet numbers, then the frames."""

import gc
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from fatiguebook.record.collector import collection_paused
from fatiguebook.record.contents import Contents
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.render import cache
from fatiguebook.render.html import house_style
from fatiguebook.render.html.templating import fill
from fatiguebook.render.outline import nodes
from fatiguebook.render.outline.package import outline_of
from fatiguebook.render.palette import A4, LETTER
from fatiguebook.render.pdf import appendices, fitting
from fatiguebook.render.pdf.assembly import assemble
from fatiguebook.render.pdf.fitting import Copy
from fatiguebook.render.pdf.part import Marks, Part
from fatiguebook.render.pdf.typesetter import Layout, Typesetter
from fatiguebook.render.pdf.typesetting_pool import TypesettingPool

# A check is set without its place in the package, so that adding one leaves the others in the cache.
_ANY_CHECK = "this-{}-check"


@collection_paused()
def render_pdf(result: PackageResult, contents: Contents, on_check: Callable[[], None]) -> bytes:
    typesetter = Typesetter(house_style.css(result, "print"))
    outline = outline_of(result)

    def key_of(copy: Copy) -> str:
        return cache.key_of(*typesetter.inputs(), *copy.inputs())

    def typeset(template: str, *, tagged: bool = True, **context: object) -> Part:
        copy = Copy(fill(template, result=result, outline=outline, **context), tagged=tagged)
        return _recall(key := key_of(copy)) or _keep(key, fitting.typeset(typesetter, copy))

    def check_copy(run: Sequence[nodes.Part]) -> Copy:
        unplaced = [replace(check, anchor=_ANY_CHECK.format(at)) for at, check in enumerate(run)]
        plots = tuple(plot for check in run for plot in check.plots)
        html = fill("print-check", result=result, header=outline.header, parts=unplaced, plots=plots)
        for check, anywhere in zip(run, unplaced, strict=True):
            html = html.replace(f'href="#{check.anchor}-', f'href="#{anywhere.anchor}-')
        return Copy(html, plots, is_fitted=len(run) == 1)

    runs = _runs(outline.checks)
    copies = [check_copy(run) for run in runs]
    keys = [key_of(copy) for copy in copies]
    parts = {key: part for key in keys if (part := _recall(key))}
    for _ in range(len(parts) + len(result.checks) - len(copies)):
        on_check()
    unset = {key: copy for key, copy in zip(keys, copies, strict=True) if key not in parts}
    with TypesettingPool(typesetter, unset) as pool:
        cover = typeset("print-cover")
        front = _FrontMatter(typesetter, result, outline, cover)
        guess = front.likely_anchors()
        for key, part in pool.parts():
            parts[key] = _keep(key, part)
            on_check()
    rest = [_placed(parts[key], run) for run, key in zip(runs, keys, strict=True)]
    rest += [typeset("print-tabulated", header=outline.header)] if outline.tabulated else []
    rest += (appended := list(_appended(result, contents)))
    body = [cover, front.typeset(guess, [sheet for part in rest for sheet in part.sheets]), *rest]
    gc.collect(0)  # the front matter's layout is large, and what follows needs the room
    labels = [part.sheets[0].bookmarks[0][1] for part in appended for _ in part.sheets]
    labels = [""] * (sum(len(part.sheets) for part in body) - len(labels)) + labels
    numbers = typeset("print-numbers", tagged=False, labels=labels)
    return assemble(result, body, typeset("print-frames", tagged=False), numbers, contents)


def _recall(key: str) -> Part | None:
    return Part.model_validate_json(data) if (data := cache.recall(key)) else None


def _keep(key: str, part: Part) -> Part:
    cache.keep(key, part.model_dump_json().encode())
    return part


def _appended(result: PackageResult, contents: Contents) -> Iterator[Part]:
    """A rendering of the result alone has no files to append."""
    paper = A4 if result.firm and result.firm.paper == "a4" else LETTER
    for entry in result.appendices if contents.files else ():
        with presenting(result):
            label = str(worded(say("Appendix {letter}: {title}", letter=entry.letter, title=entry.title)))
            part = appendices.appendix_part(contents.files[entry.file], paper, f"appendix-{entry.letter}", label)
        yield part


def _runs(checks: Sequence[nodes.Part]) -> list[list[nodes.Part]]:
    """Each starts a sheet, and is laid out as a document of its own."""
    runs: list[list[nodes.Part]] = []
    for check in checks:
        if not check.runs_on:
            runs.append([])
        runs[-1].append(check)
    return runs


def _placed(part: Part, run: Sequence[nodes.Part]) -> Part:
    sheets = part.sheets
    for at, check in enumerate(run):
        sheets = [sheet.renamed(_ANY_CHECK.format(at), check.anchor) for sheet in sheets]
    return part.model_copy(update={"sheets": sheets})


#: The anchors on each of a run of sheets.
Anchors = list[list[str]]


def _anchors(sheets: Sequence[Marks]) -> Anchors:
    return [sorted(sheet.anchors) for sheet in sheets]


@dataclass(frozen=True)
class _FrontMatter:
    """It prints sheet numbers that depend on its own length. They stand in columns of fixed width, so it is laid out
    with a guess, and again only if the guess was wrong."""

    typesetter: Typesetter
    result: PackageResult
    outline: nodes.Outline
    cover: Part

    def lay_out(self, numbers: dict[str, int]) -> Layout:
        gc.collect(0)
        html = fill("print-front", result=self.result, outline=self.outline, header=self.outline.header, sheets=numbers)
        return self.typesetter.lay_out(html)

    @property
    def _hint(self) -> str:
        return cache.key_of("outline", self.result.project.number, self.result.document.number)

    def likely_anchors(self) -> Anchors:
        """That of the document's last build, or of a trial."""
        return json.loads(last) if (last := cache.recall(self._hint)) else _anchors(self.lay_out({}).sheets)

    def typeset(self, guess: Anchors, check_sheets: Sequence[Marks]) -> Part:
        while True:
            sheets = list(enumerate([*_anchors(self.cover.sheets), *guess, *_anchors(check_sheets)], 1))
            layout = self.lay_out({name: number for number, names in reversed(sheets) for name in names})
            if (found := _anchors(layout.sheets)) == guess:
                cache.keep(self._hint, json.dumps(found).encode())
                return self.typesetter.write(layout)
            guess = found
            del layout
