"""What an administrator can do that would let them into another's account, and how that is made known.

Resets are read from the audit log, which nobody can edit, and a user cannot dismiss them: whoever took the account
could do that too.
"""

from sqlalchemy import select
from sqlalchemy.orm import Session

from fatiguebook.service import audit, clock, views
from fatiguebook.service.accounts import credentials, second_factor, users
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import AuditEntry, User
from fatiguebook.service.mail import letters
from fatiguebook.service.refusals import Conflict, NotFound, Refusal
from fatiguebook.service.wording import Term, Words

#: For this long a reset is on its user's home page, and in the review record of what they sign.
DAYS = 30
#: By the audit log's action. `by` is an administrator, or the server's own command line.
SENTENCES = {
    "issue password link": Term("On {day}, {by} issued a link that resets the password of {name}."),
    "remove second factor": Term("On {day}, {by} removed the second factor of {name}."),
    "unlink identity": Term("On {day}, {by} unlinked {name} from the identity provider."),
}


def _user(session: Session, actor: User | None, who: int | str) -> User:
    """By id, or by email address."""
    if user := session.scalar(
        select(User).where(User.id == who if isinstance(who, int) else User.email == who.lower())
    ):
        return user
    raise NotFound if actor else Refusal("No user has the email address {email}.", email=who)


def password_link(service: Service, actor: User | None, who: int | str) -> views.Invitation:
    """A link that sets a new password. For someone who has never logged in, it is only their invitation again."""
    with service.database.write() as session:
        user = _user(session, actor, who)
        link = users.new_link(session, user)
        if user.password_hash or user.identity:
            audit.record(session, actor, "issue password link", email=user.email)
            letters.password_reset(service, session, user, actor, link, users.LINK_HOURS)
        else:
            audit.record(session, actor, "issue password link", email=user.email, first=True)
            letters.invitation(service, session, user, actor, link, users.LINK_HOURS)
        return views.Invitation(user=views.User.model_validate(user), link=link)


def remove_second_factor(service: Service, actor: User | None, who: int | str) -> views.User:
    """For a user who has lost their phone."""
    with service.database.write() as session:
        if (user := _user(session, actor, who)).second_factor:
            if actor and actor.id == user.id:
                raise Conflict("Turn your own second factor off on your account page, or ask another administrator.")
            second_factor.forget(session, user)
            credentials.revoke_all(session, user, but="link")
            audit.record(session, actor, "remove second factor", email=user.email)
            letters.second_factor_removed(service, session, user, actor)
        return views.User.model_validate(user)


def unlink_identity(service: Service, actor: User, user_id: int) -> views.User:
    """For a user whose account at the provider was replaced, or was linked by mistake."""
    with service.database.write() as session:
        if (user := _user(session, actor, user_id)).identity:
            user.identity = ""
            credentials.revoke_all(session, user, but="link")
            audit.record(session, actor, "unlink identity", email=user.email)
            letters.identity_unlinked(service, session, user, actor)
        return views.User.model_validate(user)


def before(session: Session, user: User, time: str) -> list[views.Reset]:
    """The resets of a user's account in the `DAYS` up to `time`."""
    query = (
        select(AuditEntry, User.name)
        .outerjoin(User, User.email == AuditEntry.actor)
        .where(AuditEntry.action.in_(SENTENCES), AuditEntry.detail == audit.as_detail(email=user.email))
        .where(AuditEntry.created.between(clock.shifted(time, days=-DAYS), time))
    )
    found = session.execute(query.order_by(AuditEntry.id))
    return [views.Reset(action=entry.action, by=name or "", created=entry.created) for entry, name in found]


def recent(service: Service, user: User) -> list[views.Reset]:
    with service.database.read() as session:
        return before(session, user, clock.now())


def in_words(words: Words, reset: views.Reset, name: str) -> str:
    return words(SENTENCES[reset.action], day=reset.created[:10], by=reset.by or letters.COMMAND_LINE, name=name)
