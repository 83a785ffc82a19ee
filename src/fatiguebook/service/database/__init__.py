"""The database: SQLite or PostgreSQL, brought up to date by Alembic."""
