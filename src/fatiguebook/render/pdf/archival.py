"""The PDF/A claim, which appended pages may cost a package."""

import io

from pikepdf import Pdf


def archival_fault(data: bytes) -> str:
    """The first reason why the file cannot be shown to be PDF/A-3b, if there is one."""
    from pikepdf import pdfa

    report = pdfa.validate_written(io.BytesIO(data), "3b")
    return next((finding.message for finding in (*report.violations, *report.unsupported)), "")


def without_claim(data: bytes) -> bytes:
    with Pdf.open(io.BytesIO(data)) as pdf:
        with pdf.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
            del metadata["pdfaid:part"], metadata["pdfaid:conformance"]
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    return output.getvalue()
