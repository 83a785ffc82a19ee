"""An equation's boxes as HTML and CSS: WeasyPrint misprints MathML, and SVG cannot be searched."""

from collections.abc import Callable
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
    """`html` is escaped already, but is plain text, because Markup is slow to join. `lines` is its height."""

    html: str
    lines: int = 1


#: Puts a link round the HTML of a value or, for None, of the result.
Wrap = Callable[[str, Variable | Total | None, bool], str]


def _untraced(html: str, node: Variable | Total | None, is_symbol: bool) -> str:
    return html


def equation(expression: Expression, wrap: Wrap = _untraced) -> list[str]:
    return [_set(side, wrap).html for side in layout.sides(expression)]


def equation_html(step: Step | Finding, wrap: Wrap = _untraced) -> Markup:
    """A step's line, or a finding's values."""

    def result(quantity: Quantity) -> str:
        return wrap(raised(str(quantity)), None, False)

    if isinstance(step, Finding):
        named = ((symbol(each.symbol), result(each.quantity), _us(each.quantity)) for each in step.values)
        style = "eq values"
        line = "".join(f'<span class="side">{name}&#160;=&#160;{value}{us}</span> ' for name, value, us in named)
    else:
        sides = equation(step.expression, wrap)
        sides += [f'<span class="qty">{raised(str(step.worked))}</span>'] if step.worked else []
        sides.append(f'<span class="answer">{result(step.result)}</span>')
        equal = " ".join(f'<span class="side">=&#160;{side}</span>' for side in sides)
        style, line = "eq", f"{symbol(step.symbol)} {equal}{_us(step.result)}"
    return Markup(f'<div class="{style}" role="math" aria-label="{escape(step_words(step))}">{line}</div>')


def _us(quantity: Quantity) -> str:
    return f' <span class="us">({escape(us)})</span>' if (us := in_us(quantity)) else ""


def _set(box: Box, wrap: Wrap = _untraced) -> _Piece:
    if box.node:
        return _Piece(wrap(_unlinked(box, _untraced).html, box.node, box.kind == "symbol"))
    return _unlinked(box, wrap)


def _unlinked(box: Box, wrap: Wrap) -> _Piece:
    parts = [_set(part, wrap) for part in box.parts]
    match box.kind:
        case "text":
            return _Piece(escape(box.text))
        case "symbol":
            return _Piece(symbol(box.text))
        case "value":
            return _Piece(f'<span class="qty">{raised(box.text)}</span>')
        case "row":
            return _Piece("".join([part.html for part in parts]), max(part.lines for part in parts))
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
        return _Piece(f"({piece.html})")
    # Drawn, because a stretched glyph makes PDF readers mix a numerator's digits with the denominator's.
    height = piece.lines * _LINE_EM - 0.1
    bracket = f'<span class="{{}}" role="img" aria-label="{{}}" style="height:{height:.2f}em"></span>'
    return _Piece(f"{bracket.format('open', '(')}{piece.html}{bracket.format('close', ')')}", piece.lines)


def _fraction(top: _Piece, bottom: _Piece) -> _Piece:
    # Padding the shorter half keeps the bar level with the equals sign.
    excess = (top.lines - bottom.lines) * _LINE_EM
    padding = f' style="padding-{"bottom" if excess > 0 else "top"}:{abs(excess):.2f}em"' if excess else ""
    halves = f'<span class="num">{top.html}</span><span class="den">{bottom.html}</span>'
    return _Piece(f'<span class="frac"{padding}>{halves}</span>', 2 * max(top.lines, bottom.lines))


def _power(base: _Piece, exponent: _Piece) -> _Piece:
    lift = f' style="vertical-align:{0.85 * base.lines - 0.3:.2f}em"' if base.lines > 1 else ""
    return _Piece(f"{base.html}<sup{lift}>{exponent.html}</sup>", base.lines)


def _root(box: Box, radicand: _Piece, wrap: Wrap) -> _Piece:
    if radicand.lines > 1:
        # A stretched radical sign does not meet its bar; a half power says the same.
        html = _set(layout.power(box, Box("text", "1/2")), wrap).html
    else:
        html = f'<span class="radical">√</span><span class="radicand">{radicand.html}</span>'
    # A line must not break between a root and what it covers.
    return _Piece(f'<span class="root">{html}</span>', radicand.lines)
