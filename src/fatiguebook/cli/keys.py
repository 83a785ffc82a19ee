"""The `key` commands, and asking for a passphrase."""

import datetime
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.cli.options import Folder
from fatiguebook.cli.output import tell
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.record.stages import RevocationReason
from fatiguebook.signoff import settings

commands = typer.Typer(
    no_args_is_help=True, help="Create and revoke signing keys, for a firm that has no certificates."
)


def passphrase(key: Path, *names: str, new: bool = False) -> str | None:
    """From the first of the settings `names` that is set, or else from the terminal. Never from an argument."""
    for name in names:
        if name in os.environ:
            return os.environ[name]
    if sys.stdin and sys.stdin.isatty():
        prompt = f"{'New passphrase' if new else 'Passphrase'} for {key}"
        return str(typer.prompt(prompt, "", hide_input=True, confirmation_prompt=new, show_default=False, err=True))
    if new:
        raise FatiguebookError(f"{key} needs a passphrase. Run this at a terminal, or set {names[0]}.")
    return None


@commands.command()
def authority(
    name: Annotated[str, typer.Argument(help="The firm's name.")],
    output: Folder = Path(),
    years: Annotated[int, typer.Option(help="How long it can issue keys.")] = 30,
) -> None:
    """Create the firm's authority: authority.p12 (secret) and authority.pem (public)."""
    secret = passphrase(output / "authority.p12", settings.AUTHORITY_PASSPHRASE, settings.PASSPHRASE, new=True)
    key, certificate = fatiguebook.create_authority(name, output, secret or "", years=years)
    tell(f"Wrote {key}. Keep it offline: whoever has it can issue a key in any name.")
    tell(f"Wrote {certificate}. Give it to everyone who verifies, for --trust.")


@commands.command()
def issue(
    name: Annotated[str, typer.Argument(help="The person's name, as the signature will show it.")],
    authority: Annotated[Path, typer.Option(metavar="FILE.p12", help="The firm's authority.p12.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.p12", help="The key to write.")],
    licence: Annotated[str, typer.Option("--licence", "--license", help="The person's licence number.")] = "",
    email: Annotated[str, typer.Option(help="The person's email address.")] = "",
    years: Annotated[int, typer.Option(help="How long it can sign.")] = 5,
) -> None:
    """Issue one person's signing key."""
    authority_secret = passphrase(authority, settings.AUTHORITY_PASSPHRASE, settings.PASSPHRASE)
    secret = passphrase(output, settings.PASSPHRASE, new=True) or ""
    fatiguebook.issue_key(
        name,
        output,
        secret,
        authority=authority,
        authority_passphrase=authority_secret,
        licence=licence,
        email=email,
        years=years,
    )
    tell(f"Wrote {output}.")


@commands.command()
def revoke(
    authority: Annotated[Path, typer.Option(metavar="FILE.p12", help="The firm's authority.p12.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The list to write or extend.")],
    certificate: Annotated[
        Path | None,
        typer.Argument(metavar="[CERT]", help="The person's .pem or .p12. Without it, the list is redated."),
    ] = None,
    reason: Annotated[RevocationReason | None, typer.Option(help="Recorded in the list.")] = None,
    since: Annotated[
        datetime.datetime | None, typer.Option(formats=["%Y-%m-%d"], help="When the key was lost, if before now.")
    ] = None,
) -> None:
    """Add a key to the authority's revocation list."""
    is_locked = certificate and certificate.suffix.lower() in (".p12", ".pfx")
    authority_secret = passphrase(authority, settings.AUTHORITY_PASSPHRASE, settings.PASSPHRASE)
    secret = passphrase(certificate, settings.PASSPHRASE) if certificate and is_locked else None
    fatiguebook.revoke_key(
        certificate,
        output,
        authority=authority,
        authority_passphrase=authority_secret,
        passphrase=secret,
        reason=reason,
        since=since,
    )
    if certificate:
        from fatiguebook.signoff.keys import certificates

        name = certificates.common_name(certificates.load_certificate(certificate, secret).subject)
        tell(f"Revoked the key of {name}" + (f", from {since:%Y-%m-%d}." if since else "."))
        tell("Its past signatures stand only where a trusted timestamp is older than the revocation.")
    else:
        tell("Nobody was added to the list.")
    tell(f"Wrote {output}. Give it to everyone who signs or verifies, for --crl.")
