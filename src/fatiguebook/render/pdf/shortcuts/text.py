"""Text is measured once, and turned into glyphs once, for each typeface."""

import copy
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint.draw.text import draw_first_line, draw_text
from weasyprint.matrix import Matrix
from weasyprint.pdf.stream import Stream
from weasyprint.text.line_break import _font_style_cache_key, can_break_text, split_first_line, strut

from fatiguebook.render.fonts import Face, face_of
from fatiguebook.render.pdf.part import FontUse, late_text
from fatiguebook.render.pdf.shortcuts.memory import in_place_of, per_style

#: With the font, all that decides how a line is shaped and where it may break.
_SHAPING = (
    *("font_kerning", "direction", "letter_spacing", "word_spacing", "tab_size", "text_decoration_line"),
    *("white_space", "overflow_wrap", "word_break"),
    *("hyphens", "hyphenate_character", "hyphenate_limit_chars", "hyphenate_limit_zone"),
)
#: In ems. Text that would not fit even with letters this narrow is not tried on one line.
_NARROW_LETTER = 0.35

in_place_of(can_break_text)(lru_cache(maxsize=4096)(can_break_text))


@per_style
def _typeface(style: Any) -> int:
    typefaces: dict[str, int] = style.font_config.typefaces
    described = _font_style_cache_key(style) + str([style[name] for name in ("font_size", *_SHAPING)])
    return typefaces.setdefault(described, len(typefaces) + 1)


_strut_of = per_style(strut)


@in_place_of(strut)
def _strut(style: Any) -> Any:
    return _strut_of(style) or strut(style)


@in_place_of(split_first_line)
def first_line(
    text: str,
    style: Any,
    context: Any,
    max_width: float | None,
    justification_spacing: float,
    is_line_start: bool = True,
    minimum: bool = False,
) -> Any:
    if justification_spacing or not (typeface := _typeface(style)):
        return split_first_line(text, style, context, max_width, justification_spacing, is_line_start, minimum)
    lines = style.font_config.lines
    if max_width is None or len(text) * style["font_size"] * _NARROW_LETTER < max_width:
        if (whole := lines.get((text, typeface))) is None:
            whole = lines[text, typeface] = split_first_line(text, style, context, None, 0)
        if max_width is None or (whole[2] is None and whole[3] <= max_width):
            return whole
    if (key := (text, typeface, max_width, is_line_start, minimum)) not in lines:
        lines[key] = split_first_line(text, style, context, max_width, 0, is_line_start, minimum)
    return lines[key]


class _Run(NamedTuple):
    """The operators that show some text, once its place is set."""

    operators: bytes
    fonts: dict[str, FontUse]


@in_place_of(draw_text)
def _draw_text(stream: Any, box: Any, offset_x: float, text_overflow: str, block_ellipsis: str) -> None:
    style = box.style
    if not _typeface(style) or style["visibility"] != "visible":
        return draw_text(stream, box, offset_x, text_overflow, block_ellipsis)  # type: ignore[no-any-return]
    if style["text_decoration_line"] != "none" or (text_overflow, block_ellipsis) != ("clip", "none"):
        box.pango_layout = copy.copy(box.pango_layout)  # drawing changes it
        return draw_text(stream, box, offset_x, text_overflow, block_ellipsis)  # type: ignore[no-any-return]
    if not box.text.strip():
        return None
    stream.set_color(style["color"])
    x, y = box.position_x, box.position_y + box.baseline
    if box.element is not None and (name := box.element.get("data-late")):
        return _leave_room(stream, box, name, y)
    return show(stream, box.pango_layout, style, (1, 0, 0, -1, x, y))


def show(stream: Any, line: Any, style: Any, matrix: tuple[float, ...]) -> None:
    """Draw a line that `first_line` gave. The `stream` is a sheet's, or that of something on it."""
    if run := _run_of(line, style):
        stream.stream.append(b"BT %g %g %g %g %.3f %.3f Tm " % matrix + run.operators + b" ET")
        stream._current_font = None
        stream._fonts.runs[run.operators] = run.fonts
    else:
        stream.begin_text()
        _shape(stream, line, style, Matrix(*matrix))
        stream.end_text()


def _leave_room(stream: Any, box: Any, name: str, y: float) -> None:
    """For text that is known only once the parts are joined. The box holds a stand-in for it."""
    run = _run_of(box.pango_layout, box.style)
    assert run
    share = 0.5 if box.style["text_align_all"] == "center" else 1
    stream.stream.append(
        late_text(name, min(run.fonts), box.style["font_size"], box.position_x + share * box.width, y, share)
    )
    stream._current_font = None
    stream._fonts.runs[run.operators] = run.fonts


def _shape(stream: Any, line: Any, style: Any, matrix: Matrix) -> None:
    own = copy.copy(line)
    own.reactivate(style)
    draw_first_line(stream, SimpleNamespace(text=own.text, style=style, pango_layout=own), "clip", "none", matrix)


def _run_of(line: Any, style: Any) -> _Run | None:
    """None for text that needs a font which is not ours, or a glyph that ours lack."""
    memory, key = style.font_config, (line.text, _typeface(style), line.justification_spacing)
    if key not in memory.runs:
        _shape(scratch := Stream(memory.fonts, None, None, None, None, None, None), line, style, Matrix())
        used = [font for font in memory.fonts.values() if font.to_unicode]
        faces = [None if font.missing else shipped_face(font) for font in used]
        uses = {
            font.hash: FontUse(face.file, font.name.decode(), font.to_unicode)
            for font, face in zip(used, faces, strict=True)
            if face
        }
        operators = b" ".join(scratch.stream[1:]).replace(b">0<", b"")
        memory.runs[key] = _Run(operators, uses) if all(faces) else None
        for font in used:  # so that no run depends on those before it
            font.widths, font.to_unicode, font.missing = {}, {}, {}
    return memory.runs[key]  # type: ignore[no-any-return]


def shipped_face(font: Any) -> Face | None:
    """It is kept as the font's `face`."""
    if not hasattr(font, "face"):
        font.face = face_of(font.file_content)
    return font.face  # type: ignore[no-any-return]


class DocumentFonts(dict[Any, Any]):
    """WeasyPrint's table of the fonts that it draws with. `runs` has what the remembered text needs beside them."""

    def __init__(self) -> None:
        self.runs: dict[bytes, dict[str, FontUse]] = {}
