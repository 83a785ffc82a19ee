"""Checks that a figure is a whole PNG or JPEG of a workable size."""

import io
import warnings

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.unreadable import Unreadable

MAX_IMAGE_BYTES = 10 * MEGABYTE
MAX_IMAGE_PIXELS = 50_000_000


def check_image(data: bytes) -> None:
    from PIL import Image

    too_large = Unreadable(f"The picture has more than {MAX_IMAGE_PIXELS:,} pixels.", "Scale it down.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
                fits = image.width * image.height <= MAX_IMAGE_PIXELS
                if fits:
                    image.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Unreadable("This is not a whole PNG or JPEG picture.", "Save it again as PNG or JPEG.") from None
    if not fits:
        raise too_large
