"""Answering a preview's question. This runs in the preview's own process."""

import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import fatiguebook
from fatiguebook import storage
from fatiguebook.job import doubting
from fatiguebook.job.load import Job
from fatiguebook.job.run import setting_for
from fatiguebook.job.sizing import CAP_KEYS
from fatiguebook.record.language import language_tag
from fatiguebook.record.problems import FatiguebookError, InputError, Problem
from fatiguebook.record.prose import Prose
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, PackageResult, presenting
from fatiguebook.render.figures.drawings import drawing_svg
from fatiguebook.render.html.inline import prose_html
from fatiguebook.render.html.templating import fill, fill_check
from fatiguebook.render.outline.nodes import PlannedCheck
from fatiguebook.render.outline.package import outline_of
from fatiguebook.service.editing import job_text
from fatiguebook.service.previews import excerpts, girder
from fatiguebook.service.previews.messages import Answer, Doubted, FileSeen, Linkable, Question, Reading
from fatiguebook.service.store import Store

JOB = "job.yaml"
_PAPER = "screen-paper"
_PROBLEMS_KEPT = 100
_MOST_VALUES = 3_000
#: Stands in where the lightest shapes are asked for before any section is typed.
_ANY_SHAPE = "W610x125"


class _Files(Mapping[str, bytes]):
    """Only those that the job names are read."""

    def __init__(self, question: Question) -> None:
        self.question = question

    def __getitem__(self, name: str) -> bytes:
        if name in self.question.pasted:
            return self.question.pasted[name].encode()
        return Store(Path(self.question.store)).get(self.question.files[name])

    def __contains__(self, name: object) -> bool:
        return name in self.question.pasted or name in self.question.files

    def __iter__(self) -> Iterator[str]:
        return iter(self.question.files | self.question.pasted)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def answer(question: Question) -> Answer:
    files = _Files(question)
    try:
        if question.index is None:
            return _of_package(question.job, files)
        if question.want == "values":
            return Answer(values=_values(question.job, question.index, files)[:_MOST_VALUES])
        return _of_check(question, question.index, files)
    except FatiguebookError as error:
        return Answer(refusal=str(error))


def _parsed(job: dict[str, Any], files: _Files) -> Job:
    return fatiguebook.parse_job(json.dumps(job), name=JOB, files=files)


def _of_package(job: dict[str, Any], files: _Files) -> Answer:
    try:
        result = fatiguebook.check(_parsed(job, files))
    except InputError as error:
        problems = error.problems[:_PROBLEMS_KEPT]
        own = [each for each in problems if each.file == JOB and not each.key.startswith("checks")]
        return Answer(problems=own, elsewhere=[each for each in problems if each not in own])
    outline = outline_of(result)
    parts = (outline.cover, *outline.front)
    return _with_sheet(Answer(), result, (fill(_PAPER, result=result, part=part) for part in parts))


def _with_sheet(found: Answer, result: PackageResult, papers: Iterable[str]) -> Answer:
    found.sheet = "\n".join(papers)
    found.language = language_tag(result.language)
    return found


def _of_check(question: Question, index: int, files: _Files) -> Answer:
    part, found = excerpts.for_check(question.job, index), Answer()
    keys = part["checks"][0]
    if keys.get("kind") == "crane-runway":
        found.drawing = str(drawing_svg(drawing)) if (drawing := girder.sketched(keys)) else ""
        if question.want == "sizes":
            with suppress(InputError):
                trial = part | {"checks": [keys | {"section": _with_a_shape(keys.get("section"))}, *part["checks"][1:]]}
                found.sizing = fatiguebook.size(_parsed(trial, files))[0]
    try:
        result = fatiguebook.check(job := _parsed(part, files))
    except InputError as error:
        _sort_problems(found, error.problems[:_PROBLEMS_KEPT], part)
        found.files = [seen for name in _named_files(part, files) if (seen := _glimpsed(name, files))]
        return found
    whole = result.checks[0]
    own = [check for check in result.checks if whole.id in (check.id, check.part_of)]
    found.verdict, found.is_provisional = whole.verdict, whole.is_provisional
    with presenting(result):
        found.utilization = str(whole.summary.utilization or "")
        found.conclusion, found.remedies = _html(whole.conclusion), [*map(_html, whole.remedies)]
        found.doubts = _doubts(job, own)
    found.files = [
        FileSeen(name=file.name, layout=file.layout, excerpt=file.excerpt, rows_used=file.rows_used)
        for file in dict.fromkeys(file for check in own for file in check.data_files)
    ]
    return _with_sheet(found, result, (_paper(result, check) for check in outline_of(result).planned[: len(own)]))


