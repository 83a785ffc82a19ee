"""Holding a bag's files to its PDF. Checksums can be rewritten, but the signed PDF cannot."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from cryptography import x509

from fatiguebook.record.problems import printable
from fatiguebook.signoff.archive.bag_files import place_of
from fatiguebook.signoff.archive.bagging import FINGERPRINT_TAG, STATUS_TAG, VERDICT_TAG
from fatiguebook.signoff.keys import certificates
from fatiguebook.signoff.package.export import input_files
from fatiguebook.signoff.trust import findings
from fatiguebook.signoff.verify.verification import Examined

_NOTES = ("README.txt", "software.txt", "verification.json", "verification.txt")
#: The folders whose files the PDF does not carry. The certificates have their own test.
_FOLDERS = ("certificates", "enclosures", "renewals")


def disagreements(pdf: Path, tags: Mapping[str, Any], examined: Examined) -> Iterator[str]:
    if not (package := examined.package):
        return
    payload = pdf.parent
    described = [tags.get(tag) for tag in (STATUS_TAG, FINGERPRINT_TAG, VERDICT_TAG)]
    if described != [examined.report.status, package.result.fingerprint, package.result.verdict]:
        yield f"The PDF is not the {tags.get(STATUS_TAG)} package that the bag describes."
    copies = {place_of(payload, name): data for name, data in input_files(package).items()}
    copies[pdf.with_suffix(".json")] = package.result_json
    for path, data in copies.items():
        if not path.is_file() or path.read_bytes() != data:
            yield f"{path.relative_to(payload)} is not the copy that the PDF carries."
    expected = [pdf, pdf.with_suffix(".html"), *copies, *examined.originals.values(), *(payload / n for n in _NOTES)]
    # By identity, since a file system may spell an accent in its own way.
    known = {_identity(path) for path in expected if path.is_file()}
    for path in sorted(payload.rglob("*")):
        name = path.relative_to(payload)
        if path.is_file() and name.parts[0] not in _FOLDERS and _identity(path) not in known:
            yield f"{printable(str(name))} is no part of the package that the PDF carries."
    yield from _wrong_certificates(payload / "certificates", examined)


def _identity(path: Path) -> object:
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _wrong_certificates(folder: Path, examined: Examined) -> Iterator[str]:
    """Each signer's is there. Any other is in the PDF, or is an issuer's, which may have come from an anchor."""
    held, carried = [], examined.signed.judge.evidence.certificates
    for path in sorted(folder.glob("*")):
        with suppress(OSError, ValueError):
            found = x509.load_pem_x509_certificate(path.read_bytes())
            is_issuers = certificates.is_authority(found)
            is_own = path.stem.endswith(certificates.short_digest(found))
            if is_own and (found in carried or is_issuers):
                held.append(found)
                continue
        yield f"certificates/{printable(path.name)} is not the certificate that the PDF carries."
    for item in findings.signers(examined.signed.judged):
        if item.signature.certificate not in held:
            yield f"The bag lacks the certificate of {certificates.common_name(item.signature.certificate.subject)}."
