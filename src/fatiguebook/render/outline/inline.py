"""The text of an outline. It is already translated and its numbers are already printed; a plain string is only text."""

import math
import string
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.expression import Total, Variable
from fatiguebook.record.prose import listed, pieces, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.verdict import SUBJECT_TO_OPEN_ITEMS, VERDICT_WORDS, Verdict

SpanRole = Literal[
    "bold", "quiet", "aside", "label", "unit", "us", "own-words", "proviso", "mark", "why", "signer", "line", "warning"
]
_MOST_IDS = 12


@dataclass(frozen=True)
class Symbol:
    """What follows an underscore is the subscript."""

    name: str


@dataclass(frozen=True)
class Measure:
    """A quantity or a unit, in which "^3.6" is a power."""

    text: str


@dataclass(frozen=True)
class Break:
    pass


@dataclass(frozen=True)
class Span:
    role: SpanRole
    text: "Inline"


@dataclass(frozen=True)
class Link:
    target: str
    text: "Inline"


@dataclass(frozen=True)
class Trace:
    """A way to the origin of a value: the anchor of its line or, where it has none, the words `about` it."""

    target: str = ""
    about: Callable[[], str] | None = None
    #: Whether it leads to the very line that it stands on, which is of use only on a screen.
    is_own: bool = False


@dataclass(frozen=True)
class Traced:
    text: "Inline"
    trace: Trace


@dataclass(frozen=True)
class Badge:
    text: str
    verdict: Verdict
    is_provisional: bool


@dataclass(frozen=True)
class Bar:
    """A utilization as a picture, beside its number. `filled` and `limit` are shares of the bar's whole length."""

    filled: float
    limit: float
    badge: Badge


@dataclass(frozen=True)
class Equation:
    """A step's line, or a finding's values. Verification looks for its numbers on the sheets."""

    step: Step | Finding
    #: The trace of a value of its formula or, for None, of its result.
    trace_of: Callable[[Variable | Total | None], Trace] | None = None


@dataclass(frozen=True)
class Held:
    """Text that verification looks for on the sheets, in order. One that `adjoins` has nothing before it but the last.

    The sheets of earlier releases are read against today's outline, so hold only what every release printed.
    """

    text: "Inline"
    adjoins: bool = False


Inline: TypeAlias = (
    "str | Symbol | Measure | Break | Span | Link | Traced | Badge | Bar | Equation | Held | tuple[Inline, ...]"
)

MARK = Span("mark", "▲")
DASH = "–"


def plain_text(text: Inline) -> str:
    match text:
        case str():
            return text
        case tuple():
            return "".join(map(plain_text, text))
        case Symbol():
            return text.name
        case Bar():
            return ""
        case Break() | Equation():
            return " "
        case _:
            return plain_text(text.text)


def prose(text: str) -> Inline:
    return tuple(Symbol(run) if is_symbol else run for run, is_symbol in pieces(text) if run)


def bold(*text: Inline) -> Span:
    return Span("bold", text)


def quiet(*text: Inline) -> Span:
    return Span("quiet", text)


def when(condition: object, *text: Inline) -> Inline:
    return text if condition else ()


def joined(items: Iterable[Inline], separator: Inline) -> Inline:
    return tuple(part for item in items for part in (separator, item))[1:]


def filled(message: str, **values: Inline) -> Inline:
    """A translated message whose values are more than plain text."""
    parts = string.Formatter().parse(message)
    return tuple((words, values[name] if name else ()) for words, name, _, _ in parts)


def symbol_width(name: str) -> int:
    """About what a column needs for it, in percent of the sheet. Capitals are wide, and subscripts small."""
    stem, _, subscript = name.partition("_")
    return math.ceil(1.2 + sum(1.3 if letter.isupper() else 0.9 for letter in stem) + 0.6 * len(subscript))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def beside(in_us: Quantity | str | None, gap: Inline = " ") -> Inline:
    return when(in_us, gap, Span("us", f"({in_us})"))


def ids_or_all(ids: tuple[str, ...]) -> str:
    if more := len(ids[_MOST_IDS:]):
        return f"{worded(listed(ids[:_MOST_IDS]))} {worded(say('and {count} more', count=more))}"
    return worded(listed(ids)) if ids else worded(say("All"))


def verdict_badge(owner: PackageResult | CheckResult) -> Badge:
    return Badge(worded(VERDICT_WORDS[owner.verdict]), owner.verdict, owner.is_provisional)


def proviso(owner: PackageResult | CheckResult) -> Inline:
    return when(owner.is_provisional, " ", Span("proviso", worded(SUBJECT_TO_OPEN_ITEMS)))


def standing(owner: PackageResult | CheckResult) -> Inline:
    return verdict_badge(owner), proviso(owner)


def change_marks(result: PackageResult) -> dict[str, str]:
    """How each check that has changed since the last revision did so, by its id."""
    return result.changes.marks if result.changes else {}
