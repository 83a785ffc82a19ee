"""What today's version would judge differently in an archived revision."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("revisions", sa.Column("advisories", sa.JSON(), nullable=False, server_default="[]"))
