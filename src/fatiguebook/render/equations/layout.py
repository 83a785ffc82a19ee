"""An expression tree as boxes, in symbols or with its values substituted. Brackets come from precedence.

A format sets the few kinds of box and knows no operator, so a new operator is laid out here, once.
"""

import re
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Literal

from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable
from fatiguebook.record.language import separator
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import CYCLES, Quantity

_FUNCTIONS = {
    "minimum": "min", "maximum": "max", "absolute": "abs", "log": "log", "ln": "ln", "exponential": "exp",
    "sine": "sin", "cosine": "cos", "tangent": "tan",
}  # fmt: skip
RELATIONS = {"below": "<", "at most": "≤", "above": ">", "at least": "≥"}


class Binding(IntEnum):
    """How tightly a box holds together."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Box:
    """Text, a symbol and a value have `text`, and the others `parts`. It is `signed` if it begins with a minus sign."""

    kind: Literal["text", "symbol", "value", "row", "brackets", "fraction", "power", "root"]
    text: str = ""
    parts: "tuple[Box, ...]" = ()
    binding: Binding = Binding.ATOM
    signed: bool = False
    #: The value of the formula that it sets.
    node: Variable | Total | None = field(default=None, compare=False)


def letter_runs(name: str) -> list[tuple[str, bool]]:
    """The runs of a symbol, and whether each is of letters, which are set in italics."""
    return _runs("([A-Za-zα-ω]+)", name)


def split_powers(measure: str) -> list[tuple[str, bool]]:
    """The runs of a quantity or a unit, and whether each is a power that has no superscript characters: "MPa^3.6"."""
    return _runs(r"\^([0-9]+(?:[.,][0-9]+)?)", measure)


def _runs(pattern: str, text: str) -> list[tuple[str, bool]]:
    return [(run, bool(at % 2)) for at, run in enumerate(re.split(pattern, text)) if run]


def is_result(expression: Expression) -> bool:
    """A lone value is not substituted: it is the result."""
    return isinstance(expression, Variable) or (isinstance(expression, Total) and len(expression.terms) == 1)


def sides(expression: Expression) -> list[Box]:
    """What follows each equals sign before the result: the formula, then the values where they add something."""
    formula = lay_out(expression, substituted=False)
    values = formula if is_result(expression) else lay_out(expression, substituted=True)
    return [formula] if values == formula else [formula, values]


def lay_out(expression: Expression, *, substituted: bool) -> Box:
    return _Setter(substituted).box(expression)


def one_line(box: Box) -> str:
    """As plain text."""
    match box.kind:
        case "brackets":
            return f"({one_line(box.parts[0])})"
        case "fraction":
            return one_line(_slash(*box.parts))
        case "power":
            return f"{one_line(box.parts[0])}^{one_line(_at_least(box.parts[1], Binding.ATOM))}"
        case "root":
            return f"√({one_line(box.parts[0])})"
        case _:
            return box.text + "".join(map(one_line, box.parts))


@dataclass(frozen=True)
class _Setter:
    substituted: bool
    #: In an exponent, a fraction is written on one line.
    flat: bool = False

    def box(self, node: Expression) -> Box:
        match node:
            case Variable():
                return replace(_value(node.quantity) if self.substituted else Box("symbol", node.symbol), node=node)
            case Constant():
                top = _value(node.quantity)
                return _slash(top, _value(node.denominator)) if node.denominator else top
            case Total():
                if self.substituted:
                    return _joined([_unsigned(_value(term)) for term in node.terms], " + ", Binding.SUM)
                return _joined([Box("text", "∑"), Box("symbol", node.symbol, node=node)], "\u00a0", Binding.SUM)
            case Operation():
                return self.operation(node)

    def operation(self, node: Operation) -> Box:
        if node.operator == "power":
            return power(self.box(node.operands[0]), replace(self, flat=True).box(node.operands[1]))
        first, *rest = [self.box(operand) for operand in node.operands]
        match node.operator:
            case "add":
                return _joined([first, _unsigned(rest[0])], " + ", Binding.SUM)
            case "subtract":
                return _joined([first, _unsigned(_at_least(rest[0], Binding.PRODUCT))], " − ", Binding.SUM)
            case "multiply":
                left, right = (_at_least(box, Binding.PRODUCT) for box in (first, rest[0]))
                return _joined([left, _unsigned(right)], " × ", Binding.PRODUCT)
            case "divide" if self.flat:
                return _slash(first, rest[0])
            case "divide":
                return Box("fraction", parts=(first, rest[0]), binding=Binding.FRACTION)
            case "root":
                return Box("root", parts=(first,), binding=Binding.POWER)
            case "negate":
                negated = _unsigned(_at_least(first, Binding.PRODUCT))
                return Box("row", parts=(Box("text", "−"), negated), binding=Binding.PRODUCT, signed=True)
            case "below" | "at most" | "above" | "at least":
                return _joined([first, rest[0]], f" {RELATIONS[node.operator]} ", Binding.SUM)
            case _:
                arguments = _bracketed(_joined([first, *rest], separator(), Binding.SUM))
                return Box(
                    "row",
                    parts=(
                        Box("text", worded(say("if")) if node.operator == "if" else _FUNCTIONS[node.operator]),
                        arguments,
                    ),
                    binding=Binding.POWER,
                )


def power(base: Box, exponent: Box) -> Box:
    return Box("power", parts=(_unsigned(_at_least(base, Binding.ATOM)), exponent), binding=Binding.POWER)


def _value(quantity: Quantity) -> Box:
    text = quantity.digits if quantity.unit == CYCLES else str(quantity)
    bare = text == quantity.digits and "e" not in quantity.printed
    return Box("value", text, binding=Binding.ATOM if bare else Binding.PRODUCT, signed=quantity.printed[:1] == "-")


def _joined(boxes: list[Box], operator: str, binding: Binding) -> Box:
    parts = [part for box in boxes for part in (Box("text", operator), box)]
    return Box("row", parts=tuple(parts[1:]), binding=binding, signed=boxes[0].signed)


def _at_least(box: Box, binding: Binding) -> Box:
    return box if box.binding >= binding else _bracketed(box)


def _unsigned(box: Box) -> Box:
    return _bracketed(box) if box.signed else box


def _bracketed(box: Box) -> Box:
    return Box("brackets", parts=(box,))


def _slash(top: Box, bottom: Box) -> Box:
    boxes = [_at_least(top, Binding.PRODUCT), _unsigned(_at_least(bottom, Binding.POWER))]
    return _joined(boxes, "/", Binding.PRODUCT)
