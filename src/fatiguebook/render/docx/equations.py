"""An equation's boxes as Word's own equations, which can be edited there."""

from collections.abc import Iterator

from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import in_us
from fatiguebook.render.docx.markup import Element, element, flag, paragraph, words
from fatiguebook.render.equations import layout
from fatiguebook.render.equations.layout import Box

_EQUALS = Box("text", " = ")
#: The characters that the column of the steps holds in LibreOffice, which sets equations large and clips long ones.
_LINE = 44


def equation_paragraphs(step: Step | Finding) -> list[Element]:
    if isinstance(step, Finding):
        named = [_row(Box("symbol", each.symbol), _EQUALS, _with_us(each.quantity)) for each in step.values]
        pieces = [*(_row(each, Box("text", ";\u2003")) for each in named[:-1]), named[-1]]
    else:
        worked = [Box("value", str(step.worked))] if step.worked else []
        sides = [*layout.sides(step.expression), *worked, _with_us(step.result)]
        pieces = [Box("symbol", step.symbol), *(piece for side in sides for piece in _broken(_EQUALS, side))]
    lines: list[list[Box]] = [[pieces[0]]]
    for piece in pieces[1:]:
        is_alone = len(lines) == len(lines[0]) == 1 and isinstance(step, Step)
        if not is_alone and _width(_row(*lines[-1], piece)) > _LINE:
            lines.append([])
        lines[-1].append(piece)
    return [paragraph("Equation", _displayed(_row(*line))) for line in lines]


def _displayed(line: Box) -> Element:
    placing = element("m:oMathParaPr", element("m:jc", val="left"))
    return element("m:oMathPara", placing, element("m:oMath", *_set(line)))


def _with_us(quantity: Quantity) -> Box:
    return Box("value", f"{quantity} ({us})" if (us := in_us(quantity)) else str(quantity))


def _row(*parts: Box) -> Box:
    return Box("row", parts=parts)


def _broken(sign: Box, box: Box) -> Iterator[Box]:
    """What is too long for a line, cut before each of its signs."""
    if not box.parts or _width(box) <= _LINE - 6:
        yield _row(sign, box)
        return
    for part in _opened(box):
        if part.kind == "text":
            sign = _row(sign, part)
        else:
            yield from _broken(sign, part)
            sign = _row()
    yield from [sign] if sign.parts else ()


def _opened(box: Box) -> tuple[Box, ...]:
    """The same, written along one line."""
    match box.kind:
        case "brackets":
            return Box("text", "("), box.parts[0], Box("value", ")")
        case "fraction":
            top, bottom = (Box("brackets", parts=(part,)) for part in box.parts)
            return top, Box("text", " / "), bottom
        case "root":
            return Box("text", "√"), Box("brackets", parts=box.parts)
        case "power":
            return box.parts[0], Box("text", "^"), Box("brackets", parts=box.parts[1:])
        case _:
            return box.parts


def _width(box: Box) -> float:
    widths = [_width(part) for part in box.parts]
    extra = 2 * (box.kind in ("brackets", "root"))
    return max(widths) + 1 if box.kind == "fraction" else len(box.text) + sum(widths) + extra


def _set(box: Box) -> list[Element]:
    parts = [_set(part) for part in box.parts]
    match box.kind:
        case "text":
            return [_upright(box.text)]
        case "symbol":
            base, _, subscript = box.text.partition("_")
            return [_pair("m:sSub", _letters(base), "m:sub", _letters(subscript))] if subscript else _letters(base)
        case "value":
            runs: list[Element] = []
            for run, is_power in layout.split_powers(box.text):
                under = [runs.pop()] if is_power and runs else []
                runs.append(_pair("m:sSup", under, "m:sup", [_upright(run)]) if is_power else _upright(run))
            return runs
        case "row":
            return [each for part in parts for each in part]
        case "brackets":
            return [element("m:d", element("m:e", *parts[0]))]
        case "fraction":
            return [element("m:f", element("m:num", *parts[0]), element("m:den", *parts[1]))]
        case "power":
            return [_pair("m:sSup", parts[0], "m:sup", parts[1])]
        case "root":
            square = element("m:radPr", element("m:degHide", val=1))
            return [element("m:rad", square, element("m:deg"), element("m:e", *parts[0]))]


def _pair(tag: str, base: list[Element], place: str, script: list[Element]) -> Element:
    return element(tag, element("m:e", *base), element(place, *script))


def _letters(name: str) -> list[Element]:
    return [_run(run, is_italic=is_letter) for run, is_letter in layout.letter_runs(name)]


def _upright(text: str) -> Element:
    return _run(text, is_italic=False)


def _run(text: str, *, is_italic: bool) -> Element:
    # LibreOffice reads the letters of an equation as its own language, in which "in" and "to" are words.
    is_text = not is_italic or len(text) > 1
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    looks = element("w:rPr", font, flag("w:i", is_italic and is_text))
    return element("m:r", element("m:rPr", element("m:nor")) if is_text else None, looks, words("m:t", text))
