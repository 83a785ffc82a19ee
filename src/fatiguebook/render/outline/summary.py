"""The summary, with the open items, and the changes since the last revision."""

from collections.abc import Iterable, Iterator, Sequence

from fatiguebook.record.changes import Changes, Difference, Outcome
from fatiguebook.record.expression import Variable
from fatiguebook.record.language import date_text, translate
from fatiguebook.record.prose import listed, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.us_units import pair_in_us
from fatiguebook.record.verdict import VERDICT_NAMES
from fatiguebook.render.outline.inline import (
    DASH,
    MARK,
    Bar,
    Break,
    Held,
    Inline,
    Link,
    Symbol,
    beside,
    bold,
    change_marks,
    filled,
    ids_or_all,
    prose,
    quiet,
    shortened,
    standing,
    verdict_badge,
    when,
)
from fatiguebook.render.outline.nodes import Block, Cell, Column, Heading, Paragraph, Part, Row, named_part, row, table

_LONGEST_CHANGE = 600
#: The utilization that fills a bar.
_FULL_BAR = 1.25


def parts(result: PackageResult) -> Iterator[Part]:
    body = _manual(result) if result.genre else (*_checks(result), *_findings(result), *_items(result))
    yield named_part("summary", (Heading(2, worded(say("Summary")), "1"), *body))
    if result.changes:
        yield named_part("changes", _changes(result, result.changes))


def _conclusion(result: PackageResult) -> Inline:
    return Held((standing(result), " ", prose(result.conclusion)))


def _id_column(checks: Iterable[CheckResult]) -> Column:
    return Column(worded(say("Check")), 15 if any(len(check.id) > 6 for check in checks) else 8, names_row=True)


def _checks(result: PackageResult) -> Iterator[Block]:
    lead: list[Inline] = [_conclusion(result)]
    for check in result.checks:
        if check.id == result.governing:
            named = filled(translate("The governing check is {id} ({title})"), id=bold(check.id), title=check.title)
            ratio = check.summary.utilization
            lead += [" ", named, when(ratio, ", ", worded(say("at a utilization of {ratio}", ratio=ratio))), "."]
    yield Paragraph(tuple(lead), "lead")
    columns = [
        _id_column(result.checks),
        Column(worded(say("Detail"))),
        Column(worded(say("Category")), 9),
        Column(worded(say("Demand")), 14.5, "right"),
        Column(worded(say("Resistance")), 14.5, "right"),
        Column(worded(say("Utilization")), 11, "right"),
        Column(worded(say("Verdict")), 14 if result.open_items else 12.5 if result.language else 10, "centre"),
    ]
    marks = change_marks(result)
    yield table("summary", columns, _rows(result, marks))
    key = (
        when(result.governing, worded(say("The shaded row governs.")), " "),
        when(marks, filled(translate("{mark} marks a new or revised check."), mark=MARK), " "),
    )
    if result.verdict == "info":
        yield Paragraph(
            (key, worded(say("Nothing here is set against a demand, so nothing passes or fails."))), "aside"
        )
    else:
        limit = worded(say("Utilization is demand over resistance, and the limit is 1.0, which each bar marks."))
        damage = worded(
            say("Under variable amplitude it is the damage sum, which changes much faster than the stress does.")
        )
        yield Paragraph((key, limit, " ", damage), "aside")


def _rows(result: PackageResult, marks: dict[str, str]) -> Iterator[Row]:
    for number, check in enumerate(result.checks, 1):
        summary, target = check.summary, f"check-{number}"
        pair = (summary.demand, summary.resistance)
        is_whole = any(after.part_of == check.id for after in result.checks[number : number + 1])
        middle: Sequence[Inline | Cell]
        if is_whole:
            middle = [Cell((Held(check.title), " ", quiet(worded(say("(the worst of its parts, below)")))), 4)]
        else:
            in_us = pair_in_us(*(variable.quantity if variable else None for variable in pair))
            middle = [Held(check.title), Held(summary.category or DASH), *map(_named, pair, in_us)]
        name = (Link(target, Held(check.id)), when(check.id in marks, " ", MARK))
        yield row(
            Cell(name, role="part" if check.part_of else ""),
            *middle,
            (Held(str(summary.utilization or DASH)), _bar(check)),
            Held(standing(check), adjoins=True),
            role="governing" if check.id == result.governing else "whole" if is_whole else "",
            subject=check.id,
            target=target,
            source=check,
        )


def _bar(check: CheckResult) -> Inline:
    if not (ratio := check.summary.utilization):
        return ()
    return Bar(min(max(ratio.number, 0) / _FULL_BAR, 1), 1 / _FULL_BAR, verdict_badge(check))


def _named(variable: Variable | None, in_us: Quantity | None) -> Inline:
    if not variable:
        return DASH
    name = when(variable.symbol, Symbol(variable.symbol), "\u00a0=\u00a0")
    return name, Held((str(variable.quantity), beside(in_us, Break())))


def _findings(result: PackageResult) -> Iterator[Block]:
    if checks := [check for check in result.checks if check.verdict == "info"]:
        yield Heading(3, worded(say("Findings")))
        columns = [_id_column(checks), Column(worded(say("For information")))]
        yield table("list", columns, (row(check.id, prose(check.conclusion)) for check in checks))


