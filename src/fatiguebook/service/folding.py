"""Text as the register searches it. The revisions store this form, so a change here needs a migration."""

import unicodedata

# Letters that Unicode does not take apart, and the apostrophe that word processors put in.
_PLAIN = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i", "’": "'"})


def folded(text: str) -> str:
    """Without case or accents. The marks of scripts such as Devanagari and kana are part of the letter, and stay."""
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    return "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f").translate(_PLAIN)
