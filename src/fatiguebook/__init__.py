"""Fatigue calculation packages to Canadian standards. The names exported here are the whole public API."""

from typing import TYPE_CHECKING

from fatiguebook.lazy import later
from fatiguebook.record.software import VERSION

if TYPE_CHECKING:
    from fatiguebook.api import check, init, inspect, job_schema, load_job, load_result, parse_job, size
    from fatiguebook.building import Build, build, render_docx, render_html, render_pdf, render_xlsx
    from fatiguebook.doctor import Diagnosis, diagnose
    from fatiguebook.job.load import Job
    from fatiguebook.record.advisory import Advisory
    from fatiguebook.record.changes import Changes
    from fatiguebook.record.inspection import Inspection
    from fatiguebook.record.problems import FatiguebookError, InputError, Problem
    from fatiguebook.record.result import CheckResult, PackageResult
    from fatiguebook.record.sizing import Sizing
    from fatiguebook.signoff.archive.recall import Recall
    from fatiguebook.signoff.report import Renewal, Verification, VerificationError
    from fatiguebook.validation.validating import Validation, validate
    from fatiguebook.workflow import (
        Export,
        Trust,
        archive,
        audit,
        create_authority,
        diff,
        export,
        issue_key,
        recall,
        renew,
        revoke_key,
        sign,
        verify,
    )

__version__ = VERSION

__all__ = [
    "Advisory",
    "Build",
    "Changes",
    "CheckResult",
    "Diagnosis",
    "Export",
    "FatiguebookError",
    "InputError",
    "Inspection",
    "Job",
    "PackageResult",
    "Problem",
    "Recall",
    "Renewal",
    "Sizing",
    "Trust",
    "Validation",
    "Verification",
    "VerificationError",
    "archive",
    "audit",
    "build",
    "check",
    "create_authority",
    "diagnose",
    "diff",
    "export",
    "init",
    "inspect",
    "issue_key",
    "job_schema",
    "load_job",
    "load_result",
    "parse_job",
    "recall",
    "render_docx",
    "render_html",
    "render_pdf",
    "render_xlsx",
    "renew",
    "revoke_key",
    "sign",
    "size",
    "validate",
    "verify",
]

#: The same names by their modules, each of which is imported when one of its names is first used.
_HOMES = {
    "api": "check init inspect job_schema load_job load_result parse_job size",
    "building": "Build build render_docx render_html render_pdf render_xlsx",
    "doctor": "Diagnosis diagnose",
    "job.load": "Job",
    "record.advisory": "Advisory",
    "record.changes": "Changes",
    "record.inspection": "Inspection",
    "record.problems": "FatiguebookError InputError Problem",
    "record.result": "CheckResult PackageResult",
    "record.sizing": "Sizing",
    "signoff.archive.recall": "Recall",
    "signoff.report": "Renewal Verification VerificationError",
    "validation.validating": "Validation validate",
    "workflow": "Export Trust archive audit create_authority diff export issue_key recall renew revoke_key sign verify",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name as found

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names.split():
                return globals().setdefault(name, later(module, name).get())
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
