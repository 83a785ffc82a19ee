"""What the pages need of a result, so that none has to read all of it."""

import fatiguebook
from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.prose import as_text
from fatiguebook.record.result import PackageResult
from fatiguebook.service import views


def outline_for_pages(
    result: PackageResult, warnings: list[str], changes: fatiguebook.Changes | None, unused_files: list[str]
) -> views.Outline:
    checks = [
        views.CheckOutline(
            id=check.id,
            title=check.title,
            verdict=check.verdict,
            utilization=str(check.summary.utilization or ""),
            steps={
                block.number: block.title
                for block in check.blocks
                if isinstance(block, Step | Finding) and result.prints_in_full(check)
            },
            part_of=check.part_of or "",
            subject_to=list(check.subject_to),
        )
        for check in result.checks
    ]
    return views.Outline(
        conclusion=as_text(result.conclusion),
        checks=checks,
        open_items={item.id: as_text(item.text) for item in result.open_items},
        item_values={item.id: item.value for item in result.open_items if item.value},
        warnings=warnings,
        changes=changes,
        is_abridged=bool(result.abridgement),
        appendices=[views.AppendixOutline.model_validate(appendix) for appendix in result.appendices],
        unused_files=unused_files,
        language=result.language or "en",
    )
