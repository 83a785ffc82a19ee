"""The language that a package is being written in. It is set for one run or one rendering, in one thread."""

import datetime
import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Literal

#: Empty is English.
Language = Literal["", "fr"]

LOCALES: dict[Language, str] = {"": "en_CA", "fr": "fr_CA"}

_CURRENT: ContextVar[Language] = ContextVar("language", default="")
_UNBREAKABLE = re.compile(r" (?=[:»%])|(?<=«) ")


def current() -> Language:
    return _CURRENT.get()


def language_tag(language: Language) -> str:
    """As a page or a document declares it: "en-CA"."""
    return LOCALES[language].replace("_", "-")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _CURRENT.set(language)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def catalogue_paths(language: Language) -> list[Path]:
    """The program's own, then those of the editions, each in its folder."""
    package, locale = Path(__file__).resolve().parents[1], LOCALES[language]
    return [
        package / "locale" / locale / "LC_MESSAGES" / "messages.po",
        *sorted(package.glob(f"standards/*/{locale}.po")),
    ]


@cache
def catalogue(language: Language) -> Mapping[str, str]:
    return read_catalogues(*catalogue_paths(language))


def read_catalogues(*paths: Path) -> Mapping[str, str]:
    """From the .po files themselves, so that there is no compiled copy to go stale."""
    from babel.messages.pofile import read_po

    entries = (each for path in paths for each in read_po(io.BytesIO(path.read_bytes())))
    messages = [message for message in entries if message.id and message.string and not message.fuzzy]
    return MappingProxyType({str(each.id): _UNBREAKABLE.sub("\u00a0", str(each.string)) for each in messages})


def translate(message: str) -> str:
    """A message that the catalogue lacks stays in English, as those of another package's checks do."""
    language = _CURRENT.get()
    return catalogue(language).get(message, message) if language else message


def decimal_mark() -> str:
    return "," if _CURRENT.get() else "."


def separator() -> str:
    """What parts the items of a list or the arguments of a function. It is never the decimal mark."""
    return "; " if _CURRENT.get() else ", "


def date_text(date: datetime.date, *, short: bool = False) -> str:
    language = _CURRENT.get()
    if not language:
        return date.isoformat()
    from babel.dates import format_date

    day = "d'er'" if date.day == 1 else "d"
    return format_date(date, f"{day}\u00a0{'MMM' if short else 'MMMM'} y", locale=LOCALES[language])
