"""The words by which a page of ours is known."""

from fatiguebook.record.language import Language, speaking
from fatiguebook.record.prose import say, worded

_RECORD_NOTICE = say("The PDF is the record")


def record_notice(language: Language) -> str:
    """Every page says this, which is also how a page of ours is known before it is replaced."""
    with speaking(language):
        return worded(_RECORD_NOTICE)
