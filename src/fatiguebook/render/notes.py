"""The engineer's notes: a subset of Markdown in which HTML, links and images stay as they were typed."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markupsafe import Markup

# No block quotes: a line that begins "> 20 mm" would lose its sign.
_RULES = ["backticks", "emphasis", "escape", "fence", "heading", "list", "newline", "table"]


def _multiplication(state: StateInline, silent: bool) -> bool:
    """Keep the stars of 2*3*4 and f**3, which Markdown would swallow as emphasis."""
    text, start = state.src, state.pos
    end = start
    while end < state.posMax and text[end] == "*":
        end += 1
    if end == start or start == 0 or end == state.posMax:
        return False
    before, after = text[start - 1], text[end]
    if not ((before.isalnum() or before in ")]′'%") and (after.isalnum() or after in "([")):
        return False
    if not silent:
        state.pending += text[start:end]
    state.pos = end
    return True


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("zero", {"maxNesting": 100}).enable(_RULES)
    parser.inline.ruler.before("emphasis", "multiplication", _multiplication)
    return parser


def notes_html(text: str) -> Markup:
    parser = _parser()
    tokens = parser.parse(text)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = "h4"  # below the package's own headings, and out of its bookmarks
        elif token.type == "ordered_list_open" and (start := token.attrGet("start")) is not None:
            token.attrSet("style", f"counter-reset:list-item {int(start) - 1}")
    return Markup(parser.renderer.render(tokens, parser.options, {}))
