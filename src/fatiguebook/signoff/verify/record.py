"""The half of verification that is about the attached record. A helper can do it while the signatures are judged.

Each method imports its own libraries, so that only the process that does the work loads them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fatiguebook.record.changes import Issue
from fatiguebook.record.contents import Manifest
from fatiguebook.record.language import Language
from fatiguebook.record.result import OpenItem, Software
from fatiguebook.record.signature import Signature
from fatiguebook.record.verdict import Verdict
from fatiguebook.signoff.archive.bag_files import place_of
from fatiguebook.signoff.package.export import job_folder, placed
from fatiguebook.signoff.package.large_inputs import find_originals, is_original
from fatiguebook.signoff.package.opening import Package, has_attachments, open_package
from fatiguebook.signoff.report import Answer, answer
from fatiguebook.signoff.verify.arithmetic import attached_aids, own_arithmetic
from fatiguebook.signoff.verify.sheets.printed import Printed

if TYPE_CHECKING:
    from fatiguebook.signoff.verify.sheets.pages import Expected


@dataclass(frozen=True)
class Gist:
    """The little of a record that the other half needs. `appended` counts the sheets of the appendices."""

    manifest: Manifest
    issue: Issue
    open_items: tuple[OpenItem, ...]
    software: Software
    language: Language
    appended: int

    @property
    def verdict(self) -> Verdict:
        return self.issue.verdict


class AttachedRecord:
    """The record in a PDF. Whatever needs the package raises as `open_package` does."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name

    @cached_property
    def package(self) -> Package:
        return open_package(self._data, self._name)

    @cached_property
    def _arithmetic(self) -> Answer:
        return own_arithmetic(self.package)

    @cached_property
    def _expected(self) -> "Expected":
        from fatiguebook.signoff.verify.sheets.pages import expected_of

        return expected_of(self.package.result)

    @cached_property
    def _page(self) -> Callable[[Sequence[Signature]], str]:
        from fatiguebook.render.html.page import page_awaiting_signatures

        return page_awaiting_signatures(self.package.result)

    def gist(self) -> Gist:
        from fatiguebook.signoff.diff.comparison import issue_of

        result = self.package.result
        return Gist(
            manifest=self.package.manifest,
            issue=issue_of(result),
            open_items=result.open_items,
            software=result.software,
            language=result.language,
            appended=sum(entry.pages for entry in result.appendices),
        )

    def work_ahead(self) -> None:
        """For a helper that would otherwise wait for the signatures to be judged."""
        _ = self._arithmetic, self._expected

    def worked_again(
        self, inputs: Sequence[Path], bag: Path | None, *, is_soundly_signed: bool
    ) -> tuple[dict[str, Any], dict[str, Path]]:
        """The members of the report about the record's numbers, and the large records that were found."""
        from fatiguebook.signoff.verify.recompute import recompute

        is_vouched = is_soundly_signed and bool(self._arithmetic.holds)
        originals, missing = _originals(self.package, inputs, bag)
        found, differences, advisories = recompute(self.package, originals, is_vouched=is_vouched)
        if missing:
            advice = [] if bag else ["Name the job's folder with --inputs."]
            found, advisories = answer([*missing, *advice]), ()
        new_items = tuple(advisory.item for advisory in advisories if advisory.item)
        members = {"recomputed": found, "differences": differences, "advisories": advisories, "new_items": new_items}
        return members | {"arithmetic": self._arithmetic, "script": attached_aids(self.package)}, originals

    def compared_with(self, printed: Printed, *, deep: bool) -> dict[str, Answer]:
        from fatiguebook.signoff.verify.sheets.pages import compare_pages

        return compare_pages(printed, self._expected, deep=deep)

    def is_also_in(self, data: bytes) -> bool:
        """Whether another PDF has these attachments, byte for byte, and no others."""
        return has_attachments(data, self.package.attachments)

    def set_page_ahead(self) -> None:
        """For a helper that would otherwise wait for the signature to be made."""
        _ = self._page

    def html(self, signatures: Sequence[Signature]) -> bytes:
        return self._page(signatures).encode()


def _originals(package: Package, inputs: Sequence[Path], bag: Path | None) -> tuple[dict[str, Path], list[str]]:
    if not bag:
        return find_originals(package.large_files, inputs) if inputs else ({}, [])
    folder = job_folder(package.input_names)
    places = {name: place_of(bag, placed(folder, name)) for name in package.large_files}
    found = {name: path for name, path in places.items() if is_original(path, package.large_files[name])}
    others = {name: large for name, large in package.large_files.items() if name not in found}
    elsewhere, missing = find_originals(others, [bag / folder])
    return found | elsewhere, missing
