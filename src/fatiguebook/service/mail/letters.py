"""Every email that the service sends, in the language of its reader."""

from collections.abc import Iterable

from sqlalchemy.orm import Session

from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Revision, User
from fatiguebook.service.mail import outbox
from fatiguebook.service.wording import Term, Words

#: Who did something, where no user did.
COMMAND_LINE = Term("the server's operator")

_UNEXPECTED = Term("If you did not expect this, tell whoever is responsible for the service at once.")
_USE_THE_LINK = Term("This link sets your password. It works once, within {hours} hours.")
_NEWS = {
    "checker": (Term("You are to check {document}"), Term("{by} made you the checker of {document}, {title}.")),
    "approver": (Term("You are to approve {document}"), Term("{by} made you the approver of {document}, {title}.")),
    "submit": (Term("{document} is ready to check"), Term("{by} submitted {document}, {title}.")),
    "check": (Term("{document} is ready to approve"), Term("{by} checked {document}, {title}.")),
    "approve": (Term("{document} is approved"), Term("{by} approved {document}, {title}.")),
    "return": (Term("{document} was returned"), Term("{by} returned {document}, {title}, for changes.")),
}


def _about_account(
    service: Service,
    session: Session,
    user: User,
    subject: Term,
    *lines: Term,
    path: str = "/account",
    **values: object,
) -> None:
    settings, words = service.settings, Words(user.language)
    values |= {"service": settings.service_name, "provider": settings.provider_name}
    paragraphs = [*(words(line, **values) for line in lines), settings.address_of(path)]
    outbox.add(service, session, user, words(subject, **values), "\n\n".join(paragraphs) + "\n")


def _name(actor: User | None) -> str:
    return actor.name if actor else COMMAND_LINE


def invitation(service: Service, session: Session, user: User, actor: User | None, link: str, hours: int) -> None:
    lines = (Term("You were given an account at {service} by {by}."), _USE_THE_LINK)
    subject = Term("Your account at {service}")
    _about_account(service, session, user, subject, *lines, path=link, by=_name(actor), hours=hours)


def password_reset(service: Service, session: Session, user: User, actor: User | None, link: str, hours: int) -> None:
    lines = (Term("A link that resets your password was issued by {by}."), _UNEXPECTED, _USE_THE_LINK)
    subject = Term("Your password at {service} is being reset")
    _about_account(service, session, user, subject, *lines, path=link, by=_name(actor), hours=hours)


def _changed(service: Service, session: Session, user: User, change: Term, actor: User | None = None) -> None:
    subject = Term("A change to your account at {service}")
    _about_account(service, session, user, subject, change, _UNEXPECTED, by=_name(actor))


def second_factor_changed(service: Service, session: Session, user: User) -> None:
    on, off = Term("Your second factor was turned on."), Term("Your second factor was turned off.")
    _changed(service, session, user, on if user.second_factor else off)


def second_factor_removed(service: Service, session: Session, user: User, actor: User | None) -> None:
    _changed(service, session, user, Term("Your second factor was removed by {by}."), actor)


def identity_linked(service: Service, session: Session, user: User) -> None:
    _changed(service, session, user, Term("Your account was linked to one at {provider}."))


def identity_unlinked(service: Service, session: Session, user: User, actor: User) -> None:
    _changed(service, session, user, Term("Your account was unlinked from {provider} by {by}."), actor)


def wrong_codes(service: Service, session: Session, user: User) -> None:
    warning = Term("Someone passed the first step of your login, then gave several wrong codes.")
    advice = Term("If it was not you, change your password now.")
    _about_account(service, session, user, Term("Wrong codes for your account at {service}"), warning, advice)


def news(
    service: Service, session: Session, event: str, revision: Revision, actor: User, to: Iterable[User], note: str = ""
) -> None:
    """Tell people of a decision on a revision, or of their assignment to it. Nobody is told of their own act."""
    package = revision.package
    for user in {user.id: user for user in to if user.id != actor.id}.values():
        words = Words(user.language)
        document = words("{number} revision {label}", number=package.number, label=revision.label)
        subject, sentence = (
            words(text, by=actor.name, document=document, title=revision.title) for text in _NEWS[event]
        )
        paragraphs = (
            sentence,
            note,
            words("Project: {number} {name}", number=package.project.number, name=package.project.name),
            words("Due on {day}", day=package.due) if package.due else "",
            service.settings.address_of(f"/revisions/{revision.id}"),
        )
        body = "\n\n".join(filter(None, paragraphs)) + "\n"
        outbox.add(service, session, user, f"[{package.project.number}] {subject}", body)
