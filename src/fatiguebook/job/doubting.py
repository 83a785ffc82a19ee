"""Working a check again under the other reading of each doubt, and saying what comes of it."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from fatiguebook.checks.check import Check, Setting
from fatiguebook.inputs.doubts import LONGEST_ID, Case, Doubt, KeyPath, OtherReading, Raised
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.other_checks import value_of
from fatiguebook.inputs.scrutiny import doubts_about
from fatiguebook.job.traced_inputs import key_in_words
from fatiguebook.readers.structured import dotted
from fatiguebook.record.blocks import Cell, Column, Table
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression
from fatiguebook.record.prose import Prose, capitalized, join, listed, once_each, plain, say
from fatiguebook.record.result import CheckResult, OpenItem
from fatiguebook.record.verdict import VERDICT_NAMES

_LONGEST_VALUE = 60
_KEYS_SHOWN = 2
_OPTIONS = (Raised.IF_VERDICT_TURNS, Raised.QUIETLY_IF_VERDICT_TURNS)


@dataclass(frozen=True)
class Entry:
    """A check's keys as typed, and its results. `work` gives the results of other keys, or None if they are refused.

    Those are followed by any that use this check's values and then fail.
    `shared_as` names the loading that holds a key, if the check does not hold it itself.
    """

    keys: Mapping[str, Any]
    results: Sequence[CheckResult]
    work: Callable[[Any], Sequence[CheckResult] | None]
    shared_as: Callable[[KeyPath], str | None]
    formulas: Mapping[str, Expression] = field(default_factory=dict)

    @cached_property
    def worked_keys(self) -> Any:
        """With each formula's value in its place, so that a confirmation lapses when that value changes."""

        def worked(node: Any) -> Any:
            if isinstance(node, dict):
                return {key: worked(each) for key, each in node.items()}
            if isinstance(node, list):
                return list(map(worked, node))
            if node not in self.formulas:
                return node
            value = value_of(self.formulas[node])
            return as_key(value.number, value.unit)

        return worked(self.keys)


@dataclass(frozen=True)
class _Tried:
    """`result` is the one that the reading makes fail, if it `turns` any; otherwise the one that is doubted."""

    reading: OtherReading
    result: CheckResult
    turns: bool


#: A doubt, the id of the result that it touches, and what came of its other reading.
_Worked = tuple[Doubt, str, _Tried | None]


def every_doubt(check: Check, setting: Setting, results: Sequence[CheckResult]) -> list[tuple[Doubt, str]]:
    """Those about a check that has given `results`, each with the id of the one that it touches."""
    return list(doubts_about(check, Case(setting, results[0], {result.id: result for result in results})))


def with_doubts(entry: Entry, doubts: Sequence[tuple[Doubt, str]]) -> list[CheckResult]:
    """The results, each with the open items and the other readings of the doubts that name it."""
    tried = [(doubt, target, _try(entry, doubt.readings, target)) for doubt, target in doubts]
    tried = _less_the_explained(tried)
    tried += _together(entry, tried)
    results = []
    for result in entry.results:
        own = [(doubt, other) for doubt, target, other in tried if target == result.id]
        items = [_item(entry, result, doubt, other) for doubt, other in own if _is_raised(doubt, other)]
        shown = [other for doubt, other in own if other and _is_shown(doubt, other, result)]
        tables = [_table(result, shown)] if shown else []
        update = {"open_items": (*result.open_items, *merged(items)), "blocks": (*result.blocks, *tables)}
        results.append(result.model_copy(update=update) if own else result)
    return results


def _less_the_explained(tried: Sequence[_Worked]) -> list[_Worked]:
    """One slip makes one item, though it may make the results odd too."""
    slips = [
        doubt.path
        for doubt, _, other in tried
        if doubt.raised in (Raised.ALWAYS, Raised.QUIETLY_IF_VERDICT_TURNS) and other and _is_raised(doubt, other)
    ]

    def is_explained(odd: Doubt) -> bool:
        holder = odd.path[:-1]
        return odd.raised is Raised.IF_UNEXPLAINED and any(path[: len(holder)] == holder for path in slips)

    return [each for each in tried if not is_explained(each[0])]


def _try(entry: Entry, readings: Sequence[OtherReading], target: str) -> _Tried | None:
    failing = {result.id for result in entry.results if result.verdict == "fail"}
    first = None
    for reading in readings:
        keys: Any = entry.keys
        for path, value in reading.keys.items():
            keys = with_value(keys, path, value)
        if not (results := entry.work(keys)):
            continue
        wholes = {result.part_of for result in results}
        turned = [each for each in results if each.verdict == "fail" and each.id not in failing | wholes]
        if turned:
            return _Tried(reading, max(turned, key=lambda each: (each.id == target, each.utilization or 0)), True)
        first = first or _Tried(reading, next((each for each in results if each.id == target), results[0]), False)
    return first


