"""A PostgreSQL address as libpq spells it, in the terms of the pg8000 driver."""

import ssl
from typing import Any

import sqlalchemy

from fatiguebook.record.problems import FatiguebookError

_MODES = ("disable", "allow", "prefer", "require", "verify-ca", "verify-full")
_TLS = ("sslmode", "sslrootcert", "sslcert", "sslkey")
_DRIVERS_OWN = ("user", "password", "host", "port", "database", "unix_sock", "application_name", "tcp_keepalive")


def for_pg8000(address: sqlalchemy.URL) -> tuple[sqlalchemy.URL, dict[str, Any]]:
    """The address without its TLS options, and the arguments that stand for them."""
    options = {name: values[-1] for name, values in address.normalized_query.items()}
    if unknown := sorted(options.keys() - {*_TLS, *_DRIVERS_OWN}):
        raise FatiguebookError(
            f'FATIGUEBOOK_DATABASE_URL has the option "{unknown[0]}", which the driver does not take. '
            f"Use {', '.join(_TLS)} or application_name."
        )
    mode = options.get("sslmode", "verify-full" if options.get("sslrootcert") == "system" else "prefer")
    if mode not in _MODES:
        raise FatiguebookError(f'FATIGUEBOOK_DATABASE_URL has sslmode "{mode}". Give one of {", ".join(_MODES)}.')
    arguments: dict[str, Any] = {}  # with none, the driver uses TLS where the server offers it
    if mode == "disable":
        arguments["ssl_context"] = False
    elif mode not in ("allow", "prefer") or options.keys() & set(_TLS[1:]):
        arguments["ssl_context"] = _context(mode, options)
    return address.difference_update_query(_TLS), arguments


def _context(mode: str, options: dict[str, str]) -> ssl.SSLContext:
    root = options.get("sslrootcert")
    try:
        context = ssl.create_default_context(cafile=None if root == "system" else root)
        if "sslcert" in options:
            context.load_cert_chain(options["sslcert"], options.get("sslkey"), password="")
    except OSError as error:
        raise FatiguebookError(
            f"A certificate or key that FATIGUEBOOK_DATABASE_URL names cannot be read: {error.strerror or error}."
        ) from None
    context.check_hostname = mode == "verify-full"
    if not (root or mode.startswith("verify")):
        context.verify_mode = ssl.CERT_NONE
    return context
