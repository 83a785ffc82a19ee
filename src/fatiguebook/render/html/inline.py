"""The text of an outline as HTML."""

from markupsafe import Markup, escape

from fatiguebook.record.prose import say, worded
from fatiguebook.render.html.equations import equation_html
from fatiguebook.render.html.symbols import raised, symbol
from fatiguebook.render.outline.inline import Badge, Break, Equation, Held, Inline, Link, Measure, Span, Symbol, prose

#: Any other role is a span of that class.
_TAGS = {
    "bold": "b",
    "signer": 'b class="signer"',
    "warning": 'b class="warning"',
    "why": 'div class="why"',
    "line": "span",
}


def inline_html(text: Inline) -> Markup:
    return Markup(_html(text))


def prose_html(text: str) -> Markup:
    return inline_html(prose(text))


def _html(text: Inline) -> str:
    match text:
        case str():
            return escape(str(text))
        case tuple():
            return "".join(map(_html, text))
        case Held():
            return _html(text.text)
        case Span():
            tag = _TAGS.get(text.role, f'span class="{text.role}"')
            title = f' title="{escape(worded(say("New or revised")))}"' if text.role == "mark" else ""
            return f"<{tag}{title}>{_html(text.text)}</{tag.split()[0]}>"
        case Symbol():
            return symbol(text.name)
        case Measure():
            return raised(text.text)
        case Break():
            return "<br>"
        case Link():
            return f'<a href="#{escape(text.target)}">{_html(text.text)}</a>'
        case Badge():
            return (
                f'<span class="badge {text.verdict}{" provisional" * text.is_provisional}">{escape(text.text)}</span>'
            )
        case Equation():
            return equation_html(text.step)
