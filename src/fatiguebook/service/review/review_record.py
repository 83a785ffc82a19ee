"""Gathering the review of an approved revision, with the returned rounds that led to it."""

from itertools import takewhile

from sqlalchemy.orm import Session

from fatiguebook.service.accounts import resets
from fatiguebook.service.database.tables import Comment, Decision, Reply, Revision, User
from fatiguebook.service.packages import revisions
from fatiguebook.service.review import reviewing
from fatiguebook.service.review.record_contents import Act, Remark, ReviewRecord, Thread, Ticked
from fatiguebook.service.wording import Words


def review_record(session: Session, revision: Revision, words: Words) -> ReviewRecord:
    earlier = revisions.earlier(session, revision)
    rounds = [*reversed(list(takewhile(lambda other: other.state == "returned", earlier))), revision]
    numbers = {other.id: number for number, other in enumerate(rounds, 1)}
    project = revision.package.project
    return ReviewRecord(
        language=words.language,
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
                resets=_resets(session, made, words),
            )
            for other in rounds
            for made in revisions.decisions(session, other.id)
        ),
        checklist=tuple(
            Ticked(text=words(text), name=tick.user.name, time=tick.created)
            for item, text in reviewing.CHECKLIST.items()
            for tick in reviewing.ticks(session, revision.id)
            if tick.item == item
        ),
        threads=tuple(
            _thread(comment, numbers[comment.revision_id], words)
            for comment in reviewing.carried(session, revision)
            if comment.revision_id in numbers
        ),
    )


def _resets(session: Session, made: Decision, words: Words) -> tuple[str, ...]:
    """A signature with the signer's own certificate does not rest on their account."""
    found = resets.before(session, session.get_one(User, made.user_id), made.created)
    return tuple(resets.in_words(words, reset, made.name) for reset in found if made.method == "service key")


def _place(comment: Comment, words: Words) -> str:
    if comment.step:
        return words(
            "Check {id}, step {step} ({title})", id=comment.check_id, step=comment.step, title=comment.step_title
        )
    return words("Check {id}", id=comment.check_id) if comment.check_id else words("The package")


def _thread(comment: Comment, round_number: int, words: Words) -> Thread:
    remarks: list[Comment | Reply] = [comment, *comment.replies]
    return Thread(
        round=round_number,
        place=_place(comment, words),
        remarks=tuple(Remark(name=said.user.name, time=said.created, text=said.text) for said in remarks),
        closed=comment.closed,
        closed_by=comment.closed_by,
    )
