"""What the service shows of its rows. Pages and the API use the same views, so their members are public."""

from collections.abc import Callable
from typing import Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import Select
from sqlalchemy.orm import Session

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.changes import Changes
from fatiguebook.service.database.tables import UNFINISHED, ProjectRole, Row, State

Item = TypeVar("Item")
MAX_ID = 2**31 - 1
DAY = r"^(\d{4}-\d\d-\d\d)?$"


class View(BaseModel):
    model_config = ConfigDict(from_attributes=True, frozen=True)


class Page(View, Generic[Item]):
    """The newest first. Pass `next` as `before` to get the following page; it is null on the last."""

    items: list[Item]
    next: int | None


class Paging(BaseModel):
    before: int | None = Field(None, ge=1, le=MAX_ID)
    limit: int = Field(50, ge=1, le=200)

    def page(self, session: Session, query: Select[Any], table: type[Row], view: Callable[[Any], Item]) -> Page[Item]:
        # By key, not by offset, so that a late page costs no more than the first.
        query = query.where(table.id < self.before) if self.before else query
        rows = session.scalars(query.order_by(table.id.desc()).limit(self.limit + 1)).all()
        shown = rows[: self.limit]
        return Page(items=[view(row) for row in shown], next=shown[-1].id if len(rows) > self.limit else None)


class User(View):
    id: int
    email: str
    name: str
    licence: str
    admin: bool
    active: bool
    second_factor: bool = False
    #: Whether the user is linked to an account at the identity provider.
    linked: bool = False


class Author(View):
    id: int
    name: str


class Reset(View):
    """Something that was done to a user's account. `by` is empty where it was done from the command line."""

    action: str
    by: str
    created: str


class Invitation(View):
    """`link` sets the user's password, once. It is shown only now."""

    user: User
    link: str


class Token(View):
    id: int
    name: str
    created: str
    expires: str


class NewToken(Token):
    """`secret` is shown only now."""

    secret: str


class Project(View):
    id: int
    number: str
    name: str


class Member(View):
    user: User
    role: ProjectRole


class ProjectDetail(Project):
    members: list[Member]


class Package(View):
    id: int
    number: str
    project: Project
    checker: Author | None = None
    approver: Author | None = None
    due: str = ""


class Revision(View):
    """What is empty is not known until the job has built."""

    id: int
    package: Package
    state: State
    version: int
    label: str
    title: str
    date: str
    standards: str
    verdict: str
    fingerprint: str
    open_items: int
    sealed: bool
    created: str
    #: How this version would judge an archived revision differently, the gravest first.
    advisories: list[Advisory] = []


class ToDo(View):
    """`since` is when the revision reached its state. It is `assigned` to the user, or else open to several."""

    step: Literal["finish", "check", "approve", "rework"]
    since: str
    assigned: bool
    revision: Revision


class PackageDetail(Package):
    revisions: list[Revision]


class Problem(View):
    file: str
    line: int | None
    key: str
    value: str | None
    message: str
    fix: str


class Revocation(View):
    """How many keys were revoked. The service makes one for each signature."""

    keys: int


class Task(View):
    id: int
    revision_id: int
    kind: Literal["build", "archive", "renew"]
    state: Literal["queued", "running", "done", "failed", "cancelled"]
    done: int
    total: int
    message: str
    problems: list[Problem]

    @property
    def active(self) -> bool:
        return self.state in UNFINISHED


class Decision(View):
    action: Literal["submit", "check", "approve", "seal", "return"]
    user_id: int
    name: str
    method: Literal["service key", "own certificate", "login"]
    fingerprint: str
    note: str
    created: str


class CheckOutline(View):
    """`steps` are those that the package prints. `part_of` is the id of the whole, such as a crane runway."""

    id: str
    title: str
    verdict: str
    utilization: str
    steps: dict[int, str]
    part_of: str = ""
    subject_to: list[str] = []


class AppendixOutline(View):
    letter: str
    title: str
    file: str


class Outline(View):
    """What pages need of a result, without reading all of it. `changes` are since the revision before."""

    conclusion: str
    checks: list[CheckOutline]
    open_items: dict[str, str]
    warnings: list[str]
    changes: Changes | None
    is_abridged: bool = False
    appendices: list[AppendixOutline] = []
    #: For each open item that has one, the value that its confirmation names.
    item_values: dict[str, str] = {}
    unused_files: list[str] = []
    language: str = "en"


class RevisionDetail(Revision):
    previous_id: int | None
    authors: list[int]
    files: list[str]
    downloads: list[str]
    decisions: list[Decision]
    task: Task | None
    outline: Outline | None
    open_comments: int


class Reply(View):
    user: Author
    text: str
    created: str


class Comment(View):
    """`revision_id` is the revision on which it was made. `closed` is when, or empty while it is open."""

    id: int
    revision_id: int
    user: Author
    check_id: str
    step: int | None
    step_title: str
    text: str
    created: str
    closed: str
    closed_by: str
    replies: list[Reply]


class ChecklistItem(View):
    item: str
    text: str
    ticked_by: list[Author]


class AuditEntry(View):
    id: int
    created: str
    actor: str
    action: str
    detail: str
    digest: str
    #: The entry in words, which may change between releases, and any comment or note that goes with it.
    sentence: str = ""
    quotation: str = ""


class Chain(View):
    """`head` is the newest hash. Noting it elsewhere is what shows later that no entry was cut off."""

    ok: bool
    entries: int
    head: str
    broken_at: int | None
