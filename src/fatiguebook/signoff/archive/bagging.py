"""Writing a verified package as a BagIt bag (RFC 8493)."""

import datetime
import os
import platform
import re
import threading
from collections.abc import Mapping
from importlib import metadata, resources
from pathlib import Path, PurePosixPath

import bagit
from cryptography.hazmat.primitives import serialization

from fatiguebook import storage
from fatiguebook.record import software
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import PackageResult
from fatiguebook.signoff.archive import bag_files
from fatiguebook.signoff.keys import certificates
from fatiguebook.signoff.package.export import input_files, job_folder, package_files, placed
from fatiguebook.signoff.package.large_inputs import copy_original
from fatiguebook.signoff.package.opening import Package
from fatiguebook.signoff.report import Verification
from fatiguebook.signoff.trust.judging import carried_by
from fatiguebook.signoff.verify.verification import Examined

RETENTION_YEARS = 10
STATUS_TAG = "Package-Status"
FINGERPRINT_TAG = "Package-Fingerprint"
VERDICT_TAG = "Package-Verdict"
RETAIN_TAG = "Retain-Until"

# bagit changes the working directory while it writes.
_BAGGING = threading.Lock()


def default_retention(today: datetime.date) -> datetime.date:
    # Counting from the first of the month takes 29 February to 1 March.
    return datetime.date(today.year + RETENTION_YEARS, today.month, 1) + datetime.timedelta(today.day - 1)


def write_bag(
    pdf: bytes, examined: Examined, folder: Path, retain_until: datetime.date, enclosures: Mapping[str, bytes]
) -> Path:
    package, report = examined.package, examined.report
    assert package
    result = package.result
    stem = storage.package_stem(result.document)
    bag = folder / f"{stem}-{report.status}-{result.short_fingerprint}"
    if os.path.lexists(bag):
        raise FatiguebookError(f"{bag} already exists, and an archive is never overwritten.")
    report = report.model_copy(update={"path": f"{stem}.pdf"})
    note = resources.files("fatiguebook.signoff.archive").joinpath("bag-readme.txt").read_text(encoding="utf-8")
    advisory = "".join(f"\nADVISORY ({item.kind}): {printable(item.text)}\n" for item in report.advisories)
    texts = {
        "verification.json": report.to_json(),
        "verification.txt": f"{report}\n",
        "software.txt": _software(result),
        "README.txt": note.format(stem=stem, retain_until=retain_until, renamed=_renamed(package), advisory=advisory),
    }
    payload = {
        PurePosixPath(f"{stem}.pdf"): pdf,
        **package_files(package, report),
        **certificate_files(examined),
        **{PurePosixPath("enclosures", storage.safe_name(name)): data for name, data in enclosures.items()},
        **{PurePosixPath(name): text.encode() for name, text in texts.items()},
    }
    tags = {
        "External-Identifier": f"{result.project.number} {result.document.number} revision {result.document.revision}",
        "External-Description": f"{result.project.name}: {result.document.title}",
        FINGERPRINT_TAG: result.fingerprint,
        STATUS_TAG: report.status,
        VERDICT_TAG: result.verdict,
        RETAIN_TAG: retain_until.isoformat(),
    }
    with storage.new_folder(bag) as staging:
        storage.write_files({staging / bag_files.stored_name(name): data for name, data in payload.items()})
        for name, large in package.large_files.items():
            place = bag_files.stored_name(placed(job_folder(package.input_names), name))
            copy_original(examined.originals[name], staging / place, large)
        _make_bag(staging, {name: " ".join(value.split()) for name, value in tags.items()})
    return bag


def stored_report(bag: Path) -> Verification:
    """What was found when the bag was made."""
    return Verification.model_validate_json((bag / "data" / "verification.json").read_bytes())


def _renamed(package: Package) -> str:
    names = [*input_files(package), *(placed(job_folder(package.input_names), name) for name in package.large_files)]
    return "".join(
        f"\n    {name} is stored as {bag_files.stored_name(name)}. Give a copy its own name to run the job."
        for name in names
        if bag_files.stored_name(name) != name
    )


def _make_bag(folder: Path, tags: dict[str, str]) -> None:
    with _BAGGING:
        bagit.make_bag(str(folder), tags, checksums=["sha256", "sha512"])
        # The library declares the draft that came before the RFC, though what it writes meets both.
        (folder / "bagit.txt").write_bytes(b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n")
        bagit.Bag(str(folder)).save()
    bag_files.update_tag_lists(folder)
    bagit.Bag(str(folder)).validate()


def certificate_files(examined: Examined) -> dict[PurePosixPath, bytes]:
    judged = examined.signed.judged
    paths = [path for item in judged for path in (item.path, item.stamp.path if item.stamp else ())]
    found = [*carried_by([item.signature for item in judged]).certificates, *(link for path in paths for link in path)]
    return {
        PurePosixPath(
            "certificates",
            f"{storage.safe_name(certificates.common_name(certificate.subject))}-"
            f"{certificates.short_digest(certificate)}.pem",
        ): certificate.public_bytes(serialization.Encoding.PEM)
        for certificate in found
    }


def _software(result: PackageResult) -> str:
    plugins = dict.fromkeys(check.plugin for check in result.checks if check.plugin)
    needs = [need for need in metadata.requires(software.NAME) or () if "extra ==" not in need]
    names = [re.split(r"[^\w.-]", need)[0] for need in needs]
    lines = [
        f"The package was computed with {result.software}.",
        *(f"Recomputing it also needs the plugin {plugin}, which this bag does not hold." for plugin in plugins),
        "",
        "It was verified and archived with:",
        f"{software.NAME} {software.VERSION}",
        f"Python {platform.python_version()} on {platform.system()} {platform.machine()}",
        *(f"{name} {metadata.version(name)}" for name in names),
    ]
    return "\n".join(lines) + "\n"
