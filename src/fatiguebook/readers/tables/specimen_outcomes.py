"""What a laboratory's words say of a fatigue specimen: that it failed, or that it ran out."""

import re
from typing import Literal

from fatiguebook.readers.grid.headings import words_of
from fatiguebook.readers.tables.wanted import YES_OR_NO

#: `doubt` is for words that may or may not mean a run-out, and `nothing` for words about something else.
Said = Literal["run-out", "failure", "doubt", "nothing"]

# The patterns are for lower-case words without accents, joined by single spaces.
_BROKE = (
    r"(?:fail(?:ed|ures?)?|fractur(?:ed|es?)|broken?|break(?:age)?|crack(?:ed|s|ing)?|ruptured?|rompue?s?|ruptures"
    r"|bruch|bruche)"
)
_FAILURE = re.compile(rf"\b{_BROKE}\b")
_NO_FAILURE = re.compile(
    rf"\b(?:(?:no|not|non|un|did ?n ?o?t|never|without|before|sans|pas de|aucune?|kein|ohne) ?(?:visible )?{_BROKE}"
    rf"|{_BROKE} (?:not|none|free|no$))\b"
)
_RUNOUT = re.compile(r"\b(?:r[ua]n ?outs?|durchlaufer)\b")
_ENDED = re.compile(
    r"\b(?:r ?o|dnf|surviv(?:ed|or|al)|suspen(?:ded|sion)|censored|censuree?|stopped|discontinued|terminated|halted"
    r"|intacte?|arretee?|interrompue?)\b"
)
_FILLER = re.compile(
    r"\b(?:test|testing|specimen|essai|eprouvette|was|with|and|at|after|apres|a|right|removed|observed|detected|found"
    r"|reached|millions?|cycles|m|x|\d[\de]*m?)\b"
)
_NEGATION = re.compile(r"\b(?:no|not|non|pas)\b")


def yes_or_no(cell: str) -> bool | None:
    """A data frame with a blank in its column writes 1 as 1.0."""
    return YES_OR_NO.get("".join(words_of(re.sub(r"(?<=^[01])[.,]0+$", "", cell.strip()))))


def outcome_in(cell: str) -> Said:
    text = " ".join(words_of(cell))
    rest, denials = _NO_FAILURE.subn("", text)
    failed, named, ended = (pattern.search(rest) for pattern in (_FAILURE, _RUNOUT, _ENDED))
    if failed:
        # "Failed at the toe, no crack at the root" is plain. "Stopped when it cracked" is not.
        opens = bool(_FAILURE.match(text)) and not failed.start()
        return "doubt" if named or ended or (denials and not opens) else "failure" if opens else "nothing"
    if not (denials or named or ended):
        return "nothing"
    # "No crack at the root" and "Stopped overnight" may be remarks on a specimen that went on to fail.
    others = _FILLER.sub("", _ENDED.sub("", _RUNOUT.sub("", rest))).strip()
    return "run-out" if not others or (_RUNOUT.match(text) and not _NEGATION.search(others)) else "doubt"


def answer_to_runout(cell: str) -> bool | None:
    """Under a heading or a key that asks "run-out?". There, F is a failure whether it is short for that or false."""
    if (answer := yes_or_no(cell)) is not None:
        return answer
    if cell.strip().lower() in ("*", "✓", "✔", ">", "→", "+", "t", "r", "nf"):
        return True
    return False if cell.strip().lower() == "f" else {"run-out": True, "failure": False}.get(outcome_in(cell))
