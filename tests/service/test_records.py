import contextlib
import io
import os
import shutil
import sqlite3
import zipfile

import pytest
import sqlalchemy
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from fastapi.testclient import TestClient

import fatiguebook
from fatiguebook.readers import files
from fatiguebook.service import audit, backup
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Row
from fatiguebook.service.settings import Settings
from fatiguebook.service.store import Store
from fatiguebook.service.web.application import create_app
from fatiguebook.service.work.actions import Actions
from tests.support.jobs import FROZEN, command, fatigue, job_text
from tests.support.service import APPROVED, CHECKED, DRAFT, RETURNED, SUBMITTED
from tests.support.signing import PASSPHRASE


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("", [CHECKED, SUBMITTED, DRAFT, APPROVED, RETURNED]),
        ("text=c-001+TEST", [APPROVED, RETURNED]),
        ("text=%25", []),
        ("status=approved&verdict=pass&standard=s16-14&project=1", [APPROVED]),
        ("verdict=fail", []),
        ("signer=checker", [CHECKED, APPROVED]),
        ("since=2026-12-21&until=2026-12-21&status=draft", [DRAFT]),
        ("until=2026-12-20", []),
    ],
)
def test_the_register_is_searched(site, query, found):
    assert [item["id"] for item in site.viewer("GET", f"/revisions?{query}")["items"]] == found


def test_pages_follow_one_another(site):
    first = site.viewer("GET", "/revisions?limit=3")
    second = site.viewer("GET", f"/revisions?limit=3&before={first['next']}")
    assert ([item["id"] for item in first["items"] + second["items"]], second["next"]) == ([5, 4, 3, 2, 1], None)


def test_a_stored_package_downloads_and_verifies(site):
    found = {
        kind: site.viewer("GET", f"/revisions/{APPROVED}/downloads/{kind}")
        for kind in ("pdf", "html", "json", "bag", "review")
    }
    assert [data[:2] for data in found.values()] == [b"%P", b"<!", b"{\n", b"PK", b"%P"]
    assert site.outsider("POST", "/verifications", files={"pdf": ("mine.pdf", found["pdf"])})["ok"]
    report = site.outsider("POST", "/verifications", files={"pdf": ("mine.zip", found["bag"])})
    assert (report["ok"], report["fixity"]["holds"], report["path"]) == (True, True, "mine.zip")
    refusal = site.outsider("POST", "/verifications", 422, files={"pdf": ("mine.pdf", found["review"])})
    assert refusal["message"].startswith("mine.pdf is not a fatiguebook package")


def test_a_stored_package_has_a_workbook_and_a_word_copy_of_its_result(site):
    fingerprint = site.viewer("GET", f"/revisions/{APPROVED}")["fingerprint"]
    for kind, main in (("xlsx", "xl/workbook.xml"), ("docx", "word/document.xml")):
        with zipfile.ZipFile(io.BytesIO(site.viewer("GET", f"/revisions/{APPROVED}/downloads/{kind}"))) as copy:
            assert main in copy.namelist()
            assert fingerprint.encode() in copy.read("docProps/core.xml")


def test_a_damaged_file_is_never_served(site):
    for path in site.service.store.folder.glob("*/*"):
        if path.read_bytes().startswith(b"%PDF"):
            path.write_bytes(b"%PDF-decayed")
    assert "missing or damaged" in site.viewer("GET", f"/revisions/{APPROVED}/downloads/pdf", 500)["message"]


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM audit",
        "UPDATE audit SET actor = 'x'",
        "UPDATE decisions SET name = 'x'",
        "UPDATE comments SET text = 'x'",
        f"DELETE FROM revisions WHERE id = {APPROVED}",
        f"UPDATE revisions SET job = 'x' WHERE id = {SUBMITTED}",
        f"UPDATE revisions SET state = 'checked' WHERE id = {APPROVED}",
    ],
)
def test_the_database_itself_refuses_to_change_a_record(site, statement):
    with (
        pytest.raises(sqlalchemy.exc.IntegrityError, match="cannot be changed"),
        site.service.database.write() as session,
    ):
        session.execute(sqlalchemy.text(statement))


def test_the_audit_chain_shows_an_edit(site):
    assert site.admin("GET", "/audit/chain")["ok"]
    with sqlite3.connect(site.service.settings.data / "fatiguebook.sqlite") as connection:
        connection.executescript("DROP TRIGGER guard_audit_update; UPDATE audit SET actor = 'x' WHERE id = 7")
    assert site.admin("GET", "/audit/chain")["broken_at"] == 7


def test_the_migrations_give_the_tables_that_the_code_expects(site):
    with site.service.database.read() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Row.metadata) == []


