"""Alembic's entry point. `Database.migrate` supplies the connection, already inside its write lock."""

from alembic import context

context.configure(connection=context.config.attributes["connection"])
context.run_migrations()
