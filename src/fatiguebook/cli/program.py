"""The `fatiguebook` program, which gathers the commands.

Exit 0: all is well. Exit 1: a check or a verification fails. Exit 2: bad input or a refused action.
"""

import gc
import os
import sys
from typing import Annotated

import typer

import fatiguebook
from fatiguebook.cli import details, inspection, keys, packages, service, signoff, sizing, validation
from fatiguebook.cli.output import REFUSED, complain, tolerate_narrow_encodings
from fatiguebook.record.problems import FatiguebookError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.add_typer(packages.commands)
app.add_typer(sizing.commands)
app.add_typer(details.commands)
app.add_typer(inspection.commands)
app.add_typer(signoff.commands)
app.add_typer(service.commands)
app.add_typer(validation.commands)
app.add_typer(keys.commands, name="key")


def _show_version(asked: bool) -> None:
    if asked:
        print(f"fatiguebook {fatiguebook.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Fatigue calculation packages to Canadian standards."""


def main() -> None:
    tolerate_narrow_encodings()
    # Otherwise pydantic searches every installed package for plugins of its own.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    try:
        app(prog_name="fatiguebook")
    except FatiguebookError as error:
        complain(str(error))
        sys.exit(REFUSED)
    except Exception as error:
        # Never exit 1, which would read as a failing check.
        if os.environ.get("FATIGUEBOOK_DEBUG"):
            raise
        complain(
            f"fatiguebook stopped on an unexpected error ({type(error).__name__}: {error}).\n"
            "Set FATIGUEBOOK_DEBUG=1 and run it again to get the details for a bug report."
        )
        sys.exit(REFUSED)
    finally:
        gc.freeze()  # the process is ending, so Python need not search its memory for cycles
