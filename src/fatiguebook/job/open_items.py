"""The package's open items: those of its checks and its own, less those that the job confirms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fatiguebook.inputs.scrutiny import unlikely_keys
from fatiguebook.job.doubting import item_for, merged
from fatiguebook.job.model import ConfirmationInput, Header
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.result import CheckResult, Confirmation, OpenItem


@dataclass(frozen=True)
class Items:
    """`unused` are the ids in confirmations that nothing raises."""

    open: tuple[OpenItem, ...]
    confirmed: tuple[OpenItem, ...]
    unused: tuple[str, ...]


def gather_items(header: Header, keys: Mapping[str, object], checks: Sequence[CheckResult]) -> Items:
    """`keys` are those of the job's top level, as typed."""
    raised = [
        *(item.model_copy(update={"checks": (check.id,)}) for check in checks for item in check.open_items),
        *(item_for(doubt, keys) for doubt in unlikely_keys(header)),
        *(OpenItem(id=own.id, text=plain(own.text)) for own in header.open_items),
    ]
    confirmations = {entry.item: entry for entry in header.confirmations}
    items = [_settled(item, confirmations.pop(item.id, None)) for item in merged(raised)]
    return Items(
        tuple(item for item in items if not item.confirmation),
        tuple(item for item in items if item.confirmation),
        tuple(confirmations),
    )


def _settled(item: OpenItem, entry: ConfirmationInput | None) -> OpenItem:
    if entry is None:
        return item
    if entry.value and entry.value.replace(" ", "") != item.value.replace(" ", ""):
        lapsed = say("It was confirmed for “{value}”, which is no longer its value.", value=entry.value)
        return item.model_copy(update={"text": join([item.text, lapsed])})
    confirmation = Confirmation(by=entry.by, against=entry.against, date=entry.date, value=entry.value)
    return item.model_copy(update={"confirmation": confirmation})


def made_subject(
    checks: Sequence[CheckResult], items: Sequence[OpenItem], rests_on: Mapping[str, Sequence[str]]
) -> tuple[CheckResult, ...]:
    """Each check with the open items that touch it: its own, its whole's or its parts', and those that it rests on.

    `rests_on` has, for each entry of the job, the ids that it uses. Each entry comes after those.
    """
    raised_by: dict[str, list[str]] = {}
    for item in items:
        for check_id in item.checks:
            raised_by.setdefault(check_id, []).append(item.id)
    parts: dict[str, list[str]] = {}
    for check in checks:
        parts.setdefault(check.part_of, []).append(check.id)

    subject_to: dict[str, dict[str, None]] = {}
    for entry, used in rests_on.items():
        upstream = [item for other in used for item in subject_to[other]]
        for name in (entry, *parts.get(entry, ())):
            related = (name, entry, *parts.get(name, ()))
            subject_to[name] = dict.fromkeys(
                [*(item for other in related for item in raised_by.get(other, ())), *upstream]
            )
    return tuple(
        check.model_copy(update={"subject_to": tuple(ids)}) if (ids := subject_to[check.id]) else check
        for check in checks
    )
