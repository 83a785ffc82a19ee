"""Whether a package is old enough to have been corrected, and the advisories that say what the correction changes."""

import re
from collections.abc import Iterator, Mapping, Sequence

from fatiguebook.record import software
from fatiguebook.record.advisory import Advisory
from fatiguebook.record.changes import Difference, Outcome
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import as_text
from fatiguebook.record.quantity import told_apart
from fatiguebook.record.result import CheckResult, PackageResult, Software
from fatiguebook.signoff.diff.named_values import same
from fatiguebook.signoff.report import both_values

_VERSION = re.compile(r"\.".join([r"(0|[1-9][0-9]{0,8})"] * 3))


def is_earlier(claimed: Software) -> bool:
    """Only a version that is written as releases write it: "0.13" is no earlier than "0.13.0"."""
    theirs, ours = _VERSION.fullmatch(claimed.version), _VERSION.match(software.VERSION)
    if not (theirs and ours and claimed.name == software.NAME):
        return False
    return [*map(int, theirs.groups())] < [*map(int, ours.groups())]


def refusal(error: InputError) -> Advisory:
    first = " ".join(str(error.problems[0]).split())
    return Advisory(
        kind="refused", text=f"This version refuses the job, so it confirms none of the numbers or verdicts. {first}"
    )


def advise(
    stored: PackageResult, fresh: PackageResult, by_check: Mapping[str, Sequence[Difference]]
) -> tuple[Advisory, ...]:
    """The gravest first. `by_check` has the differences of each check, and under "" those of the package."""
    before, after = ({check.id: check for check in result.checks} for result in (stored, fresh))
    found = [_of_check(key, before.get(key), after.get(key), items) for key, items in by_check.items() if key and items]
    if not found and (own := by_check.get("")):
        text = " ".join(f"{both_values(item)}." for item in own)
        found.append(Advisory(kind="now fails" if fresh.verdict == "fail" != stored.verdict else "changed", text=text))
    return tuple(sorted((*found, *_of_items(stored, fresh)), key=lambda advisory: advisory.rank))


def _of_items(stored: PackageResult, fresh: PackageResult) -> Iterator[Advisory]:
    shown = {item.id for item in stored.open_items}
    for item in fresh.open_items:
        if item.id not in shown:
            text = f"This version also raises the open item {item.id}. {as_text(item.text)}"
            yield Advisory(kind="open item", item=item.id, text=text, other_utilization=item.other_utilization)


def _of_check(key: str, old: CheckResult | None, new: CheckResult | None, found: Sequence[Difference]) -> Advisory:
    first, second = (check.summary.utilization if check else None for check in (old, new))
    is_level = same(first, second)
    if first and second and not is_level:
        first, second = told_apart(first, second)
    before = Outcome(verdict=old.verdict, utilization=first) if old else None
    after = Outcome(verdict=new.verdict, utilization=second) if new else None
    text = f"{key}: recorded {_words(before)}, now {_words(after)}."
    if old and new and old.verdict == new.verdict and is_level:
        text = f"{key} is still {_words(after)}, but its working differs. {both_values(found[0])}."
    fails = new is not None and new.verdict == "fail" and (old is None or old.verdict != "fail")
    return Advisory(kind="now fails" if fails else "changed", check=key, before=before, after=after, text=text)


def _words(outcome: Outcome | None) -> str:
    if outcome is None:
        return "no such check"
    return outcome.verdict.upper() + (f" at a utilization of {outcome.utilization}" if outcome.utilization else "")
