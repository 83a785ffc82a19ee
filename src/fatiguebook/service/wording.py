"""The service's own words in a reader's language. A message is its English text, with its values in braces."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, get_args

from babel import negotiate_locale
from markupsafe import Markup, escape

from fatiguebook.record.language import read_catalogues

Language = Literal["en", "fr"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
CATALOGUE = Path(__file__).parents[1] / "locale" / "fr_CA" / "LC_MESSAGES" / "service.po"


class Term(str):
    """A message that is kept until its reader is known. As a value within another message, it is translated too."""


@cache
def french() -> Mapping[str, str]:
    return read_catalogues(CATALOGUE)


@dataclass(frozen=True)
class Words:
    """A message that the catalogue lacks stays in English, and one with no values keeps any braces that it has."""

    language: str = "en"

    @property
    def tag(self) -> str:
        return "fr-CA" if self.language == "fr" else "en-CA"

    def __call__(self, message: str, /, **values: object) -> str:
        text = french().get(message, message) if self.language == "fr" else message
        return text.format_map(self._translated(values)) if values else str(text)

    def html(self, message: str, /, **values: object) -> Markup:
        """For templates, where it is `_`. Values are escaped unless they are markup."""
        text = escape(self(message))
        return text.format(**self._translated(values)) if values else text

    def _translated(self, values: Mapping[str, object]) -> dict[str, object]:
        return {name: self(value) if isinstance(value, Term) else value for name, value in values.items()}


ENGLISH = Words()


def preferred(accept_language: str) -> str:
    """The first of a browser's languages that the service has. Browsers list them in order of preference."""
    wanted = [entry.partition(";")[0].strip() for entry in accept_language.split(",")]
    return (negotiate_locale(wanted, LANGUAGES, sep="-", aliases={}) or "en").lower()
