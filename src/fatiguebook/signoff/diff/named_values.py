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
from fatiguebook.record.phrase import as_words, phrase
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
                what=what, before=None if old is None else as_words(old), after=None if new is None else as_words(new)
            )


def numbered(values: Iterable[tuple[str, Compared | None]]) -> dict[str, Compared]:
    """Values by name, leaving out empty ones and numbering a name that recurs."""
    seen: Counter[str] = Counter()
    named = {}
    for name, value in values:
        what = as_words(name)
        seen[what] += 1
        if value:
            named[what if seen[what] == 1 else f"{what} ({seen[what]})"] = value
    return named


def package_values(result: PackageResult) -> NamedValues:
    project, document = result.project, result.document
    confirmed = [(item.id, item.confirmation) for item in result.confirmed_items if item.confirmation]
    return numbered(
        [
            (phrase("Overall result"), VERDICT_NAMES[result.verdict]),
            (phrase("Language"), phrase("French" if result.language else "English")),
            (phrase("Units"), phrase("SI and US" if result.units else "SI")),
            (phrase("Firm"), result.firm.name if result.firm else None),
            (phrase("Permit"), result.firm.permit if result.firm else None),
            (phrase("Standard notes"), " ".join(result.firm.notes) if result.firm else None),
            (phrase("Project"), project.name),
            (phrase("Project number"), project.number),
            (phrase("Client"), project.client),
            (phrase("Location"), project.location),
            (phrase("Document number"), document.number),
            (phrase("Title"), document.title),
            (phrase("Design life"), result.basis.design_life),
            *((phrase("Item {id}", id=item.id), phrase("open")) for item in result.open_items),
            *(
                (
                    phrase("Item {id}", id=key),
                    phrase(
                        "confirmed by {by}, against {against} {date}",
                        by=entry.by,
                        against=entry.against,
                        date=date_text(entry.date) if entry.date else "",
                    ).strip(),
                )
                for key, entry in confirmed
            ),
            (phrase("Notes"), result.notes),
            *_figures(result.figures),
            *(
                (phrase("Appendix {letter}", letter=entry.letter), f"{entry.title}, SHA-256 {entry.sha256}")
                for entry in result.appendices
            ),
        ]
    )


def given_values(check: CheckResult, *, in_si: bool) -> NamedValues:
    def stated(value: Compared) -> Compared:
        return _US_BESIDE.sub("", value) if in_si and isinstance(value, str) else value

    return numbered(
        [
            (phrase("Title"), check.title),
            (phrase("Kind"), check.kind),
            (phrase("Standard"), check.standard),
            *((item.label, stated(item.value)) for item in check.inputs),
            (phrase("Notes"), check.notes),
            *_figures(check.figures),
        ]
    )


def wordless_values(check: CheckResult) -> NamedValues:
    """What is given that reads the same in any language. A category's letters do, but a curve's name may not."""
    return numbered(
        [
            (phrase("Title"), check.title if check.title != check.description else None),
            (phrase("Kind"), check.kind),
            (phrase("Standard"), check.standard),
            (phrase("Category"), " ".join(re.findall(r"\b[A-Z]1?\b", check.summary.category))),
            *((item.symbol, item.value) for item in check.inputs if item.symbol),
            (phrase("Notes"), check.notes),
            *_figures(check.figures),
        ]
    )


def computed_values(check: CheckResult) -> NamedValues:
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
    return ((phrase("Figure"), f"{figure.caption or figure.file} (SHA-256 {figure.sha256[:12]})") for figure in figures)
