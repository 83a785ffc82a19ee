"""Where the service keeps things, and its limits. Every setting is an environment variable."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff.settings import is_on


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
    preview_seconds: int = 30
    preview_mb: int = 1000
    login_hours: int = 12
    lease_seconds: int = 30
    audit_days: int = 30
    smtp_url: str = ""
    mail_from: str = ""
    oidc_issuer: str = ""
    oidc_client_id: str = ""
    oidc_client_secret: str = ""
    oidc_name: str = ""
    oidc_only: bool = False

    @classmethod
    def from_environment(cls, data: Path | None = None) -> "Settings":
        values: dict[str, Any] = {
            "data": (data or Path(os.environ.get("FATIGUEBOOK_DATA", "fatiguebook-data"))).resolve()
        }
        for field in fields(cls)[1:]:
            name = f"FATIGUEBOOK_{field.name.upper()}"
            if text := os.environ.get(name, ""):
                values[field.name] = _read(name, text, field.type)
        settings = cls(**values)
        if fault := next(settings._faults(), None):
            raise FatiguebookError(fault)
        return settings

    def _faults(self) -> Iterator[str]:
        address = urlsplit(self.public_url)
        if self.public_url and (address.scheme not in ("http", "https") or address.path.strip("/")):
            yield "FATIGUEBOOK_PUBLIC_URL must be a host's own address, such as https://calcs.example.com."
        if self.smtp_url and not _is_smtp_url(self.smtp_url):
            yield "FATIGUEBOOK_SMTP_URL must look like smtp://user:password@host:587, or begin smtps://."
        if self.smtp_url and not re.fullmatch(r"[\w.+-]+@[\w.-]+", self.mail_from, re.ASCII):
            yield "Email needs FATIGUEBOOK_MAIL_FROM, a bare address such as calcs@example.com."
        if self.smtp_url and not self.public_url:
            yield "Email needs FATIGUEBOOK_PUBLIC_URL, for its links."
        provider = (self.oidc_issuer, self.oidc_client_id, self.oidc_client_secret)
        if (any(provider) or self.oidc_only) and not all(provider):
            yield "An identity provider needs FATIGUEBOOK_OIDC_ISSUER, _OIDC_CLIENT_ID and _OIDC_CLIENT_SECRET."
        if self.oidc_issuer and not is_protected(self.oidc_issuer):
            yield "FATIGUEBOOK_OIDC_ISSUER must begin https://."

    def address_of(self, path: str) -> str:
        return self.public_url.rstrip("/") + path

    @property
    def provider_name(self) -> str:
        return self.oidc_name or urlsplit(self.oidc_issuer).hostname or ""

    @property
    def hosts(self) -> list[str]:
        return ["127.0.0.1", "localhost", *filter(None, [urlsplit(self.public_url).hostname])]

    @property
    def secure(self) -> bool:
        return self.public_url.startswith("https://")


def _read(name: str, text: str, kind: object) -> object:
    if kind is int:
        if not (text.isascii() and text.isdigit() and int(text) > 0):
            raise FatiguebookError(f'{name} is "{text}". Give a whole number above zero.')
        return int(text)
    return is_on(name) if kind is bool else text


def _is_smtp_url(text: str) -> bool:
    try:
        url = urlsplit(text)
        has_server = bool(url.hostname) and url.port != 0
    except ValueError:
        return False
    return has_server and url.scheme in ("smtp", "smtps") and url.query in ("", "tls=on", "tls=off")


def is_loopback(host: str | None) -> bool:
    return host in ("127.0.0.1", "::1", "localhost")


def is_protected(url: str) -> bool:
    """Whether what is sent there is encrypted, or stays on this machine."""
    return url.startswith("https://") or (url.startswith("http://") and is_loopback(urlsplit(url).hostname))
