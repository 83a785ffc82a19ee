"""A result as named values, and the differences between two sets of them."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from fatiguebook.record import language
from fatiguebook.record.blocks import Figure
from fatiguebook.record.changes import Difference
from fatiguebook.record.language import date_text
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity, Value, told_apart
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.verdict import VERDICT_NAMES

#: Numbers that agree this closely are the same. It allows for the last bits of another machine's arithmetic.
TOLERANCE = 1e-9

Compared = Quantity | str
NamedValues = Mapping[str, Compared]

#: The US values that follow a list of measures.
_US_BESIDE = re.compile(r" \(\d[^()]*\u00a0[^()]+\)$")


def same(first: Compared | None, second: Compared | None) -> bool:
    if isinstance(first, Quantity) and isinstance(second, Quantity):
        return first.unit == second.unit and math.isclose(first.number, second.number, rel_tol=TOLERANCE)
    return first == second


def differences(before: NamedValues, after: NamedValues) -> Iterator[Difference]:
    for what in {**after, **before}:
        old, new = before.get(what), after.get(what)
        if not same(old, new):
            if isinstance(old, Quantity) and isinstance(new, Quantity):
                old, new = told_apart(old, new)
            yield Difference(
                what=what, before=None if old is None else worded(old), after=None if new is None else worded(new)
            )


def numbered(values: Iterable[tuple[str, Compared | None]]) -> dict[str, Compared]:
    """Values by name, leaving out empty ones and numbering a name that recurs."""
    seen: Counter[str] = Counter()
    named = {}
    for name, value in values:
        what = worded(name)
        seen[what] += 1
        if value:
            named[what if seen[what] == 1 else f"{what} ({seen[what]})"] = value
    return named


def package_values(result: PackageResult) -> NamedValues:
    project, document = result.project, result.document
    confirmed = [(item.id, item.confirmation) for item in result.confirmed_items if item.confirmation]
    return numbered(
        [
            (worded(say("Overall result")), VERDICT_NAMES[result.verdict]),
            (worded(say("Language")), worded(say("French" if result.language else "English"))),
            (worded(say("Units")), worded(say("SI and US" if result.units else "SI"))),
            (worded(say("Firm")), result.firm.name if result.firm else None),
            (worded(say("Permit")), result.firm.permit if result.firm else None),
            (worded(say("Standard notes")), " ".join(result.firm.notes) if result.firm else None),
            (worded(say("Project")), project.name),
            (worded(say("Project number")), project.number),
            (worded(say("Client")), project.client),
            (worded(say("Location")), project.location),
            (worded(say("Document number")), document.number),
            (worded(say("Title")), document.title),
            (worded(say("Design life")), result.basis.design_life),
            *((worded(say("Item {id}", id=item.id)), worded(say("open"))) for item in result.open_items),
            *(
                (
                    worded(say("Item {id}", id=key)),
                    worded(
                        say(
                            "confirmed by {by}, against {against} {date}",
                            by=entry.by,
                            against=entry.against,
                            date=date_text(entry.date) if entry.date else "",
                        )
                    ).strip(),
                )
                for key, entry in confirmed
            ),
            (worded(say("Notes")), result.notes),
            *_figures(result.figures),
            *(
                (worded(say("Appendix {letter}", letter=entry.letter)), f"{entry.title}, SHA-256 {entry.sha256}")
                for entry in result.appendices
            ),
        ]
    )


def given_values(check: CheckResult, *, in_si: bool) -> NamedValues:
    def stated(value: Compared) -> Compared:
        return _US_BESIDE.sub("", value) if in_si and isinstance(value, str) else value

    return numbered(
        [
            (worded(say("Title")), check.title),
            (worded(say("Kind")), check.kind),
            (worded(say("Standard")), check.standard),
            *((item.label, stated(item.value)) for item in check.inputs),
            (worded(say("Notes")), check.notes),
            *_figures(check.figures),
        ]
    )


def wordless_values(check: CheckResult) -> NamedValues:
    """What is given that reads the same in any language. A category's letters do, but a curve's name may not."""
    return numbered(
        [
            (worded(say("Title")), check.title if check.title != check.description else None),
            (worded(say("Kind")), check.kind),
            (worded(say("Standard")), check.standard),
            (worded(say("Category")), " ".join(re.findall(r"\b[A-Z]1?\b", check.summary.category))),
            *((item.symbol, item.value) for item in check.inputs if item.symbol),
            (worded(say("Notes")), check.notes),
            *_figures(check.figures),
        ]
    )


def computed_values(check: CheckResult) -> NamedValues:
    if check.kind == "calculation":  # its names are the engineer's, in which case and underscores count
        return {name: _printed(value) for name, value in check.values.items()}
    return {_value_name(name): _printed(value) for name, value in check.values.items()}


def _value_name(key: str) -> str:
    """In French, the prefix of a part follows the name as it is in the key."""
    words = key.split("_")
    for start in range(len(words) if language.current() else 0):
        if name := language.catalogue(language.current()).get(" ".join(words[start:]).capitalize()):
            return f"{name} ({'_'.join(words[:start])})" if start else name
    return " ".join(words).capitalize()


def _printed(value: Value) -> Quantity:
    number = math.inf if value.value is None else value.value
    return Quantity.computed(number, value.unit, Precision.COUNT if number.is_integer() else Precision.MEASURE)


def _figures(figures: Iterable[Figure]) -> Iterator[tuple[str, Compared]]:
    return (
        (worded(say("Figure")), f"{figure.caption or figure.file} (SHA-256 {figure.sha256[:12]})") for figure in figures
    )
