"""Connecting to the database, its transactions, and bringing its tables up to date."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import sqlalchemy
from sqlalchemy import event
from sqlalchemy.orm import Session

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.database.address import for_pg8000

_WRITERS_LOCK = 0x46415449  # any number, as long as every process uses it


class Database:
    def __init__(self, url: str | sqlalchemy.URL) -> None:
        try:
            address = sqlalchemy.make_url(url)
            if address.drivername in ("postgres", "postgresql"):
                address = address.set(drivername="postgresql+pg8000")
            self.is_sqlite = address.get_backend_name() == "sqlite"
            address, arguments = for_pg8000(address) if address.drivername.endswith("+pg8000") else (address, {})
            self.engine = sqlalchemy.create_engine(
                address, connect_args=arguments, pool_pre_ping=not self.is_sqlite, max_overflow=40
            )
        except sqlalchemy.exc.ArgumentError:
            raise FatiguebookError("FATIGUEBOOK_DATABASE_URL must look like postgresql://user@host/name.") from None
        except ImportError:
            raise FatiguebookError("PostgreSQL needs an extra: in a clone, run pip install '.[postgres]'.") from None
        if self.is_sqlite:
            event.listen(self.engine, "connect", _configure_sqlite)

    @contextlib.contextmanager
    def read(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session:
            if self.is_sqlite:
                session.execute(sqlalchemy.text("BEGIN"))
            else:
                session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
            yield session

    @contextlib.contextmanager
    def write(self) -> Iterator[Session]:
        """One writer at a time, in any process: what it reads stays true, and the audit chain cannot fork."""
        with Session(self.engine, expire_on_commit=False) as session, session.begin():
            lock = "BEGIN IMMEDIATE" if self.is_sqlite else f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})"
            session.execute(sqlalchemy.text(lock))
            yield session

    def close(self) -> None:
        """Move SQLite's log into its one file, so that a copy of that file is whole."""
        if self.is_sqlite:
            with self.engine.connect() as connection:
                connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")
        self.engine.dispose()

    def migrate(self, revision: str = "head") -> None:
        from alembic import command, config, util

        settings = config.Config()
        settings.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
        try:
            with self.write() as session:
                settings.attributes["connection"] = session.connection()
                command.upgrade(settings, revision)
        except util.CommandError:
            raise FatiguebookError("A later release wrote this database. Upgrade fatiguebook.") from None
        except sqlalchemy.exc.DBAPIError as error:
            raise FatiguebookError(f"The database cannot be opened: {error.orig}") from None
        except OSError as error:  # the driver passes on a failed TLS handshake as it is
            raise FatiguebookError(f"The database cannot be opened: {error}") from None


def _configure_sqlite(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # transactions begin where `read` and `write` say, not where the driver guesses
    for pragma in ("busy_timeout=30000", "journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")
