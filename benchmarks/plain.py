"""The plain approach, to compare with: the same content as one WeasyPrint document, with default matplotlib plots.

Run as `python -m benchmarks.plain JOB PDF`.
"""

import io
import sys

import matplotlib.pyplot as plt
import weasyprint
from markupsafe import Markup
from weasyprint.text.fonts import FontConfiguration

import fatiguebook
from fatiguebook.record.plot import Plot
from fatiguebook.render import fonts, palette
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.figures import plots
from fatiguebook.render.html import templating
from fatiguebook.render.outline.package import outline_of

_MARKERS = ("knee", "levels", "demand")


def default_plot(plot: Plot, _key: str) -> Markup:
    figure, axes = plt.subplots(figsize=(palette.WIDTH / 72, plots.HEIGHT / 72))
    for series in plot.series:
        axes.loglog(*zip(*series.points, strict=True), "o" if series.role in _MARKERS else "-", label=series.label)
    axes.set(xlabel=plot.x.label, ylabel=plot.y.label)
    axes.grid(which="both")
    axes.legend()
    figure.savefig(svg := io.StringIO(), format="svg")
    plt.close(figure)
    return Markup("<svg" + svg.getvalue().partition("<svg")[2])


def main(job: str, pdf: str) -> None:
    plt.switch_backend("svg")
    templating._environment().filters["plot"] = default_plot
    result = fatiguebook.check(job)
    outline = outline_of(result)
    checks = [Markup(templating.fill("screen-check", result=result, part=part)) for part in outline.checks]
    page = templating.fill("screen-body", result=result, outline=outline, checks=checks, sign_off="", notice="")
    body = page.partition("<main>")[2]
    css = fonts.font_rules(lambda face: face.path.as_uri()) + stylesheet("base", "print")
    configuration = FontConfiguration()
    rules = weasyprint.CSS(string=css + ".drawing svg { height: 230pt }", font_config=configuration)
    weasyprint.HTML(string=body).write_pdf(pdf, stylesheets=[rules], font_config=configuration, pdf_variant="pdf/a-3b")


if __name__ == "__main__":
    main(*sys.argv[1:])
