"""Running a package's own job again, and comparing the outcome with the result that it carries."""

import json
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from fatiguebook.job.load import parse_job
from fatiguebook.job.run import run_job
from fatiguebook.readers.files import JobFiles
from fatiguebook.record.advisory import Advisory
from fatiguebook.record.blocks import Step
from fatiguebook.record.changes import Difference
from fatiguebook.record.problems import InputError
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.stored import parse_result
from fatiguebook.signoff.diff.comparison import superseding
from fatiguebook.signoff.diff.named_values import (
    TOLERANCE,
    NamedValues,
    computed_values,
    differences,
    numbered,
    package_values,
)
from fatiguebook.signoff.diff.table_cells import cell_differences
from fatiguebook.signoff.package.opening import Package
from fatiguebook.signoff.report import Answer
from fatiguebook.signoff.verify import plugins
from fatiguebook.signoff.verify.advisories import advise, is_earlier, refusal

_WORKING_LISTED = 10


class Recomputed(NamedTuple):
    """There are `advisories` only where a correction can account for every one of the `differences`."""

    answer: Answer
    differences: tuple[Difference, ...] = ()
    advisories: tuple[Advisory, ...] = ()


def recompute(package: Package, originals: Mapping[str, Path], *, is_vouched: bool) -> Recomputed:
    """A large record is counted again if it is among `originals`; otherwise its counted cycles stand for it.

    A package `is_vouched` if trusted people signed it as it is, and its own arithmetic holds. A later correction or
    doubt is no fault in such a package. A draft can simply be built again.
    """
    stored = package.result
    if missing := tuple(plugins.missing_plugins(stored)):
        return Recomputed(Answer(holds=False, details=(*missing, "Nothing was recomputed.")))
    stand_ins = {name: large.cycles for name, large in package.large_files.items() if name not in originals}
    is_excused = is_vouched and is_earlier(stored.software)
    try:
        previous = parse_result(package.previous, "the superseded result") if package.previous else None
    except InputError as error:
        return _refused(error)

    def worked(*, without_refused: bool = False) -> PackageResult:
        files = JobFiles(package.files, stand_ins, originals)
        return run_job(parse_job(package.job, package.manifest.job.path, files, without_refused=without_refused))

    try:
        fresh = worked()
        fresh = superseding(fresh, previous) if previous else fresh
    except InputError as error:
        if not is_excused:
            return _refused(error)
        reason = f"It was computed with version {stored.software.version}, and this one refuses its job."
        failures: list[Advisory] = []
        with suppress(InputError):  # one refused check must not hide another that now fails
            rest = worked(without_refused=True)
            of_checks = {key: items for key, items in _outcomes(stored, rest).items() if key}
            failures = [each for each in advise(stored, rest, of_checks) if each.kind == "now fails"]
        return Recomputed(Answer(holds=False if failures else None, details=(reason,)), (), (*failures, refusal(error)))

    foreign = list(differences(_identity(stored, fresh), _identity(fresh, stored)))
    by_check = _outcomes(stored, fresh)
    if is_excused:
        # A part that this version adds to a whole, such as a runway, is only one more row unless it fails.
        added = {check.id for check in fresh.checks if check.part_of and check.verdict != "fail"}
        added -= {check.id for check in stored.checks}
        by_check = {key: items for key, items in by_check.items() if key not in added}
    found = [*foreign, *(item for items in by_check.values() for item in items)]
    advisories = advise(stored, fresh, by_check) if is_excused and not foreign else ()
    if not is_excused or foreign:
        found += differences(_items(stored), _items(fresh))
    changed = plugins.other_versions(stored, fresh)
    if stored.software != fresh.software:
        changed.insert(
            0, f"It was computed with version {stored.software.version}, and now with {fresh.software.version}."
        )
    if not changed and not found and stored.model_dump_json() != fresh.model_dump_json():
        # Wording may change between releases, but one release must repeat itself to the letter.
        whole = (json.loads(result.to_json()) | {"fingerprint": ""} for result in (stored, fresh))
        found = list(_mismatches(*whole, path="result"))[:_WORKING_LISTED]
    if not found:
        details = [f"The embedded job gives the embedded result, within a relative {TOLERANCE:g}."]
    else:
        details = ["The embedded job does not give the embedded result."]
    details += [
        f"{name} is not embedded: what the checks took from it was used. To read the file itself, add --inputs."
        if b'"extracts"' in stand_ins.get(name, b"")[:40]
        else f"{name} is not embedded: its counted cycles were used. To count the record itself, add --inputs."
        if name in stand_ins
        else f"{name} is not embedded: the record itself, whose SHA-256 matches, was counted again."
        for name in package.large_files
    ]
    used = dict.fromkeys(check.plugin for check in fresh.checks if check.plugin)
    details += [f"The plugin {plugin}, which is not part of fatiguebook, worked its own checks." for plugin in used]
    details += changed
    if found and not advisories and is_earlier(stored.software) and not is_vouched:
        details.append("A correction may be the cause, but only a sound package with a trusted signature is excused.")
    holds: bool | None = not found
    if found and advisories and advisories[0].kind != "now fails":
        holds = None
    return Recomputed(Answer(holds=holds, details=tuple(details)), tuple(found), advisories)


