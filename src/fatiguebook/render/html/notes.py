"""The engineer's notes: a subset of Markdown in which HTML, links and images stay as they were typed."""

import re
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup

# No block quotes: a line that begins "> 20 mm" would lose its sign.
_RULES = ["backticks", "emphasis", "fence", "heading", "list", "newline", "table"]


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


def _escaped_star(state: StateInline, silent: bool) -> bool:
    """The only escape. Any other backslash is kept, as in a Windows path."""
    if not state.src.startswith("\\*", state.pos):
        return False
    if not silent:
        state.pending += "*"
    state.pos += 2
    return True


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("zero", {"maxNesting": 100}).enable(_RULES)
    parser.inline.ruler.before("emphasis", "multiplication", _multiplication)
    parser.inline.ruler.before("multiplication", "escaped_star", _escaped_star)
    return parser


def _rows(tokens: list[Token]) -> Iterator[tuple[int, int]]:
    """Each table row's line, and how many cells the table keeps of it."""
    for index, token in enumerate(tokens):
        if token.type == "tr_open" and token.map:
            end = next(later for later in range(index, len(tokens)) if tokens[later].type == "tr_close")
            yield token.map[0], sum(cell.type == "inline" for cell in tokens[index:end])


def _with_surplus_cells(text: str) -> str:
    """Markdown drops the cells beyond a table's header. Escaping their bars keeps them, in the last cell."""
    lines = text.split("\n")
    for number, columns in _rows(_parser().parse(text)):
        line = lines[number]
        inner = [
            bar.start()
            for bar in re.finditer(r"(?<!\\)\|", line)
            if line[: bar.start()].strip() and line[bar.end() :].strip()
        ]
        for position in reversed(inner[columns - 1 :]):
            line = f"{line[:position]}\\{line[position:]}"
        lines[number] = line
    return "\n".join(lines)


def notes_html(text: str) -> Markup:
    parser = _parser()
    tokens = parser.parse(_with_surplus_cells(text))
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = "h4"  # below the package's own headings, and out of its bookmarks
        elif token.type == "list_item_open" and token.info:
            # Items keep their typed numbers, which may be those of a drawing's notes.
            token.attrs = {"value": int(token.info), "style": f"counter-set:list-item {int(token.info)}"}
        elif token.type == "fence" and token.info.strip():
            token.content, token.info = f"{token.info.strip()}\n{token.content}", ""
    return Markup(parser.renderer.render(tokens, parser.options, {}))
