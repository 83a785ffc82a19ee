"""A draft's checks as its own page lists them, with what its last build found wrong in each."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache

from fatiguebook.record.problems import Problem
from fatiguebook.service import views
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import labels, offers
from fatiguebook.service.forms.display import Display
from fatiguebook.service.forms.faults import Fault, placed
from fatiguebook.service.forms.subjects import CheckSubject, Draft, PackageSubject
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.wording import Words
from fatiguebook.standards import editions

_PROBLEMS_PLACED = 60


@dataclass(frozen=True)
class Entry:
    index: int
    id: str
    title: str
    has_form: bool
    faults: list[Fault] = field(default_factory=list)


@dataclass(frozen=True)
class Contents:
    """`faults` are those of the cover and design basis, and `unplaced` the problems that no form shows."""

    entries: list[Entry]
    kinds: dict[str, str]
    is_empty: bool
    faults: list[Fault]
    unplaced: list[views.Problem]

    @property
    def by_id(self) -> dict[str, Entry]:
        return {entry.id: entry for entry in self.entries}


def of(draft: Draft, revision: views.RevisionDetail, words: Words) -> Contents:
    @cache
    def display(index: int | None) -> Display:
        subject = PackageSubject(draft) if index is None else CheckSubject.at(draft, index)
        return Display(subject.fill(subject.opened), words)

    known = {*offers.plugin_offers(), *editions.kinds()}
    entries = {
        index: Entry(
            index,
            " ".join(str(check.get("id") or "").split()),
            str(check.get("title") or ""),
            job_text.kind_of(check) in known and not job_text.is_too_long(draft.text),
        )
        for index, check in enumerate(draft.checks)
        if isinstance(check, dict)
    }
    is_empty = bool(draft.job) and draft.job.get("checks") == [] and not draft.job.get("schedules")
    own, unplaced = list[Fault](), list[views.Problem]()
    for number, found in enumerate(revision.task.problems if revision.task else ()):
        problem = Problem(**dict(found))
        if is_empty and problem.key == "checks":
            continue
        in_job = problem.file == "job.yaml"
        check = re.search(r"checks\[(\d+)\]\.?", problem.key if in_job else problem.fix.rpartition("\n")[2])
        with suppress(Refusal):
            if number < _PROBLEMS_PLACED and check and (entry := entries.get(int(check[1]))):
                within = replace(problem, key=problem.key[check.end() :]) if in_job else problem
                entry.faults.append(placed(within, display(entry.index)))
                continue
            if number < _PROBLEMS_PLACED and in_job and draft.job and not check:
                fault = placed(problem, display(None))
                if fault.field:
                    own.append(fault)
                    continue
        unplaced.append(found)
    edition = offers.edition_of(draft.job.get("standard"))
    kinds = {kind: words(labels.kind_label(kind)) for kind in offers.kinds_under(edition)}
    return Contents(list(entries.values()), kinds, is_empty, own, unplaced)
