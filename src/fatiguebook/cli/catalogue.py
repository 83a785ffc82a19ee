"""The detail catalogue in the terminal."""

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.check import edition_named
from fatiguebook.checks.edition import Edition
from fatiguebook.cli.output import tell
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.prose import as_text
from fatiguebook.standards.editions import EDITIONS

_SHOWN_IN_FULL = 3


def print_details(words: list[str], standard: str | None) -> None:
    try:
        editions = [edition_named(standard, EDITIONS)] if standard else search.distinct_editions(EDITIONS)
    except Unreadable as error:
        raise FatiguebookError(f"{error.message} {error.fix}") from None
    found = [name for name in search.find(words, EDITIONS) if any(name in e.catalogue.rules for e in editions)]
    if not found:
        typed = printable(" ".join(words))
        raise FatiguebookError(f'No detail matches "{typed}". Try fewer words, or none to list them all.')
    if len(found) <= _SHOWN_IN_FULL:
        tell("\n\n".join(_entry(name, editions) for name in found))
        return
    width = max(map(len, found))
    for name in found:
        tell(f"{name:{width}}  {search.types_of(EDITIONS)[name].title}")
    tell("\nFor the geometry and categories of one, run: fatiguebook details TYPE")


def _entry(name: str, editions: list[Edition]) -> str:
    kind = search.types_of(EDITIONS)[name]
    lines = [f"type: {name}", f"  {kind.title}. Use {kind.stress}. The crack starts {kind.crack}."]
    lines += [f"  {condition}" for condition in kind.conditions]
    lines += [f"  {key}: {search.key_help(EDITIONS)[key]}" for key in search.geometry_keys(name, EDITIONS)]
    for edition in editions:
        if name not in edition.catalogue.rules:
            lines += ["", f"  {edition.catalogue.cite}: no row"]
            continue
        lines += ["", f"  {edition.catalogue.cite}"]
        for path in edition.catalogue.paths(name):
            case = as_text(path.reasoning)
            if isinstance(path.outcome, Row):
                lines.append(f"    {path.outcome.category:4}  {case or 'always'}")
            else:
                lines.append(f"    none  {case or f'{path.outcome.reason} {path.outcome.fix}'}")
    return "\n".join(lines)
