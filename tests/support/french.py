"""Finding English, and English numbers, in what should be French."""

import contextlib
import dataclasses
import re
from functools import cache

from fatiguebook.job.run import run_job
from fatiguebook.record import language
from fatiguebook.record.unit_names import unit_name
from fatiguebook.standards.editions import EDITIONS
from scripts.messages.python import needs_translation

COMMON = {"the", "and", "of", "is", "are", "with", "for", "from", "not", "by", "to", "at", "this", "that", "per", "in"}
#: The members of a result that are codes or symbols, or that are printed as they were typed.
NOT_WORDS = {
    *("id", "kind", "verdict", "governing", "part_of", "topic", "covers", "values", "software", "format"),
    *("block", "node", "operator", "role", "scale", "shape", "align", "side", "use", "change", "language", "units"),
    *("symbol", "name", "number", "printed", "fingerprint", "sha256", "data", "date", "notes", "sheet", "templates"),
    *("abridgement", "fixed", "origin", "derivation", "key", "cells", "cautions", "where"),
}
#: Those of an open item, which a job names in any language.
_AS_TYPED = ("key", "value", "confirmation")
_WORD = re.compile(r"(?<![\w’'-])[^\W\d_]{2,}(?![\w’'])")
# What may hold English or a decimal point: a symbol, a job's key or type, and a reference or designation.
_KEPT = re.compile(
    r"\$[^$]+\$|«[^»]*»|\b[a-z]\w*(?:[-_]\w+)+|"
    r"(?i:art\.|articles?|tableau|annexe|figure|équation|éq\.|section)\s[A-Z]?[\d.]+(?!\d*x)"
    r"(?:\(\w+\))*(?:(?:,| et| à) [\d.]+)*|\b[A-Z][\w-]*\d\.\d[\w.-]*|\b\d+\.\d+\.[\d.]+|\b[A-Z]\.\d[\d.]*"
    r"|(?<=\(1979\)),? [\d.]+|^[\d.]+$|\bv\d[\d.]*|American Institute of Steel"
)
# A decimal point, or a decimal comma beside the comma of a list.
_NOT_FRENCH_NUMBERS = re.compile(r"\d\.\d|\d,\d+, \d|\d, \d+,\d")


def _words(text):
    return {word.lower() for word in _WORD.findall(re.sub(r"\{\w*\}|\$[^$]+\$|«[^»]*»", " ", text))}


@cache
def english_words():
    """The words of the messages that no translation uses."""
    catalogue = language.catalogue("fr")
    return (_words(" ".join(catalogue)) - _words(" ".join(catalogue.values())) - {"max"}) | COMMON


def english_in(text, own=()):
    """The English words and numbers in `text`, apart from those within the user's `own` texts."""
    for typed in own:
        if typed in text:
            text = re.sub(rf"(?<![\w-]){re.escape(typed)}(?![\w-])", " ", text)
    text = _KEPT.sub(" ", text)
    return sorted(_words(text) & english_words()) + _NOT_FRENCH_NUMBERS.findall(text)


def own_texts(job, result):
    """What the user typed, and the titles of the documents cited, the longest first."""
    texts = {*_strings(job._tree.root.plain()), *(reference.title or "" for reference in result.basis.references)}
    if result.firm:
        own = _strings(result.firm.model_dump(mode="json", exclude={"logo": {"data"}}))
        texts |= {piece for text in own for piece in re.split(r"\{\{.*?\}\}|·", text)}
    for file in result.basis.data_files:
        texts |= {file.name, file.sheet, *(column.heading for column in file.columns)}
        texts |= {words for each in (*file.remarks, *file.cautions) for words in (each.text, each.where)}
    for data in job.files.values():
        texts |= {cell.strip('" \r') for cell in re.split(r"[,;:\t\n]", data[:20_000].decode(errors="ignore"))}
    texts = {" ".join(text.split()).rstrip(".") for text in texts if re.search("[A-Za-z]{2}", text)}
    # A measure is not the user's text: it is printed with a decimal comma.
    texts = {text for text in texts if not re.fullmatch(r"-?\d[-\d.e ]*\S+", text)}
    texts |= {check.id for check in result.checks}
    return sorted(texts | {text.replace("$", "$$") for text in texts}, key=len, reverse=True)


def _strings(node, skipped=()):
    if isinstance(node, dict):
        for key, member in node.items():
            if key == "unit" and skipped:
                yield unit_name(member)
            elif key not in skipped and not (skipped and "confirmation" in node and key in _AS_TYPED):
                yield from _strings(member, skipped)
    elif isinstance(node, list):
        for member in node:
            yield from _strings(member, skipped)
    elif isinstance(node, str):
        yield node


@contextlib.contextmanager
def recording_misses():
    """The messages that are looked up in vain."""
    real, missed = language.catalogue, set()

    class Watched(dict):
        def get(self, message, default=None):
            if default is not None and message not in real("fr") and needs_translation(message):
                missed.add(message)
            return real("fr").get(message, default)

    english_words()
    language.catalogue = lambda _: Watched()
    try:
        yield missed
    finally:
        language.catalogue = real


def in_language(job, code):
    return dataclasses.replace(job, _header=job._header.model_copy(update={"language": code}))


def outcomes(result):
    return [(check.id, check.verdict, check.utilization, check.values, len(check.blocks)) for check in result.checks]


def check_french_twin(job, english):
    """Run `job` in French. It must give the same numbers, and leave nothing in English."""
    if any("fr" not in EDITIONS[check.standard].languages for check in english.checks):
        return None
    with recording_misses() as missed:
        french = run_job(in_language(job, "fr"))
    assert not missed, f"Not in the French catalogue (see docs/architecture.md): {missed}"
    assert outcomes(french) == outcomes(english)
    with language.speaking("fr"):
        texts = set(_strings(french.model_dump(mode="json", exclude={"checks": {"__all__": {"figures"}}}), NOT_WORDS))
    own = own_texts(job, french)
    leaks = {text: found for text in texts if english_in(text) and (found := english_in(text, own))}
    assert not leaks, f"English in a French result (see docs/architecture.md): {leaks}"
    return french