def _items(result: PackageResult) -> Iterator[Block]:
    def value(text: str) -> Inline:
        return when(text, Break(), quiet(worded(say("Value: {value}", value=text))))

    def still_open(item: OpenItem) -> Row:
        text = (Held(prose(item.text), adjoins=True), value(item.value))
        return row(Held(bold(item.id)), text, ids_or_all(item.checks), role="item", subject=item.id)

    def confirmed(item: OpenItem) -> Inline:
        confirmation = item.confirmation
        assert confirmation
        date = (", ", date_text(confirmation.date)) if confirmation.date else ()
        return worded(say("By {by}, against {against}", **dict(confirmation))), date, value(confirmation.value)

    name = Column(worded(say("Item")), 16, names_row=True)
    yield Heading(3, worded(say("Open items")))
    if result.open_items:
        keys = {key: bold(key) for key in ("confirmations", "item", "by", "against", "value")}
        advice = translate(
            "These must be settled before the package is approved. To clear one, list it under {confirmations} in the "
            "job with its {item}, who confirmed it ({by}) and the document that they used ({against}), and build again."
        )
        if any(item.value for item in result.open_items):
            advice += " " + translate("Give its {value} too, and it opens again if that changes.")
        yield Paragraph(filled(advice, **keys))
        rows = (still_open(item) for item in result.open_items)
        yield table("list", [name, Column(worded(say("To be confirmed"))), Column(worded(say("Checks")), 14)], rows)
    else:
        yield Paragraph(worded(say("None.")))
    if unused := result.unused_confirmations:
        yield Paragraph(
            worded(say("The job also confirms items that nothing raises: {items}.", items=worded(listed(unused)))),
            "aside",
        )
    if result.confirmed_items:
        yield Heading(3, worded(say("Confirmed items")))
        # An item's id is for whoever confirms it in the job, and means nothing to a reviewer.
        rows = (
            row(f"Q{number}", Held(prose(item.text)), confirmed(item), role="item", subject=item.id)
            for number, item in enumerate(result.confirmed_items, 1)
        )
        name = Column(worded(say("No.")), 6, role="quiet", names_row=True)
        yield table("list", [name, Column(worded(say("Matter"))), Column(worded(say("Confirmed")), 38)], rows)


def _manual(result: PackageResult) -> Iterator[Block]:
    """The summary of the verification manual, whose checks are groups of cases."""

    def manual_row(number: int, check: CheckResult) -> Row:
        counts = (f"{check.values[name].value:.0f}" for name in ("cases", "compared", "agreeing"))
        middle = [Cell(Held(check.summary.category)), *map(Cell, counts)] if check.values else []
        cells = (Cell(Held(check.title)), *(middle or [Cell(prose(check.conclusion), 4)]), Cell(Held(standing(check))))
        return row(Link(target := f"check-{number}", Held(check.id)), *cells, subject=check.id, target=target)

    yield Paragraph(_conclusion(result), "lead")
    columns = [
        Column(worded(say("Part")), 6, names_row=True),
        Column(worded(say("Subject"))),
        Column(worded(say("Expected values from")), 27),
        *(
            Column(heading, 7, "right")
            for heading in (worded(say("Cases")), worded(say("Values")), worded(say("Agree")))
        ),
        Column(worded(say("Verdict")), 10, "centre"),
    ]
    yield table("summary", columns, (manual_row(*each) for each in enumerate(result.checks, 1)))
    key = worded(
        say("A part passes if every value in it agrees. Some cases expect a check to fail, and agree when it does.")
    )
    yield Paragraph(key, "aside")


def _changes(result: PackageResult, changes: Changes) -> Iterator[Block]:
    previous = changes.previous
    yield Heading(2, worded(say("Changes since revision {revision}", revision=previous.revision)))
    supersedes = worded(
        say(
            "This revision, dated {date}, supersedes {number} revision {revision} of {earlier}.",
            date=date_text(result.document.date),
            number=previous.number,
            revision=previous.revision,
            earlier=date_text(previous.date),
        )
    )
    marked = worded(
        say(
            "Checks that are new or revised carry a mark in the summary and on their sheets. "
            "Unchanged checks: {count}.",
            count=changes.unchanged,
        )
    )
    yield Paragraph((supersedes, " ", marked), "lead")
    yield Paragraph(
        worded(say("Fingerprint superseded: {fingerprint}", fingerprint=previous.fingerprint)), "lead aside"
    )
    if changes.package or changes.checks:
        sides = (Column(f"{worded(say('Revision'))} {each.revision}") for each in (previous, result.document))
        yield table("changes", [Column(worded(say("What changed")), 36, names_row=True), *sides], _change_rows(changes))
    else:
        yield Paragraph(worded(say("No input, assumption or result has changed.")))


def _change_rows(changes: Changes) -> Iterator[Row]:
    def difference(item: Difference) -> Row:
        sides = (item.before, item.after)
        return row(item.what, *(DASH if text is None else shortened(text, _LONGEST_CHANGE) for text in sides))

    def outcome(side: Outcome | None) -> Inline:
        if not side:
            return DASH
        ratio = when(side.utilization, ", ", worded(say("utilization {ratio}", ratio=side.utilization)))
        return worded(VERDICT_NAMES[side.verdict]), ratio

    if changes.package:
        yield row(Cell(worded(say("The package as a whole")), 3), role="group")
    yield from map(difference, changes.package)
    for check in changes.checks:
        change = worded(say({"added": "added", "removed": "removed", "changed": "changed"}[check.change]))
        yield row(Cell(f"{check.id} {check.title} ({change})", 3), role="group")
        yield from map(difference, check.differences)
        yield row(worded(say("Result")), outcome(check.before), bold(outcome(check.after)))