def _refused(error: InputError) -> Recomputed:
    first = " ".join(str(error.problems[0]).split())
    return Recomputed(Answer(holds=False, details=(f"The embedded job is refused: {first}",)))


def _identity(result: PackageResult, other: PackageResult) -> NamedValues:
    """What says which package this is, and of which files. No correction changes any of it."""
    basis = result.basis.model_copy(update={"design_life": None})
    unjudged = {"verdict": "info", "open_items": (), "confirmed_items": (), "basis": basis}
    shared = {file.name for file in other.basis.data_files}
    return {
        **package_values(result.model_copy(update=unjudged)),
        "Revision": f"{result.document.revision}, {result.document.date}",
        "Repeated checks": str(len(result.checks) - len({check.id for check in result.checks})),
        "Supersedes": result.changes.previous.fingerprint if result.changes else "nothing",
        **{f"SHA-256 of {file.name}": file.sha256 for file in result.basis.data_files if file.name in shared},
    }


def _items(result: PackageResult) -> NamedValues:
    return {f"Item {item.id}": "open" for item in result.open_items}


def _outcomes(stored: PackageResult, fresh: PackageResult) -> dict[str, list[Difference]]:
    """The differences that matter between any two releases: the package's under "", and each check's under its id."""
    found = {"": list(differences(_package_values(stored), _package_values(fresh)))}
    then, now = ({check.id: check for check in result.checks} for result in (stored, fresh))
    for key in then | now:
        old, new = then.get(key), now.get(key)
        verdicts: list[NamedValues] = [{f"{key}, verdict": check.verdict} if check else {} for check in (old, new)]
        found.setdefault(key, []).extend(differences(*verdicts))
        if old and new:
            before, after = _check_values(old), _check_values(new)
            # A release may add or drop an input line, a step or a value without changing any number.
            kept = [{what: values[what] for what in before if what in after} for values in (before, after)]
            found[key] += [*differences(*kept), *cell_differences(old, new)]
    return found


def _package_values(result: PackageResult) -> NamedValues:
    confirmed = [(item.id, item.confirmation) for item in result.confirmed_items if item.confirmation]
    return {
        "Overall result": result.verdict,
        "Design life": result.basis.design_life or "none",
        "Governing check": result.governing or "none",
        **{
            f"Confirmation of {key}": f"by {by.by}, against {by.against}, {by.date or 'undated'}"
            for key, by in confirmed
        },
        **{f"Data file {file.name}": "read" for file in result.basis.data_files},
    }


def _check_values(check: CheckResult) -> NamedValues:
    values = numbered(
        [
            ("standard", check.standard),
            ("worked by", check.plugin.name if check.plugin else "fatiguebook"),
            ("category", check.summary.category),
            ("utilization", check.summary.utilization or "none"),
            *((what.lower(), value) for what, value in computed_values(check).items()),
            *((f"input {item.symbol}", item.value) for item in check.inputs if item.symbol),
            *((f"step {block.symbol}", block.result) for block in check.blocks if isinstance(block, Step)),
        ]
    )
    return {f"{check.id}, {what}": value for what, value in values.items()}


def _mismatches(stored: Any, fresh: Any, *, path: str) -> Iterator[Difference]:
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            yield from _mismatches(stored.get(key), fresh.get(key), path=f"{path}.{key}")
    elif isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        for index, (first, second) in enumerate(zip(stored, fresh, strict=True)):
            yield from _mismatches(first, second, path=f"{path}[{index}]")
    elif isinstance(stored, float) and isinstance(fresh, float):
        # Plotted points may be noise about zero, where no relative tolerance holds.
        if not math.isclose(stored, fresh, rel_tol=TOLERANCE, abs_tol=TOLERANCE * ("points" in path)):
            yield Difference(what=path, before=repr(stored), after=repr(fresh))
    elif stored != fresh:
        yield Difference(what=path, before=str(stored)[:200], after=str(fresh)[:200])
