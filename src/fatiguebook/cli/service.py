"""The commands that run and look after the service."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fatiguebook.cli.output import tell

if TYPE_CHECKING:
    from fatiguebook.service.context import Service

commands = typer.Typer()

Data = Annotated[Path | None, typer.Option(metavar="DIR", help="The data folder; fatiguebook-data if left out.")]


def _service(data: Path | None) -> "Service":
    from fatiguebook.service.context import Service
    from fatiguebook.service.settings import Settings

    return Service(Settings.from_environment(data))


@commands.command()
def serve(
    port: Annotated[int, typer.Option(help="0 takes any free port.")] = 8000,
    data: Data = None,
    host: Annotated[str, typer.Option(help="Another address needs a TLS proxy.")] = "127.0.0.1",
) -> None:
    """Start the web service."""
    from fatiguebook.service import server

    server.serve(_service(data), host, port, tell)


@commands.command()
def worker(data: Data = None) -> None:
    """Run a Celery worker for a service that has a broker."""
    from fatiguebook.service import server

    server.work(_service(data))


@commands.command()
def backup(file: Annotated[Path, typer.Argument(metavar="FILE.zip")], data: Data = None) -> None:
    """Write the service's database, files and keys to one file. The service may be running."""
    from fatiguebook.service.backup import back_up

    back_up(_service(data), file)
    tell(f"Wrote {file}. It holds the service's signing key: keep it private.")


@commands.command()
def restore(file: Annotated[Path, typer.Argument(metavar="FILE.zip")], data: Data = None) -> None:
    """Restore a backup into an empty service."""
    from fatiguebook.service import backup

    service = _service(data)
    backup.restore(service, file)
    tell(f"Restored into {service.settings.data}.")


@commands.command()
def reset_password(
    email: str,
    data: Data = None,
    second_factor: Annotated[
        bool, typer.Option("--second-factor", help="Also remove the user's second factor.")
    ] = False,
) -> None:
    """Print a one-time link that sets a user's password, for when no administrator can log in."""
    from fatiguebook.service.accounts import resets

    service = _service(data)
    service.upgrade()
    if second_factor:
        resets.remove_second_factor(service, None, email)
    link = resets.password_link(service, None, email).link
    tell(f"{service.settings.public_url.rstrip('/') or 'On the service, open '}{link}")
