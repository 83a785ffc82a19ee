"""Where the service keeps things, and its limits. Every setting is an environment variable."""

import os
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from fatiguebook.record.problems import FatiguebookError


@dataclass(frozen=True)
class Settings:
    """A field `name` is set by FATIGUEBOOK_NAME."""

    data: Path
    database_url: str = ""
    broker_url: str = ""
    public_url: str = ""
    trusted_proxies: str = "127.0.0.1"
    service_name: str = "fatiguebook service"
    service_passphrase: str = ""
    workers: int = 2
    upload_mb: int = 100
    build_seconds: int = 1800
    build_mb: int = 2000
    login_hours: int = 12
    lease_seconds: int = 30
    audit_days: int = 30

    @classmethod
    def from_environment(cls, data: Path | None = None) -> "Settings":
        values: dict[str, Any] = {
            "data": (data or Path(os.environ.get("FATIGUEBOOK_DATA", "fatiguebook-data"))).resolve()
        }
        for field in fields(cls)[1:]:
            name = f"FATIGUEBOOK_{field.name.upper()}"
            if text := os.environ.get(name, ""):
                if field.type is int and not (text.isascii() and text.isdigit() and int(text) > 0):
                    raise FatiguebookError(f'{name} is "{text}". Give a whole number above zero.')
                values[field.name] = int(text) if field.type is int else text
        settings = cls(**values)
        address = urlsplit(settings.public_url)
        if settings.public_url and (address.scheme not in ("http", "https") or address.path.strip("/")):
            raise FatiguebookError(
                "FATIGUEBOOK_PUBLIC_URL must be a host's own address, such as https://calcs.example.com."
            )
        return settings

    @property
    def hosts(self) -> list[str]:
        return ["127.0.0.1", "localhost", *filter(None, [urlsplit(self.public_url).hostname])]

    @property
    def secure(self) -> bool:
        return self.public_url.startswith("https://")