def with_value(node: Any, path: KeyPath, value: Any) -> Any:
    """A copy of `node` with `value` at `path`."""
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        members = node if isinstance(node, list) else [node]  # one value may stand for a list of one
        member = members[key] if key < len(members) else None
        return [*members[:key], with_value(member, rest, value), *members[key + 1 :]]
    keys = node if isinstance(node, dict) else {"shape": node}  # and a name for a section
    changed = {**keys, key: with_value(keys.get(key), rest, value)}
    return {name: member for name, member in changed.items() if name != key or member is not None}


def _together(entry: Entry, tried: Sequence[_Worked]) -> list[_Worked]:
    """Readings that are each too small to turn the verdict may do so between them."""
    typed = {result.id: result.utilization or 0 for result in entry.results}
    harmless = [
        (doubt, other)
        for doubt, _, other in tried
        if other and not other.turns and doubt.raised is not Raised.QUIETLY_IF_VERDICT_TURNS
    ]
    # A reading that helps the check would hide what the others do.
    adverse = [each for each in harmless if (each[1].result.utilization or 0) >= typed.get(each[1].result.id, 0)]
    options = [each for each in harmless if each[0].raised is Raised.IF_VERDICT_TURNS]
    # Keys that clash are refused, and the options alone are then still tried.
    groups = [adverse] if adverse == options else [adverse, options]
    found = [worked for group in groups if len(group) > 1 and (worked := _at_once(entry, group))]
    return sorted(found, key=lambda worked: not _is_raised(worked[0], worked[2]))[:1]


def _at_once(entry: Entry, group: Sequence[tuple[Doubt, _Tried]]) -> _Worked | None:
    keys = {path: value for _, other in group for path, value in other.reading.keys.items()}
    reading, whole = OtherReading(keys, say("in all of these ways at once")), entry.results[0].id
    named = listed(_quoted(entry.worked_keys, doubt.path) for doubt, _ in group)
    why = say("None of {keys} turns the verdict alone, but together they do.", keys=named)
    value = "; ".join(_value(entry.worked_keys, doubt) for doubt, _ in group)
    other = _try(entry, [reading], whole)
    return (Doubt((), why, (), Raised.IF_VERDICT_TURNS, "options", value), whole, other) if other else None


def _is_raised(doubt: Doubt, other: _Tried | None) -> bool:
    return doubt.raised not in _OPTIONS or bool(other and other.turns)


def _is_shown(doubt: Doubt, other: _Tried, typed: CheckResult) -> bool:
    differs = (other.result.verdict, other.result.utilization) != (typed.verdict, typed.utilization)
    return other.turns or (differs and doubt.raised is not Raised.QUIETLY_IF_VERDICT_TURNS)


def _item(entry: Entry, result: CheckResult, doubt: Doubt, other: _Tried | None) -> OpenItem:
    # Whether an option matters depends on the check, but a slip in a shared loading is one slip.
    shared = entry.shared_as(doubt.path) if doubt.raised not in _OPTIONS else None
    item = item_for(doubt, entry.worked_keys, "" if doubt.common else shared or result.id)
    if other is None:
        return item
    text = join([item.text, _outcome(other)])
    return item.model_copy(update={"text": text, "other_utilization": other.result.utilization})


def item_for(doubt: Doubt, keys: Mapping[str, Any], owner: str = "") -> OpenItem:
    name = doubt.name or next(key for key in reversed(doubt.path) if isinstance(key, str)).replace("_", "-")
    subject = say("{key}.", key=_quoted(keys, doubt.path)) if doubt.path else say("")
    return OpenItem(
        id=(f"{name}-{owner}" if owner else name)[:LONGEST_ID].rstrip(),
        text=join([subject, doubt.why]),
        key=dotted(doubt.path),
        value=short_value(_value(keys, doubt)),
    )


def _outcome(other: _Tried) -> Prose:
    result, how = other.result, described(other.reading)
    if (ratio := result.summary.utilization) is None:
        template = "If read {how}, {id} would fail." if result.verdict == "fail" else ""
    elif result.verdict == "fail":
        template = "If read {how}, {id} would fail, at a utilization of {ratio}."
    else:
        template = "If read {how}, {id} would have a utilization of {ratio}."
    return say(template, how=how, id=result.id, ratio=ratio or "")


