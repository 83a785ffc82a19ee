"""The known limit: a document with as many steps and the same plots in Typst, whose typesetter is compiled."""

import json
from pathlib import Path

import typst

import fatiguebook
from fatiguebook.record.plot import Plot
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.figures.plots import plot_svg

_SHEET = """
= {title}
#table(columns: (1fr, 2fr, 1fr), {inputs})
#table(columns: (auto, 1fr, auto), {steps})
#figure(image("{picture}", height: 150pt), caption: [S-N curve])
#rect(width: 100%, {verdict})
#pagebreak(weak: true)
"""
_STEP = '[{0}], $display(F_(s r) = (gamma / (n N))^(1/3) = ((1440 times 10^9) / {0}000)^(1/3) = 113 "MPa")$, [26.3.2],'


def write(job: Path, folder: Path) -> Path:
    """The source and its plots. Drawing those is not part of Typst's time."""
    sheets = []
    for check in fatiguebook.check(job).checks:
        plot = next(block for block in check.blocks if isinstance(block, Plot))
        (folder / f"{check.id}.svg").write_text(plot_svg(plot, "plot"), encoding="utf-8")
        texts = (text for item in check.inputs for text in (item.label, str(item.value), item.source))
        sheets.append(
            _SHEET.format(
                title=check.id,
                inputs=", ".join(json.dumps(text, ensure_ascii=False) for text in texts),
                steps="".join(_STEP.format(number) for number in range(1, len(check.blocks))),
                picture=f"{check.id}.svg",
                verdict=json.dumps(check.conclusion, ensure_ascii=False),
            )
        )
    start = '#set page(paper: "us-letter", numbering: "1 of 1")\n#set text(size: 9pt)\n#outline()\n#pagebreak()\n'
    (source := folder / "package.typ").write_text(start + "".join(sheets), encoding="utf-8")
    return source


def compile_pdf(source: Path) -> None:
    typst.compile(source, output=source.with_suffix(".pdf"), font_paths=[TEMPLATES / "fonts"])
