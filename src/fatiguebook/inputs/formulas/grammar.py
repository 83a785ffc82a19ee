"""A formula's text as a syntax tree. Nothing in it is ever run as code."""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from fatiguebook.inputs.formulas.spelling import NAME, UNITS
from fatiguebook.readers.unreadable import Unreadable

if TYPE_CHECKING:
    import lark

MAX_LENGTH = 1_000
#: Operations within one another. A sum of n terms is n deep.
MAX_DEPTH = 60

_POWER = r"(?:(?:\^|\*\*)-?[0-9]+(?:\.[0-9]+)?|[2-6²³⁴⁵⁶])?"
# These are more often a depth, a thickness or a spacing. After a slash or a star they are names, except in m/s.
_OFTEN_NAMES = ("h", "t", "s", "min", "J", "%", "°", "°C")
_LATER = "|".join(
    sorted((name for name in UNITS if name not in _OFTEN_NAMES and "·" not in name), key=len, reverse=True)
)
_UNIT = rf"(?:(?:mm|m|in|ft)\/s(?![A-Za-z_])|[A-Za-z°%]+){_POWER}(?!\w)(?:[\/·⋅*√](?:{_LATER}){_POWER}(?![\w.(\[]))*"
_ROW = r"(?:\[[0-9]{1,4}\])?"
_GRAMMAR = rf"""
?start: sum
?sum: product | sum "+" product -> add | sum _MINUS product -> subtract
?product: signed | product _TIMES signed -> multiply | product "/" signed -> divide
?signed: power | _MINUS signed -> negate | "+" signed -> group
?power: atom | atom _RAISE signed -> power | atom RAISED -> raised
?atom: NUMBER UNIT? -> measure | NAME -> name | LINK -> link | "(" sum ")" -> group
     | NAME "(" argument ("," argument)* ")" -> call
?argument: sum | sum RELATION sum -> comparison

NUMBER: /(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?/
UNIT: /{_UNIT}/
NAME: /{NAME}{_ROW}/
LINK.2: /(?:{NAME}|\[[^\[\]]+\])\.{NAME}{_ROW}/
RELATION: /<=|>=|[<>≤≥]/
RAISED: /[²³⁴⁵⁶]/
_RAISE.2: "^" | "**"
_TIMES: /[*×·⋅]/
_MINUS: /[-−–]/
%ignore /\s+/
"""
_HINTS = {
    ",": "Write numbers with a decimal point, and with no commas.",
    ";": "Part a function's values with a comma and a space: max(a, b).",
    "=": "A formula is the right-hand side alone. To compare, use if(a < b, x, y).",
    "<": "A comparison stands only first in if(a < b, x, y). To set a limit, use limits.",
    ".": "Put an id that has other characters than letters and digits in square brackets, as in [F-1].damage.",
}


class FormulaError(Unreadable):
    """It names the characters of the formula that are at fault."""

    def __init__(self, text: str, start: int, end: int, message: str, fix: str) -> None:
        part = text[start:end]
        shown = part if len(part) <= 60 else f"{part[:40]} … {part[-15:]}"
        place = f'See "{shown}", at character {start + 1}' if part else "See the end of the formula"
        super().__init__(f"{place}. {message}", fix)


@cache
def _parser() -> "lark.Lark":
    import lark

    return lark.Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


@lru_cache(maxsize=8192)
def parse(text: str) -> "lark.Tree[Any]":
    import lark

    if len(text) > MAX_LENGTH:
        raise Unreadable(f"The formula is longer than the limit of {MAX_LENGTH:,} characters.", "Split it into steps.")
    try:
        tree = _parser().parse(text)
    except lark.UnexpectedInput as error:
        is_cut_short = getattr(getattr(error, "token", None), "type", "") == "$END"
        start = len(text) if is_cut_short else error.pos_in_stream or 0
        found = re.match(r"\w+|.?", text[start:], re.DOTALL)
        assert found
        usual = "Check the brackets, and put an operator such as * between each two values."
        message = "Something is missing." if is_cut_short else "This is not expected here."
        raise FormulaError(
            text, start, start + found.end(), message, _HINTS.get(found[0].replace(">", "<"), usual)
        ) from None
    level = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for each in level for child in each.children if isinstance(child, lark.Tree)]
    if level:
        raise Unreadable(
            f"The formula has more than {MAX_DEPTH} operations within one another.", "Split it into steps."
        )
    return tree
