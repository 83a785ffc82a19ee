"""Bytes to text, for the encodings that editors and spreadsheets save."""

import codecs

from fatiguebook.readers.unreadable import Unreadable

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def candidate_encodings(head: bytes) -> tuple[str, ...]:
    """The encodings to try, in order, for a file that begins with `head`."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return (encoding,)
    head = head[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 4:
            return (encoding,)
    return ("utf-8", "cp1252")


def decode(data: bytes) -> str:
    """The text of a file, with every kind of line end as a line feed."""
    for encoding in candidate_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # A final Ctrl-Z is the end-of-file mark of old Windows programs.
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")
    raise Unreadable("This is not a text file in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.")


def lines_of(text: str) -> list[str]:
    """Of text as `decode` gives it. A line feed that ends it starts no line."""
    return text.removesuffix("\n").split("\n")
