"""Starting the server, or a Celery worker."""

import os
import socket
from collections.abc import Callable

import uvicorn

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.render.pdf import pango
from fatiguebook.service.accounts import users
from fatiguebook.service.context import Service
from fatiguebook.service.web.application import create_app
from fatiguebook.service.work.dispatch import celery_app


def _cache_with_the_data(service: Service) -> None:
    """Rendered sheets hold clients' work, so they are guarded like the rest. Each bounded process inherits this."""
    os.environ["FATIGUEBOOK_CACHE"] = os.environ.get("FATIGUEBOOK_CACHE") or str(service.settings.data / "cache")


def serve(service: Service, host: str, port: int, tell: Callable[[str], None]) -> None:
    settings = service.settings
    if host not in ("127.0.0.1", "localhost") and not settings.secure:
        raise FatiguebookError(
            f"Listening on {host} would send passwords in the clear. "
            "Put a TLS proxy in front, and set FATIGUEBOOK_PUBLIC_URL to its https:// address."
        )
    if settings.broker_url:
        celery_app(service)  # to refuse now if the extra is missing
    elif not pango.is_available():
        raise FatiguebookError(f"The service builds PDFs, which needs Pango. {pango.install_advice()}")
    try:
        listener = socket.create_server((host, port))
    except (OSError, OverflowError) as error:
        raise FatiguebookError(f"Cannot listen on {host}:{port} ({error}). Choose another --port.") from None
    # Accepted sockets inherit this. Without it every small response waits some 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    service.prepare()
    _cache_with_the_data(service)
    address = settings.public_url.rstrip("/") or f"http://{host}:{listener.getsockname()[1]}"
    tell(f"Serving {settings.data} at {address}")
    if link := users.first_administrator_link(service):
        tell(f"Create the first administrator with this one-time link: {address}{link}")
    # No access log: one-time links are in paths.
    config = uvicorn.Config(
        create_app(service), log_level="warning", forwarded_allow_ips=settings.trusted_proxies, server_header=False
    )
    uvicorn.Server(config).run([listener])


def work(service: Service) -> None:
    if not service.settings.broker_url:
        raise FatiguebookError("Set FATIGUEBOOK_BROKER_URL. Without a broker, the server does its own work.")
    _cache_with_the_data(service)
    # Threads are enough: each task runs in a bounded process of its own.
    options = ["--pool=threads", f"--concurrency={service.settings.workers}", "--without-gossip", "--without-mingle"]
    celery_app(service).worker_main(["--quiet", "worker", *options])
