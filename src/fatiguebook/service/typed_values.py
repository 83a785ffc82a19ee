"""What a user typed, made fit to store, or refused."""

import datetime

from fatiguebook.service.refusals import Refusal


def checked_day(text: str, field: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise Refusal("Give a date, such as 2026-03-01.", field) from None


def checked_text(text: str, field: str, longest: int, *, required: bool = True, multiline: bool = False) -> str:
    """A user's text, trimmed. Control characters are refused: neither a database nor a PDF can hold them all."""
    text = text.replace("\r\n", "\n").strip() if multiline else " ".join(text.split())
    if required and not text:
        raise Refusal("This cannot be empty.", field)
    if len(text) > longest:
        raise Refusal("This is longer than the limit of {longest} characters.", field, longest=longest)
    if any((c < " " and c not in "\n\t") or "\x7f" <= c <= "\x9f" or "\ud800" <= c <= "\udfff" for c in text):
        raise Refusal("This holds a control character. Delete it.", field)
    return text


def checked_email(text: str) -> str:
    return checked_text(text, "email", 254).lower()
