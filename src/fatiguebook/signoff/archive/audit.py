"""Verifying archived bags."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import bagit

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff.archive import zipped
from fatiguebook.signoff.archive.bag_contents import disagreements
from fatiguebook.signoff.archive.bagging import RETAIN_TAG
from fatiguebook.signoff.package.opening import read_pdf
from fatiguebook.signoff.report import Verification, answer
from fatiguebook.signoff.trust.revocation import ForgedList
from fatiguebook.signoff.verify.verification import Examined, Policy, blank_report, examine

# Any one of these marks a bag, so that a bag that has lost the others is still found.
_MARKS = ("bagit.txt", "bag-info.txt", "manifest-sha256.txt", "data/verification.json")
_TOTAL = "Payload-Oxum"


def is_bag(folder: Path) -> bool:
    return any((folder / mark).exists() for mark in _MARKS)


def refuse_within_a_bag(pdf: Path, advice: str) -> None:
    folder = pdf.resolve().parent
    if folder.name == "data" and is_bag(folder.parent):
        raise FatiguebookError(f"{pdf} is in a bag, whose checksums would then be wrong. {advice}")


def find_bags(folder: Path) -> Iterator[Path]:
    if is_bag(folder):
        yield folder
        return
    for child in sorted(folder.iterdir()):
        if child.is_dir() and not child.is_symlink() and not child.name.startswith("."):
            try:
                yield from find_bags(child)
            except OSError:
                yield child  # it may be a bag, so it is reported with the others


def list_bags(folder: Path) -> list[Path]:
    try:
        bags = [] if folder.is_file() else list(find_bags(folder))
    except OSError as error:
        raise FatiguebookError(f"Cannot read {error.filename}: {error.strerror}.") from None
    if not bags:
        raise FatiguebookError(
            f"{folder} holds no bag. Name a bag, or the folder that `archive` wrote to. "
            "`verify` also takes a PDF, or a bag's ZIP."
        )
    return bags


class ExaminedBag(NamedTuple):
    """Only `report` is there where the bag's PDF cannot be opened."""

    report: Verification
    pdf: Path | None = None
    data: bytes = b""
    examined: Examined | None = None


def checksum_faults(folder: Path) -> tuple[list[str], dict[str, Any]]:
    """What is wrong with a bag's files, and its tags."""
    faults: list[str] = []
    tags: dict[str, Any] = {}
    try:
        bag = bagit.Bag(str(folder))
        tags = dict(bag.info)
        # The library would stop at a wrong total, and name no file.
        total = bag.info.pop(_TOTAL, None)
        bag.validate(completeness_only=False)
        if total:
            bag.info[_TOTAL] = total
            bag.validate(fast=True)
        if "bag-info.txt" not in bag.tagfile_entries():
            faults.append("No tagmanifest covers bag-info.txt, so its retention date cannot be relied on.")
    except bagit.BagValidationError as error:
        faults += [str(detail) for detail in error.details] or [error.message]
    except (bagit.BagError, OSError, ValueError) as error:
        faults.append(f"The bag cannot be read: {error}")
    return faults, tags


def verify_bag(folder: Path, policy: Policy) -> Verification:
    return examine_bag(folder, policy).report


def verify_zipped_bag(path: Path, policy: Policy) -> Verification:
    with zipped.unpacked(path) as folder:
        if not is_bag(folder):
            raise FatiguebookError(f"{path} is a ZIP file, but not of one bag. Unpack it, and verify what is in it.")
        report = verify_bag(folder, policy).to_json()
    # The temporary folder means nothing to the reader.
    return Verification.model_validate_json(
        report.replace(json.dumps(str(folder), ensure_ascii=False)[1:-1], json.dumps(str(path))[1:-1])
    )


def examine_bag(folder: Path, policy: Policy) -> ExaminedBag:
    """The bag's checksums, then its PDF. The certificates in the bag are never taken as trust anchors."""
    faults, tags = checksum_faults(folder)
    try:
        pdfs = sorted((folder / "data").glob("*.pdf"))
        if len(pdfs) != 1:
            raise FatiguebookError(f"The bag holds {len(pdfs)} PDFs, not one.")
        examined = examine(data := read_pdf(pdfs[0]), str(folder), replace(policy, bag=folder / "data"))
    except ForgedList:
        raise  # the verifier's own input, and no fault of the bag
    except (FatiguebookError, OSError) as error:
        faults.append(" ".join(str(error).split()))
        return ExaminedBag(blank_report(str(folder), policy.now).answering(fixity=answer(faults)))
    faults = faults or list(disagreements(pdfs[0], tags, examined))
    kept = f"Every file matches its checksum. Retain until {tags.get(RETAIN_TAG)}."
    return ExaminedBag(examined.report.answering(fixity=answer(faults, kept)), pdfs[0], data, examined)
