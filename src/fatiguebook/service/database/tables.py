"""The tables. A change here needs a migration; a test compares the two."""

from typing import Any, Literal, get_args

from sqlalchemy import JSON, ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

from fatiguebook.service import clock

#: Each role may do all that the ones before it may.
ProjectRole = Literal["viewer", "designer", "checker", "approver"]
PROJECT_ROLES: tuple[ProjectRole, ...] = get_args(ProjectRole)
State = Literal["draft", "submitted", "checked", "approved", "superseded", "returned"]
STATES: tuple[State, ...] = get_args(State)
#: The states of a task that is waiting or under way.
UNFINISHED = ("queued", "running")


class Row(DeclarativeBase):
    type_annotation_map = {str: Text, dict[str, Any]: JSON, list[Any]: JSON}  # noqa: RUF012
    # Without it SQLite reuses the id of a deleted row, and an old link or log entry would point at something else.
    __table_args__: Any = {"sqlite_autoincrement": True}  # noqa: RUF012

    id: Mapped[int] = mapped_column(primary_key=True)
    created: Mapped[str] = mapped_column(default=clock.now)


def _unique(*columns: str) -> tuple[Any, ...]:
    return UniqueConstraint(*columns), {"sqlite_autoincrement": True}


def _later_text() -> Any:
    """A column that a migration added, so that the rows before it have it empty."""
    return mapped_column(default="", server_default="")


class User(Row):
    __tablename__ = "users"

    email: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    licence: Mapped[str] = mapped_column(default="")
    password_hash: Mapped[str] = mapped_column(default="")
    admin: Mapped[bool] = mapped_column(default=False)
    active: Mapped[bool] = mapped_column(default=True)
    language: Mapped[str] = _later_text()
    #: The identity provider's issuer, a space, and its id for this person.
    identity: Mapped[str] = _later_text()
    #: The second factor's secret, sealed, and the half minute of the last code that was used.
    code_secret: Mapped[str] = _later_text()
    code_step: Mapped[int] = mapped_column(default=0, server_default="0")

    @property
    def second_factor(self) -> bool:
        return bool(self.code_secret)

    @property
    def linked(self) -> bool:
        return bool(self.identity)


class Credential(Row):
    """A login or its first step, a personal token or a one-time link. Only the hash of its secret is kept."""

    __tablename__ = "credentials"

    kind: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    user_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    name: Mapped[str] = mapped_column(default="")
    expires: Mapped[str]
    user: Mapped[User | None] = relationship(lazy="joined")


class Attempt(Row):
    """A password or a code that was tried and has not proved right."""

    __tablename__ = "attempts"

    email: Mapped[str] = mapped_column(index=True)
    address: Mapped[str] = mapped_column(index=True)


class Project(Row):
    __tablename__ = "projects"

    number: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]


class Member(Row):
    __tablename__ = "members"
    __table_args__ = _unique("user_id", "project_id")

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    project_id: Mapped[int] = mapped_column(ForeignKey("projects.id"))
    role: Mapped[str]
    user: Mapped[User] = relationship(lazy="joined")


class Package(Row):
    __tablename__ = "packages"
    __table_args__ = _unique("project_id", "number")

    project_id: Mapped[int] = mapped_column(ForeignKey("projects.id"))
    number: Mapped[str]
    checker_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    approver_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    due: Mapped[str] = _later_text()
    project: Mapped[Project] = relationship(lazy="joined", innerjoin=True)
    checker: Mapped[User | None] = relationship(lazy="joined", foreign_keys=checker_id)
    approver: Mapped[User | None] = relationship(lazy="joined", foreign_keys=approver_id)


