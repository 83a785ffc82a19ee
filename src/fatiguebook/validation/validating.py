"""Running every case, and writing the manual."""

import datetime
from dataclasses import dataclass
from pathlib import Path

from fatiguebook import building, storage
from fatiguebook.storage import StrPath
from fatiguebook.validation.comparison import Comparison


@dataclass(frozen=True)
class Validation:
    comparisons: tuple[Comparison, ...]
    files: tuple[Path, ...] = ()

    @property
    def ok(self) -> bool:
        return all(comparison.agrees for comparison in self.comparisons)


def validate(folder: StrPath | None = None, *, pdf: bool = True) -> Validation:
    """Run every verification case. With a `folder`, also write the manual there, whether or not all agree."""
    from fatiguebook.validation import cases, manual, running

    chapters = cases.chapters()
    found = {case.number: running.compare(case) for chapter in chapters for case in chapter.cases}
    files: dict[Path, bytes] = {}
    if folder is not None:
        from fatiguebook.signoff.diff.sources import refuse_to_replace_signed

        result = manual.manual(chapters, found, datetime.datetime.now().astimezone().date())
        stem = Path(folder) / f"fatiguebook-{result.software.version}-verification"
        if pdf:
            refuse_to_replace_signed(Path(f"{stem}.pdf"))
            files[Path(f"{stem}.pdf")] = building.render_pdf(result)
        files[Path(f"{stem}.html")] = building.render_html(result).encode()
        files[Path(f"{stem}.json")] = result.to_json().encode()
        storage.write_files(files)
    return Validation(tuple(comparison for each in found.values() for comparison in each), tuple(files))
