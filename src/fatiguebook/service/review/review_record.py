"""Gathering the review of an approved revision, with the returned rounds that led to it."""

from itertools import takewhile

from sqlalchemy.orm import Session

from fatiguebook.record.review import Act, Remark, ReviewRecord, Thread, Ticked
from fatiguebook.service.database.tables import Comment, Reply, Revision
from fatiguebook.service.packages import revisions
from fatiguebook.service.review import reviewing


def review_record(session: Session, revision: Revision) -> ReviewRecord:
    earlier = [other for other in revisions.history(session, revision.package_id) if other.id < revision.id]
    rounds = [*reversed(list(takewhile(lambda other: other.state == "returned", earlier))), revision]
    numbers = {other.id: number for number, other in enumerate(rounds, 1)}
    project = revision.package.project
    return ReviewRecord(
        project=f"{project.number} {project.name}",
        number=revision.package.number,
        title=revision.title,
        revision=revision.label,
        fingerprint=revision.fingerprint,
        pdf_sha256=revision.outputs["pdf"],
        verdict=revision.verdict,
        acts=tuple(
            Act(
                round=numbers[other.id],
                action=made.action,
                name=made.name,
                time=made.created,
                method=made.method,
                fingerprint=made.fingerprint,
                note=made.note,
            )
            for other in rounds
            for made in revisions.decisions(session, other.id)
        ),
        checklist=tuple(
            Ticked(text=text, name=tick.user.name, time=tick.created)
            for item, text in reviewing.CHECKLIST.items()
            for tick in reviewing.ticks(session, revision.id)
            if tick.item == item
        ),
        threads=tuple(
            _thread(comment, numbers[comment.revision_id])
            for comment in reviewing.carried(session, revision)
            if comment.revision_id in numbers
        ),
    )


def _thread(comment: Comment, round_number: int) -> Thread:
    remarks: list[Comment | Reply] = [comment, *comment.replies]
    step = f", step {comment.step} ({comment.step_title})" if comment.step else ""
    return Thread(
        round=round_number,
        place=f"Check {comment.check_id}{step}" if comment.check_id else "The package",
        remarks=tuple(Remark(name=said.user.name, time=said.created, text=said.text) for said in remarks),
        closed=comment.closed,
        closed_by=comment.closed_by,
    )
