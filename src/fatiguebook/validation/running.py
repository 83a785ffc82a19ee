"""Running a case as a user's job is run, from its text."""

from collections.abc import Mapping
from dataclasses import replace
from string import Template

from fatiguebook import api
from fatiguebook.job.load import Job
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.result import PackageResult
from fatiguebook.sections import symbols
from fatiguebook.standards.s16_14.kinds.section_class import SectionClassCheck
from fatiguebook.validation.arithmetic import evaluate
from fatiguebook.validation.cases import Case
from fatiguebook.validation.comparison import EXACT, Comparison

_ID = "X"
_JOB = """\
format: 1
project: {{name: Verification, number: V}}
document: {{number: V, title: Verification, revision: A, date: 2026-01-01}}
{header}
checks: [{{id: {id}, {keys}]
"""
_WORDS = ("verdict", "category")
_PROPERTIES = {
    symbol.name: symbol
    for symbol in (*vars(symbols).values(), symbols.TOP.modulus_x, symbols.BOTTOM.modulus_x)
    if isinstance(symbol, Symbol)
}


def given_values(case: Case) -> dict[str, float]:
    values: dict[str, float] = {}
    for name, working in case.given.items():
        values[name] = evaluate(working, values)
    return values


def job_text(case: Case, variant: Mapping[str, str]) -> str:
    return _JOB.format(header=case.header, id=_ID, keys=Template(case.check).substitute(variant).removeprefix("{"))


def compare(case: Case) -> list[Comparison]:
    return [comparison for variant in case.variants for comparison in _compare(case, variant)]


def _compare(case: Case, variant: Mapping[str, str]) -> list[Comparison]:
    wanted = [_expected(case, variant, name) for name in case.expect]
    try:
        job = api.parse_job(
            job_text(case, variant), name=case.number, files={name: text.encode() for name, text in case.files.items()}
        )
        result = api.check(job)
        found = [_computed(job, result, each.name) for each in wanted]
    except Exception as error:  # a case that cannot run is a finding, and the others must still be run
        reason = f"{type(error).__name__}: {' '.join(str(error).split())}"[:300]
        return [replace(each, error=reason) for each in wanted]
    return [replace(each, computed=value, unit=unit) for each, (value, unit) in zip(wanted, found, strict=True)]


def _expected(case: Case, variant: Mapping[str, str], name: str) -> Comparison:
    stated = case.expect[name]
    working, tolerance = (stated, "") if isinstance(stated, str) else stated
    working = Template(working).substitute(variant)
    relative = not tolerance or tolerance.endswith("%")
    return Comparison(
        case=case.number,
        variant=", ".join(f"{key} {value}" for key, value in variant.items() if not key.startswith("_")),
        name=name,
        working=working,
        expected=working if name.endswith(_WORDS) else evaluate(working, given_values(case)),
        computed=None,
        tolerance=float(tolerance.rstrip("%")) / (100 if relative else 1) if tolerance else EXACT,
        relative=relative,
    )


def _computed(job: Job, result: PackageResult, path: str) -> tuple[float | str | None, str]:
    """`path` is a value of the check, `PART.value` for a part of it, or `property SYMBOL` of its section."""
    if path.startswith("property "):
        (entry,) = job._checks
        assert isinstance(entry, SectionClassCheck)
        quantity = entry.section.build().alone()[_PROPERTIES[path.removeprefix("property ")]].quantity
        return float(quantity.number), quantity.unit
    part, _, name = path.rpartition(".")
    check = {check.id: check for check in result.checks}[f"{_ID}.{part}".rstrip(".")]
    own = {"verdict": check.verdict, "category": check.summary.category, "utilization": check.utilization}
    if name in own:
        return own[name], ""
    value = check.values[name]
    return float("inf") if value.value is None else float(value.value), value.unit
