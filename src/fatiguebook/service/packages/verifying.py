"""Verifying a PDF or a zipped bag that someone uploads."""

import tempfile
from pathlib import Path

from fatiguebook import Verification
from fatiguebook.record.problems import printable
from fatiguebook.service.context import Service
from fatiguebook.service.work import orders, sandbox


def verify_upload(service: Service, pdf: bytes, name: str) -> Verification:
    with tempfile.TemporaryDirectory(prefix="fatiguebook-") as folder, service.request_work:
        (path := Path(folder, "upload.pdf")).write_bytes(pdf)
        order = orders.Verify(path=str(path), name=printable(name[:200]) or "The upload")
        return Verification.model_validate(sandbox.run(service, order))
