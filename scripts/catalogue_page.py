"""Writes docs/details.md from the catalogue's own rules: `python -m scripts.catalogue_page`."""

import re
from pathlib import Path

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.standards.editions import EDITIONS

PAGE = Path(__file__).resolve().parents[1] / "docs" / "details.md"

INTRODUCTION = """\
<!-- Written by scripts/catalogue_page.py. -->
# Detail catalogue

Give a detail a `type` and its geometry, and the package prints the category with its reasoning, its row, a sketch, and
the fabrication conditions that it depends on. The design basis gathers those conditions for the drawings.
`fatiguebook details WORDS` searches this page's content.

    detail: {type: fillet-attachment, length: 120 mm, thickness: 16 mm}

Only the keys that decide the category are needed, and a missing one is asked for by name. An attachment without a
`radius` ends square. CSA S16-19 uses the rows of CSA S16-14. "None" means that the detail is refused, with the reason.
[Method](method.md) says how doubtful rows are read.
In the sketches, arrows show the stress and a zigzag the crack.

| Key | Meaning |
|---|---|
"""


def _entry(name):
    kind, keys = search.types_of(EDITIONS)[name], search.geometry_keys(name, EDITIONS)
    rows, sketches = [], [kind.sketch]
    for edition in search.distinct_editions(EDITIONS):
        for path in edition.catalogue.paths(name) if name in edition.catalogue.rules else ():
            case, row = re.sub(r"\$(.+?)\$", r"*\1*", path.reasoning), path.outcome
            if isinstance(row, Row):
                rows.append(f"| {edition.name} | {case or 'Always'} | {row.category} | {row.place} |")
                sketches.append(row.sketch or kind.sketch)
            else:
                rows.append(f"| {edition.name} | {case or 'Always'} | None | {row.reason} |")
    pictures = (
        f'<img src="../templates/sketches/{each}.svg" alt="{each}" width="280">' for each in dict.fromkeys(sketches)
    )
    takes = f" Keys: {', '.join(f'`{key}`' for key in keys)}." if keys else ""
    needs = "".join(f" {condition}" for condition in kind.conditions)
    about = f"{kind.title}. Use {kind.stress}. The crack starts {kind.crack}.{needs}{takes}"
    table = "\n".join(["| Standard | Where | Category | Row |", "|---|---|---|---|", *rows])
    return f"\n## `{name}`\n\n{about}\n\n{' '.join(pictures)}\n\n{table}\n"


def page():
    keys = "".join(f"| `{key}` | {meaning} |\n" for key, meaning in search.key_help(EDITIONS).items())
    return INTRODUCTION + keys + "".join(map(_entry, search.types_of(EDITIONS)))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
