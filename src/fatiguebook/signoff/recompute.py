"""Running a package's own job again, and comparing the outcome with the result that it carries."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from fatiguebook.job.load import parse_job
from fatiguebook.job.run import run_job
from fatiguebook.readers.files import JobFiles
from fatiguebook.record.blocks import Step
from fatiguebook.record.changes import Difference
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import as_text
from fatiguebook.record.result import CheckResult, OpenItem, PackageResult
from fatiguebook.record.stored import parse_result
from fatiguebook.signoff import plugins
from fatiguebook.signoff.diff import superseding
from fatiguebook.signoff.facts import TOLERANCE, Facts, differences, numbered, package_facts, value_facts
from fatiguebook.signoff.package import Package
from fatiguebook.signoff.report import Answer
from fatiguebook.signoff.table_cells import cell_differences

_WORKING_LISTED = 10


class Recomputed(NamedTuple):
    """`new_items` are the open items that this version raises, and the earlier one that made the package did not."""

    answer: Answer
    differences: tuple[Difference, ...] = ()
    new_items: tuple[OpenItem, ...] = ()


def recompute(package: Package, originals: Mapping[str, Path], *, is_signed: bool) -> Recomputed:
    """A large record is counted again if it is among `originals`; otherwise its counted cycles stand for it.

    A new doubt is no fault in what was signed before it existed. A draft can simply be built again.
    """
    stored = package.result
    if missing := tuple(plugins.missing_plugins(stored)):
        return Recomputed(Answer(holds=False, details=(*missing, "Nothing was recomputed.")))
    stand_ins = {name: large.cycles for name, large in package.large_files.items() if name not in originals}
    try:
        fresh = run_job(
            parse_job(package.job, package.manifest.job.path, JobFiles(package.files, stand_ins, originals))
        )
        if package.previous:
            fresh = superseding(fresh, parse_result(package.previous, "the superseded result"))
    except InputError as error:
        first = " ".join(str(error.problems[0]).split())
        return Recomputed(Answer(holds=False, details=(f"The embedded job is refused: {first}",)))

    known = {item.id for item in (*stored.open_items, *stored.confirmed_items)}
    is_excused = is_signed and _is_earlier(stored.software.version, fresh.software.version)
    new_items = tuple(item for item in fresh.open_items if item.id not in known and is_excused)
    still_open = tuple(item for item in fresh.open_items if item not in new_items)
    found = list(_outcomes(stored, fresh.model_copy(update={"open_items": still_open})))
    changed = plugins.other_versions(stored, fresh)
    if stored.software != fresh.software:
        changed.insert(
            0, f"It was computed with version {stored.software.version}, and now with {fresh.software.version}."
        )
    if not changed and not found:
        # Wording may change between releases, but one release must repeat itself to the letter.
        whole = (json.loads(result.to_json()) | {"fingerprint": ""} for result in (stored, fresh))
        found = list(_mismatches(*whole, path="result"))[:_WORKING_LISTED]
    if not found:
        details = [f"The embedded job gives the embedded result, within a relative {TOLERANCE:g}."]
    else:
        details = ["The embedded job does not give the embedded result."]
    details += [
        f"{name} is not embedded: its counted cycles were used. To count the record itself, add --inputs."
        if name in stand_ins
        else f"{name} is not embedded: the record itself, whose SHA-256 matches, was counted again."
        for name in package.large_files
    ]
    used = dict.fromkeys(check.plugin for check in fresh.checks if check.plugin)
    details += [f"The plugin {plugin}, which is not part of fatiguebook, worked its own checks." for plugin in used]
    details += changed
    if changed and found:
        details.append("A later correction may be the cause. An engineer should review the differences.")
    details += [f"This version also raises the open item {item.id}. {as_text(item.text)}" for item in new_items]
    return Recomputed(Answer(holds=not found, details=tuple(details)), tuple(found), new_items)


def _is_earlier(version: str, other: str) -> bool:
    first, second = ([int(part) for part in re.findall(r"[0-9]{1,9}", each)] for each in (version, other))
    return first < second


def _outcomes(stored: PackageResult, fresh: PackageResult) -> Iterator[Difference]:
    """The differences that matter between any two releases."""
    yield from differences(_package_facts(stored), _package_facts(fresh))
    now = {check.id: check for check in fresh.checks}
    for check in stored.checks:
        if check.id in now:
            before, after = _check_facts(check), _check_facts(now[check.id])
            # A release may add or drop an input line, a step or a value without changing any number.
            kept = [{what: facts[what] for what in before if what in after} for facts in (before, after)]
            yield from differences(*kept)
            yield from cell_differences(check, now[check.id])


def _package_facts(result: PackageResult) -> Facts:
    return {
        **package_facts(result),
        "Revision": f"{result.document.revision}, {result.document.date}",
        "Governing check": result.governing or "none",
        "Supersedes": result.changes.previous.fingerprint if result.changes else "nothing",
        **{f"SHA-256 of {file.name}": file.sha256 for file in result.basis.data_files},
        **{f"{check.id}, verdict": check.verdict for check in result.checks},
    }


def _check_facts(check: CheckResult) -> Facts:
    facts = numbered(
        [
            ("standard", check.standard),
            ("worked by", check.plugin.name if check.plugin else "fatiguebook"),
            ("category", check.summary.category),
            ("utilization", check.summary.utilization or "none"),
            *((what.lower(), value) for what, value in value_facts(check).items()),
            *((f"input {item.symbol}", item.value) for item in check.inputs if item.symbol),
            *((f"step {block.symbol}", block.result) for block in check.blocks if isinstance(block, Step)),
        ]
    )
    return {f"{check.id}, {what}": fact for what, fact in facts.items()}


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
