"""An equation's boxes as HTML and CSS: WeasyPrint misprints MathML, and SVG cannot be searched."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup, escape

from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.expression import Expression, Total, Variable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import in_us
from fatiguebook.render.equations import layout
from fatiguebook.render.equations.layout import Box
from fatiguebook.render.equations.spoken import step_words
from fatiguebook.render.html.symbols import raised, symbol

_LINE_EM = 1.22


class _Piece(NamedTuple):
    """`lines` is the height in lines of text."""

    html: Markup
    lines: int = 1


#: Puts a link round the HTML of a value or, for None, of the result.
Wrap = Callable[[Markup, Variable | Total | None, bool], Markup]


def _untraced(html: Markup, node: Variable | Total | None, is_symbol: bool) -> Markup:
    return html


def equation(expression: Expression, wrap: Wrap = _untraced) -> list[Markup]:
    return [_set(side, wrap).html for side in layout.sides(expression)]


def equation_html(step: Step | Finding, wrap: Wrap = _untraced) -> Markup:
    """A step's line, or a finding's values."""
    if isinstance(step, Finding):
        named = Markup('<span class="side">{}&#160;=&#160;{}{}</span> ')
        parts = [
            named.format(symbol(v.symbol), wrap(raised(str(v.quantity)), None, False), _us(v.quantity))
            for v in step.values
        ]
    else:
        sides = equation(step.expression, wrap)
        sides += [Markup('<span class="qty">{}</span>').format(raised(str(step.worked)))] if step.worked else []
        sides.append(Markup('<span class="answer">{}</span>').format(wrap(raised(str(step.result)), None, False)))
        line = Markup(" ").join(Markup('<span class="side">=&#160;{}</span>').format(side) for side in sides)
        parts = [symbol(step.symbol), Markup(" "), line, _us(step.result)]
    style = "eq values" if isinstance(step, Finding) else "eq"
    block = Markup('<div class="{}" role="math" aria-label="{}">{}</div>')
    return block.format(style, step_words(step), Markup().join(parts))


def _us(quantity: Quantity) -> Markup:
    return Markup(' <span class="us">({})</span>').format(us) if (us := in_us(quantity)) else Markup()


def _set(box: Box, wrap: Wrap = _untraced) -> _Piece:
    if box.node:
        return _Piece(wrap(_set(replace(box, node=None)).html, box.node, box.kind == "symbol"))
    parts = [_set(part, wrap) for part in box.parts]
    match box.kind:
        case "text":
            return _Piece(escape(box.text))
        case "symbol":
            return _Piece(symbol(box.text))
        case "value":
            return _Piece(Markup('<span class="qty">{}</span>').format(raised(box.text)))
        case "row":
            return _Piece(Markup().join(part.html for part in parts), max(part.lines for part in parts))
        case "brackets":
            return _bracketed(*parts)
        case "fraction":
            return _fraction(*parts)
        case "power":
            return _power(*parts)
        case "root":
            return _root(box.parts[0], parts[0], wrap)


def _bracketed(piece: _Piece) -> _Piece:
    if piece.lines == 1:
        return _Piece(Markup("({})").format(piece.html))
    # Drawn, because a stretched glyph makes PDF readers mix a numerator's digits with the denominator's.
    bracket = Markup('<span class="{}" role="img" aria-label="{}" style="height:{:.2f}em"></span>')
    height = piece.lines * _LINE_EM - 0.1
    return _Piece(bracket.format("open", "(", height) + piece.html + bracket.format("close", ")", height), piece.lines)


def _fraction(top: _Piece, bottom: _Piece) -> _Piece:
    # Padding the shorter half keeps the bar level with the equals sign.
    excess = (top.lines - bottom.lines) * _LINE_EM
    padding = Markup(' style="padding-{}:{:.2f}em"').format("bottom" if excess > 0 else "top", abs(excess))
    html = Markup('<span class="frac"{}><span class="num">{}</span><span class="den">{}</span></span>').format(
        padding if excess else "", top.html, bottom.html
    )
    return _Piece(html, 2 * max(top.lines, bottom.lines))


def _power(base: _Piece, exponent: _Piece) -> _Piece:
    lift = Markup(' style="vertical-align:{:.2f}em"').format(0.85 * base.lines - 0.3) if base.lines > 1 else ""
    return _Piece(base.html + Markup("<sup{}>{}</sup>").format(lift, exponent.html), base.lines)


def _root(box: Box, radicand: _Piece, wrap: Wrap) -> _Piece:
    if radicand.lines > 1:
        # A stretched radical sign does not meet its bar; a half power says the same.
        html = _set(layout.power(box, Box("text", "1/2")), wrap).html
    else:
        html = Markup('<span class="radical">√</span><span class="radicand">{}</span>').format(radicand.html)
    # A line must not break between a root and what it covers.
    return _Piece(Markup('<span class="root">{}</span>').format(html), radicand.lines)
