"""Rendering a result and writing a package, as functions. Their libraries load only when one is called."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from fatiguebook import storage
from fatiguebook.cores import Progress
from fatiguebook.job import run
from fatiguebook.job.load import Job, as_job, is_read_by
from fatiguebook.record.contents import Contents
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import PackageResult
from fatiguebook.render.copies import COPY_FORMATS, copy_formats, render_copy
from fatiguebook.storage import StrPath


@dataclass(frozen=True)
class Build:
    """The files of a built package. `warnings` are things that the user should know, none of which changes a number."""

    result: PackageResult
    pdf: Path | None
    html: Path
    json: Path
    warnings: tuple[str, ...] = ()
    copies: tuple[Path, ...] = ()


def render_html(result: PackageResult) -> str:
    """The package as one offline HTML file."""
    from fatiguebook.render import cache
    from fatiguebook.render.html import page

    text = page.render_html(result)
    cache.trim()
    return text


def render_pdf(result: PackageResult) -> bytes:
    """The package as PDF/A-3b, from the result alone. It carries no job, so it cannot be signed."""
    from fatiguebook.render import cache
    from fatiguebook.render.pdf import document

    pdf = document.render_pdf(result, Contents(result.to_json()))
    cache.trim()
    return pdf


def render_xlsx(result: PackageResult) -> bytes:
    """The checker's workbook, in which every step is a live formula."""
    return render_copy("xlsx", result)


def render_docx(result: PackageResult) -> bytes:
    """The package as an editable Word document."""
    return render_copy("docx", result)


def build(
    job: Job | StrPath,
    folder: StrPath,
    *,
    pdf: bool = True,
    previous: StrPath | None = None,
    progress: Progress | None = None,
    copies: Iterable[str] = (),
) -> Build:
    """Write a job's package into `folder`. A signed PDF there is never replaced.

    `previous` is the package that this one supersedes. `progress` is called with the steps done and the steps in all.
    `copies` names the editable copies to write too: "xlsx" and "docx".
    """
    from fatiguebook.signoff.diff import sources

    formats = copy_formats(copies)
    job = as_job(job)
    result = run.run_job(job)
    superseded = None
    if previous is not None:
        result, superseded = sources.supersede(result, Path(previous))
    stem = storage.package_stem(result.document)
    pdf_path, html_path, json_path = (Path(folder) / f"{stem}.{suffix}" for suffix in ("pdf", "html", "json"))
    if json_path.resolve() == job._path:
        raise FatiguebookError(f"The result would overwrite the job file {json_path}. Build into another folder.")
    copy_paths = {kind: Path(folder) / f"{stem}.{kind}" for kind in COPY_FORMATS}
    for kind in formats:
        if is_read_by(job, result, copy_paths[kind]):
            raise FatiguebookError(f"The job reads {copy_paths[kind]}, so no copy may replace it. Build elsewhere.")
    sources.refuse_to_replace_signed(pdf_path)

    advance = _in_steps((len(result.checks) + 1 if pdf else 0) + 1, progress)
    advance(0, 1)
    result_json = result.to_json()
    # The PDF goes first: it is the one that a viewer may hold open, and then the earlier set stays whole.
    files: dict[Path, bytes] = {}
    warnings = result.warnings + (_missing_glyphs(result_json) if pdf else _stale(pdf_path))
    if pdf:
        contents = Contents(result_json, job.name, job.data, job.files, superseded, job._context.large_files())
        files[pdf_path], html = _pdf_and_html(result, contents, advance)
        if result.appendices:
            files[pdf_path], lost_claim = _settle_claim(files[pdf_path])
            warnings += (*lost_claim, *_lost_markups(result, job))
    else:
        html = render_html(result)
    files[html_path] = html.encode()
    files[json_path] = result_json.encode()
    for kind, path in copy_paths.items():
        if kind in formats:
            files[path] = render_copy(kind, result)
        elif not is_read_by(job, result, path):
            warnings += _stale(path)
    sources.refuse_to_replace_signed(pdf_path)  # again: a long build leaves time for someone to sign
    storage.write_files(files)
    advance(1, 1)
    if result.changes and result.changes.previous.number != result.document.number:
        warnings += (f"This package supersedes another document, {result.changes.previous.number}.",)
    written = tuple(copy_paths[kind] for kind in formats)
    return Build(result, pdf_path if pdf else None, html_path, json_path, warnings, written)


def _in_steps(steps: int, progress: Progress | None) -> Progress:
    """Reports each of `steps` in turn, however the work itself is counted."""
    reported = -1

    def advance(done: int, total: int) -> None:
        nonlocal reported
        while progress and reported < steps * done // total:
            reported += 1
            progress(reported, steps)

    return advance


def _pdf_and_html(result: PackageResult, contents: Contents, progress: Progress) -> tuple[bytes, str]:
    """The HTML is written while the sheets are being set."""
    from fatiguebook.render import cache
    from fatiguebook.render.html import page
    from fatiguebook.render.pdf import document

    html: list[str] = []
    pdf = document.render_pdf(result, contents, progress, lambda outline: html.append(page.page_of(result, outline)))
    cache.trim()
    return pdf, html[0]


def _settle_claim(pdf: bytes) -> tuple[bytes, tuple[str, ...]]:
    from fatiguebook.render.pdf import archival

    if not (fault := archival.archival_fault(pdf)):
        return pdf, ()
    return archival.without_claim(pdf), (
        f"With its appendices the PDF cannot be shown to be PDF/A-3b ({printable(fault)}), so it does not claim to be. "
        "To keep the claim, export each appendix as PDF/A.",
    )


def _lost_markups(result: PackageResult, job: Job) -> Iterator[str]:
    from fatiguebook.render.pdf import appendices

    for entry in result.appendices:
        if pages := appendices.pages_with_lost_markups(job.files[entry.file]):
            yield (
                f"Appendix {entry.letter} is printed without some mark-ups or filled fields, which only a viewer can "
                f"draw ({printable(entry.file)}, page{'s' * (len(pages) > 1)} {', '.join(map(str, pages))}). "
                "Print it to a new PDF, and append that."
            )


def _missing_glyphs(text: str) -> tuple[str, ...]:
    from fatiguebook.render import fonts

    if not (missing := fonts.unprintable(text)):
        return ()
    codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:8]) + (" and more" * (len(missing) > 8))
    return (f"The package's fonts lack {codes}. The PDF prints each as its code; the HTML and JSON keep the text.",)


def _stale(path: Path) -> tuple[str, ...]:
    return (f"{path} is from an earlier build and was left as it is.",) if path.exists() else ()
