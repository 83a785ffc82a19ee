"""The text of an outline as HTML."""

from markupsafe import Markup, escape

from fatiguebook.record.expression import Total, Variable
from fatiguebook.record.prose import say, worded
from fatiguebook.render.html.equations import equation_html
from fatiguebook.render.html.symbols import raised, symbol
from fatiguebook.render.outline.inline import (
    Badge,
    Bar,
    Break,
    Equation,
    Held,
    Inline,
    Link,
    Measure,
    Span,
    Symbol,
    Trace,
    Traced,
    prose,
)

#: Any other role is a span of that class.
_TAGS = {
    "bold": "b",
    "signer": 'b class="signer"',
    "warning": 'b class="warning"',
    "why": 'div class="why"',
    "line": "span",
}


def inline_html(text: Inline, on_screen: bool = False) -> Markup:
    return Markup(_html(text, on_screen))


def prose_html(text: str) -> Markup:
    return inline_html(prose(text))


def _html(text: Inline, on_screen: bool) -> str:
    match text:
        case str():
            return escape(str(text))
        case tuple():
            return "".join(_html(each, on_screen) for each in text)
        case Held():
            return _html(text.text, on_screen)
        case Span():
            tag = _TAGS.get(text.role, f'span class="{text.role}"')
            title = f' title="{escape(worded(say("New or revised")))}"' if text.role == "mark" else ""
            return f"<{tag}{title}>{_html(text.text, on_screen)}</{tag.split()[0]}>"
        case Symbol():
            return symbol(text.name)
        case Measure():
            return raised(text.text)
        case Break():
            return "<br>"
        case Link():
            return f'<a href="#{escape(text.target)}">{_html(text.text, on_screen)}</a>'
        case Badge():
            return (
                f'<span class="badge {text.verdict}{" provisional" * text.is_provisional}">{escape(text.text)}</span>'
            )
        case Traced():
            return _traced(_html(text.text, on_screen), text.trace, on_screen)
        case Bar():
            look = f"{text.badge.verdict}{' provisional' * text.badge.is_provisional}"
            return (
                f'<span class="meter {look}" aria-hidden="true"><span class="filled" style="width:{text.filled:.1%}">'
                f'</span><span class="limit" style="left:{text.limit:.1%}"></span></span>'
            )
        case Equation():
            return _equation(text, on_screen)


def _traced(html: str, trace: Trace, on_screen: bool, attributes: str = "") -> str:
    """On paper there is nothing to choose, so only a link to another line is made."""
    if trace.target and (on_screen or not trace.is_own):
        return f'<a class="trace" href="#{escape(trace.target)}"{attributes}>{html}</a>'
    if trace.about and on_screen:
        return f'<span class="trace" tabindex="0" data-about="{escape(trace.about())}">{html}</span>'
    return html


def _equation(line: Equation, on_screen: bool) -> Markup:
    linked: set[str] = set()

    def wrap(html: str, node: Variable | Total | None, is_symbol: bool) -> str:
        if not line.trace_of or not (on_screen or is_symbol):
            return html
        trace = line.trace_of(node)
        # One stop for the keyboard, and one link in the PDF, for each origin of a line.
        is_repeat = trace.target in linked
        linked.add(trace.target)
        return html if is_repeat and not on_screen else _traced(html, trace, on_screen, ' tabindex="-1"' * is_repeat)

    return equation_html(line.step, wrap)
