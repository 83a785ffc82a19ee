"""Writing to the terminal. Users' text is never read as markup."""

import contextlib
import io
import sys
from collections.abc import Callable, Iterator

from rich import box
from rich.console import Console
from rich.table import Table

FAILED = 1
REFUSED = 2


def console(*, stderr: bool = False) -> Console:
    result = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not result.is_terminal:
        result.width = 200  # a file or a pipe has no edge to fold at
    return result


def plain_table() -> Table:
    return Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)


def tell(text: str) -> None:
    print(text.replace("\u00a0", " "), flush=True)


def complain(text: str) -> None:
    print(text.replace("\u00a0", " "), file=sys.stderr)


def write_json(text: str) -> None:
    """JSON is UTF-8, whatever the terminal's encoding."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def tolerate_narrow_encodings() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@contextlib.contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error, shown only at a terminal."""
    from rich.progress import Progress

    terminal = console(stderr=True)
    with Progress(console=terminal, transient=True, disable=not terminal.is_terminal) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
