"""The package as one HTML file that needs nothing else."""

import base64
import hashlib
from collections.abc import Callable, Sequence
from functools import cache

from markupsafe import Markup

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.record.signature import Signature
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.fonts import embedded_font_rules
from fatiguebook.render.html import house_style
from fatiguebook.render.html.notice import record_notice
from fatiguebook.render.html.templating import fill, fill_check
from fatiguebook.render.outline import cover
from fatiguebook.render.outline.nodes import Outline, SignOff
from fatiguebook.render.outline.package import outline_of

#: Stands for what is filled in later. No text of a user's can make a comment.
_PLACE = Markup("<!--place-->")


@cache
def _script() -> str:
    return (TEMPLATES / "html" / "trace.js").read_text(encoding="utf-8")


def script_hash() -> str:
    """A content policy names the page's one script by this, so that no other can run."""
    return f"sha256-{base64.b64encode(hashlib.sha256(_script().encode()).digest()).decode()}"


def render_html(
    result: PackageResult, signatures: Sequence[Signature] = (), advisories: Sequence[Advisory] = ()
) -> str:
    return page_of(result, outline_of(result, signatures, advisories))


def page_of(result: PackageResult, outline: Outline) -> str:
    return _all_but_sign_off(result, outline)(outline.sign_off)


def page_awaiting_signatures(result: PackageResult) -> Callable[[Sequence[Signature]], str]:
    """`render_html`, with nearly all of its work done before the signatures are known."""
    finish = _all_but_sign_off(result, outline_of(result))

    def signed(signatures: Sequence[Signature]) -> str:
        with presenting(result):
            return finish(cover.sign_off(result, signatures))

    return signed


def _all_but_sign_off(result: PackageResult, outline: Outline) -> Callable[[SignOff], str]:
    checks = [Markup(fill_check("screen-check", result, check)) for check in outline.planned]
    body = fill("screen-body", result=result, outline=outline, checks=checks, sign_off=_PLACE)
    before, _, after = body.partition(_PLACE)

    def finish(sign_off: SignOff) -> str:
        boxes = fill("screen-sign-off", result=result, sign_off=sign_off, notice=record_notice(result.language))
        css = embedded_font_rules(before + boxes + after) + house_style.css(result, "screen")
        head, _, foot = fill(
            "screen", result=result, outline=outline, body=_PLACE, css=css, script=_script(), script_hash=script_hash()
        ).rpartition(_PLACE)
        return "".join([head, before, boxes, after, foot])

    return finish
