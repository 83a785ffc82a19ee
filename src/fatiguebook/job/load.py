"""From the bytes of a job file to a validated job, or to every problem in it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from fatiguebook.checks.check import Check, Setting, edition_named
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.model import Fault, InFile, Reading, faults_in
from fatiguebook.inputs.other_checks import OtherChecks, OtherIsRefused
from fatiguebook.job.check_kinds import read_check
from fatiguebook.job.linking import Uses, read_in_order
from fatiguebook.job.model import Header, ScheduleInput, editions_adding, header_model
from fatiguebook.job.named_loadings import share_loadings, shared_name
from fatiguebook.lazy import Later, LazyTable
from fatiguebook.readers import structured
from fatiguebook.readers.files import MEGABYTE, JobFiles, read_input
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.language import speaking
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.us_units import showing
from fatiguebook.standards.editions import EDITIONS
from fatiguebook.storage import StrPath

MAX_JOB_BYTES = 10 * MEGABYTE
MAX_CHECKS = 5_000


@dataclass(frozen=True, repr=False)
class Job:
    """A validated job, with the bytes of each file that a package embeds. Make one with `load_job` or `parse_job`."""

    name: str
    data: bytes
    files: Mapping[str, bytes]
    _header: Header
    _checks: tuple[Check, ...]
    _tree: structured.Tree
    _schedules: tuple[DataFile, ...]
    _context: Reading
    #: What each check takes from others, by its id, with each after those that it uses.
    _uses: Mapping[str, Uses]
    _path: Path | None = None

    def _typed(self, index: int) -> structured.Node:
        """A check as the job has it."""
        node = (listing := self._tree.root.child("checks")) and listing.child(index)
        assert node
        return node

    def __repr__(self) -> str:
        return f"<Job {self.name}>"


def load_job(path: Path, files: JobFiles | None = None) -> Job:
    data = read_input(path, MAX_JOB_BYTES)
    return replace(parse_job(data, str(path), files or JobFiles(path.parent)), name=path.name, _path=path.resolve())


def as_job(job: Job | StrPath) -> Job:
    return job if isinstance(job, Job) else load_job(Path(job))


@collection_paused()
def parse_job(data: bytes, name: str, files: JobFiles, *, without_refused: bool = False) -> Job:
    """`without_refused` leaves out the checks that are at fault. That is never a job to build, only one to compare."""
    tree = _parse(data, name)
    raw = tree.root.plain()
    if not isinstance(raw, dict):
        message = "The file is empty." if raw is None else "This is not a job: it has no keys."
        raise InputError([Problem(name, message, "Start from the job that `fatiguebook init` writes.", 1)])
    context = Reading(files, EDITIONS, life_is_stated="design_life" in raw)
    adding = editions_adding(raw, _named(raw.get("standard")))
    context.configured = _configured(raw, adding, context)
    context.edition = _edition_for(raw.get("standard"), context)
    faults: list[Fault] = []
    read_header = partial(header_model(adding).model_validate, context=context)
    header = _validated(read_header, {"checks": []} | raw if "schedules" in raw else raw, (), faults)
    if raw.get("checks") is not None and not (
        isinstance(raw["checks"], list) and (raw["checks"] or "schedules" in raw)
    ):
        faults.append(Fault(("checks",), "A list of at least one check is needed.", "Start each check with - id: ..."))
    schedules = _add_schedules(tree, context, faults)
    all_read = len(schedules) == len(raw.get("schedules") or ())
    faults.extend(share_loadings(tree.root, all_read))
    if schedules or "loadings" in raw:
        raw = tree.root.plain()
    misnamed, earlier = {fault.path[:3] for fault in faults if fault.path[2:]}, len(faults)
    read = _checks(tree, header, context, faults)
    checks: list[Any] = [read[index][0] for index in range(len(read))]
    faults[earlier:] = [fault for fault in faults[earlier:] if fault.path[:3] not in misnamed]
    for key, name_key in (("checks", "id"), ("open_items", "id"), ("confirmations", "item")):
        faults.extend(_repeats(raw.get(key), key, name_key, tree))
    faults.extend((*_taken_by_parts(checks), *_untranslated(header, checks)))
    if without_refused and header and any(checks) and (listed := tree.root.child("checks")):
        assert isinstance(listed.content, list)
        listed.content[:] = [node for node, check in zip(listed.content, checks, strict=True) if check]
        checks = list(filter(None, checks))
    elif faults or tree.problems:
        raise InputError([*tree.problems, *_problems(tree, faults)])
    uses = {check.id: used for check, used in read.values() if check}
    return Job(name, data, files.used, header, tuple(checks), tree, tuple(schedules), context, uses)


def read_again(job: Job, keys: Any, others: OtherChecks | None = None) -> Check | None:
    """A check of the job with other keys, or among other checks. It is None if it is then refused."""
    context = _context_for(keys, replace(job._context, others=others or job._context.others))
    check: Check | None = _validated(partial(read_check, context=context), keys, ("checks",), [])
    return check


def _add_schedules(tree: structured.Tree, context: Reading, faults: list[Fault]) -> list[DataFile]:
    """Add each schedule's rows to the job's checks."""
    listed, own = tree.root.child("schedules"), tree.root.child("checks")
    if not listed:
        return []
    from fatiguebook.job.schedule import read_schedule

    checks = list(own.content) if own and isinstance(own.content, list) else []
    files = []
    for index, node in enumerate(listed.content if isinstance(listed.content, list) else ()):
        try:
            stated = ScheduleInput.model_validate(node.plain(), context=context)
            schedule = read_schedule(stated, node.child("defaults"), context)
        except ValidationError:
            continue  # the header reports it
        except Unreadable as error:
            faults.append(Fault(("schedules", index, "file"), error.message, error.fix))
        except InputError as error:
            faults.append(Fault(("schedules", index, "file"), InFile(error.problems), ""))
        else:
            checks += schedule.checks
            files.append(schedule.file)
        if len(checks) > MAX_CHECKS:
            break
    if files and isinstance(tree.root.content, dict):
        tree.root.content["checks"] = structured.Node(own.line if own else 1, checks)
    return files


def _problems(tree: structured.Tree, faults: list[Fault]) -> list[Problem]:
    """The job's own first. A fault in something that several checks share is given once."""
    own: list[Problem] = []
    in_files: dict[Problem, Problem] = {}
    for fault in faults:
        problem, path = tree.problem(*fault), fault.path
        if name := shared_name(tree, path):
            path = ("loadings", name, *path[3:])
            problem = replace(problem, key=structured.dotted(path))
        if isinstance(fault.message, InFile):
            where = f"The file is named at {problem.file}:{problem.line}, in {structured.dotted(path[:-1])}."
            for inner in fault.message.problems:
                in_files.setdefault(inner, replace(inner, fix=f"{inner.fix}\n{where}"))
        else:
            own.append(problem)
    return [*own, *in_files.values()]


