"""Assignments, mail, second factors, identities, languages, builds of no revision, and search without accents."""

import unicodedata

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

# A copy of the folding of this day, since a migration must not change when the code does.
_PLAIN = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i", "’": "'"})


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    return "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f").translate(_PLAIN)


def _add_text(table: str, *names: str) -> None:
    for name in names:
        op.add_column(table, sa.Column(name, sa.Text(), nullable=False, server_default=""))


def _let_tasks_have_no_revision() -> None:
    connection = op.get_bind()
    on_sqlite = connection.dialect.name == "sqlite"
    # SQLite copies the table to alter it, and would then give out the ids of deleted tasks again.
    last = connection.scalar(sa.text("SELECT seq FROM sqlite_sequence WHERE name = 'tasks'")) if on_sqlite else None
    with op.batch_alter_table("tasks", table_kwargs={"sqlite_autoincrement": True}) as tasks:
        tasks.alter_column("revision_id", existing_type=sa.Integer(), nullable=True)
    if last:
        op.execute("DELETE FROM sqlite_sequence WHERE name = 'tasks'")
        connection.execute(sa.text("INSERT INTO sqlite_sequence VALUES ('tasks', :last)"), {"last": last})


def _fold_search_texts() -> None:
    connection = op.get_bind()
    change = sa.text("UPDATE revisions SET keywords = :keywords, signers = :signers WHERE id = :id")
    for row in connection.execute(sa.text("SELECT id, keywords, signers FROM revisions")).all():
        if not (row.keywords + row.signers).isascii():
            connection.execute(
                change, {"id": row.id, "keywords": _folded(row.keywords), "signers": _folded(row.signers)}
            )


def upgrade() -> None:
    _add_text("users", "language", "identity", "code_secret")
    op.add_column("users", sa.Column("code_step", sa.Integer(), nullable=False, server_default="0"))
    _add_text("packages", "due")
    for column in ("checker_id", "approver_id"):  # by hand: Alembic cannot add a foreign key to a SQLite table
        op.execute(f"ALTER TABLE packages ADD COLUMN {column} INTEGER REFERENCES users (id)")
    _let_tasks_have_no_revision()
    _add_text("tasks", "folder")
    op.create_index("ix_audit_action", "audit", ["action"])
    op.create_table(
        "mails",
        sa.Column("id", sa.Integer(), primary_key=True),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("created", "recipient", "subject", "body", "due")),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sqlite_autoincrement=True,
    )
    _fold_search_texts()
