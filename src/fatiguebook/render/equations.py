"""An expression tree as HTML text, in symbols or with its values substituted. Brackets come from precedence.

HTML and CSS rather than MathML, which WeasyPrint misprints, or SVG, which cannot be searched.
"""

import re
from dataclasses import dataclass, replace
from enum import IntEnum

from markupsafe import Markup, escape

from fatiguebook.record.blocks import Step
from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable
from fatiguebook.record.language import separator
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.render.inline import symbol

_LINE_EM = 1.22
_FUNCTIONS = {"minimum": "min", "maximum": "max", "log": "log", "ln": "ln", "sine": "sin"}


class Binding(IntEnum):
    """How tightly a piece holds together."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Piece:
    """`lines` is the height in lines of text. `signed` is true where the piece begins with a minus sign."""

    html: Markup
    binding: Binding = Binding.ATOM
    lines: int = 1
    signed: bool = False


def equation(step: Step) -> list[Markup]:
    """What follows each equals sign before the result: the formula, then the values where they add something."""
    expression = step.expression
    formula = typeset(expression, substituted=False)
    is_result = isinstance(expression, Variable) or (isinstance(expression, Total) and len(expression.terms) == 1)
    values = formula if is_result else typeset(expression, substituted=True)
    return [formula] if values == formula else [formula, values]


def raised(value: object) -> Markup:
    """A quantity or a unit, with a power that has no superscript characters, as in "MPa^3.6", set as one."""
    return Markup(re.sub(r"\^([0-9]+(?:[.,][0-9]+)?)", r"<sup>\1</sup>", str(escape(value))))


def typeset(expression: Expression, *, substituted: bool) -> Markup:
    return _Setter(substituted).piece(expression).html


@dataclass(frozen=True)
class _Setter:
    substituted: bool
    #: In an exponent, a fraction is written on one line.
    flat: bool = False

    def piece(self, node: Expression) -> Piece:
        match node:
            case Variable():
                return _quantity(node.quantity) if self.substituted else Piece(symbol(node.symbol))
            case Constant():
                top = _quantity(node.quantity)
                return _slash(top, _quantity(node.denominator)) if node.denominator else top
            case Total():
                if self.substituted:
                    return _joined([_unsigned(_quantity(term)) for term in node.terms], " + ", Binding.SUM)
                return Piece(Markup("∑\u00a0") + symbol(node.symbol), Binding.SUM)
            case Operation():
                return self.operation(node)

    def operation(self, node: Operation) -> Piece:
        if node.operator == "power":
            return _power(self.piece(node.operands[0]), replace(self, flat=True).piece(node.operands[1]))
        first, *rest = [self.piece(operand) for operand in node.operands]
        match node.operator:
            case "add":
                return _joined([first, _unsigned(rest[0])], " + ", Binding.SUM)
            case "subtract":
                return _joined([first, _unsigned(_at_least(rest[0], Binding.PRODUCT))], " − ", Binding.SUM)
            case "multiply":
                left, right = (_at_least(piece, Binding.PRODUCT) for piece in (first, rest[0]))
                return _joined([left, _unsigned(right)], " × ", Binding.PRODUCT)
            case "divide":
                return _slash(first, rest[0]) if self.flat else _fraction(first, rest[0])
            case "root":
                return _root(first)
            case "minimum" | "maximum" | "log" | "ln" | "sine":
                arguments = _bracketed(_joined([first, *rest], separator(), Binding.SUM))
                return replace(arguments, html=_FUNCTIONS[node.operator] + arguments.html, binding=Binding.POWER)


def _quantity(quantity: Quantity) -> Piece:
    text = quantity.digits if quantity.unit == CYCLES else str(quantity)
    bare = text == quantity.digits and "e" not in quantity.printed
    return Piece(
        Markup('<span class="qty">{}</span>').format(raised(text)),
        Binding.ATOM if bare else Binding.PRODUCT,
        signed=quantity.printed.startswith("-"),
    )


def _joined(pieces: list[Piece], operator: str, binding: Binding) -> Piece:
    html = Markup(operator).join(piece.html for piece in pieces)
    return Piece(html, binding, max(piece.lines for piece in pieces), pieces[0].signed)


def _at_least(piece: Piece, binding: Binding) -> Piece:
    return piece if piece.binding >= binding else _bracketed(piece)


def _unsigned(piece: Piece) -> Piece:
    return _bracketed(piece) if piece.signed else piece


def _bracketed(piece: Piece) -> Piece:
    if piece.lines == 1:
        return Piece(Markup("({})").format(piece.html))
    # Drawn, because a stretched glyph makes PDF readers mix a numerator's digits with the denominator's.
    bracket = Markup('<span class="{}" role="img" aria-label="{}" style="height:{:.2f}em"></span>')
    height = piece.lines * _LINE_EM - 0.1
    html = bracket.format("open", "(", height) + piece.html + bracket.format("close", ")", height)
    return Piece(html, lines=piece.lines)


def _slash(top: Piece, bottom: Piece) -> Piece:
    pieces = [_at_least(top, Binding.PRODUCT), _unsigned(_at_least(bottom, Binding.POWER))]
    return _joined(pieces, "/", Binding.PRODUCT)


def _fraction(top: Piece, bottom: Piece) -> Piece:
    # Padding the shorter half keeps the bar level with the equals sign.
    excess = (top.lines - bottom.lines) * _LINE_EM
    padding = Markup(' style="padding-{}:{:.2f}em"').format("bottom" if excess > 0 else "top", abs(excess))
    html = Markup('<span class="frac"{}><span class="num">{}</span><span class="den">{}</span></span>').format(
        padding if excess else "", top.html, bottom.html
    )
    return Piece(html, Binding.FRACTION, 2 * max(top.lines, bottom.lines))


def _power(base: Piece, exponent: Piece) -> Piece:
    base = _unsigned(_at_least(base, Binding.ATOM))
    lift = Markup(' style="vertical-align:{:.2f}em"').format(0.85 * base.lines - 0.3) if base.lines > 1 else ""
    return Piece(base.html + Markup("<sup{}>{}</sup>").format(lift, exponent.html), Binding.POWER, base.lines)


def _root(radicand: Piece) -> Piece:
    if radicand.lines > 1:
        # A stretched radical sign does not meet its bar; a half power says the same.
        root = _power(radicand, Piece(Markup("1/2")))
    else:
        html = Markup('<span class="radical">√</span><span class="radicand">{}</span>').format(radicand.html)
        root = Piece(html, Binding.POWER)
    # A line must not break between a root and what it covers.
    return replace(root, html=Markup('<span class="root">{}</span>').format(root.html))
