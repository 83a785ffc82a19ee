"""The outline of a whole package."""

from collections.abc import Iterator, Sequence

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.language import date_text
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.record.signature import Signature
from fatiguebook.render.outline import basis, checks, cover, summary
from fatiguebook.render.outline.inline import plain_text, prose, quiet, standing, verdict_badge
from fatiguebook.render.outline.nodes import Entry, Group, Heading, Outline, Part, PlannedCheck


def outline_of(
    result: PackageResult, signatures: Sequence[Signature] = (), advisories: Sequence[Advisory] = ()
) -> Outline:
    """In the result's language and units. `signatures` and `advisories` are for copies."""
    with presenting(result):
        document, project = result.document, result.project
        front = (*summary.parts(result), *basis.parts(result))
        in_full, tabulated = tuple(checks.in_full(result)), checks.tabulated(result)
        return Outline(
            title=worded(say("{number} rev. {revision}: {title}", **dict(document))),
            header=result.firm.name if result.firm else project.name,
            conclusion=(standing(result), " ", quiet(prose(result.conclusion))),
            advisories=tuple(cover.advisory_notice(advisories)),
            cover=cover.cover(result),
            sign_off=cover.sign_off(result, signatures),
            contents=tuple(_contents(result, front, in_full, tabulated)),
            front=front,
            planned=in_full,
            tabulated=tabulated,
            title_block=(
                (worded(say("Project")), project.name),
                (worded(say("Project no.")), project.number),
                (worded(say("Date")), date_text(document.date, short=True)),
                (worded(say("Revision")), document.revision),
                (worded(say("Document")), document.title),
                (worded(say("Document no.")), document.number),
                (worded(say("Fingerprint")), result.short_fingerprint),
                (worded(say("Software")), str(result.software)),
            ),
        )


def _contents(
    result: PackageResult, front: Sequence[Part], in_full: Sequence[PlannedCheck], tabulated: Part | None
) -> Iterator[Entry]:
    def entry(target: str, first: object) -> Entry:
        heading = first.blocks[0] if isinstance(first, Group) else first
        assert isinstance(heading, Heading)
        return Entry(target, heading.number, plain_text(heading.text))

    yield from (entry(part.anchor, part.blocks[0]) for part in front)
    for planned in in_full:
        if planned.opening:
            yield entry(planned.opening.anchor, planned.opening)
        check = planned.source
        yield Entry(planned.anchor, check.id, check.title, verdict_badge(check), bool(check.part_of))
    if tabulated:
        yield entry(tabulated.anchor, tabulated.blocks[0])
    yield from (Entry(f"appendix-{each.letter}", each.letter, each.title) for each in result.appendices)
