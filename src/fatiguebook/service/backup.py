"""Backup and restore: a ZIP of the rows as JSON, the stored files and the keys, so that it suits either database."""

import json
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import sqlalchemy
from sqlalchemy.orm import Session

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service import audit
from fatiguebook.service.context import Service

BACKUP_FORMAT = 1

_INDEX = "backup.json"
_NOT_KEPT = ("alembic_version", "attempts", "mails")


def _tables(session: Session) -> list[sqlalchemy.Table]:
    """As the database has them, parents first, which need not be as this release has them."""
    metadata = sqlalchemy.MetaData()
    metadata.reflect(session.connection())
    return [table for table in metadata.sorted_tables if table.name not in _NOT_KEPT]


def back_up(service: Service, path: Path) -> None:
    """Safe while the service runs: the rows are one snapshot, and a file is stored before any row names it."""
    if os.path.lexists(path):
        raise FatiguebookError(f"{path} already exists, and a backup is never overwritten.")
    with service.database.read() as session:
        if not (tables := _tables(session)):
            raise FatiguebookError(f"There is no service in {service.settings.data}. Name its folder with --data.")
        schema = session.scalar(sqlalchemy.text("SELECT version_num FROM alembic_version"))
        with storage.new_private_file(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(_INDEX, json.dumps({"format": BACKUP_FORMAT, "schema": schema}))
            needed: set[str] = set()
            for table in tables:
                rows = [dict(row) for row in session.execute(table.select().order_by(table.c.id)).mappings()]
                archive.writestr(f"tables/{table.name}.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
                needed.update(_files_named(rows) if table.name == "revisions" else ())
            for digest in sorted(needed):
                archive.writestr(f"files/{digest}", service.store.get(digest))
            for key in sorted(service.keys.glob("[!.]*")):
                archive.writestr(f"keys/{key.name}", key.read_bytes())


def _files_named(revisions: list[dict[str, Any]]) -> Iterator[str]:
    for row in revisions:
        yield from (row["job"], *row["files"].values(), *row["outputs"].values())


def restore(service: Service, path: Path) -> None:
    """Into an empty database only. Every file and the audit chain are checked."""
    try:
        with zipfile.ZipFile(path) as archive:
            index = json.loads(archive.read(_INDEX))
            if index["format"] != BACKUP_FORMAT:
                raise FatiguebookError("A later release wrote this backup. Upgrade fatiguebook.")
            with service.database.read() as session:
                if any(session.execute(table.select().limit(1)).first() for table in _tables(session)):
                    raise FatiguebookError("The database is not empty. Restore into a new folder or a new database.")
            _restore_files(service, archive)
            service.database.migrate(index["schema"])
            _restore_rows(service, archive)
    except (OSError, KeyError, ValueError, zipfile.BadZipFile, zlib.error) as error:
        raise FatiguebookError(f"{path} is not a whole backup ({error}). No rows were restored.") from None
    service.database.migrate()
    if not (chain := audit.check_chain(service)).ok:
        raise FatiguebookError(f"The backup is restored, but its audit log was altered at entry {chain.broken_at}.")


def _restore_files(service: Service, archive: zipfile.ZipFile) -> None:
    for name in archive.namelist():
        if name.startswith("files/") and f"files/{service.store.put(archive.read(name))}" != name:
            raise ValueError(f"{name} does not match its hash")
        if key := re.fullmatch(r"keys/(\w[\w. -]*)", name):
            storage.write_files({service.keys / key[1]: archive.read(name)}, private={service.keys / key[1]})


def _restore_rows(service: Service, archive: zipfile.ZipFile) -> None:
    with service.database.write() as session:
        for table in _tables(session):
            rows = [json.loads(line) for line in archive.read(f"tables/{table.name}.jsonl").splitlines()]
            for digest in _files_named(rows) if table.name == "revisions" else ():
                archive.getinfo(f"files/{digest}")
            if rows:
                session.execute(table.insert(), rows)
                if not service.database.is_sqlite:
                    sequence = sqlalchemy.func.pg_get_serial_sequence(table.name, "id")
                    session.execute(sqlalchemy.select(sqlalchemy.func.setval(sequence, rows[-1]["id"])))
