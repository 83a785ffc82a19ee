"""A package as runs of copy. No piece holds a sheet number, so all are set at once and an edit spoils few of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from fatiguebook.record.collector import collection_paused
from fatiguebook.record.contents import Contents
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.render.html import house_style
from fatiguebook.render.html.templating import fill, fill_check
from fatiguebook.render.outline import nodes
from fatiguebook.render.outline.package import outline_of
from fatiguebook.render.palette import A4, LETTER
from fatiguebook.render.pdf import appendices, typesetting_pool
from fatiguebook.render.pdf.assembly import assemble
from fatiguebook.render.pdf.copy import Copy, Run
from fatiguebook.render.pdf.part import Part

# A check is set without its place in the package, so that adding one leaves the others in the cache.
_ANY_CHECK = "this-check"
#: A longer summary is set in slices of this many rows.
_SLICE = 8


@collection_paused()
def render_pdf(
    result: PackageResult,
    contents: Contents,
    progress: Callable[[int, int], None] = lambda _done, _total: None,
    meanwhile: Callable[[nodes.Outline], None] = lambda _outline: None,
) -> bytes:
    """`meanwhile` is work for this process to do while its helpers typeset."""
    appended = list(_appended(result, contents))
    labels = [part.sheets[0].marks.bookmarks[0][1] for part in appended]
    *parts, frames = _parts(result, labels, progress, meanwhile)
    return assemble(result, parts, appended, frames, contents)


def _parts(
    result: PackageResult,
    appendix_labels: list[str],
    progress: Callable[[int, int], None],
    meanwhile: Callable[[nodes.Outline], None],
) -> list[Part]:
    """In their order, and last the frames that are laid over them."""
    outline = outline_of(result)

    def copy(template: str, **context: object) -> Copy:
        return Copy(fill(template, result=result, outline=outline, **context))

    front = [copy("print-contents", header=outline.header)]
    for part, continues in _front_pieces(outline):
        front.append(copy("print-part", header=outline.header, part=part)._replace(continues=continues))
    checks = _runs(outline.planned)
    runs = [[copy("print-cover")], front, *(_check_copy(result, outline, run) for run in checks)]
    if outline.tabulated:
        runs.append([copy("print-part", header=outline.header, part=outline.tabulated)])
    runs.append([copy("print-frames", labels=appendix_labels)._replace(tagged=False)])
    steps = sum(map(len, runs)) + 1
    done = iter(range(1, steps))
    cover, front_parts, *rest = typesetting_pool.typeset(
        house_style.css(result, "print"), runs, lambda: meanwhile(outline), lambda: progress(next(done), steps)
    )
    placed = [_placed(*pair) for at, run in enumerate(checks) for pair in zip(rest[at], run, strict=True)]
    return [*cover, *front_parts, *placed, *(part for run in rest[len(checks) :] for part in run)]


def _front_pieces(outline: nodes.Outline) -> Iterator[tuple[nodes.Part, bool]]:
    """Each with whether it continues the one before."""
    for part in outline.front:
        tables = (
            at for at, block in enumerate(part.blocks) if isinstance(block, nodes.Table) and block.role == "summary"
        )
        if (at := next(tables, None)) is None:
            yield part, False
            continue
        table = part.blocks[at]
        assert isinstance(table, nodes.Table)
        starts = range(0, max(len(table.rows) - _SLICE // 2, 1), _SLICE)
        for start in starts:
            is_last = start == starts[-1]
            rows = table.rows[start : None if is_last else start + _SLICE]
            blocks = (*part.blocks[: 0 if start else at], replace(table, rows=rows), *part.blocks[at + 1 :] * is_last)
            yield replace(part, blocks=blocks), bool(start)


def _check_copy(result: PackageResult, outline: nodes.Outline, run: Sequence[nodes.PlannedCheck]) -> Run:
    def copy(check: nodes.PlannedCheck) -> Copy:
        whole = f"{run[0].source.id} {run[0].source.title}" if check.runs_on else ""
        html = fill_check("print-check", result, check, header=outline.header, whole=whole)
        for attribute in ('id="', 'href="#'):
            for ending in '"-':
                html = html.replace(f"{attribute}{check.anchor}{ending}", f"{attribute}{_ANY_CHECK}{ending}")
        plots = tuple(block for block in check.source.blocks if isinstance(block, Plot))
        return Copy(html, plots, is_fitted=len(run) == 1)

    return [copy(check) for check in run]


def _appended(result: PackageResult, contents: Contents) -> Iterator[Part]:
    """A rendering of the result alone has no files to append."""
    paper = A4 if result.firm and result.firm.paper == "a4" else LETTER
    for entry in result.appendices if contents.files else ():
        with presenting(result):
            label = str(worded(say("Appendix {letter}: {title}", letter=entry.letter, title=entry.title)))
            part = appendices.appendix_part(contents.files[entry.file], paper, f"appendix-{entry.letter}", label)
        yield part


def _runs(checks: Sequence[nodes.PlannedCheck]) -> list[list[nodes.PlannedCheck]]:
    """Each starts a sheet."""
    runs: list[list[nodes.PlannedCheck]] = []
    for check in checks:
        if not check.runs_on:
            runs.append([])
        runs[-1].append(check)
    return runs


def _placed(part: Part, check: nodes.PlannedCheck) -> Part:
    sheets = [sheet._replace(marks=sheet.marks.renamed(_ANY_CHECK, check.anchor)) for sheet in part.sheets]
    return part._replace(sheets=sheets)
