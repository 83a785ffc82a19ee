"""Opening a package's PDF: the result, job and files that it carries."""

import hashlib
import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from fatiguebook.readers.files import MEGABYTE, read_input
from fatiguebook.readers.pdfs import is_pdf
from fatiguebook.record import contents
from fatiguebook.record.aids import attachments as aids
from fatiguebook.record.problems import FatiguebookError, InputError
from fatiguebook.record.result import PackageResult
from fatiguebook.record.stored import parse_result

MAX_PDF_BYTES = 500 * MEGABYTE


class NotAPackage(FatiguebookError):
    """A sound PDF that `build` did not write."""


class DamagedRecord(FatiguebookError):
    """A package whose attachments cannot be read, or do not match their hashes."""


@dataclass(frozen=True)
class Package:
    """`previous` is the result that this one supersedes, as its JSON. `aids` are the script and its page, by name."""

    manifest: contents.Manifest
    result: PackageResult
    result_json: bytes
    job: bytes
    files: Mapping[str, bytes]
    previous: bytes | None
    large_files: Mapping[str, contents.LargeFile]
    aids: Mapping[str, bytes]
    #: All of the above as the PDF holds them, by the attachment's name.
    attachments: Mapping[str, bytes]

    @property
    def input_names(self) -> list[str]:
        return [*self.files, *self.large_files]


def is_signed(data: bytes) -> bool:
    """Whether a PDF holds a signature, sound or not. A signature's dictionary is never compressed."""
    return bool(re.search(rb"/ByteRange\s*\[", data))


def read_pdf(path: Path) -> bytes:
    data = read_input(path, MAX_PDF_BYTES)
    if not is_pdf(data) and not is_signed(data):
        raise NotAPackage(f"{path} is not a PDF. Give the PDF that `fatiguebook build` wrote.")
    # Bytes added to a signed file are tampering, which verification reports; a file cut short ends inside an update.
    tail = data[data.rfind(b"%%EOF") :] if b"%%EOF" in data else b" obj"
    if b" obj" in tail:
        raise FatiguebookError(f"{path} is truncated: it stops before the end of the PDF. Get a complete copy.")
    if b"/Encrypt" in data and _is_encrypted(data):
        raise FatiguebookError(f"{path} is encrypted, which a package never is. Get the original file.")
    return data


def _is_encrypted(data: bytes) -> bool:
    import pypdf

    try:
        return pypdf.PdfReader(io.BytesIO(data)).is_encrypted
    except Exception:  # encrypted in a way that pypdf cannot even begin to open
        return True


@contextmanager
def _attachments(data: bytes) -> Iterator[Mapping[str, list[bytes]]]:
    """Each is unpacked only when it is asked for."""
    import pypdf

    with pypdf.apply_configuration(zlib_maximum_output_length=MAX_PDF_BYTES), pypdf.PdfReader(io.BytesIO(data)) as pdf:
        yield pdf.attachments


def has_attachments(data: bytes, expected: Mapping[str, bytes]) -> bool:
    try:
        with _attachments(data) as attached:
            return set(attached) == set(expected) and all(attached[key] == [expected[key]] for key in expected)
    except Exception:  # `open_package` says why
        return False


def open_package(data: bytes, name: str) -> Package:
    try:
        with _attachments(data) as attached:
            return _unpack(attached, name)
    except InputError as error:
        raise DamagedRecord(f"{name}: {error.problems[0].message} {error.problems[0].fix}") from None
    except FatiguebookError:
        raise
    except ValidationError:
        message = "its manifest cannot be read. If a later release wrote it, upgrade fatiguebook"
        raise DamagedRecord(f"{name}: {message}.") from None
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        raise DamagedRecord(f"{name} is damaged: its record cannot be read ({error}).") from None


def _unpack(attached: Mapping[str, list[bytes]], name: str) -> Package:
    if contents.MANIFEST not in attached:
        if contents.RESULT in attached:
            raise NotAPackage(f"{name} carries a result but no job. Use the PDF that `fatiguebook build` wrote.")
        raise NotAPackage(f"{name} is not a fatiguebook package: it carries no job or result.")

    read: dict[str, bytes] = {}

    def attachment(key: str, sha256: str | None = None) -> bytes:
        copies = attached.get(key, [])
        if len(copies) != 1:
            raise DamagedRecord(f"{name}: the attachment {key} is {'repeated' if copies else 'missing'}.")
        if sha256 and hashlib.sha256(copies[0]).hexdigest() != sha256:
            raise DamagedRecord(f"{name}: the attachment {key} is not the file that the package was built from.")
        read[key] = copies[0]
        return copies[0]

    manifest = contents.Manifest.model_validate_json(attachment(contents.MANIFEST))
    result_json = attachment(contents.RESULT)
    result = parse_result(result_json, contents.RESULT)
    package = Package(
        manifest,
        result,
        result_json,
        attachment(manifest.job.attachment, manifest.job.sha256),
        {entry.path: attachment(entry.attachment, entry.sha256) for entry in manifest.files},
        attachment(contents.PREVIOUS) if result.changes else None,
        {
            large.cycles.path: contents.LargeFile(
                large.sha256, large.size, attachment(large.cycles.attachment, large.cycles.sha256)
            )
            for large in manifest.large_files
        },
        {key: attachment(key) for key in (aids.SCRIPT, aids.GUIDE) if key in attached},
        read,
    )
    if unlisted := set(attached) - set(read):
        raise DamagedRecord(f"{name}: the attachment {min(unlisted)} was added after the package was built.")
    return package
