"""Running a job: every check, then what the package says about them all."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal

from fatiguebook.checks.check import Check, Setting, Worker
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.plugins.failure import PluginFailure
from fatiguebook.inputs.doubts import Case
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.job.abridgement import abridgement
from fatiguebook.job.appendices import lettered
from fatiguebook.job.doubting import Entry, every_doubt, with_doubts
from fatiguebook.job.downstream import Downstream
from fatiguebook.job.load import Job, read_again
from fatiguebook.job.model import DocumentInput, Header
from fatiguebook.job.named_loadings import replaced_scales, shared_name
from fatiguebook.job.open_items import gather_items, made_subject
from fatiguebook.job.specified_loads import SpecifiedLoads
from fatiguebook.job.traced_inputs import with_keys_marked
from fatiguebook.readers.structured import Node
from fatiguebook.record import software
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.collector import collection_paused
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.digits import in_like_digits
from fatiguebook.record.language import speaking
from fatiguebook.record.origins import with_origins
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import Prose, composed, join, listed, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import (
    Basis,
    CheckResult,
    Document,
    PackageResult,
    Project,
    Revision,
    Software,
    Statement,
    governing_check,
)
from fatiguebook.record.stored import with_fingerprint
from fatiguebook.record.translation import translated
from fatiguebook.record.us_units import showing

_CHECKS_NAMED = 8
_OUTSIDE_EVERY_CHECK = say("The loads, the analysis and any other input: they are taken as stated.")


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
        verdict=_verdict(checks),
        conclusion=_conclusion(counted, len(items.open)),
        governing=governing.id if (governing := governing_check(counted)) else None,
        open_items=items.open,
        confirmed_items=items.confirmed,
        subject_to=tuple(item.id for item in items.open),
        unused_confirmations=items.unused,
        firm=header.firm,
        project=Project(**dict(header.project)),
        document=_document(header.document, checks),
        basis=_basis(header, [setting.edition for setting in settings], checks, job._schedules),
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


def _node(job: Job, index: int) -> Node:
    typed = (listing := job._tree.root.child("checks")) and listing.child(index)
    assert typed
    return typed


def _as_typed(job: Job, index: int, worker: Worker) -> list[CheckResult]:
    check, tree = job._checks[index], job._tree
    try:
        results = worker(check)
    except PluginFailure as failure:
        raise InputError([tree.problem(("checks", index, "kind"), failure.message, failure.fix)]) from None
    return list(map(with_origins, with_keys_marked(check, _node(job, index), job._uses[check.id].formulas, results)))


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
    check, tree, typed = job._checks[index], job._tree, _node(job, index)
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


def _verdict(checks: Sequence[CheckResult]) -> Literal["pass", "fail", "info"]:
    verdicts = {check.verdict for check in checks}
    return "fail" if "fail" in verdicts else "info" if verdicts == {"info"} else "pass"


def _conclusion(checks: Sequence[CheckResult], open_items: int) -> Prose:
    count = Counter(check.verdict for check in checks)
    failing = [check.id for check in checks if check.verdict == "fail"]
    sentences = []
    if failing:
        template = (
            "{failing} of {all} checks fails: {named}."
            if len(failing) == 1
            else "{failing} of {all} checks fail: {named}."
        )
        if len(checks) == 1:
            template = "The check fails: {named}."
        sentences.append(say(template, failing=len(failing), all=len(checks), named=_named(failing)))
    elif count["pass"] == len(checks):
        sentences.append(say("All {all} checks pass." if len(checks) > 1 else "The check passes.", all=len(checks)))
    elif count["pass"]:
        sentences.append(_counted(count["pass"], say("1 check passes."), say("{count} checks pass.")))
    sentences += [
        _counted(count["exempt"], say("1 check is exempt."), say("{count} checks are exempt.")),
        _counted(
            count["info"],
            say("1 calculation is for information."),
            say("{count} calculations are for information."),
        ),
        say(
            "Nothing is checked against a limit; the summary has the findings." if count["info"] == len(checks) else ""
        ),
        _counted(open_items, say("1 open item remains."), say("{count} open items remain.")),
    ]
    for plugin in dict.fromkeys(check.plugin for check in checks if check.plugin):
        named = _named([check.id for check in checks if check.plugin == plugin])
        sentences.append(say("The plugin {plugin}, not fatiguebook, worked {named}.", plugin=str(plugin), named=named))
    return join(sentences)


def _named(ids: Sequence[str]) -> str:
    named = listed(ids[:_CHECKS_NAMED])
    return say("{named} and others", named=named) if len(ids) > _CHECKS_NAMED else named


def _counted(count: int, one: str, several: str) -> Prose:
    return say("" if not count else one if count == 1 else several, count=count)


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


def _design_life(header: Header, editions: Sequence[Edition]) -> tuple[Quantity | None, str]:
    if header.design_life:
        return header.design_life.quantity, BY_ENGINEER
    without = join(dict.fromkeys(edition.name for edition in editions if not edition.default_life), say(" or "))
    for edition in editions:
        if edition.default_life:
            template = "Default: {cite}; none under {without}" if without else "Default: {cite}"
            others = {each.name: each for each in editions if each.default_life not in (None, edition.default_life)}
            theirs = (say("{what}: {source}", what=name, source=each.default_life) for name, each in others.items())
            return edition.default_life, join([say(template, cite=edition.general, without=without), *theirs], "; ")
    return None, say(
        "Not stated, and no default is taken under {without}. Each check gives its own cycles.", without=without
    )


def _qualified(statement: Statement, checks: Sequence[CheckResult]) -> Statement:
    """Something that is not checked, with the checks that do deal with it."""
    covering = [check.id for check in checks if statement.topic in check.covers and _works_to(check, statement.cite)]
    if not covering:
        return statement
    text = say(
        "{subject}, except as covered by {named}.",
        subject=composed(lambda words: words.rstrip("."), statement.text),
        named=_named(covering),
    )
    return statement.model_copy(update={"text": text})


def _works_to(check: CheckResult, cite: Citation | None) -> bool:
    """An edition that borrows another's method refers to both."""
    return cite is None or cite.document in {check.standard, *(each.document for each in check.references)}


