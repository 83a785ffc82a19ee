"""The command that searches the detail catalogue."""

from typing import Annotated

import typer

commands = typer.Typer()


@commands.command()
def details(
    words: Annotated[list[str] | None, typer.Argument(help="Words to search for, such as: cover plate.")] = None,
    standard: Annotated[str | None, typer.Option(help="Only this standard, such as S16-14.")] = None,
) -> None:
    """Search the detail catalogue: types, the geometry that they take, and their categories."""
    from fatiguebook.cli.catalogue import print_details

    print_details(words or [], standard)