def _parse(data: bytes, name: str) -> structured.Tree:
    try:
        if len(data) > MAX_JOB_BYTES:
            raise Unreadable(f"The job is larger than the limit of {MAX_JOB_BYTES // MEGABYTE} MB.", "Split it.")
        return structured.parse(decode(data), name)
    except Unreadable as error:
        raise InputError([Problem(name, error.message, error.fix)]) from None


def _named(value: Any) -> Edition | None:
    try:
        return edition_named(value, EDITIONS)
    except Unreadable:
        return None


def _configured(raw: Mapping[str, Any], adding: list[Edition], context: Reading) -> Mapping[str, Edition | None]:
    """Each edition with the job's own keys for it, or None where those are at fault. Only those `adding` have any."""

    def with_its_keys(name: str) -> Edition | None:
        keys = EDITIONS[name].job_keys
        try:
            own = keys and keys.model_validate(
                {key: raw[key] for key in keys.model_fields if key in raw}, context=context
            )
        except ValidationError:
            return None
        return EDITIONS[name].configured(own)

    others = {name: Later(partial(with_its_keys, name)) for name in EDITIONS}
    return LazyTable({**others, **{edition.name: with_its_keys(edition.name) for edition in adding}})


def _edition_for(value: Any, context: Reading) -> Edition | None:
    """It is None where the name or the job's keys for it are at fault: the model that holds the key reports that."""
    return context.configured[edition.name] if (edition := _named(value)) else None


