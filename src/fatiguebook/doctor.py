"""Whether this machine can build a package."""

import datetime
import platform
from dataclasses import dataclass

from fatiguebook.checks.plugins import registry
from fatiguebook.checks.plugins.failure import PluginFailure
from fatiguebook.job import load, run, starter
from fatiguebook.readers.files import JobFiles
from fatiguebook.record import software
from fatiguebook.record.contents import Contents
from fatiguebook.record.result import PackageResult
from fatiguebook.render.pdf import pango
from fatiguebook.standards.editions import kinds


@dataclass(frozen=True)
class Diagnosis:
    subject: str
    ok: bool
    detail: str


def diagnose() -> list[Diagnosis]:
    """Try each stage on the starter job. Nothing is written."""
    from fatiguebook.render import fonts
    from fatiguebook.render.html import page

    findings = [
        Diagnosis("Software", True, f"{software.NAME} {software.VERSION} on Python {platform.python_version()}")
    ]
    if missing := [face.file for face in fonts.FACES if not face.path.is_file()]:
        return [*findings, Diagnosis("Fonts", False, f"Missing: {', '.join(missing)}. Install fatiguebook again.")]
    job = load.parse_job(starter.starter_job(datetime.date(2026, 1, 1)).encode(), "starter", JobFiles({}))
    result = run.run_job(job)
    return [
        *findings,
        Diagnosis("Fonts", True, f"{len(fonts.FACES)} shipped fonts"),
        Diagnosis("Checks", True, f"Ran the {len(result.checks)} checks of the starter job"),
        Diagnosis("HTML", True, f"Rendered {len(page.render_html(result)) // 1000} kB"),
        _try_pdf(result),
        *(_try_plugin(rivals) for rivals in registry.offers().values()),
    ]


def _try_plugin(rivals: list[registry.Offer]) -> Diagnosis:
    kind = rivals[0].kind
    try:
        registry.sole(rivals).load(kinds())
    except PluginFailure as failure:
        return Diagnosis("Plugin", False, f"{kind}: {failure.message} {failure.fix}")
    return Diagnosis("Plugin", True, f"{kind}, from {rivals[0].plugin}")


def _try_pdf(result: PackageResult) -> Diagnosis:
    if not pango.is_available():
        return Diagnosis("PDF", False, f"Pango is not installed. {pango.install_advice()}")
    from fatiguebook.render.pdf import document

    pdf = document.render_pdf(result, Contents(result.to_json()))
    return Diagnosis("PDF", True, f"Rendered {len(pdf) // 1000} kB through Pango")