def _paper(result: PackageResult, check: PlannedCheck) -> str:
    """From the cache, unless the edit has changed it."""
    return fill_check(_PAPER, result, replace(check, part=lambda: replace(check.part(), opening=None)))


def _with_a_shape(section: Any) -> Any:
    is_only_a_cap = isinstance(section, dict) and section.keys() <= set(CAP_KEYS)
    return {"shape": _ANY_SHAPE, **section} if is_only_a_cap else section or _ANY_SHAPE


def _html(text: Prose) -> str:
    return str(prose_html(text))


def _sort_problems(found: Answer, problems: tuple[Problem, ...], part: dict[str, Any]) -> None:
    own_files = job_text.paths_in(part["checks"][0])
    for problem in problems:
        check = re.match(r"checks\[(\d+)\]\.?", problem.key) if problem.file == JOB else None
        if check and check[1] == "0":
            found.problems.append(replace(problem, key=problem.key[check.end() :]))
        elif problem.file in own_files:
            found.problems.append(problem)
        elif check:
            other = part["checks"][int(check[1])].get("id")
            found.elsewhere.append(replace(problem, key=f"{other}: {problem.key[check.end() :]}"))
        else:
            found.elsewhere.append(problem)


def _named_files(part: dict[str, Any], files: _Files) -> list[str]:
    return sorted(name for name in job_text.paths_in(part["checks"][0]) if name in files)


def _glimpsed(name: str, files: _Files) -> FileSeen | None:
    """A file's first rows, while the check cannot be worked."""
    with tempfile.TemporaryDirectory(prefix="fatiguebook-") as folder, suppress(FatiguebookError):
        (path := Path(folder, storage.safe_name(Path(name).stem) + Path(name).suffix[:10])).write_bytes(files[name])
        first, *others = fatiguebook.inspect(path)
        return FileSeen(
            name=name,
            layout=first.layout,
            excerpt=first.excerpt,
            channels=list(first.channels) if first.channels[1:] else [],
            sheets=[each.sheet for each in (first, *others)] if others else [],
        )
    return None


def _doubts(job: Job, results: list[CheckResult]) -> list[Doubted]:
    """The open items, each with the other readings that would settle it."""
    items = {item.id: item for result in results for item in result.unsettled}
    readings: dict[str, dict[str, Reading]] = {}
    check = job._checks[0]
    for doubt, target in doubting.every_doubt(check, setting_for(job, check), results) if items else ():
        if not doubt.readings:
            continue
        name = doubting.item_for(doubt, {}, "" if doubt.common else target).id
        for reading in doubt.readings:
            words = _html(Prose(doubting.described(reading)))
            edits = [(list(path), value) for path, value in reading.keys.items()]
            readings.setdefault(name, {})[words] = Reading(words=words, edits=edits)
    return [
        Doubted(id=name, text=_html(item.text), readings=list(readings.get(name, {}).values()))
        for name, item in items.items()
    ]


def _values(job: dict[str, Any], index: int, files: _Files) -> list[Linkable]:
    """Those of every other check that can be worked, unless it rests on this one."""
    checks = job_text.checks_in(job)
    others = [check for at, check in enumerate(checks) if at != index and isinstance(check, dict)]
    schedules = bool(job.get("schedules"))
    while others or schedules:
        try:
            result = fatiguebook.check(_parsed(excerpts.of_checks(job, others, schedules=schedules), files))
            return [linkable for check in result.checks for linkable in _linkables(check)]
        except InputError as error:
            places = (re.findall(r"checks\[(\d+)\]", f"{each.key} {each.fix}") for each in error.problems)
            faulty = {int(place) for found in places for place in found if int(place) < len(others)}
            if not (faulty or schedules):
                break
            others, schedules = (
                [check for at, check in enumerate(others) if at not in faulty],
                schedules and bool(faulty),
            )
    return []


def _linkables(check: CheckResult) -> Iterator[Linkable]:
    owner = check.id if re.fullmatch(r"[^\W\d]\w*", check.id) else f"[{check.id}]"
    for name, value in check.values.items():
        if value.value is not None and re.fullmatch(r"[^\W\d]\w*(\[\d+\])?", name):
            shown = str(Quantity.computed(value.value, value.unit))
            yield Linkable(check=check.id, title=check.title, formula=f"={owner}.{name}", name=name, shown=shown)
