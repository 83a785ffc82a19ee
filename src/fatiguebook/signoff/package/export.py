"""A package's HTML, result and inputs as files."""

import posixpath
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePosixPath

from fatiguebook import storage
from fatiguebook.readers.files import relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.language import LOCALES
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.render.copies import CopyFormat, render_copy
from fatiguebook.render.html.notice import record_notice
from fatiguebook.signoff.package.opening import Package
from fatiguebook.signoff.report import Verification

INPUTS = "inputs"


def package_files(package: Package, report: Verification) -> dict[PurePosixPath, bytes]:
    from fatiguebook.render.html.page import render_html

    stem = storage.package_stem(package.result.document)
    return {
        PurePosixPath(f"{stem}.html"): render_html(package.result, report.signatures, report.advisories).encode(),
        PurePosixPath(f"{stem}.json"): package.result_json,
        **input_files(package),
    }


def input_files(package: Package) -> dict[PurePosixPath, bytes]:
    """The job and its files. A large record has its counted cycles beside its place."""
    job_name = storage.safe_name(posixpath.basename(package.manifest.job.path.replace("\\", "/")))
    counted = {f"{name}.cycles.json": large.cycles for name, large in package.large_files.items()}
    folder = job_folder(package.input_names)
    return {placed(folder, name): data for name, data in {job_name: package.job, **counted, **package.files}.items()}


def job_folder(files: Iterable[str], nesting: str = "job") -> str:
    """Where a job that names `files` goes, so that it runs as it is and every path stays below `inputs`."""
    try:
        names = [relative_name(path) for path in files]
    except Unreadable:
        raise FatiguebookError("The package names an input by an absolute path, which `build` never does.") from None
    return posixpath.join(
        INPUTS, *[nesting] * max((PurePosixPath(name).parts.count("..") for name in names), default=0)
    )


def placed(folder: str, name: str) -> PurePosixPath:
    return PurePosixPath(posixpath.normpath(f"{folder}/{relative_name(name)}"))


def may_replace(html: Path) -> bool:
    """Only a page of ours is ever replaced."""
    if not html.is_file():
        return not html.exists()
    page = html.read_bytes()
    return any(record_notice(language).encode() in page for language in LOCALES)


def export(package: Package, report: Verification, folder: Path, copies: Sequence[CopyFormat] = ()) -> tuple[Path, ...]:
    files = {folder / name: data for name, data in package_files(package, report).items()}
    stem = storage.package_stem(package.result.document)
    files |= {folder / f"{stem}.{kind}": render_copy(kind, package.result, report.advisories) for kind in copies}
    page = next(iter(files))
    for path, data in files.items():
        if path.is_file() and path.read_bytes() != data and not (path == page and may_replace(page)):
            raise FatiguebookError(f"{path} exists with other content. Export into another folder.")
    storage.write_files(files)
    return tuple(files)
