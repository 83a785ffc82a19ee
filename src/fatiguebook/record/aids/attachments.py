"""The bytes of the script and the page, and whether a release attached them."""

import hashlib
import re
from functools import cache
from importlib.resources import files

from fatiguebook.record import language

SCRIPT = "recheck.py"
GUIDE = "checking-signatures.txt"

#: The modules of `record.replay`, each after those that it uses.
_MODULES = ("outcome", "units", "numerals", "working", "released", "tables", "verdicts", "whole", "pdf", "command")
_IMPORT = re.compile(r"^(?:import (\S+)|from (\S+) import (\([^)]*\)|.*))\n", re.MULTILINE)
_HEAD = '''#!/usr/bin/env python3
"""Work the arithmetic of a fatiguebook package again, from its PDF alone.

    python3 recheck.py FILE.pdf

It finds the attached record, result.json, and recomputes every step, table cell, total, comparison and verdict.
It exits 0 if they all hold, and 1 otherwise. It needs Python 3.11 or later, and nothing else. It reads one file,
writes none, and never runs anything that the file holds. Start at `replay` to read what it checks.
"""
'''


@cache
def script() -> bytes:
    """The modules that verification itself uses, as one file."""
    imports: dict[str, set[str]] = {}
    sections = []
    for name in _MODULES:
        source = files("fatiguebook.record.replay").joinpath(f"{name}.py").read_text(encoding="utf-8")
        _, about, code = source.split('"""', 2)
        for whole, module, names in _IMPORT.findall(code):
            if not module.startswith("fatiguebook"):
                imports.setdefault(whole or module, set()).update(re.findall(r"\w+", names))
        heading = "".join(f"# {line}".rstrip() + "\n" for line in ("=" * 118, *about.strip().splitlines()))
        sections.append(f"{heading}\n{_IMPORT.sub('', code).strip()}\n")
    lines = (
        f"from {name} import {', '.join(sorted(taken))}\n" if taken else f"import {name}\n"
        for name, taken in sorted(imports.items())
    )
    return "\n\n".join([f"{_HEAD}\n{''.join(lines)}", *sections]).encode()


def guide() -> bytes:
    """In the present language."""
    return (
        files(__package__).joinpath(f"signatures-{language.current() or 'en'}.txt").read_text(encoding="utf-8").encode()
    )


def is_released(name: str, data: bytes) -> bool:
    """Whether some release attaches exactly these bytes under this name."""
    released = files(__package__).joinpath("released.sha256").read_text(encoding="utf-8").splitlines()
    return f"{hashlib.sha256(data).hexdigest()}  {name}" in released
