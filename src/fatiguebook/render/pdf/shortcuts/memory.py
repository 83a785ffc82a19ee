"""What one typesetter remembers from one document to the next, and how a shortcut takes a function's place."""

import re
import shutil
import sys
import tempfile
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from weasyprint.text.fonts import FontConfiguration

_MOST_ENTRIES = 20_000

Shortcut = TypeVar("Shortcut", bound=Callable[..., Any])


class Memory(FontConfiguration):  # type: ignore[misc]
    """Every style carries its document's font configuration, so the shortcuts find their tables there."""

    def __init__(self, css: str) -> None:
        super().__init__()
        # WeasyPrint copies the fonts here. Left to itself, it removes them only if the collector runs at the exit.
        self._folder = Path(tempfile.mkdtemp(prefix="fatiguebook-fonts-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        self.selected_ids = frozenset(re.findall(r"#([\w-]+)", css))
        self.places: dict[Any, Any] = {}
        self.styles: dict[Any, Any] = {}
        self.typefaces: dict[str, int] = {}
        self.lines: dict[Any, Any] = {}
        self.runs: dict[Any, Any] = {}
        self.fonts: dict[Any, Any] = {}

    def trim(self) -> None:
        """For use between documents. Forgetting changes nothing but the time taken."""
        if len(self.styles) > _MOST_ENTRIES // 10 or len(self.places) > _MOST_ENTRIES:
            self.styles.clear()
            self.places.clear()
        for table in (self.lines, self.runs):
            if len(table) > _MOST_ENTRIES:
                table.clear()


def in_place_of(original: Callable[..., Any]) -> Callable[[Shortcut], Shortcut]:
    """WeasyPrint's modules import one another's functions by name, so each of them is given the shortcut."""

    def install(shortcut: Shortcut) -> Shortcut:
        for name, module in list(sys.modules.items()):
            if name.startswith("weasyprint") and vars(module).get(original.__name__) is original:
                setattr(module, original.__name__, shortcut)
        return shortcut

    return install


def per_style(work_out: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """A function of a style that is worked out once, and is None for a style that is not ours."""
    name = work_out.__name__

    def look_up(style: Any) -> Any:
        try:
            return style.__dict__[name]
        except KeyError:
            style.__dict__[name] = found = work_out(style) if isinstance(style.font_config, Memory) else None
            return found

    return look_up
