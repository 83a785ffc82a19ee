"""`level_of_detail`: which checks have their working printed."""

from collections.abc import Sequence

from fatiguebook.record.house_style import Abridgement
from fatiguebook.record.result import CheckResult


def abridgement(level: str, checks: Sequence[CheckResult]) -> Abridgement | None:
    if level == "summary":
        return Abridgement(level="summary")
    if level != "governing":
        return None
    highest: dict[tuple[str, str], CheckResult] = {}
    for check in sorted(checks, key=lambda check: -(check.utilization or 0)):
        if check.verdict == "pass":
            highest.setdefault((check.kind, check.standard), check)
    # What is for information has no rank, and other checks may rest on it.
    chosen = [*highest.values(), *(check for check in checks if check.verdict in ("fail", "info"))]
    ids = {name for check in chosen for name in (check.id, check.part_of)}
    return Abridgement(level="governing", in_full=tuple(check.id for check in checks if check.id in ids))
