"""The first tables, and the triggers that keep records from changing."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

# (table, event, condition): the database itself refuses these, whatever program asks.
_GUARDS = [
    *((table, event, "1 = 1") for table in ("audit", "decisions", "replies") for event in ("UPDATE", "DELETE")),
    ("comments", "DELETE", "1 = 1"),
    ("comments", "UPDATE", "OLD.closed <> '' OR NEW.text <> OLD.text"),
    ("revisions", "DELETE", "OLD.state <> 'draft'"),
    (
        "revisions",
        "UPDATE",
        "(OLD.state <> 'draft' AND (NEW.state = 'draft' OR NEW.job <> OLD.job OR NEW.fingerprint <> OLD.fingerprint"
        " OR CAST(NEW.files AS TEXT) <> CAST(OLD.files AS TEXT)))"
        " OR (OLD.state IN ('approved', 'superseded') AND NEW.state NOT IN (OLD.state, 'superseded'))",
    ),
]
_REFUSAL = "This record cannot be changed or deleted."


def _text(name: str) -> Any:
    return sa.Column(name, sa.Text(), nullable=False)


def _integer(name: str) -> Any:
    return sa.Column(name, sa.Integer(), nullable=False)


def _table(name: str, *members: Any) -> None:
    op.create_table(
        name, sa.Column("id", sa.Integer(), primary_key=True), _text("created"), *members, sqlite_autoincrement=True
    )


def _guard() -> None:
    on_sqlite = op.get_bind().dialect.name == "sqlite"
    if not on_sqlite:
        op.execute(f"CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''{_REFUSAL}''; END'")
    body = f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END" if on_sqlite else "EXECUTE FUNCTION refuse()"
    for table, event, condition in _GUARDS:
        name = f"guard_{table}_{event.lower()}"
        op.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH ROW WHEN ({condition}) {body}")


def upgrade() -> None:
    _table(
        "attempts",
        _text("email"),
        _text("address"),
    )
    op.create_index(("ix_attempts_address"), "attempts", ["address"], unique=False)
    op.create_index(("ix_attempts_email"), "attempts", ["email"], unique=False)
    _table(
        "audit",
        _text("actor"),
        _text("action"),
        sa.Column("project_id", sa.Integer(), nullable=True),
        _text("detail"),
        _text("digest"),
    )
    op.create_index(("ix_audit_project_id"), "audit", ["project_id"], unique=False)
    _table(
        "projects",
        _text("number"),
        _text("name"),
        sa.UniqueConstraint("number"),
    )
    _table(
        "users",
        _text("email"),
        _text("name"),
        _text("licence"),
        _text("password_hash"),
        sa.Column("admin", sa.Boolean(), nullable=False),
        sa.Column("active", sa.Boolean(), nullable=False),
        sa.UniqueConstraint("email"),
    )
    _table(
        "credentials",
        _text("kind"),
        _text("digest"),
        sa.Column("user_id", sa.Integer(), nullable=True),
        _text("name"),
        _text("expires"),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
        sa.UniqueConstraint("digest"),
    )
    _table(
        "members",
        _integer("user_id"),
        _integer("project_id"),
        _text("role"),
        sa.ForeignKeyConstraint(
            ["project_id"],
            ["projects.id"],
        ),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
        sa.UniqueConstraint("user_id", "project_id"),
    )
    _table(
        "packages",
        _integer("project_id"),
        _text("number"),
        sa.ForeignKeyConstraint(
            ["project_id"],
            ["projects.id"],
        ),
        sa.UniqueConstraint("project_id", "number"),
    )
    _table(
        "revisions",
        _integer("package_id"),
        _integer("project_id"),
        sa.Column("previous_id", sa.Integer(), nullable=True),
        _text("state"),
        _integer("version"),
        sa.Column("authors", sa.JSON(), nullable=False),
        _text("job"),
        sa.Column("files", sa.JSON(), nullable=False),
        sa.Column("outputs", sa.JSON(), nullable=False),
        _text("label"),
        _text("title"),
        _text("date"),
        _text("standards"),
        _text("verdict"),
        _text("fingerprint"),
        _integer("open_items"),
        sa.Column("sealed", sa.Boolean(), nullable=False),
        _text("keywords"),
        _text("signers"),
        sa.ForeignKeyConstraint(
            ["package_id"],
            ["packages.id"],
        ),
        sa.ForeignKeyConstraint(
            ["previous_id"],
            ["revisions.id"],
        ),
        sa.ForeignKeyConstraint(
            ["project_id"],
            ["projects.id"],
        ),
    )
    op.create_index(("ix_revisions_package_id"), "revisions", ["package_id"], unique=False)
    _table(
        "comments",
        _integer("package_id"),
        _integer("revision_id"),
        _integer("user_id"),
        _text("check_id"),
        sa.Column("step", sa.Integer(), nullable=True),
        _text("step_title"),
        _text("text"),
        _text("closed"),
        _text("closed_by"),
        sa.ForeignKeyConstraint(
            ["package_id"],
            ["packages.id"],
        ),
        sa.ForeignKeyConstraint(
            ["revision_id"],
            ["revisions.id"],
        ),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
    )
    op.create_index(("ix_comments_package_id"), "comments", ["package_id"], unique=False)
    _table(
        "decisions",
        _integer("revision_id"),
        _integer("user_id"),
        _text("action"),
        _text("name"),
        _text("method"),
        _text("fingerprint"),
        _text("note"),
        sa.ForeignKeyConstraint(
            ["revision_id"],
            ["revisions.id"],
        ),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
    )
    op.create_index(("ix_decisions_revision_id"), "decisions", ["revision_id"], unique=False)
    _table(
        "tasks",
        _integer("revision_id"),
        _text("kind"),
        _text("state"),
        _integer("attempt"),
        _text("lease"),
        _integer("done"),
        _integer("total"),
        _text("message"),
        sa.Column("problems", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["revision_id"],
            ["revisions.id"],
        ),
    )
    op.create_index(("ix_tasks_revision_id"), "tasks", ["revision_id"], unique=False)
    op.create_index(("ix_tasks_state"), "tasks", ["state"], unique=False)
    _table(
        "ticks",
        _integer("revision_id"),
        _integer("user_id"),
        _text("item"),
        sa.ForeignKeyConstraint(
            ["revision_id"],
            ["revisions.id"],
        ),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
        sa.UniqueConstraint("revision_id", "user_id", "item"),
    )
    _table(
        "replies",
        _integer("comment_id"),
        _integer("user_id"),
        _text("text"),
        sa.ForeignKeyConstraint(
            ["comment_id"],
            ["comments.id"],
        ),
        sa.ForeignKeyConstraint(
            ["user_id"],
            ["users.id"],
        ),
    )
    op.create_index(("ix_replies_comment_id"), "replies", ["comment_id"], unique=False)
    _guard()
