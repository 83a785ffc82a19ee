"""Fatigue calculation packages to Canadian standards. The names exported here are the whole public API."""

from fatiguebook.api import (
    Build,
    build,
    check,
    init,
    job_schema,
    load_job,
    load_result,
    parse_job,
    render_html,
    render_pdf,
)
from fatiguebook.doctor import Diagnosis, diagnose
from fatiguebook.job.load import Job
from fatiguebook.record.problems import FatiguebookError, InputError, Problem
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.software import VERSION

__version__ = VERSION

__all__ = [
    "Build",
    "CheckResult",
    "Diagnosis",
    "FatiguebookError",
    "InputError",
    "Job",
    "PackageResult",
    "Problem",
    "build",
    "check",
    "diagnose",
    "init",
    "job_schema",
    "load_job",
    "load_result",
    "parse_job",
    "render_html",
    "render_pdf",
]
