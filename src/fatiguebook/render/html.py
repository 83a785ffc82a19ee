"""The package as one HTML file that needs nothing else."""

from collections.abc import Sequence

from fatiguebook.record.result import PackageResult
from fatiguebook.record.signature import Signature, clock_time
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.fonts import embedded_font_rules
from fatiguebook.render.templating import fill

#: Every page says this, which is also how a page of ours is known before it is replaced.
RECORD_NOTICE = "The PDF is the record"


def render_html(result: PackageResult, signatures: Sequence[Signature] = ()) -> str:
    by_box = {signature.box: signature for signature in signatures}
    body = fill(
        "screen-body", result=result, sheets=None, signatures=by_box, notice=RECORD_NOTICE, clock_time=clock_time
    )
    return fill("screen", result=result, body=body, css=embedded_font_rules(body) + stylesheet("base", "screen"))
