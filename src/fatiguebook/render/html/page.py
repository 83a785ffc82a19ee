"""The package as one HTML file that needs nothing else."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache

from markupsafe import Markup

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import Signature
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.fonts import embedded_font_rules
from fatiguebook.render.html import house_style
from fatiguebook.render.html.notice import record_notice
from fatiguebook.render.html.templating import fill, fill_check
from fatiguebook.render.outline.nodes import Outline
from fatiguebook.render.outline.package import outline_of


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
    checks = [Markup(fill_check("screen-check", result, check)) for check in outline.planned]
    body = fill("screen-body", result=result, outline=outline, checks=checks, notice=record_notice(result.language))
    css = embedded_font_rules(body) + house_style.css(result, "screen")
    return fill(
        "screen", result=result, outline=outline, body=body, css=css, script=_script(), script_hash=script_hash()
    )
