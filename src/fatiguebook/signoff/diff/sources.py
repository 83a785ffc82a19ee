"""Getting a result from whatever the user has: a job, a result's JSON, or a package's PDF."""

import re
from pathlib import Path

from fatiguebook.job.load import load_job
from fatiguebook.job.run import run_job
from fatiguebook.readers.files import read_input
from fatiguebook.readers.pdfs import is_pdf
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.result import PackageResult
from fatiguebook.record.stored import parse_result
from fatiguebook.signoff.diff.comparison import superseding
from fatiguebook.signoff.package.opening import MAX_PDF_BYTES, is_signed, open_package, read_pdf


def result_from(path: Path) -> PackageResult:
    return parse_result(data, str(path)) if (data := _stored_json(path)) else run_job(load_job(path))


def supersede(result: PackageResult, previous: Path) -> tuple[PackageResult, bytes]:
    """`result` with its changes since the package `previous`, and that package's result as its JSON."""
    if not (data := _stored_json(previous)):
        raise FatiguebookError(f"{previous} is not a package. Give the earlier revision's PDF, or its result JSON.")
    old = parse_result(data, str(previous))
    if (old.document.number, old.document.revision) == (result.document.number, result.document.revision):
        raise FatiguebookError(
            f"{previous} is also revision {old.document.revision}. Raise document.revision in the job."
        )
    if old.document.date > result.document.date:
        raise FatiguebookError(f"{previous} is dated {old.document.date}, after this revision. Update document.date.")
    return superseding(result, old), data


def _stored_json(path: Path) -> bytes | None:
    """The result that a package or a result file holds, or None for anything else."""
    data = read_input(path, MAX_PDF_BYTES)
    if is_pdf(data) or path.suffix.lower() == ".pdf":
        _require_intact(read_pdf(path), path)
        return open_package(data, str(path)).result_json
    return data if re.search(rb'"fingerprint"\s*:\s*"[0-9a-f]{64}"', data) else None


def _require_intact(data: bytes, path: Path) -> None:
    if not is_signed(data):
        return
    from fatiguebook.signoff import pades
    from fatiguebook.signoff.history import read_history

    try:
        signatures = pades.read_signatures(pdf := pades.SignedPdf(data))
        # Comments leave the record as it was signed, and the record is all that is read here.
        altered = any(signature.fault for signature in signatures) or bool(read_history(pdf, signatures).faults)
    except pades.DamagedPdf:
        altered = True
    if altered:
        raise FatiguebookError(f"{path} was altered after it was signed. `fatiguebook verify` says more.")


def refuse_to_replace_signed(pdf: Path) -> None:
    if pdf.is_file() and is_signed(read_input(pdf, MAX_PDF_BYTES)):
        raise FatiguebookError(
            f"{pdf} is signed, and a signed package is never overwritten. "
            "Raise document.revision, or build into another folder."
        )