def test_the_first_database_migrates_with_nothing_lost(tmp_path):
    folder = shutil.copytree(FROZEN / "format-1" / "service", tmp_path / "data")
    with contextlib.closing(sqlite3.connect(folder / "fatiguebook.sqlite", isolation_level=None)) as connection:
        connection.row_factory = sqlite3.Row
        connection.executescript(
            "UPDATE revisions SET keywords = 'écran de manœuvre', signers = ' île' WHERE id = 2;"
            "DELETE FROM tasks WHERE id = (SELECT max(id) FROM tasks)"
        )

        def rows(table):
            return [dict(row) for row in connection.execute(f"SELECT * FROM {table} ORDER BY 1")]

        names = [row["name"] for row in rows("sqlite_master") if row["type"] == "table"]
        before, objects = {name: rows(name) for name in names}, {row["name"] for row in rows("sqlite_master")}
        assert before.pop("alembic_version") == [{"version_num": "0001"}]
        Service(Settings(folder)).upgrade()
        before["revisions"][1] |= {"keywords": "ecran de manoeuvre", "signers": " ile"}
        for name, earlier in before.items():
            assert [{key: row[key] for key in earlier[0]} for row in rows(name)] == earlier, name
        assert objects <= {row["name"] for row in rows("sqlite_master")}
        assert "AUTOINCREMENT" in next(row["sql"] for row in rows("sqlite_master") if row["name"] == "tasks")
        assert connection.execute("PRAGMA foreign_key_check").fetchall() == []


def test_after_a_clean_stop_the_database_is_whole_in_its_one_file(site, tmp_path):
    data = site.service.settings.data
    # Another connection, such as a backup's, keeps SQLite from doing this by itself.
    with contextlib.closing(sqlite3.connect(data / "fatiguebook.sqlite")) as other:
        other.execute("SELECT * FROM users").fetchall()
        with TestClient(create_app(site.service)):
            site.admin("POST", "/projects", json={"number": "2", "name": "Latest"})
        copy = shutil.copy(data / "fatiguebook.sqlite", tmp_path / "copy.sqlite")
    with contextlib.closing(sqlite3.connect(copy)) as connection:
        assert connection.execute("SELECT name FROM projects WHERE id = 2").fetchall() == [("Latest",)]


def contents(service):
    with service.database.read() as session:
        return {table.name: session.execute(table.select()).all() for table in Row.metadata.sorted_tables}


def test_a_backup_restores_everything_and_only_into_an_empty_service(site, tmp_path):
    saved, data = tmp_path / "backup.zip", site.service.settings.data
    (data / "cache").mkdir()
    (data / "cache" / "sheet.piece").touch()
    assert command("backup", saved, "--data", data).returncode == 0
    assert {name.partition("/")[0] for name in zipfile.ZipFile(saved).namelist()} == {
        "backup.json",
        "tables",
        "files",
        "keys",
    }
    assert saved.stat().st_mode & 0o077 == 0
    with pytest.raises(fatiguebook.FatiguebookError, match="not empty"):
        backup.restore(site.service, saved)
    assert command("restore", saved, "--data", tmp_path / "new").returncode == 0
    restored = Service(Settings(tmp_path / "new"))
    assert contents(restored) == contents(site.service)
    assert sorted(os.listdir(restored.keys)) == sorted(os.listdir(site.service.keys))
    assert all(restored.store.get(digest) for row in contents(restored)["revisions"] for digest in row.outputs.values())


def test_a_backup_that_lacks_a_file_restores_no_rows(site, tmp_path):
    backup.back_up(site.service, tmp_path / "whole.zip")
    with zipfile.ZipFile(tmp_path / "whole.zip") as whole, zipfile.ZipFile(tmp_path / "short.zip", "w") as short:
        for name in set(whole.namelist()) - {max(name for name in whole.namelist() if name.startswith("files/"))}:
            short.writestr(name, whole.read(name))
    service = Service(Settings(tmp_path / "new"))
    with pytest.raises(fatiguebook.FatiguebookError, match="not a whole backup"):
        backup.restore(service, tmp_path / "short.zip")
    assert contents(service)["users"] == []


def test_a_format_1_backup_restores(tmp_path):
    service = Service(Settings(tmp_path))
    backup.restore(service, FROZEN / "format-1" / "service-backup.zip")
    assert (len(contents(service)["users"]), len(contents(service)["revisions"])) == (6, 1)
    assert audit.check_chain(service).ok


def test_a_record_too_large_for_the_pdf_goes_whole_into_the_bag(firm, tmp_path, monkeypatch):
    record = "".join(["Stress (MPa)\n", *(f"{n * 37 % 101}\n" for n in range(400))]).encode()
    text = job_text(fatigue("B", {"kind": "history", "file": "../logs/r.csv"}))
    monkeypatch.setattr(files, "MAX_EMBEDDED_BYTES", 1_000)
    built = fatiguebook.build(fatiguebook.parse_job(text, files={"../logs/r.csv": record}), tmp_path / "out")
    fatiguebook.sign(built.pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust)
    actions = Actions.__new__(Actions)
    actions.store, actions.scratch = Store(tmp_path / "store"), tmp_path
    others = dict.fromkeys(["../../up.csv", "../other/r.csv"], actions.store.put(b"1"))
    inputs = actions.lay_out({"../logs/r.csv": actions.store.put(record), **others})
    assert sorted(path.name for path in (tmp_path / "inputs").rglob("*.csv")) == ["r.csv", "r.csv", "up.csv"]
    bag = fatiguebook.archive(built.pdf, tmp_path / "archive", trust=firm.trust, inputs=inputs)
    assert [path.read_bytes() for path in bag.rglob("r.csv")] == [record]
