"""A PDF begun as text. pikepdf reads a long package's many objects far faster than it makes them."""

import io
from collections.abc import Iterable

from pikepdf import Pdf


def text(words: str) -> str:
    """As a string of PDF."""
    if words.isascii() and words.isprintable():
        return "(" + words.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)") + ")"
    return f"<FEFF{words.encode('utf-16-be', 'replace').hex()}>"


def numbers(values: Iterable[float]) -> str:
    return f"[{' '.join([f'{value:.2f}'.rstrip('0').rstrip('.') for value in values])}]"


def references(objects: Iterable[int]) -> str:
    return f"[{' '.join([f'{number} 0 R' for number in objects])}]"


class Objects:
    """Each is known by its number. The first is the catalogue."""

    CATALOGUE = 1

    def __init__(self) -> None:
        self._bodies: list[bytes] = [b"", b"null"]

    def reserve(self) -> int:
        self._bodies.append(b"null")
        return len(self._bodies) - 1

    def put(self, number: int, source: str) -> None:
        self._bodies[number] = source.encode()

    def add(self, source: str) -> int:
        self._bodies.append(source.encode())
        return len(self._bodies) - 1

    def add_stream(self, data: bytes, entries: str = "") -> int:
        self._bodies.append(b"<<%b/Length %d>>\nstream\n%b\nendstream" % (entries.encode(), len(data), data))
        return len(self._bodies) - 1

    def opened(self) -> Pdf:
        file, places = io.BytesIO(), [b"0000000000 65535 f \n"]
        file.write(b"%PDF-1.7\n")
        for number, body in enumerate(self._bodies[1:], 1):
            places.append(b"%010d 00000 n \n" % file.tell())
            file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))
        trailer = b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (len(places), file.tell())
        file.write(b"xref\n0 %d\n%b%b" % (len(places), b"".join(places), trailer))
        self._bodies.clear()
        return Pdf.open(file, attempt_recovery=False, inherit_page_attributes=False)
