"""What every part of the service works with."""

import secrets
import threading
from pathlib import Path

import sqlalchemy

import fatiguebook
from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.database.connection import Database
from fatiguebook.service.previews.pool import Previews
from fatiguebook.service.sealing import Sealer
from fatiguebook.service.settings import Settings
from fatiguebook.service.store import Store
from fatiguebook.service.work.bounded import Builders
from fatiguebook.signoff import settings as signoff_settings


class Service:
    def __init__(self, settings: Settings) -> None:
        try:
            settings.data.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise FatiguebookError(f"Cannot use {settings.data} as the data folder: {error.strerror}.") from None
        self.settings = settings
        # Not as text, in which a % or ? in the folder's name would mean something else.
        beside = sqlalchemy.URL.create("sqlite", database=str(settings.data / "fatiguebook.sqlite"))
        self.database = Database(settings.database_url or beside)
        self.store = Store(settings.data / "files")
        self.keys = settings.data / "keys"
        self.sealer = Sealer(self.keys / "secrets.key")
        #: Set when there is a new task, so that it starts without waiting for the next look.
        self.work_waiting = threading.Event()
        #: Bounds the heavy work that requests do while they wait: signing and verifying.
        self.request_work = threading.BoundedSemaphore(settings.workers)
        self.previews = Previews(settings)
        self.builders = Builders()

    def upgrade(self) -> None:
        """Bring a data folder of any earlier release up to date."""
        self.database.migrate()
        with self.database.write():  # as a lock
            self.sealer.create_key()

    def prepare(self) -> None:
        """Upgrade, and make the service's signing authority if it has none."""
        self.upgrade()
        with self.database.write():  # as a lock, in case two servers start together
            if not self.authority.exists():
                if not self.settings.service_passphrase:
                    path = self.keys / "passphrase"
                    storage.write_files({path: secrets.token_urlsafe(32).encode()}, private={path})
                fatiguebook.create_authority(self.settings.service_name, self.keys, self.authority_passphrase)

    @property
    def authority(self) -> Path:
        return self.keys / "authority.p12"

    @property
    def authority_certificate(self) -> Path:
        return self.keys / "authority.pem"

    @property
    def authority_passphrase(self) -> str:
        if not self.settings.service_passphrase and not (self.keys / "passphrase").is_file():
            raise FatiguebookError("The service's key cannot be opened. Set FATIGUEBOOK_SERVICE_PASSPHRASE.")
        return self.settings.service_passphrase or (self.keys / "passphrase").read_text(encoding="ascii")

    @property
    def lists(self) -> list[str]:
        """The revocation lists of the service's own authorities."""
        return [str(path.resolve()) for path in sorted(self.keys.glob("*.crl"))]

    @property
    def anchors(self) -> list[str]:
        """The service's own authority, any earlier ones kept beside it, and the firm's other trust anchors."""
        return [
            str(path.resolve())
            for path in (*sorted(self.keys.glob("*.pem")), *signoff_settings.files(signoff_settings.TRUST))
        ]
