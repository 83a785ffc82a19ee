"""The text that a sheet draws, with its place. A general extractor would take longer than building the package."""

import re
from typing import Any, NamedTuple

import pikepdf

_OPERATORS = "q Q cm BT Tm Td TD Tf Tj TJ ' \" Do"
_SHOWING = (b"TJ", b"Tj", b"'", b'"')
_MOST_FORMS = 10_000
_HEX = rb"<([0-9A-Fa-f]*)>"

_Matrix = tuple[float, ...]
_IDENTITY: _Matrix = (1, 0, 0, 1, 0, 0)


class Run(NamedTuple):
    """Text in one font, and the point at which it starts."""

    text: str
    x: float
    y: float


class _Font(dict[bytes, str]):
    """The text that some operands show. Most recur, so each is read once."""

    def __init__(self, letters: dict[int, str] | None, width: int) -> None:
        self._letters, self._width = letters, width

    def __missing__(self, operands: bytes) -> str:
        last = _parsed(operands)[-1]
        shown = last.as_list() if isinstance(last, pikepdf.Array) else [last]
        codes = b"".join([bytes(each) for each in shown if type(each) is not int and isinstance(each, pikepdf.String)])
        if (letters := self._letters) is None:
            return self.setdefault(operands, codes.decode("latin-1"))
        glyphs = (int.from_bytes(codes[at : at + self._width]) for at in range(0, len(codes), self._width))
        return self.setdefault(operands, "".join([letters.get(glyph, "") for glyph in glyphs]))


class TextReader:
    """For the sheets of one file, which share their fonts and some of their forms."""

    def __init__(self) -> None:
        self._fonts: dict[object, _Font] = {None: _Font(None, 1)}
        self._forms: dict[tuple[int, int], list[bytes]] = {}
        self._forms_drawn = 0

    def read(self, page: pikepdf.Page) -> list[Run]:
        runs: list[Run] = []
        self._forms_drawn = 0
        self._follow(_instructions(page), page.obj.get("/Resources"), _IDENTITY, None, runs)
        return runs

    def _follow(self, instructions: list[bytes], resources: Any, placed: _Matrix, font: Any, runs: list[Run]) -> None:
        saved, line, fonts = [], _IDENTITY, {}
        for instruction in instructions:
            operands, _, operator = instruction.rpartition(b" ")
            if operator == b"q":
                saved.append((placed, font))
            elif operator == b"Q" and saved:
                placed, font = saved.pop()
            elif operator in _SHOWING:
                (a, b, c, d, e, f), (_, _, _, _, x, y) = placed, line
                runs.append(Run(font[operands], a * x + c * y + e, b * x + d * y + f))
            elif operator == b"Tm":
                line = _matrix(operands.split())
            elif operator == b"Tf":
                if operands not in fonts:
                    fonts[operands] = self._font(resources.Font[_parsed(operands)[0]])
                font = fonts[operands]
            elif operator == b"BT":
                line = _IDENTITY
            elif operator == b"cm":
                placed = _product(_matrix(operands.split()), placed)
            elif operator in (b"Td", b"TD"):
                line = _product(_matrix([1, 0, 0, 1, *operands.split()]), line)
            elif operator == b"Do" and (form := resources.XObject[_parsed(operands)[0]]).get("/Subtype") == "/Form":
                inner = _product(_matrix(form.get("/Matrix", _IDENTITY)), placed)
                self._follow(self._form(form), form.get("/Resources", resources), inner, font, runs)

    def _form(self, form: Any) -> list[bytes]:
        self._forms_drawn += 1
        if self._forms_drawn > _MOST_FORMS:
            raise ValueError("a sheet draws too many forms")
        if not form.is_indirect or form.objgen not in self._forms:
            self._forms[form.objgen] = _instructions(form)
        return self._forms[form.objgen]

    def _font(self, font: Any) -> _Font:
        key = (font.ToUnicode.objgen, 2 if font.Subtype == "/Type0" else 1) if "/ToUnicode" in font else None
        if key and key not in self._fonts:
            self._fonts[key] = _Font(_letters(font.ToUnicode.read_bytes()), key[1])
        return self._fonts[key]


def _instructions(content: Any) -> list[bytes]:
    """As qpdf reads them and writes them again, one to a line. Bytes are far quicker to follow than its objects."""
    return pikepdf.unparse_content_stream(pikepdf.parse_content_stream(content, _OPERATORS)).split(b"\n")


def _parsed(operands: bytes) -> Any:
    return pikepdf.Object.parse(b"[%s]" % operands)


def _matrix(numbers: Any) -> _Matrix:
    a, b, c, d, e, f = map(float, numbers)
    return a, b, c, d, e, f


def _product(first: _Matrix, then: _Matrix) -> _Matrix:
    (a, b, c, d, e, f), (g, h, i, j, k, m) = first, then
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m


def _letters(cmap: bytes) -> dict[int, str]:
    """Packages list each glyph on its own (ISO 32000-2, 9.10.3)."""
    listed = b" ".join(re.findall(rb"(?s)beginbfchar(.*?)endbfchar", cmap))
    return {
        int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
        for code, text in re.findall(_HEX + rb"\s*" + _HEX, listed)
    }
