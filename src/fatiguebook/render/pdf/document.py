"""The order of work for a PDF: the checks, then the front matter that needs their sheet numbers, then the frames."""

import gc
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from fatiguebook.record.collector import collection_paused
from fatiguebook.record.contents import Contents
from fatiguebook.record.phrase import phrase
from fatiguebook.record.plot import Plot
from fatiguebook.record.result import CheckResult, PackageResult, presenting
from fatiguebook.render import cache
from fatiguebook.render.html import house_style
from fatiguebook.render.html.templating import fill
from fatiguebook.render.pdf import appendices, fitting
from fatiguebook.render.pdf.assembly import assemble
from fatiguebook.render.pdf.fitting import Copy
from fatiguebook.render.pdf.part import Marks, Part
from fatiguebook.render.pdf.typesetter import Layout, Typesetter
from fatiguebook.render.pdf.typesetting_pool import TypesettingPool

LETTER, A4 = (612, 792), (595.28, 841.89)

# A check is set without its place in the package, so that adding one leaves the others in the cache.
_ANY_CHECK = "this-check"


@collection_paused()
def render_pdf(result: PackageResult, contents: Contents, on_check: Callable[[], None]) -> bytes:
    typesetter = Typesetter(house_style.css(result, "print"))

    def key_of(copy: Copy) -> str:
        return cache.key_of(*typesetter.inputs(), *copy.inputs())

    def typeset(template: str, *, tagged: bool = True, **context: object) -> Part:
        copy = Copy(fill(template, result=result, **context), tagged=tagged)
        return _recall(key := key_of(copy)) or _keep(key, fitting.typeset(typesetter, copy))

    in_full = {number: check for number, check in enumerate(result.checks, 1) if result.prints_in_full(check)}
    copies = [_check_copy(result, check, is_first=not place) for place, check in enumerate(in_full.values())]
    keys = [key_of(copy) for copy in copies]
    parts = {key: part for key in keys if (part := _recall(key))}
    for _ in range(len(parts) + len(result.checks) - len(in_full)):
        on_check()
    unset = {key: copy for key, copy in zip(keys, copies, strict=True) if key not in parts}
    with TypesettingPool(typesetter, unset) as pool:
        cover = typeset("print-cover")
        front = _FrontMatter(typesetter, result, cover)
        outline = front.likely_outline()
        for key, part in pool.parts():
            parts[key] = _keep(key, part)
            on_check()
    rest = [_placed(parts[key], number) for number, key in zip(in_full, keys, strict=True)]
    rest += [typeset("print-tabulated", header=_header(result))] if result.tabulated else []
    rest += (appended := list(_appended(result, contents)))
    body = [cover, front.typeset(outline, [sheet for part in rest for sheet in part.sheets]), *rest]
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


def _header(result: PackageResult) -> str:
    return result.firm.name if result.firm else result.project.name


def _appended(result: PackageResult, contents: Contents) -> Iterator[Part]:
    """A rendering of the result alone has no files to append."""
    paper = A4 if result.firm and result.firm.paper == "a4" else LETTER
    for entry in result.appendices if contents.files else ():
        with presenting(result):
            label = str(phrase("Appendix {letter}: {title}", letter=entry.letter, title=entry.title))
            part = appendices.appendix_part(contents.files[entry.file], paper, f"appendix-{entry.letter}", label)
        yield part


def _check_copy(result: PackageResult, check: CheckResult, *, is_first: bool) -> Copy:
    plots = tuple(block for block in check.blocks if isinstance(block, Plot))
    html = fill(
        "print-check",
        result=result,
        check=check,
        header=_header(result),
        anchor=_ANY_CHECK,
        is_first=is_first,
        mark=result.changes.marks.get(check.id) if result.changes else None,
        pictures=[plot.number for plot in plots],
    )
    return Copy(html, plots)


def _placed(part: Part, number: int) -> Part:
    return part.model_copy(update={"sheets": [sheet.renamed(_ANY_CHECK, f"check-{number}") for sheet in part.sheets]})


#: The anchors on each of a run of sheets.
Outline = list[list[str]]


def _outline(sheets: Sequence[Marks]) -> Outline:
    return [sorted(sheet.anchors) for sheet in sheets]


@dataclass(frozen=True)
class _FrontMatter:
    """It prints sheet numbers that depend on its own length. They stand in columns of fixed width, so it is laid out
    with a guess, and again only if the guess was wrong."""

    typesetter: Typesetter
    result: PackageResult
    cover: Part

    def lay_out(self, numbers: dict[str, int]) -> Layout:
        gc.collect(0)
        html = fill("print-front", header=_header(self.result), result=self.result, sheets=numbers)
        return self.typesetter.lay_out(html)

    @property
    def _hint(self) -> str:
        return cache.key_of("outline", self.result.project.number, self.result.document.number)

    def likely_outline(self) -> Outline:
        """That of the document's last build, or of a trial."""
        return json.loads(last) if (last := cache.recall(self._hint)) else _outline(self.lay_out({}).sheets)

    def typeset(self, guess: Outline, check_sheets: Sequence[Marks]) -> Part:
        while True:
            sheets = list(enumerate([*_outline(self.cover.sheets), *guess, *_outline(check_sheets)], 1))
            layout = self.lay_out({name: number for number, names in reversed(sheets) for name in names})
            if (found := _outline(layout.sheets)) == guess:
                cache.keep(self._hint, json.dumps(found).encode())
                return self.typesetter.write(layout)
            guess = found
            del layout