def _untranslated(header: Header | None, checks: list[Check | None]) -> Iterator[Fault]:
    used = ([check.standard or header.standard, *check.other_editions()] for check in checks if check and header)
    for edition in dict.fromkeys(each for editions in used for each in editions):
        if header and header.language not in edition.languages:
            yield Fault(("language",), f"Checks to {edition.name} are written in English only.", "Remove language.")


def _checks(
    tree: structured.Tree, header: Header | None, context: Reading, faults: list[Fault]
) -> dict[int, tuple[Check | None, Uses]]:
    nodes = _entries(tree.root.child("checks"), faults)

    def read(index: int, own: list[Fault]) -> Check | None:
        keys = nodes[index].plain()
        reader = partial(read_check, context=_context_for(keys, context))
        check: Check | None = _validated(reader, keys, ("checks", index), own)
        return check

    def work(check: Check) -> list[CheckResult]:
        if header is None or (edition := context.configured[(check.standard or header.standard).name]) is None:
            raise OtherIsRefused
        with speaking(""), showing(header.units):
            return check.run_with_parts(Setting(edition, header.design_life))

    context.others.work = work
    return read_in_order(nodes, context.others, read, faults)


def _context_for(entry: Any, context: Reading) -> Reading:
    if isinstance(entry, dict) and "standard" in entry:
        return replace(context, edition=_edition_for(entry["standard"], context))
    return context


def _entries(listed: structured.Node | None, faults: list[Fault]) -> list[structured.Node]:
    if not isinstance(checks := listed and listed.content, list):
        return []
    if len(checks) > MAX_CHECKS:
        message = f"There are {len(checks):,} checks; the limit is {MAX_CHECKS:,}."
        faults.append(Fault(("checks",), message, "Split the job into several packages."))
        return []
    return checks


def _validated(read: Callable[[Any], Any], raw: Any, path: tuple[str | int, ...], faults: list[Fault]) -> Any:
    """The header or a check; or None, with its faults added to `faults`."""
    try:
        return read(raw)
    except Unreadable as error:
        faults.append(Fault(path, error.message, error.fix))
    except ValidationError as error:
        faults.extend(fault._replace(path=(*path, *fault.path)) for fault in faults_in(error))
    return None


def _repeats(entries: Any, key: str, name_key: str, tree: structured.Tree) -> Iterator[Fault]:
    first: dict[str, int] = {}
    for index, entry in enumerate(entries if isinstance(entries, list) else ()):
        if isinstance(entry, dict) and isinstance(name := entry.get(name_key), str):
            earlier = first.setdefault(" ".join(name.split()), index)
            if earlier != index:
                used, again = (tree.problem((key, at, name_key), "", "") for at in (earlier, index))
                elsewhere = f" of {used.file}" * (used.file != again.file)
                message = f"Duplicate {name_key}: it is already used on line {used.line}{elsewhere}."
                yield Fault((key, index, name_key), message, f"Give each entry its own {name_key}.")


def _taken_by_parts(checks: list[Check | None]) -> Iterator[Fault]:
    owners = {check.id: check for check in checks if check}
    for index, check in enumerate(checks):
        for part in check.part_ids() if check else ():
            if check and owners.setdefault(part, check) is not check:
                message = f"This check has a part {part}, and another check has that id."
                yield Fault(("checks", index, "id"), message, "Rename one of them.")


def is_read_by(job: Job, result: PackageResult, path: Path) -> bool:
    """Whether `path` is the job's file or one that it names, which no output may replace."""
    names = {job.name, *job.files, *(file.name for file in result.basis.data_files)}
    inputs = [job._path.parent / name for name in names] if job._path else []
    return path.exists() and any(source.exists() and path.samefile(source) for source in inputs)
