"""Every message of the program, with the files that hold it."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import jinja2
from jinja2.ext import extract_from_ast

from fatiguebook.record import unit_names
from fatiguebook.render.figures import sketches
from fatiguebook.standards.editions import EDITIONS
from scripts.messages.python import Module, needs_translation

ROOT = Path(__file__).resolve().parents[2]
SOURCE = ROOT / "src" / "fatiguebook"
#: The parts of the program whose words reach a package. The service has a catalogue of its own.
WORDED = ("record", "mechanics", "sections", "standards", "readers", "inputs", "checks", "job", "render", "signoff")


@cache
def modules() -> dict[Path, Module]:
    paths = sorted(path for part in WORDED for path in (SOURCE / part).rglob("*.py"))
    english = [edition.folder for edition in EDITIONS.values() if "fr" not in edition.languages]
    paths = [path for path in paths if not any(map(path.is_relative_to, english))]
    return {path: Module(path.read_text(encoding="utf-8")) for path in paths}


def templates() -> dict[Path, jinja2.nodes.Template]:
    paths = sorted((ROOT / "templates" / "html").glob("*.j2"))
    return {path: jinja2.Environment().parse(path.read_text(encoding="utf-8")) for path in paths}


def messages() -> dict[str, list[str]]:
    found: dict[str, dict[str, None]] = {}
    for path, message in _everywhere():
        if needs_translation(message):
            found.setdefault(message, {})[path.relative_to(ROOT).as_posix().removeprefix("src/fatiguebook/")] = None
    return {message: list(paths) for message, paths in found.items()}


def _everywhere() -> Iterator[tuple[Path, str]]:
    for path, module in modules().items():
        yield from ((path, message) for message in module.messages())
    for path, tree in templates().items():
        for _, _, message in extract_from_ast(tree, ("_",)):
            yield path, message if isinstance(message, str) else message[0]
    folder = ROOT / "templates" / "sketches"
    for path in sorted(folder.glob("*.svg")):
        yield from ((folder, word) for word in sketches.WORDS.findall(path.read_text(encoding="utf-8")))
    yield from ((SOURCE / "record" / "unit_names.py", unit) for unit in unit_names.TRANSLATED)
