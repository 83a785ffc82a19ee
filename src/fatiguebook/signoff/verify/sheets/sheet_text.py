"""The text that a sheet draws, with its place. A general extractor would take longer than building the package."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Matrix

_OPERATORS = "q Q cm BT Tm Td TD Tf Tj TJ ' \" Do"
_MOST_FORMS = 10_000
_HEX = rb"<([0-9A-Fa-f]*)>"


class Run(NamedTuple):
    """Text in one font, and the point at which it starts."""

    text: str
    x: float
    y: float


class TextReader:
    """For the sheets of one file, which share their fonts."""

    def __init__(self) -> None:
        self._letters: dict[tuple[int, int], dict[int, str]] = {}
        self._forms = 0

    def read(self, page: pikepdf.Page) -> list[Run]:
        self._forms = 0
        return list(self._runs(page, page.obj.get("/Resources"), Matrix(), None))

    def _runs(self, content: Any, resources: Any, placed: Matrix, font: Any) -> Iterator[Run]:
        saved, line = [], Matrix()
        for instruction in pikepdf.parse_content_stream(content, _OPERATORS):
            operands: Any = instruction.operands
            match str(instruction.operator):
                case "q":
                    saved.append((placed, font))
                case "Q" if saved:
                    placed, font = saved.pop()
                case "cm":
                    placed = Matrix(*map(float, operands)) @ placed
                case "BT":
                    line = Matrix()
                case "Tm":
                    line = Matrix(*map(float, operands))
                case "Td" | "TD":
                    line = Matrix(1, 0, 0, 1, *map(float, operands)) @ line
                case "Tf":
                    font = resources.Font[operands[0]]
                case "Tj" | "TJ" | "'" | '"':
                    shown = operands[-1] if isinstance(operands[-1], pikepdf.Array) else [operands[-1]]
                    codes = b"".join(bytes(each) for each in shown if isinstance(each, pikepdf.String))
                    yield Run(self._decoded(codes, font), *placed.transform((line.e, line.f)))
                case "Do" if (form := resources.XObject[operands[0]]).get("/Subtype") == "/Form":
                    self._forms += 1
                    if self._forms > _MOST_FORMS:
                        raise ValueError("a sheet draws too many forms")
                    inner = Matrix(*map(float, form.get("/Matrix", (1, 0, 0, 1, 0, 0)))) @ placed
                    yield from self._runs(form, form.get("/Resources", resources), inner, font)

    def _decoded(self, codes: bytes, font: Any) -> str:
        if "/ToUnicode" not in font:
            return codes.decode("latin-1")
        if (key := font.ToUnicode.objgen) not in self._letters:
            self._letters[key] = _letters(font.ToUnicode.read_bytes())
        width, letters = 2 if font.Subtype == "/Type0" else 1, self._letters[key]
        return "".join(letters.get(int.from_bytes(codes[at : at + width]), "") for at in range(0, len(codes), width))


def _letters(cmap: bytes) -> dict[int, str]:
    """Packages list each glyph on its own (ISO 32000-2, 9.10.3)."""
    listed = b" ".join(re.findall(rb"(?s)beginbfchar(.*?)endbfchar", cmap))
    return {
        int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
        for code, text in re.findall(_HEX + rb"\s*" + _HEX, listed)
    }