class Revision(Row):
    """`version` rises with every edit and decision, so that of two made from the same screen only one holds.

    `job` and the values of `files` and `outputs` are hashes in the store. `authors` are all who wrote any of it.
    """

    __tablename__ = "revisions"

    package_id: Mapped[int] = mapped_column(ForeignKey("packages.id"), index=True)
    # Not indexed: the register reads the newest first by id, and an index would tempt the planner to sort instead.
    project_id: Mapped[int] = mapped_column(ForeignKey("projects.id"))
    previous_id: Mapped[int | None] = mapped_column(ForeignKey("revisions.id"))
    state: Mapped[str] = mapped_column(default="draft")
    version: Mapped[int] = mapped_column(default=0)
    authors: Mapped[list[Any]] = mapped_column(default=list)
    job: Mapped[str]
    files: Mapped[dict[str, Any]] = mapped_column(default=dict)
    outputs: Mapped[dict[str, Any]] = mapped_column(default=dict)
    label: Mapped[str] = mapped_column(default="")
    title: Mapped[str] = mapped_column(default="")
    date: Mapped[str] = mapped_column(default="")
    standards: Mapped[str] = mapped_column(default="")
    verdict: Mapped[str] = mapped_column(default="")
    fingerprint: Mapped[str] = mapped_column(default="")
    open_items: Mapped[int] = mapped_column(default=0)
    sealed: Mapped[bool] = mapped_column(default=False)
    # As its archiving or last audit found them, so that no page has to work the job again.
    advisories: Mapped[list[Any]] = mapped_column(default=list, server_default="[]")
    # As `folded` gives them, because neither database ignores accents by itself.
    keywords: Mapped[str] = mapped_column(default="")
    signers: Mapped[str] = mapped_column(default="")
    package: Mapped[Package] = relationship(lazy="joined", innerjoin=True)


class Decision(Row):
    """A sign-off, a seal or a return. `name` is the signer's, as it stood then."""

    __tablename__ = "decisions"

    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    action: Mapped[str]
    name: Mapped[str]
    method: Mapped[str]
    fingerprint: Mapped[str]
    note: Mapped[str] = mapped_column(default="")


class Reply(Row):
    __tablename__ = "replies"

    comment_id: Mapped[int] = mapped_column(ForeignKey("comments.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    text: Mapped[str]
    user: Mapped[User] = relationship(lazy="joined")


class Comment(Row):
    """It belongs to the package, so it is carried into later revisions until a reviewer closes it."""

    __tablename__ = "comments"

    package_id: Mapped[int] = mapped_column(ForeignKey("packages.id"), index=True)
    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    check_id: Mapped[str] = mapped_column(default="")
    step: Mapped[int | None]
    step_title: Mapped[str] = mapped_column(default="")
    text: Mapped[str]
    closed: Mapped[str] = mapped_column(default="")
    closed_by: Mapped[str] = mapped_column(default="")
    user: Mapped[User] = relationship(lazy="joined")
    replies: Mapped[list[Reply]] = relationship(lazy="selectin", order_by=Reply.id)


class Tick(Row):
    __tablename__ = "ticks"
    __table_args__ = _unique("revision_id", "user_id", "item")

    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    item: Mapped[str]
    user: Mapped[User] = relationship(lazy="joined")


class Task(Row):
    """A build, an archiving or an audit. A worker holds it until `lease`; after that any worker may take it over.

    A build in one call has a `folder` in place of a revision.
    """

    __tablename__ = "tasks"

    revision_id: Mapped[int | None] = mapped_column(ForeignKey("revisions.id"), index=True)
    folder: Mapped[str] = _later_text()
    kind: Mapped[str]
    state: Mapped[str] = mapped_column(default="queued", index=True)
    attempt: Mapped[int] = mapped_column(default=0)
    lease: Mapped[str] = mapped_column(default="")
    done: Mapped[int] = mapped_column(default=0)
    total: Mapped[int] = mapped_column(default=0)
    message: Mapped[str] = mapped_column(default="")
    problems: Mapped[list[Any]] = mapped_column(default=list)


class Mail(Row):
    """An email that has yet to be sent. Its `body` is sealed, and `due` is the time of its next try."""

    __tablename__ = "mails"

    recipient: Mapped[str]
    subject: Mapped[str]
    body: Mapped[str]
    due: Mapped[str]
    attempt: Mapped[int] = mapped_column(default=0)


class AuditEntry(Row):
    __tablename__ = "audit"

    actor: Mapped[str]
    action: Mapped[str] = mapped_column(index=True)
    project_id: Mapped[int | None] = mapped_column(index=True)
    detail: Mapped[str]
    digest: Mapped[str]
