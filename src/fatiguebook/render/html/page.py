"""The package as one HTML file that needs nothing else."""

from collections.abc import Sequence

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.language import Language, speaking
from fatiguebook.record.phrase import as_words, phrase
from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import Signature, clock_time
from fatiguebook.render.fonts import embedded_font_rules
from fatiguebook.render.html import house_style
from fatiguebook.render.html.templating import fill

_RECORD_NOTICE = phrase("The PDF is the record")


def record_notice(language: Language) -> str:
    """Every page says this, which is also how a page of ours is known before it is replaced."""
    with speaking(language):
        return as_words(_RECORD_NOTICE)


def render_html(
    result: PackageResult, signatures: Sequence[Signature] = (), advisories: Sequence[Advisory] = ()
) -> str:
    by_box = {signature.box: signature for signature in signatures}
    notice = record_notice(result.language)
    body = fill(
        "screen-body",
        result=result,
        sheets=None,
        signatures=by_box,
        notice=notice,
        clock_time=clock_time,
        advisories=advisories,
    )
    return fill("screen", result=result, body=body, css=embedded_font_rules(body) + house_style.css(result, "screen"))
