"""Column headings in English or French, and the units that they carry."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

_BRACKETED = re.compile(r"(?P<name>.*)[(\[{]\s*(?P<unit>[^()\[\]{}]*?)\s*[)\]}](?P<after>[^()\[\]{}]*)", re.DOTALL)
_TRAILING = re.compile(
    r"""(?P<name>.*?)(?:\s+(?:in|en)\s+|\s*[,/:]\s*|[\s_-]+|(?<=[a-z])(?=[MG]Pa$))
    (?P<unit>[kmg]pa|[kp]si|n[/_]mm\^?[2²]|kn[·.*_\s-]?m|kips?[·.*_\s-](?:ft|in)|kn|kips?|(?:mm|cm|in)\^?[23²³]?|mm|m|ft
    |thousands|milliers|millions?|[x×]\s?(?:1[\s,]?000(?:[\s,]?000)?|10\^?[36³⁶])
    |micro[\s_-]?strains?|[uµμ](?:strain|e|ε|m/m)|sec|ms|(?<=time[\s_])s)""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_SPELT = str.maketrans(
    {"δ": " delta ", "∆": " delta ", "σ": " sigma ", "ε": " epsilon ", "#": " no ", "%": " percent "}
)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_LONGEST = 200


@dataclass(frozen=True)
class Heading:
    """`words` are those of the name, without accents, case, punctuation or the unit."""

    text: str
    words: tuple[str, ...]
    unit: str

    def is_called(self, name: str) -> bool:
        """Whether a job that gives `name` means this heading, with or without its unit."""
        wanted = "".join(words_of(name))
        return bool(wanted) and wanted in ("".join(self.words), "".join(words_of(self.text)))

    def is_one_of(self, phrases: Iterable[str], extras: Iterable[str] = ()) -> bool:
        """Whether the name is one of `phrases`, with nothing but `extras` before or after it."""
        return bool(_pattern(tuple(phrases), tuple(extras)).fullmatch(" ".join(self.words)))


@cache
def _pattern(phrases: tuple[str, ...], extras: tuple[str, ...]) -> re.Pattern[str]:
    def any_of(choices: tuple[str, ...]) -> str:
        return "|".join(" ?".join(words_of(choice)) for choice in choices) or "(?!)"

    return re.compile(f"(?:(?:{any_of(extras)}) ){{0,3}}(?:{any_of(phrases)})(?: (?:{any_of(extras)})){{0,3}}")


def without_accents(text: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))


@lru_cache(4096)
def words_of(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", without_accents(text[:_LONGEST].casefold().translate(_SPELT))))


@lru_cache(4096)
def read_heading(cell: str) -> Heading:
    text = " ".join(cell[:_LONGEST].translate(_WIDE_BRACKETS).split())
    if match := _BRACKETED.fullmatch(text):
        return Heading(text, words_of(f"{match['name']} {match['after']}"), match["unit"])
    if (match := _TRAILING.fullmatch(text)) and match["name"]:
        return Heading(text, words_of(match["name"]), re.sub("(?i)(?<=^n)_", "/", match["unit"]).replace("_", "-"))
    return Heading(text, words_of(text), "")


def unit_cell(cell: str) -> str:
    """A cell of a row of units, without its brackets."""
    return cell.strip("()[]{} ")


def quoted(names: Iterable[str], most: int = 20) -> str:
    """Names for a message."""
    listed = [f'"{name[:60]}"' for name in names if name]
    return ", ".join(listed[:most]) + " and others" * (len(listed) > most)
