"""A firm's own templates. Each fills one place on the sheets, and can reach nothing outside it.

A template sees only plain data, in Jinja's sandbox. What it writes is cut down to inert HTML, in a box that clips.
"""

import html
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import jinja2
import nh3
from jinja2 import nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from fatiguebook.record.house_style import Firm
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.prose import worded
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.verdict import VERDICT_WORDS
from fatiguebook.render.figures.pictures import picture

_MOST_CHARACTERS = 100_000
_FOOT_CHARACTERS = 80
# None of these can make a large value from a small one.
_FILTERS = ["capitalize", "d", "default", "e", "escape", "first", "last", "length", "lower", "title", "trim", "upper"]
_TAGS = {
    *("b", "br", "div", "em", "h1", "h3", "h4", "hr", "i", "img", "li", "ol", "p", "small", "span", "strong"),
    *("sub", "sup", "table", "tbody", "td", "th", "thead", "tr", "u", "ul"),
}
_STYLES = {
    *("background-color", "color", "float", "font-size", "font-style", "font-weight", "height", "letter-spacing"),
    *("line-height", "text-align", "vertical-align", "width"),
    *(f"{box}{side}" for box in ("border", "padding") for side in ("", "-top", "-right", "-bottom", "-left")),
}
_CLASSES = {"aside", "band", "facts", "kicker", "label", "list", "project", "quiet"}
# With no calls, arithmetic or assignment, a template's work is bounded by its own length and the data.
_ALLOWED = (
    *(nodes.Output, nodes.If, nodes.For, nodes.TemplateData, nodes.Const, nodes.Name, nodes.Getattr, nodes.Getitem),
    *(nodes.Filter, nodes.Test, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
)
_LOGO = "logo"


class _Refused(Exception):
    pass


@lru_cache(maxsize=32)
def _compiled(source: str) -> jinja2.Template:
    sandbox = ImmutableSandboxedEnvironment(autoescape=True, undefined=jinja2.StrictUndefined)
    sandbox.globals.clear()
    sandbox.filters = {name: sandbox.filters[name] for name in _FILTERS}
    tree = sandbox.parse(source)
    for node in tree.find_all(nodes.Node):
        if not isinstance(node, _ALLOWED):
            raise jinja2.TemplateSyntaxError("it may print values and use if and for, but not compute", node.lineno)
    for loop in tree.find_all(nodes.For):
        if not isinstance(loop.iter, nodes.Getattr):
            raise jinja2.TemplateSyntaxError("a loop goes over data, such as firm.notes", loop.lineno)
        if any(inner.find(nodes.For) for inner in loop.find_all(nodes.For)):
            raise jinja2.TemplateSyntaxError("loops may be only two deep", loop.lineno)
    return sandbox.from_string(tree)


def _data(result: PackageResult, firm: Firm, check: CheckResult | None) -> dict[str, Any]:
    data = {
        "firm": {"name": firm.name, "permit": firm.permit, "colour": firm.colour, "notes": list(firm.notes)},
        "project": result.project.model_dump(mode="json"),
        "document": result.document.model_dump(mode="json"),
        "language": result.language or "en",
    }
    return data | ({"check": check.model_dump(include={"id", "kind", "title", "standard"})} if check else {})


def _bounded(pieces: Iterator[str]) -> str:
    text = ""
    for piece in pieces:
        if len(text := text + str(piece)) > _MOST_CHARACTERS:
            raise _Refused("it writes too much")
    return text


def _inert(written: str, firm: Firm) -> str:
    def attribute(_tag: str, name: str, value: str) -> str | None:
        if name == "class":
            return " ".join(word for word in value.split() if word in _CLASSES)
        return None if name == "style" and re.search(r"(?i)url|\\", value) else value

    attributes = {"*": {"class", "style"}, "img": {"alt", "src"}, "td": {"colspan"}, "th": {"colspan"}}
    clean = nh3.clean(
        written, tags=_TAGS, attributes=attributes, attribute_filter=attribute, filter_style_properties=_STYLES
    )

    def with_logo(tag: re.Match[str]) -> str:
        if not firm.logo or f' src="{_LOGO}"' not in tag[0]:
            raise _Refused(f'the only picture is <img src="{_LOGO}">, and the firm needs a logo for it')
        return tag[0].replace(f' src="{_LOGO}"', f' src="{picture(firm.logo, 504, 300).url}"')

    return re.sub(r'<img(?: [a-z]+="[^"]*")*>', with_logo, clean)


def _hold_to_record(source: str, page: str, slot: str, result: PackageResult) -> None:
    if re.search(rf"\b{worded(VERDICT_WORDS['pass'])}\b", source):
        raise _Refused("it has a verdict in it, which only a calculation may give")
    printed = html.unescape(re.sub("<[^>]*>", "", page)).split()
    if slot == "sheet-foot" and (length := len(" ".join(printed))) > _FOOT_CHARACTERS:
        raise _Refused(f"it writes {length} characters, and its line holds {_FOOT_CHARACTERS}")
    words = "".join(printed)
    title, project = ("".join(text.split()) for text in (result.document.title, result.project.name))
    if slot == "cover-head" and project not in words.partition(title)[2]:
        raise _Refused("it must print document.title and then project.name, as they are")


def _line(error: BaseException) -> int | None:
    line, trace = getattr(error, "lineno", None), error.__traceback__
    while trace:
        line = trace.tb_lineno if trace.tb_frame.f_code.co_filename == "<template>" else line
        trace = trace.tb_next
    return line


def filled(result: PackageResult, slot: str, check: CheckResult | None = None) -> Markup:
    assert result.firm
    source = result.firm.templates[slot]
    try:
        page = _inert(_bounded(_compiled(source).generate(_data(result, result.firm, check))), result.firm)
        _hold_to_record(source, page, slot, result)
    except Exception as error:  # a template is the firm's own program, and can fail in any way
        words = error.message if isinstance(error, jinja2.TemplateError) else str(error)
        fix = "It can print firm, project, document and language, and check in check-foot."
        raise InputError(
            [Problem(f"{slot}.html.j2", f"The firm's template fails: {words}.", fix, _line(error))]
        ) from None
    return Markup(f'<div class="own {slot}">{page}</div>')
