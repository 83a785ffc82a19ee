"""The package as one HTML file that needs nothing else."""

from fatiguebook.record.result import PackageResult
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.fonts import embedded_font_rules
from fatiguebook.render.templating import fill


def render_html(result: PackageResult) -> str:
    body = fill("screen-body", result=result, sheets=None)
    return fill("screen", result=result, body=body, css=embedded_font_rules(body) + stylesheet("base", "screen"))
