"""Most boxes have fixed margins, no background and at most a straight rule, and need little of what any box might."""

from typing import Any

from weasyprint.draw.border import draw_border, draw_outline
from weasyprint.draw.color import get_color
from weasyprint.formatting_structure.boxes import PageBox
from weasyprint.layout.absolute import AbsolutePlaceholder
from weasyprint.layout.background import layout_box_backgrounds
from weasyprint.layout.percent import resolve_percentages
from weasyprint.layout.preferred import max_content_width, shrink_to_fit

from fatiguebook.render.pdf.shortcuts.memory import Memory, in_place_of, per_style

_SIDES = ("top", "right", "bottom", "left")
_LENGTHS = (
    *(f"{edge}_{side}" for edge in ("margin", "padding") for side in _SIDES),
    *(f"{bound}{length}" for bound in ("", "min_", "max_") for length in ("width", "height")),
)
_RADII = [f"border_{row}_{column}_radius" for row in ("top", "bottom") for column in ("left", "right")]
_BARE = {"background": None} | dict.fromkeys(_RADII, (0, 0))


def _real(box: Any) -> Any:
    """What is positioned leaves a stand-in."""
    return box._box if type(box) is AbsolutePlaceholder else box


@per_style
def _fixed_lengths(style: Any) -> dict[str, Any] | None:
    """A box's lengths, if they are the same wherever it stands."""
    lengths = {name: style[name] for name in _LENGTHS}
    if style["border_collapse"] == "collapse" or style["box_sizing"] != "content-box":
        return None
    if any(length != "auto" and getattr(length, "unit", "") != "px" for length in lengths.values()):
        return None
    fixed = {name: getattr(length, "value", 0 if name[:4] == "min_" else length) for name, length in lengths.items()}
    return fixed | {name: style[name] for name in (f"border_{side}_width" for side in _SIDES)}


@in_place_of(resolve_percentages)
def _resolve_percentages(box: Any, containing_block: Any) -> None:
    if lengths := _fixed_lengths(box.style):
        vars(_real(box)).update(lengths)
    else:
        resolve_percentages(box, containing_block)


@in_place_of(shrink_to_fit)
def _shrink_to_fit(context: Any, box: Any, room: float) -> Any:
    """The narrowest that a box could be is the slower to find, and does not matter where the widest fits."""
    if isinstance(box.style.font_config, Memory) and (widest := max_content_width(context, box, outer=False)) <= room:
        return widest
    return shrink_to_fit(context, box, room)


@per_style
def _is_square(style: Any) -> bool:
    has_image = any(style[name][0] != "none" for name in ("border_image_source", "mask_border_source"))
    return not has_image and all((0, "px") in style[name] for name in _RADII)


@per_style
def _is_bare(style: Any) -> bool:
    has_image = any(kind != "none" for kind, _ in style["background_image"])
    return _is_square(style) and not (has_image or style["box_shadow"] or get_color(style, "background_color").alpha)


@in_place_of(layout_box_backgrounds)
def _backgrounds(page: Any, box: Any, get_image: Any, layout_children: bool = True, style: Any = None) -> None:
    if style is not None or not layout_children or isinstance(box, PageBox) or not _is_bare(box.style):
        layout_box_backgrounds(page, box, get_image, layout_children, style)
        return
    vars(_real(box)).update(_BARE)
    for child in box.all_children():
        _backgrounds(page, child, get_image)


@per_style
def _rule_colours(style: Any) -> list[Any] | None:
    """Of each side, if the border is made of plain rules."""
    is_solid = all(style[f"border_{side}_style"] in ("solid", "none") for side in _SIDES)
    if is_solid and _is_square(style) and style["visibility"] == "visible" and not style["column_rule_width"]:
        return [get_color(style, f"border_{side}_color") for side in _SIDES]
    return None


@in_place_of(draw_border)
def _draw_border(stream: Any, box: Any) -> None:
    """A rule is one rectangle. WeasyPrint clips and fills each, in ten times the bytes, to mitre the corners."""
    if not (colours := _rule_colours(box.style)):
        draw_border(stream, box)
        return
    top, right, bottom, left = (
        box.border_top_width,
        box.border_right_width,
        box.border_bottom_width,
        box.border_left_width,
    )
    if not (top or right or bottom or left):
        return
    x, y, width, height = box.border_box_x(), box.border_box_y(), box.border_width(), box.border_height()
    rules = (
        (x, y, width, top),
        (x + width - right, y, right, height),
        (x, y + height - bottom, width, bottom),
        (x, y, left, height),
    )
    with stream.artifact():
        for rule, colour in zip(rules, colours, strict=True):
            if rule[2] and rule[3] and colour.alpha:
                stream.set_color(colour)
                stream.stream.append(b"%.2f %.2f %.2f %.2f re f" % rule)


@in_place_of(draw_outline)
def _draw_outline(stream: Any, box: Any) -> None:
    """Our style sheets have no outlines, and a firm's template can set none."""
    if not isinstance(box.style.font_config, Memory):
        draw_outline(stream, box)
