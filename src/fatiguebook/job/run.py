"""Running a job: every check, then what the package says about them all."""

from collections.abc import Mapping, Sequence

from fatiguebook.checks.check import Check, Setting, Worker
from fatiguebook.checks.plugins.failure import PluginFailure
from fatiguebook.inputs.doubts import Case
from fatiguebook.job.abridgement import abridgement
from fatiguebook.job.appendices import lettered
from fatiguebook.job.basis import package_basis
from fatiguebook.job.conclusion import package_conclusion, package_verdict
from fatiguebook.job.doubting import Entry, every_doubt, with_doubts
from fatiguebook.job.downstream import Downstream
from fatiguebook.job.load import Job, read_again
from fatiguebook.job.model import DocumentInput
from fatiguebook.job.named_loadings import replaced_scales, shared_name
from fatiguebook.job.open_items import gather_items, made_subject
from fatiguebook.job.specified_loads import SpecifiedLoads
from fatiguebook.job.traced_inputs import with_keys_marked
from fatiguebook.record import software
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.digits import in_like_digits
from fatiguebook.record.language import speaking
from fatiguebook.record.origins import with_origins
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import listed, say
from fatiguebook.record.result import CheckResult, Document, PackageResult, Project, Revision, Software, governing_check
from fatiguebook.record.stored import with_fingerprint
from fatiguebook.record.translation import translated
from fatiguebook.record.us_units import showing


@collection_paused()
def run_job(job: Job) -> PackageResult:
    with speaking(""), showing(job._header.units):
        result = _run(job)
    return with_fingerprint(translated(result, job._header.language))


def _run(job: Job) -> PackageResult:
    header = job._header
    settings = [setting_for(job, check) for check in job._checks]
    schedules = {check_id: file for file in job._schedules if file.cautions for check_id in file.checks}
    workers = [check.worker(setting) for check, setting in zip(job._checks, settings, strict=True)]
    typed = [_as_typed(job, index, worker) for index, worker in enumerate(workers)]
    downstream = Downstream(job, typed, lambda check, index: workers[index](check))
    loads = SpecifiedLoads(job._checks, typed, job._uses)
    doubted = [
        _doubted(job, index, setting, workers[index], typed[index], schedules, downstream, loads)
        for index, setting in enumerate(settings)
    ]
    worked = _in_like_digits(job, doubted)
    life = job._tree.root.child("design_life")
    items = gather_items(header, {"design_life": life.plain() if life else None}, worked)
    checks = made_subject(worked, items.open, _rests_on(job, worked))
    wholes = {check.part_of for check in checks}
    counted = [check for check in checks if check.id not in wholes]
    return PackageResult(
        software=Software(name=software.NAME, version=software.VERSION),
        fingerprint="",
        units=header.units,
        verdict=package_verdict(checks),
        conclusion=package_conclusion(counted, len(items.open)),
        governing=governing.id if (governing := governing_check(counted)) else None,
        open_items=items.open,
        confirmed_items=items.confirmed,
        subject_to=tuple(item.id for item in items.open),
        unused_confirmations=items.unused,
        firm=header.firm,
        project=Project(**dict(header.project)),
        document=_document(header.document, checks),
        basis=package_basis(header, [setting.edition for setting in settings], checks, job._schedules),
        notes=header.notes,
        figures=tuple(figure.figure(str(number)) for number, figure in enumerate(header.figures, 1)),
        abridgement=abridgement(header.level_of_detail, checks),
        appendices=lettered(header.appendices),
        checks=checks,
    )


def setting_for(job: Job, check: Check) -> Setting:
    edition = job._context.configured[(check.standard or job._header.standard).name]
    assert edition
    return Setting(edition, job._header.design_life)


def screened_rows(job: Job) -> list[tuple[str | float, ...]]:
    """Every member or node of the job's screenings, of which a result holds only the worst."""
    return [row for check in job._checks for row in check.every_row(setting_for(job, check))]


def _as_typed(job: Job, index: int, worker: Worker) -> list[CheckResult]:
    check, tree = job._checks[index], job._tree
    try:
        results = worker(check)
    except PluginFailure as failure:
        raise InputError([tree.problem(("checks", index, "kind"), failure.message, failure.fix)]) from None
    return list(map(with_origins, with_keys_marked(check, job._typed(index), job._uses[check.id].formulas, results)))


def _doubted(
    job: Job,
    index: int,
    setting: Setting,
    worker: Worker,
    results: list[CheckResult],
    schedules: Mapping[str, DataFile],
    downstream: Downstream,
    loads: SpecifiedLoads,
) -> list[CheckResult]:
    """An entry's results, with whatever is doubted about them."""
    check, tree, typed = job._checks[index], job._tree, job._typed(index)
    doubts = [*every_doubt(check, setting, results), *((doubt, check.id) for doubt in replaced_scales(tree, index))]
    if job._uses[check.id].ids:
        doubts += [(doubt, check.id) for doubt in loads.doubts(check, typed.plain())]
    if schedule := schedules.get(check.id):
        from fatiguebook.checks.loadings.file_doubts import of_schedule

        case = Case(setting, results[0], {result.id: result for result in results})
        doubts += [(doubt, check.id) for doubt in of_schedule(case, schedule, typed.plain())]
    if not doubts:
        return results

    def work(keys: object) -> list[CheckResult] | None:
        try:
            if not (other := read_again(job, keys)):
                return None
            own = worker(other)
            return [*own, *downstream.failing(other, own)]
        except PluginFailure:
            return None

    formulas = job._uses[check.id].formulas
    entry = Entry(typed.plain(), results, work, lambda path: shared_name(tree, ("checks", index, *path)), formulas)
    return with_doubts(entry, doubts)


def _rests_on(job: Job, results: Sequence[CheckResult]) -> dict[str, tuple[str, ...]]:
    """A further result that stands apart from its entry, as a comparison does, uses whatever the entry uses."""
    apart = {result.id for result in results if not result.part_of}
    further = {check.id: [name for name in check.part_ids() if name in apart] for check in job._checks}
    return {name: uses.ids for entry, uses in job._uses.items() for name in (entry, *further[entry])}


def _in_like_digits(job: Job, entries: Sequence[list[CheckResult]]) -> list[CheckResult]:
    """Among the parts of a check, and among checks that are linked. Any other is printed as it would be alone."""
    linked = {name for user, uses in job._uses.items() if uses.ids for name in (user, *uses.ids)}
    groups: dict[int | None, list[CheckResult]] = {}
    for index, results in enumerate(entries):
        groups.setdefault(None if any(each.id in linked for each in results) else index, []).extend(results)
    settled = {each.id: each for group in groups.values() for each in in_like_digits(group)}
    return [settled[result.id] for results in entries for result in results]


def _document(document: DocumentInput, checks: Sequence[CheckResult]) -> Document:
    history = {
        entry.revision: Revision(**dict(entry)) for entry in sorted(document.history, key=lambda entry: entry.date)
    }
    present = history.pop(document.revision, Revision(revision=document.revision, date=document.date))
    *others, last = dict.fromkeys(check.standard for check in checks)
    standards = say("{first} and {last}", first=listed(others), last=last) if others else last
    return Document(
        number=document.number,
        title=document.title,
        revision=document.revision,
        date=document.date,
        purpose=document.purpose
        or say("To record the checks listed in the summary, made to {standards}.", standards=standards),
        history=(*history.values(), present),
    )
