"""The engineer's pictures, made fit for print: upright, in sRGB or grey, opaque, and no finer than is needed."""

import base64
import io
from dataclasses import dataclass

from PIL import Image, ImageOps

from fatiguebook.record.blocks import Figure

_LONGEST_SIDE = 2100  # 300 dots an inch across the sheet
_POINTS_PER_PIXEL = 0.6


@dataclass(frozen=True)
class Picture:
    url: str
    width: float


def picture(figure: Figure, max_width: float, max_height: float) -> Picture:
    """The picture as a data URL, with its width in points."""
    with Image.open(io.BytesIO(base64.b64decode(figure.data)), formats=("PNG", "JPEG")) as original:
        kind = "png" if original.format == "PNG" else "jpeg"
        image = _on_white(ImageOps.exif_transpose(original))
    width = min(image.width * _POINTS_PER_PIXEL, max_width, max_height * image.width / image.height)
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image.info.clear()
    image.save(data := io.BytesIO(), kind, quality=90)
    return Picture(f"data:image/{kind};base64,{base64.b64encode(data.getvalue()).decode()}", round(width, 2))


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        return image.point(lambda level: level * (1 / 257)).convert("L")
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")