def _basis(
    header: Header, editions: Sequence[Edition], checks: Sequence[CheckResult], schedules: Sequence[DataFile]
) -> Basis:
    life, life_source = _design_life(header, editions)
    left_out = _gathered(
        checks, lambda check: check.not_checked, [say(_OUTSIDE_EVERY_CHECK), *map(plain, header.not_checked)]
    )
    references = dict.fromkeys(reference for check in checks for reference in check.references)
    standards = {check.standard for check in checks}
    return Basis(
        standards=tuple(reference for reference in references if reference.document in standards),
        design_life=life,
        design_life_source=life_source,
        assumptions=_gathered(checks, lambda check: check.assumptions, map(plain, header.assumptions)),
        not_checked=tuple(_qualified(statement, checks) for statement in left_out),
        conditions=_gathered(checks, lambda check: check.conditions, (), always_named=True),
        data_files=(*schedules, *_data_files(checks)),
        notation=tuple(sorted({symbol for check in checks for symbol in check.notation}, key=_alphabetical)),
        references=(*references, *(Reference(document=text) for text in header.references)),
    )


def _data_files(checks: Sequence[CheckResult]) -> list[DataFile]:
    used_by: dict[DataFile, list[str]] = {}
    for check in checks:
        for file in check.data_files:
            used_by.setdefault(file, []).append(check.id)
    return [file.model_copy(update={"checks": tuple(ids)}) for file, ids in used_by.items()]


def _gathered(
    checks: Sequence[CheckResult],
    of_check: Callable[[CheckResult], Iterable[Statement]],
    own: Iterable[Prose],
    *,
    always_named: bool = False,
) -> tuple[Statement, ...]:
    """Each statement once, with the checks that make it unless all do; then the job's own."""
    made_by: dict[Statement, list[str]] = {}
    for check in checks:
        for statement in of_check(check):
            made_by.setdefault(statement, []).append(check.id)
    gathered = [
        statement.model_copy(update={"checks": tuple(ids) if always_named or len(ids) < len(checks) else ()})
        for statement, ids in made_by.items()
    ]
    return (*gathered, *(Statement(text=text) for text in own))


def _alphabetical(symbol: Symbol) -> tuple[str, str, str, str]:
    return symbol.name.lstrip("(").casefold(), symbol.name, symbol.meaning, symbol.unit
