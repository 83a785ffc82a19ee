"""A revision diff in the terminal."""

from collections.abc import Iterable, Iterator

from fatiguebook.cli.output import tell
from fatiguebook.record.changes import Changes, Difference, Outcome
from fatiguebook.record.problems import printable
from fatiguebook.record.result import SHORT_FINGERPRINT

_LONGEST = 300


def _shown(text: str | None) -> str:
    return "(none)" if text is None else text if len(text) <= _LONGEST else text[:_LONGEST] + "…"


def _outcome(outcome: Outcome) -> str:
    return outcome.verdict.upper() + (f" at {outcome.utilization}" if outcome.utilization else "")


def _lines(differences: Iterable[Difference]) -> Iterator[str]:
    return (f"    {item.what}: {_shown(item.before)} -> {_shown(item.after)}" for item in differences)


def print_changes(changes: Changes) -> None:
    previous = changes.previous
    short = previous.fingerprint[:SHORT_FINGERPRINT]
    lines = [f"Changes since {previous.number} revision {previous.revision} ({short})"]
    if changes.package:
        lines += ["", "The package as a whole", *_lines(changes.package)]
    for check in changes.checks:
        outcomes = " -> ".join(_outcome(outcome) for outcome in (check.before, check.after) if outcome)
        lines += [
            "",
            f"{check.id} {check.title}: {check.change}",
            *_lines(check.differences),
            f"    Result: {outcomes}",
        ]
    counts = [
        f"{sum(check.change == kind for check in changes.checks)} {kind}" for kind in ("added", "removed", "changed")
    ]
    summary = f"Checks: {', '.join(counts)}, {changes.unchanged} unchanged."
    lines += ["", summary if changes.package or changes.checks else "No input, assumption or result has changed."]
    tell("\n".join(map(printable, lines)))