def described(reading: OtherReading) -> str:
    if reading.label:
        return reading.label
    edits = [
        say("without “{key}”", key=_last_key(path))
        if value is None
        else say("with “{key}”", key=f"{_last_key(path)}: {_as_text(value)}")
        for path, value in list(reading.keys.items())[:_KEYS_SHOWN]
    ]
    return say("{first}, and so on", first=listed(edits)) if len(reading.keys) > _KEYS_SHOWN else listed(edits)


def _in_words(reading: OtherReading, typed: CheckResult) -> str:
    """For a checker, who reads the sheet and not the job."""
    if reading.label:
        return reading.label
    labels = {item.key: item.label for item in typed.inputs}

    def edit(path: KeyPath, value: Any) -> str:
        what = labels.get(dotted(path)) or key_in_words(path)
        if value is None:
            return say("{what}: left out", what=what)
        return say("{what}: “{value}”", what=what, value=_as_text(value))

    edits = join((edit(*each) for each in list(reading.keys.items())[:_KEYS_SHOWN]), say("; "))
    return say("{first}, and so on", first=edits) if len(reading.keys) > _KEYS_SHOWN else edits


def _last_key(path: KeyPath) -> str:
    start = max(index for index, key in enumerate(path) if isinstance(key, str))
    return dotted(path[start:])


def _table(typed: CheckResult, others: Sequence[_Tried]) -> Table:
    def row(how: str, result: CheckResult) -> tuple[Cell, ...]:
        verdict = plain(capitalized(VERDICT_NAMES[result.verdict]))
        ratio = plain(result.summary.utilization or "–")  # as text, which a comparison of revisions passes over
        return plain(capitalized(how)), plain(result.id), ratio, verdict

    return Table(
        number=f"{typed.id}-{1 + sum(isinstance(block, Table) for block in typed.blocks)}",
        caption=say("The check under other readings of the job"),
        columns=(
            Column(heading=say("Reading"), align="left"),
            Column(heading=say("Check"), align="left"),
            Column(heading=say("Utilization")),
            Column(heading=say("Finding"), align="left"),
        ),
        rows=(row(say("as typed"), typed), *(row(_in_words(each.reading, typed), each.result) for each in others)),
        note=say("Each row is the whole check, worked again. The verdict is that of the job as typed."),
        cite=Citation(document=say("Sensitivity")),
    )


def _at(node: Any, path: KeyPath) -> Any:
    for key in path:
        if isinstance(node, dict):
            node = node.get(key)
        elif isinstance(node, list) and isinstance(key, int):
            node = node[key]
        elif isinstance(key, str) and key != "shape":
            return None
    return node


def _quoted(keys: Mapping[str, Any], path: KeyPath) -> str:
    typed = _at(keys, path)
    return say("“{key}”", key=f"{dotted(path)}: {_as_text(typed)}" if isinstance(typed, str) else dotted(path))


def _as_text(value: Any) -> str:
    return " ".join(value.split()) if isinstance(value, str) else json.dumps(value, ensure_ascii=False).replace('"', "")


def _value(keys: Mapping[str, Any], doubt: Doubt) -> str:
    typed = _at(keys, doubt.path) if doubt.path else None
    return doubt.value or ("" if typed is None else _as_text(typed))


def short_value(value: str) -> str:
    """Short enough to type in a confirmation, and still different for every value."""
    if len(value) <= _LONGEST_VALUE:
        return value
    return f"{value[:40].rstrip()}... {hashlib.sha256(value.encode()).hexdigest()[:12]}"


def merged(items: Sequence[OpenItem]) -> Iterator[OpenItem]:
    """Each id once. Of those that are for one value, the worst speaks for all; different values are all kept."""
    by_id: dict[str, list[OpenItem]] = {}
    for item in items:
        by_id.setdefault(item.id, []).append(item)
    for alike in by_id.values():
        worst: dict[tuple[str, str], OpenItem] = {}
        for item in alike:
            subject = (item.value, "" if item.key or item.other_utilization is not None else item.text)
            if subject not in worst or (item.other_utilization or 0) > (worst[subject].other_utilization or 0):
                worst[subject] = item
        kept = list(worst.values())
        utilizations = [item.other_utilization for item in kept if item.other_utilization is not None]
        yield kept[0].model_copy(
            update={
                "text": join(once_each(item.text for item in kept)),
                "value": short_value("; ".join(sorted({item.value for item in kept} - {""}))),
                "other_utilization": max(utilizations, default=None),
                "checks": tuple(dict.fromkeys(check for item in alike for check in item.checks)),
            }
        )
